package space.umbilical.ui.dialog;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import space.umbilical.bench.Device;
import space.umbilical.bench.TimeService;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeServiceSpec;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/** Shows the on-board clock beside the console's, and what the time service sends. It switches the service on or off. */
public final class TimeServiceDialog {
    private final Device device;
    private final TimeService service;
    private final Label offset = Controls.label("", "mono");
    private final Label state = Controls.label("");
    private final Label bytes = Controls.styled(Controls.paragraph(""), "mono", "small");

    private TimeServiceDialog(Device device) {
        this.device = device;
        service = device.timeService();
    }

    /** The device must have a time service. On a real link, the assumptions behind its command are asked about first. */
    public static void show(Node near, Device device) {
        Runnable open = () -> new TimeServiceDialog(device).open(near);
        if (device.timeService().isOn()) {
            open.run();
        } else {
            AssumptionsDialog.confirm(near, device.commander(), open);
        }
    }

    /** The on-board time minus the console's, such as "+0.25 s". Empty while it is unknown. */
    public static String offset(Device device) {
        double seconds = device.monitor().onboardSeconds(device.now()) - device.now();
        if (Double.isNaN(seconds)) {
            return "";
        }
        double size = Math.abs(seconds);
        String text = size < 100
                ? Numbers.fixed(size, 2) + " s"
                : size < 6000
                        ? Numbers.fixed(size / 60, 1) + " min"
                        : size < 172_800 ? Numbers.fixed(size / 3600, 1) + " h" : Math.round(size / 86_400) + " days";
        return (seconds <= -0.005 ? "−" : "+") + text;
    }

    private void open(Node near) {
        TimeServiceSpec spec = service.spec().orElseThrow();
        boolean wasOn = service.isOn();
        String answered = spec.after().stream()
                .sorted()
                .map(name -> device.definition().packet(name).describe())
                .collect(Collectors.joining("\n"));
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("Offset", offset);
        rows.put("Service", state);
        rows.put(
                "Sends",
                new VBox(
                        2,
                        Controls.label(
                                device.definition().command(spec.command()).describe()),
                        bytes));
        rows.put(
                "When",
                Controls.paragraph("As soon as telemetry has come, and then every "
                        + (spec.every().toSecondsPart() == 0
                                ? spec.every().toMinutes() + " min"
                                : Numbers.text(spec.every()))));
        if (!answered.isEmpty()) {
            rows.put("And after", Controls.label(answered));
        }
        VBox form = new VBox(
                12,
                Controls.paragraph(
                        "The service sets the on-board clock to this computer's, as the spacecraft would. It sends without asking until you switch it off or change the link."),
                Dialogs.form(rows));
        form.setId("time-service");
        form.setPrefWidth(540);
        refresh();
        Button confirm = Dialogs.ask(
                near.getScene().getWindow(),
                "Time service",
                form,
                wasOn ? "Switch off" : "Switch on",
                wasOn ? service::switchOff : service::switchOn);
        confirm.setDefaultButton(false);
        Controls.ignoreEnter(confirm);
        Timeline updates = new Timeline(new KeyFrame(Duration.millis(250), event -> refresh()));
        updates.setCycleCount(Animation.INDEFINITE);
        updates.play();
        form.getScene().getWindow().addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> updates.stop());
    }

    private void refresh() {
        String known = offset(device);
        offset.setText((known.isEmpty() ? "unknown" : known)
                + (device.monitor().isUnsynchronised() ? ", the clock is not set" : ""));
        state.setText(
                !service.isOn()
                        ? "Off"
                        : service.untilNextUpdate()
                                .map(wait -> wait.isZero()
                                        ? "On. An update waits until it can be sent"
                                        : "On. The next update is in " + Numbers.formatClock(Numbers.seconds(wait)))
                                .orElse("On. It waits for telemetry"));
        CommandPreview preview = device.commander().preview(service.command());
        bytes.setText(
                preview.isRefused()
                        ? Finding.errors(preview.findings())
                        : Hex.spaced(preview.commands().get(0).bytes()));
    }
}
