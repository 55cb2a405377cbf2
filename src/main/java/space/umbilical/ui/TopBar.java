package space.umbilical.ui;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Feed;
import space.umbilical.bench.Playback;
import space.umbilical.codec.Value;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Role;
import space.umbilical.monitoring.Alarms;
import space.umbilical.monitoring.Level;
import space.umbilical.monitoring.Monitor;
import space.umbilical.monitoring.Statistics;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Tone;

/** The state of the bench at a glance, from across the lab. */
final class TopBar extends HBox {
    /** After this long without any packet, the age is flagged. */
    private static final double SILENCE_SECONDS = 70;

    private final Bench bench;
    private final Labels modes;
    private final Badge link = new Badge();
    private final Label mode = figure("mode");
    private final Label onboardTime = Controls.styled(figure("onboard-time"), "mono");
    private final Label rate = Controls.styled(figure("rate"), "mono");
    private final Label age = Controls.styled(figure("age"), "mono");
    private final Label timeCaption = Controls.label("ON-BOARD TIME", "caption");
    private final Badge alarms = new Badge();
    private final Badge recording = new Badge();

    TopBar(Bench bench, Runnable showRecordings) {
        this.bench = bench;
        modes = bench.definition().modes();
        Badge source = Controls.styled(new Badge(), "large");
        source.setId("source");
        showSource(source, bench);
        getStyleClass().addAll("top-bar", "from-" + source(bench).toLowerCase(Locale.ROOT));
        setMinHeight(USE_PREF_SIZE);
        link.setId("link-state");
        link.setMinWidth(90);
        alarms.setId("alarm-count");
        alarms.getStyleClass().add("large");
        boolean stored = bench.feed() instanceof Feed.Stored;
        String linkName = bench.feed() instanceof Feed.Live live
                ? live.link().toString()
                : (bench.feed() instanceof Feed.Stored file
                                ? Optional.of(file.capture().file())
                                : bench.recording())
                        .map(path -> String.valueOf(path.getFileName()))
                        .orElse("no link");
        Label title = Controls.label(bench.definition().title(), "instrument");
        title.setMinWidth(110);
        VBox linkCell = Controls.growing(new VBox(1, Controls.label(linkName, "caption"), link));
        linkCell.setPrefWidth(160);
        getChildren().addAll(title, source, linkCell);
        if (!modes.names().isEmpty()) {
            getChildren()
                    .add(cell(
                            Controls.label(isModeAssumed(bench.definition()) ? "MODE (ASSUMED)" : "MODE", "caption"),
                            mode,
                            124));
        }
        if (bench.definition().parameters().stream().anyMatch(field -> field.role() instanceof Role.Timestamp)) {
            getChildren().add(cell(timeCaption, onboardTime, 184));
        }
        getChildren().add(cell(Controls.label(stored ? "PACKETS" : "TM RATE", "caption"), rate, 108));
        if (!stored) {
            getChildren().add(cell(Controls.label("LAST PACKET", "caption"), age, 82));
        }
        getChildren().add(alarms);
        if (bench.feed() instanceof Feed.Live) {
            Button light = Controls.styled(new Button("", recording), "flat", "bare");
            light.setId("recording");
            light.setOnAction(event -> showRecordings.run());
            Controls.tip(light, "Every byte goes to a file. Click for the list of recordings.");
            getChildren().add(Controls.fixed(light));
        }
    }

    /** Anything on a real line counts as hardware: the console cannot know what is at its far end. */
    static String source(Bench bench) {
        if (bench.feed() instanceof Feed.Live) {
            return bench.isSimulated() ? "SIMULATOR" : "HARDWARE";
        }
        return bench.feed() instanceof Feed.Stored
                ? "CAPTURE"
                : bench.feed() instanceof Feed.Replay ? "REPLAY" : "OFFLINE";
    }

