package space.umbilical.ui.shell;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import space.umbilical.bench.Device;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Definition;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.dialog.TimeServiceDialog;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The state of the device and its link, in type that can be read from across the lab. */
final class TopBar extends HBox {
    /** After this long without a packet, the on-board time is shown as stale. */
    private static final double STALE_SECONDS = 70;

    private final Device device;
    private final Labels modes;
    private final Badge link = new Badge();
    private final Label mode = figure("mode");
    private final Label onboardTime = Controls.styled(figure("onboard-time"), "mono");
    private final Label rate = Controls.styled(figure("rate"), "mono");
    private final Label age = Controls.styled(figure("age"), "mono");
    private final Label timeCaption = Controls.label("ON-BOARD TIME", "caption");
    private final Badge alarms = new Badge();
    private final Badge recording = new Badge();

    TopBar(Device device, Runnable showRecordings) {
        this.device = device;
        modes = device.definition().modes();
        Badge source = Controls.styled(new Badge(), "large");
        source.setId("source");
        SourceKind kind = SourceKind.of(device);
        kind.showOn(source);
        getStyleClass().addAll("top-bar", "from-" + kind.word());
        setMinHeight(USE_PREF_SIZE);
        link.setId("link-state");
        link.setMinWidth(90);
        alarms.setId("alarm-count");
        alarms.getStyleClass().add("large");
        boolean isCapture = kind == SourceKind.CAPTURE;
        Label title = Controls.label(device.definition().title(), "instrument");
        title.setMinWidth(110);
        VBox linkCell = Controls.growing(
                new VBox(1, Controls.label(SourceStatus.of(device).name(), "caption"), link));
        linkCell.setPrefWidth(160);
        getChildren().addAll(title, source, linkCell);
        if (!modes.names().isEmpty()) {
            getChildren()
                    .add(cell(
                            Controls.label(isModeAssumed(device.definition()) ? "MODE (ASSUMED)" : "MODE", "caption"),
                            mode,
                            124));
        }
        if (device.definition().parameters().stream().anyMatch(field -> field.role() instanceof FieldRole.Timestamp)) {
            getChildren().add(timeCell());
        }
        getChildren().add(cell(Controls.label(isCapture ? "PACKETS" : "TM RATE", "caption"), rate, 108));
        if (!isCapture) {
            getChildren().add(cell(Controls.label("LAST PACKET", "caption"), age, 82));
        }
        getChildren().add(alarms);
        if (device.link().isPresent()) {
            Button light = Controls.styled(new Button("", recording), "flat", "bare");
            light.setId("recording");
            light.setOnAction(event -> showRecordings.run());
            Controls.setTooltip(light, "Every byte goes to a file. Click for the list of recordings.");
            getChildren().add(Controls.fixed(light));
        }
    }

    /** With a time service, the cell is a button that opens its dialog. */
    private Node timeCell() {
        timeCaption.setId("time-caption");
        Node cell = cell(timeCaption, onboardTime, 184);
        if (device.timeService().spec().isEmpty()) {
            return cell;
        }
        Button button = Controls.fixed(Controls.styled(new Button("", cell), "flat", "bare"));
        button.setId("time-service-button");
        button.setFocusTraversable(false);
        button.setStyle("-fx-padding: 0;");
        button.setOnAction(event -> TimeServiceDialog.show(this, device));
        Controls.setTooltip(
                button, "The on-board time, and its offset from this computer's. Click for the time service.");
        return button;
    }

    private String timeCaption(Optional<FieldValue> time) {
        boolean assumed =
                time.filter(value -> value.field().notes().isAssumed()).isPresent();
        String note = device.monitor().isUnsynchronised()
                ? "NOT SET"
                : device.timeService().spec().isPresent()
                        ? TimeServiceDialog.offset(device)
                        : assumed ? "(ASSUMED)" : "";
        return ((device.timeService().isOn() ? "TIME SERVICE ON  " : "ON-BOARD TIME ") + note).strip();
    }

    void refresh() {
        TelemetryMonitor monitor = device.monitor();
        TelemetryStatistics.Counts counts = monitor.statistics().counts();
        SourceStatus status = SourceStatus.of(device);
        link.show(status.style(), status.state());
        Controls.setTooltip(link, status.state() + "\n" + counts);
        mode.setText(monitor.mode().isPresent() ? modes.text(monitor.mode().getAsLong()) : "unknown");
        Controls.setPseudoClass(mode, "absent", monitor.mode().isEmpty());
        Optional<FieldValue> time = monitor.onboardTime();
        onboardTime.setText(time.map(value -> value.toString().replace('T', ' ').replaceFirst("\\.\\d+Z$", ""))
                .orElse("–"));
        timeCaption.setText(timeCaption(time));
        Controls.setPseudoClass(onboardTime, "absent", monitor.isUnsynchronised());
        double silence = device.now() - counts.lastPacket();
        age.setText(Double.isNaN(silence) ? "–" : Controls.formatAge(silence));
        Controls.setPseudoClass(
                onboardTime, "stale", silence > STALE_SECONDS || (device.link().isPresent() && !device.isUp()));
        rate.setText(
                Double.isNaN(device.now())
                        ? String.valueOf(counts.packets())
                        : rate(monitor.statistics().bitsPerSecond(device.now())));
        showAlarms(device.bench().log().alarms().unshelved());
        boolean isRecording = device.bench().recording().file().isPresent()
                && !device.bench().recording().isFailing();
        recording.show(
                isRecording ? StatusStyle.RECORDING : StatusStyle.ALARM, isRecording ? "Recording" : "Not recording");
    }

    private void showAlarms(List<AlarmList.Alarm> active) {
        LimitLevel worst = active.stream()
                .map(AlarmList.Alarm::level)
                .max(Comparator.naturalOrder())
                .orElse(LimitLevel.OK);
        boolean hasPackets = device.monitor().statistics().counts().packets() > 0;
        int shelved = device.bench().log().alarms().list().size() - active.size();
        alarms.show(
                active.isEmpty() && shelved > 0
                        ? StatusStyle.SHELVED
                        : active.isEmpty() && !hasPackets ? StatusStyle.IDLE : StatusStyle.of(worst),
                !active.isEmpty()
                        ? Numbers.count(active.size(), "alarm")
                        : shelved > 0 ? shelved + " shelved" : "No alarms");
        alarms.setFilled(active.stream().anyMatch(alarm -> !alarm.acknowledged()));
    }

    private static boolean isModeAssumed(Definition definition) {
        return definition.parameters().stream()
                .anyMatch(field -> definition.telemetry().modeParameters().contains(field.name())
                        && field.notes().isAssumed());
    }

    private static String rate(double bits) {
        return bits < 1e3
                ? Math.round(bits) + " bit/s"
                : bits < 1e6 ? Numbers.fixed(bits / 1e3, 1) + " kbit/s" : Numbers.fixed(bits / 1e6, 1) + " Mbit/s";
    }

    private static Label figure(String id) {
        Label label = Controls.label("–", "figure");
        label.setId(id);
        return label;
    }

    private static Node cell(Label caption, Label figure, int width) {
        VBox cell = new VBox(1, caption, figure);
        cell.setMinWidth(width);
        return cell;
    }
}
