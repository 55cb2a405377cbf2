package space.umbilical.ui.dialog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.Finding;
import space.umbilical.config.LinkProfiles;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.SerialLink;
import space.umbilical.link.transport.SerialSettings;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.Settings;

/** Asks for a serial port or a network address, and its framing, or for a profile. It starts from the link that was used last. */
public final class ConnectDialog {
    private static final List<String> BAUD_RATES =
            List.of("9600", "19200", "38400", "57600", "115200", "230400", "460800", "921600");
    private static final String SYSTEM = System.getProperty("os.name", "");

    private final ComboBox<String> port = editable("port");
    private final ComboBox<String> baud = editable("baud");
    private final ComboBox<SerialSettings.Parity> parity =
            Controls.choice(parities(SYSTEM), p -> Controls.capitalised(p.name()));
    private final ComboBox<Integer> stopBits = Controls.choice(List.of(1, 2), String::valueOf);
    private final ComboBox<SerialSettings.Flow> flow = Controls.choice(flows(SYSTEM), ConnectDialog::flowName);
    private final CheckBox dtr = new CheckBox("DTR");
    private final CheckBox rts = new CheckBox("RTS");
    private final TextField address = new TextField();
    private final CheckBox listen =
            new CheckBox("Wait for the other end to connect (loopback, unless a host is given)");
    private final FramingForm framing = new FramingForm(false);
    private final Tab serialTab = new Tab("Serial");
    private final Tab tcpTab = new Tab("TCP");
    private final Tab udpTab = new Tab("UDP");
    private final TextField udpPeer = new TextField();
    private final TextField udpLocal = new TextField();
    private final ComboBox<String> profile = editable("profile");
    private final TabPane tabs = new TabPane();
    private final FindingsView lastLinkProblem = new FindingsView();
    private final LinkProfiles profiles;

    /** Asks for a link. The usual framing is the one that the definition names, or native. */
    public static void show(Window owner, Settings settings, Framing usual, Consumer<SourceSpec> connect) {
        ConnectDialog dialog = new ConnectDialog(settings);
        dialog.framing.show(Optional.of(firstFraming(settings, usual)));
        VBox form = new VBox(
                10,
                dialog.tabs,
                Dialogs.form(Map.of("Framing", dialog.framing.chooser())),
                dialog.framing.details(),
                Dialogs.form(Map.of("Profile", dialog.profileRow())),
                dialog.lastLinkProblem);
        form.setPrefWidth(620);
        Dialogs.ask(owner, "Connect", form, "Connect", () -> {
            SourceSpec.Live spec =
                    SourceSpec.Live.at(dialog.link(), dialog.framing.framing().orElseThrow(), 1);
            settings.put("link", spec.link());
            settings.put("framing", spec.framing());
            connect.accept(spec);
        });
    }

    /** The framing that was used last, unless the definition names one of another kind. */
    private static Framing firstFraming(Settings settings, Framing usual) {
        try {
            Framing last = Framing.parse(settings.get("framing", usual.toString()));
            return usual.equals(Framing.NATIVE) || last.kind() == usual.kind() ? last : usual;
        } catch (InputException fromLaterVersion) {
            return usual;
        }
    }

    /** macOS has no mark or space parity. */
    public static List<SerialSettings.Parity> parities(String system) {
        return system.startsWith("Mac")
                ? List.of(SerialSettings.Parity.NONE, SerialSettings.Parity.ODD, SerialSettings.Parity.EVEN)
                : List.of(SerialSettings.Parity.values());
    }

    /** Only Windows has DTR/DSR flow control. */
    public static List<SerialSettings.Flow> flows(String system) {
        return system.startsWith("Windows")
                ? List.of(SerialSettings.Flow.values())
                : List.of(SerialSettings.Flow.NONE, SerialSettings.Flow.RTSCTS);
    }

    private ConnectDialog(Settings settings) {
        profiles = LinkProfiles.in(settings.folders());
        Button rescan = Controls.iconButton(Feather.REFRESH_CW, "Look for ports again", this::scanPorts);
        Map<String, Node> serial = new LinkedHashMap<>();
        serial.put("Port", Controls.row(Controls.growing(port), rescan));
        serial.put("Baud rate", baud);
        serial.put("Parity", parity);
        serial.put("Stop bits", stopBits);
        serial.put("Flow control", flow);
        serial.put("Assert", Controls.row(dtr, rts));
        parity.setId("parity");
        flow.setId("flow");
        baud.getItems().setAll(BAUD_RATES);
        address.setId("address");
        address.setPromptText("HOST:PORT");
        serialTab.setContent(Controls.styled(Dialogs.form(serial), "padded-top"));
        udpPeer.setId("udp-peer");
        udpPeer.setPromptText("HOST:PORT, or empty to reply to the sender");
        udpLocal.setId("udp-local");
        udpLocal.setPromptText("PORT on loopback, or HOST:PORT");
        Map<String, Node> udp = new LinkedHashMap<>();
        udp.put("Listen on", udpLocal);
        udp.put("Send to", udpPeer);
        udpTab.setContent(Controls.styled(Dialogs.form(udp), "padded-top"));
        tcpTab.setContent(
                Controls.styled(new VBox(12, Dialogs.form(Map.of("Address", address)), listen), "padded-top"));
        tabs.getTabs().addAll(serialTab, tcpTab, udpTab);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        scanPorts();
        fill(new SerialSettings(
                "", SerialSettings.DEFAULT_BAUD, SerialSettings.Parity.NONE, 1, SerialSettings.Flow.NONE, true, true));
        String last = settings.get("link", "sim");
        try {
            show(LinkSpec.parse(last));
        } catch (InputException e) {
            lastLinkProblem.show(List.of(Finding.warning(
                    "last-link-invalid", "The last link, " + last + ", cannot be used. " + e.getMessage())));
        }
        lastLinkProblem.setId("last-link-problem");
        Controls.showIf(lastLinkProblem, !lastLinkProblem.getChildren().isEmpty());
    }

