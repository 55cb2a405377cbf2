package space.umbilical.ui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
import space.umbilical.bench.Feed;
import space.umbilical.definition.InputException;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;
import space.umbilical.link.SerialLink;
import space.umbilical.link.SerialSettings;
import space.umbilical.ui.widget.Controls;

/** Asks for a serial port or a TCP address, and its framing. It starts from the link that was used last. */
final class ConnectDialog {
    private static final List<String> BAUD_RATES =
            List.of("9600", "19200", "38400", "57600", "115200", "230400", "460800", "921600");

    private final ComboBox<String> port = editable("port");
    private final ComboBox<String> baud = editable("baud");
    private final ComboBox<SerialSettings.Parity> parity =
            Controls.choice(List.of(SerialSettings.Parity.values()), p -> Controls.sentence(p.name()));
    private final ComboBox<Integer> stopBits = Controls.choice(List.of(1, 2), String::valueOf);
    private final ComboBox<SerialSettings.Flow> flow =
            Controls.choice(List.of(SerialSettings.Flow.values()), ConnectDialog::flowName);
    private final CheckBox dtr = new CheckBox("DTR");
    private final CheckBox rts = new CheckBox("RTS");
    private final TextField address = new TextField();
    private final CheckBox listen =
            new CheckBox("Wait for the other end to connect (loopback, unless a host is given)");
    private final ComboBox<Framing> framing = Controls.choice(List.of(Framing.values()), Framing::toString);
    private final Tab serialTab = new Tab("Serial");
    private final TabPane tabs = new TabPane();

    static void show(Window owner, Settings settings, Consumer<Feed> connect) {
        ConnectDialog dialog = new ConnectDialog(settings);
        Node framingRow = Dialogs.form(Map.of("Framing", dialog.framing));
        Dialogs.ask(owner, "Connect", new VBox(10, dialog.tabs, framingRow), "Connect", () -> {
            Feed.Live feed = Feed.Live.at(dialog.link(), dialog.framing.getValue(), 1);
            settings.put("link", feed.link());
            settings.put("framing", feed.framing());
            connect.accept(feed);
        });
    }

    private ConnectDialog(Settings settings) {
        Button rescan = Controls.iconButton(Feather.REFRESH_CW, "Look for ports again", this::scan);
        Map<String, Node> serial = new LinkedHashMap<>();
        serial.put("Port", Controls.row(Controls.growing(port), rescan));
        serial.put("Baud rate", baud);
        serial.put("Parity", parity);
        serial.put("Stop bits", stopBits);
        serial.put("Flow control", flow);
        serial.put("Assert", Controls.row(dtr, rts));
        baud.getItems().setAll(BAUD_RATES);
        address.setId("address");
        address.setPromptText("HOST:PORT");
        serialTab.setContent(Controls.styled(Dialogs.form(serial), "padded-top"));
        Tab tcpTab = new Tab(
                "TCP", Controls.styled(new VBox(12, Dialogs.form(Map.of("Address", address)), listen), "padded-top"));
        tabs.getTabs().addAll(serialTab, tcpTab);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        framing.setValue(Stream.of(Framing.values())
                .filter(one -> one.toString().equals(settings.get("framing", "")))
                .findFirst()
                .orElse(Framing.NATIVE));
        scan();
        fill(new SerialSettings(
                "", SerialSettings.USUAL_BAUD, SerialSettings.Parity.NONE, 1, SerialSettings.Flow.NONE, true, true));
        try {
            LinkSpec last = LinkSpec.parse(settings.get("link", "sim"));
            if (last instanceof SerialSettings line) {
                fill(line);
            } else if (!(last instanceof LinkSpec.Simulator)) {
                address.setText(last.toString().substring(last.toString().indexOf(':') + 1));
                listen.setSelected(last instanceof LinkSpec.TcpListen);
                tabs.getSelectionModel().select(tcpTab);
            }
        } catch (InputException editedByHand) {
            // The form then starts empty.
        }
    }

    private void fill(SerialSettings line) {
        port.setValue(line.port());
        baud.setValue(String.valueOf(line.baud()));
        parity.setValue(line.parity());
        stopBits.setValue(line.stopBits());
        flow.setValue(line.flow());
        dtr.setSelected(line.dtr());
        rts.setSelected(line.rts());
    }

    private void scan() {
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
        if (!serialTab.isSelected()) {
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