    static void showSource(Badge badge, Bench bench) {
        String source = source(bench);
        switch (source) {
            case "SIMULATOR" -> badge.show(Tone.SIMULATOR, source);
            case "HARDWARE" -> badge.show(Tone.HARDWARE, source);
            case "CAPTURE" -> badge.show(Tone.CAPTURE, source);
            case "REPLAY" -> badge.show(Tone.REPLAY, source);
            default -> badge.show(Tone.IDLE, source);
        }
        badge.setFilled(true);
    }

    void refresh() {
        Monitor monitor = bench.monitor();
        Statistics.Counts counts = monitor.statistics().counts();
        showLink(counts);
        mode.setText(monitor.mode().isPresent() ? modes.text(monitor.mode().getAsLong()) : "unknown");
        Controls.flag(mode, "absent", monitor.mode().isEmpty());
        Optional<Value> time = monitor.onboardTime();
        onboardTime.setText(time.map(value -> value.toString().replace('T', ' ').replaceFirst("\\.\\d+Z$", ""))
                .orElse("–"));
        timeCaption.setText(
                time.filter(value -> value.field().notes().isAssumed()).isPresent()
                        ? "ON-BOARD TIME (ASSUMED)"
                        : "ON-BOARD TIME");
        double silence = bench.now() - counts.lastPacket();
        age.setText(Double.isNaN(silence) ? "–" : Controls.age(silence));
        Controls.flag(
                onboardTime,
                "stale",
                silence > SILENCE_SECONDS || (bench.feed() instanceof Feed.Live && !bench.isUp()));
        rate.setText(
                Double.isNaN(bench.now())
                        ? String.valueOf(counts.packets())
                        : rate(monitor.statistics().bitsPerSecond(bench.now())));
        showAlarms(monitor.alarms().pressing());
        boolean records = bench.tape().file().isPresent() && !bench.tape().isFailing();
        recording.show(records ? Tone.RECORDING : Tone.ALARM, records ? "Recording" : "Not recording");
    }

    private void showLink(Statistics.Counts counts) {
        if (bench.feed() instanceof Feed.Stored stored) {
            double progress = stored.capture().progress();
            if (progress < 1) {
                link.show(Tone.PENDING, "Reading, " + Math.round(100 * progress) + " %");
            } else {
                link.show(
                        counts.isDamaged() ? Tone.WARNING : Tone.OK, counts.isDamaged() ? "Read, with damage" : "Read");
            }
        } else if (bench.feed() instanceof Feed.Replay replay) {
            Playback playback = replay.playback();
            link.show(
                    Tone.IDLE,
                    playback.isSeeking()
                            ? "Seeking"
                            : !playback.instant().isBefore(playback.end())
                                    ? "At its end"
                                    : playback.isPlaying() ? "Playing" : "Paused");
        } else if (bench.isUp()
                && bench.traffic().filter(traffic -> !traffic.hint().isEmpty()).isPresent()) {
            link.show(Tone.WARNING, "Up, but garbled: see Link");
        } else if (bench.isUp()) {
            link.show(
                    Tone.OK,
                    counts.skippedBytes() > 0
                            ? "Up, " + Numbers.count(counts.skippedBytes(), "byte") + " skipped"
                            : "Up");
        } else {
            boolean live = bench.feed() instanceof Feed.Live;
            link.show(
                    live ? Tone.ALARM : Tone.IDLE,
                    live ? "Down: " + bench.linkProblem() : "Use the Link menu to connect");
        }
        Controls.tip(link, link.getText() + "\n" + counts);
    }

    private void showAlarms(List<Alarms.Alarm> list) {
        Level worst = list.stream()
                .map(Alarms.Alarm::level)
                .max(Comparator.naturalOrder())
                .orElse(Level.OK);
        boolean watching = bench.monitor().statistics().counts().packets() > 0;
        int shelved = bench.monitor().alarms().list().size() - list.size();
        alarms.show(
                list.isEmpty() && shelved > 0 ? Tone.SHELVED : list.isEmpty() && !watching ? Tone.IDLE : Tone.of(worst),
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
