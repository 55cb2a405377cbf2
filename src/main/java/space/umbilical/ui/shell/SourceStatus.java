package space.umbilical.ui.shell;

import java.nio.file.Path;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.widget.StatusStyle;

/**
 * What the top bar says about a device's link or file. Needs no screen.
 *
 * @param name the link's address, or the file's name
 * @param state such as "Up" or "Paused"
 */
record SourceStatus(String name, StatusStyle style, String state) {
    static SourceStatus of(Device device) {
        SourceSpec spec = device.spec();
        if (spec instanceof SourceSpec.Live live) {
            return ofLink(live.link().toString(), device.link().orElseThrow(), device);
        }
        if (spec instanceof SourceSpec.Capture file) {
            return ofCapture(file.capture(), device.monitor().statistics().counts());
        }
        if (spec instanceof SourceSpec.Replay replay) {
            return ofReplay(replay.replayControl());
        }
        return new SourceStatus("no link", StatusStyle.IDLE, "Use the Link menu to connect");
    }

    private static SourceStatus ofLink(String name, LiveSource link, Device device) {
        if (!device.isUp()) {
            return new SourceStatus(name, StatusStyle.ALARM, "Down: " + link.problem());
        }
        if (!link.diagnostics().hint().isEmpty()) {
            return new SourceStatus(name, StatusStyle.WARNING, "Up, but garbled: see Link");
        }
        long skipped = device.monitor().statistics().counts().skippedBytes();
        return new SourceStatus(
                name, StatusStyle.OK, skipped > 0 ? "Up, " + Numbers.count(skipped, "byte") + " skipped" : "Up");
    }

    private static SourceStatus ofCapture(CaptureFile capture, TelemetryStatistics.Counts counts) {
        String name = nameOf(capture.file());
        double progress = capture.progress();
        if (progress < 1) {
            return new SourceStatus(name, StatusStyle.PENDING, "Reading, " + Math.round(100 * progress) + " %");
        }
        return counts.isDamaged()
                ? new SourceStatus(name, StatusStyle.WARNING, "Read, with damage")
                : new SourceStatus(name, StatusStyle.OK, "Read");
    }

    private static SourceStatus ofReplay(ReplayControl replay) {
        String state;
        if (replay.isSeeking()) {
            state = "Seeking";
        } else if (!replay.instant().isBefore(replay.end())) {
            state = "At its end";
        } else {
            state = replay.isPlaying() ? "Playing" : "Paused";
        }
        return new SourceStatus(nameOf(replay.capture().file()), StatusStyle.IDLE, state);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