    private void show(LinkSpec link) {
        if (link instanceof SerialSettings serial) {
            fill(serial);
            tabs.getSelectionModel().select(serialTab);
        } else if (link instanceof LinkSpec.Udp udp) {
            udpPeer.setText(udp.host().isEmpty() ? "" : udp.host() + ":" + udp.port());
            udpLocal.setText(
                    udp.localPort() == 0
                            ? ""
                            : (udp.localHost().isEmpty() ? "" : udp.localHost() + ":") + udp.localPort());
            tabs.getSelectionModel().select(udpTab);
        } else if (!(link instanceof LinkSpec.Simulated)) {
            address.setText(link.toString().substring(link.toString().indexOf(':') + 1));
            listen.setSelected(link instanceof LinkSpec.TcpListen);
            tabs.getSelectionModel().select(tcpTab);
        }
    }

    /** Choosing a profile fills the form. Saving a profile stores what the form holds. */
    private Node profileRow() {
        Button save = Controls.iconButton(
                Feather.SAVE,
                "Save this link under that name",
                () -> withProfileName(name -> profiles.save(
                        new LinkProfiles.Profile(name, link(), framing.framing().orElseThrow()))));
        Button remove = Controls.iconButton(
                Feather.TRASH_2,
                "Delete the profile of that name",
                () -> withProfileName(
                        name -> profiles.remove(profiles.find(name).name())));
        save.setId("save-profile");
        try {
            profile.getItems()
                    .setAll(profiles.all().stream()
                            .map(LinkProfiles.Profile::name)
                            .toList());
            profile.setPromptText(
                    profile.getItems().isEmpty()
                            ? "Type a name, to save this link"
                            : "Choose one, or type a name to save this link");
        } catch (InputException e) {
            profile.setPromptText(e.getMessage());
        }
        profile.setOnHidden(event -> {
            if (profile.getItems().contains(profile.getValue())) {
                withProfileName(name -> {
                    show(profiles.find(name).link());
                    framing.show(Optional.of(profiles.find(name).framing()));
                });
            }
        });
        return Controls.row(Controls.growing(profile), save, remove);
    }

    private void withProfileName(Consumer<String> action) {
        Dialogs.attempt(tabs.getScene().getWindow(), "Profile", () -> {
            String name = profile.getEditor().getText().strip();
            if (name.isEmpty()) {
                throw new InputException("Type a name for the profile.");
            }
            action.accept(name);
            profile.getItems()
                    .setAll(profiles.all().stream()
                            .map(LinkProfiles.Profile::name)
                            .toList());
            profile.setValue(profile.getItems().contains(name) ? name : "");
        });
    }

    private void fill(SerialSettings serial) {
        port.setValue(serial.port());
        baud.setValue(String.valueOf(serial.baud()));
        parity.setValue(serial.parity());
        stopBits.setValue(serial.stopBits());
        flow.setValue(serial.flow());
        dtr.setSelected(serial.dtr());
        rts.setSelected(serial.rts());
    }

    private void scanPorts() {
        try {
            port.getItems()
                    .setAll(SerialLink.ports().stream()
                            .map(SerialLink.Port::name)
                            .toList());
            port.setPromptText(
                    port.getItems().isEmpty() ? "No port is listed: type its path" : "Choose a port, or type its path");
        } catch (InputException e) {
            port.setPromptText(e.getMessage());
        }
    }

    private LinkSpec link() {
        if (udpTab.isSelected()) {
            return LinkSpec.parse("udp:" + udpPeer.getText().strip()
                    + (udpLocal.getText().isBlank()
                            ? ""
                            : "?local=" + udpLocal.getText().strip()));
        }
        if (tcpTab.isSelected()) {
            return LinkSpec.parse((listen.isSelected() ? "tcp-listen:" : "tcp:")
                    + address.getText().strip());
        }
        return LinkSpec.parse("serial:%s?baud=%s&parity=%s&stop=%s&flow=%s&dtr=%s&rts=%s"
                .formatted(
                        port.getEditor().getText(),
                        baud.getEditor().getText().strip(),
                        parity.getValue(),
                        stopBits.getValue(),
                        flow.getValue(),
                        dtr.isSelected() ? "on" : "off",
                        rts.isSelected() ? "on" : "off"));
    }

    private static String flowName(SerialSettings.Flow flow) {
        return switch (flow) {
            case NONE -> "None";
            case RTSCTS -> "RTS/CTS";
            case DTRDSR -> "DTR/DSR";
        };
    }

    private static ComboBox<String> editable(String id) {
        ComboBox<String> box = new ComboBox<>();
        box.setId(id);
        box.setEditable(true);
        box.setMaxWidth(Double.MAX_VALUE);
        return box;
    }
}
