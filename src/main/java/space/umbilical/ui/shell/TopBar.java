package space.umbilical.ui.shell;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Definition;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The state of the bench at a glance, from across the lab. */
final class TopBar extends HBox {
    /** After this long without any packet, the age is flagged. */
    private static final double SILENCE_SECONDS = 70;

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
        showSource(source, device);
        getStyleClass().addAll("top-bar", "from-" + source(device).toLowerCase(Locale.ROOT));
        setMinHeight(USE_PREF_SIZE);
        link.setId("link-state");
        link.setMinWidth(90);
        alarms.setId("alarm-count");
        alarms.getStyleClass().add("large");
        boolean stored = device.spec() instanceof SourceSpec.Capture;
        String linkName = device.spec() instanceof SourceSpec.Live live
                ? live.link().toString()
                : (device.spec() instanceof SourceSpec.Capture file
                                ? Optional.of(file.capture().file())
                                : device.source().archive().map(TelemetrySource.Archive::file))
                        .map(path -> String.valueOf(path.getFileName()))
                        .orElse("no link");
        Label title = Controls.label(device.definition().title(), "instrument");
        title.setMinWidth(110);
        VBox linkCell = Controls.growing(new VBox(1, Controls.label(linkName, "caption"), link));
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
            getChildren().add(cell(timeCaption, onboardTime, 184));
        }
        getChildren().add(cell(Controls.label(stored ? "PACKETS" : "TM RATE", "caption"), rate, 108));
        if (!stored) {
            getChildren().add(cell(Controls.label("LAST PACKET", "caption"), age, 82));
        }
        getChildren().add(alarms);
        if (device.spec() instanceof SourceSpec.Live) {
            Button light = Controls.styled(new Button("", recording), "flat", "bare");
            light.setId("recording");
            light.setOnAction(event -> showRecordings.run());
            Controls.tip(light, "Every byte goes to a file. Click for the list of recordings.");
            getChildren().add(Controls.fixed(light));
        }
    }

    /** Anything on a real line counts as hardware: the console cannot know what is at its far end. */
    static String source(Device device) {
        if (device.spec() instanceof SourceSpec.Live) {
            return device.isSimulated() ? "SIMULATOR" : "HARDWARE";
        }
        return device.spec() instanceof SourceSpec.Capture
                ? "CAPTURE"
                : device.spec() instanceof SourceSpec.Replay ? "REPLAY" : "OFFLINE";
    }

    static void showSource(Badge badge, Device device) {
        String source = source(device);
        switch (source) {
            case "SIMULATOR" -> badge.show(StatusStyle.SIMULATOR, source);
            case "HARDWARE" -> badge.show(StatusStyle.HARDWARE, source);
            case "CAPTURE" -> badge.show(StatusStyle.CAPTURE, source);
            case "REPLAY" -> badge.show(StatusStyle.REPLAY, source);
            default -> badge.show(StatusStyle.IDLE, source);
        }
        badge.setFilled(true);
    }

    void refresh() {
        TelemetryMonitor monitor = device.monitor();
        TelemetryStatistics.Counts counts = monitor.statistics().counts();
        showLink(counts);
        mode.setText(monitor.mode().isPresent() ? modes.text(monitor.mode().getAsLong()) : "unknown");
        Controls.flag(mode, "absent", monitor.mode().isEmpty());
        Optional<FieldValue> time = monitor.onboardTime();
        onboardTime.setText(time.map(value -> value.toString().replace('T', ' ').replaceFirst("\\.\\d+Z$", ""))
                .orElse("–"));
        timeCaption.setText(
                time.filter(value -> value.field().notes().isAssumed()).isPresent()
                        ? "ON-BOARD TIME (ASSUMED)"
                        : "ON-BOARD TIME");
        double silence = device.now() - counts.lastPacket();
        age.setText(Double.isNaN(silence) ? "–" : Controls.age(silence));
        Controls.flag(
                onboardTime,
                "stale",
                silence > SILENCE_SECONDS || (device.spec() instanceof SourceSpec.Live && !device.isUp()));
        rate.setText(
                Double.isNaN(device.now())
                        ? String.valueOf(counts.packets())
                        : rate(monitor.statistics().bitsPerSecond(device.now())));
        showAlarms(monitor.log().alarms().pressing());
        boolean records = device.bench().recording().file().isPresent()
                && !device.bench().recording().isFailing();
        recording.show(records ? StatusStyle.RECORDING : StatusStyle.ALARM, records ? "Recording" : "Not recording");
    }

    private void showLink(TelemetryStatistics.Counts counts) {
        if (device.spec() instanceof SourceSpec.Capture stored) {
            double progress = stored.capture().progress();
            if (progress < 1) {
                link.show(StatusStyle.PENDING, "Reading, " + Math.round(100 * progress) + " %");
            } else {
                link.show(
                        counts.isDamaged() ? StatusStyle.WARNING : StatusStyle.OK,
                        counts.isDamaged() ? "Read, with damage" : "Read");
            }
        } else if (device.spec() instanceof SourceSpec.Replay replay) {
            ReplayControl replayControl = replay.replayControl();
            link.show(
                    StatusStyle.IDLE,
                    replayControl.isSeeking()
                            ? "Seeking"
                            : !replayControl.instant().isBefore(replayControl.end())
                                    ? "At its end"
                                    : replayControl.isPlaying() ? "Playing" : "Paused");
        } else if (device.isUp()
                && device.link()
                        .filter(live -> !live.diagnostics().hint().isEmpty())
                        .isPresent()) {
            link.show(StatusStyle.WARNING, "Up, but garbled: see Link");
        } else if (device.isUp()) {
            link.show(
                    StatusStyle.OK,
                    counts.skippedBytes() > 0
                            ? "Up, " + Numbers.count(counts.skippedBytes(), "byte") + " skipped"
                            : "Up");
        } else {
            boolean live = device.spec() instanceof SourceSpec.Live;
            link.show(
                    live ? StatusStyle.ALARM : StatusStyle.IDLE,
                    live ? "Down: " + device.link().orElseThrow().problem() : "Use the Link menu to connect");
        }
        Controls.tip(link, link.getText() + "\n" + counts);
    }

    private void showAlarms(List<AlarmList.Alarm> list) {
        LimitLevel worst = list.stream()
                .map(AlarmList.Alarm::level)
                .max(Comparator.naturalOrder())
                .orElse(LimitLevel.OK);
        boolean watching = device.monitor().statistics().counts().packets() > 0;
        int shelved = device.log().alarms().list().size() - list.size();
        alarms.show(
                list.isEmpty() && shelved > 0
                        ? StatusStyle.SHELVED
                        : list.isEmpty() && !watching ? StatusStyle.IDLE : StatusStyle.of(worst),
                !list.isEmpty()
                        ? Numbers.count(list.size(), "alarm")
                        : shelved > 0 ? shelved + " shelved" : "No alarms");
        alarms.setFilled(list.stream().anyMatch(alarm -> !alarm.acknowledged()));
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
