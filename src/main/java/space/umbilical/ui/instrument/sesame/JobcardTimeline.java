package space.umbilical.ui.instrument.sesame;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.JobcardDurations;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws a jobcard against time: the whole sequence to scale, and below it the phases of one measurement. */
final class JobcardTimeline extends ResizableCanvas {
    private static final double LEFT_MARGIN = 88;
    private static final double MIN_PHASE_WIDTH = 96;

    private record Phase(String name, String time, double seconds, boolean recorded) {}

    private @Nullable Jobcard jobcard;

    JobcardTimeline() {
        setId("timeline");
        setMinHeight(74);
        setPrefHeight(74);
    }

    void show(@Nullable Jobcard next) {
        jobcard = next;
        setAccessibleText(
                next == null
                        ? ""
                        : phases(next).stream()
                                .map(phase -> phase.name + " " + phase.time)
                                .collect(joining(", ")));
        invalidate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        if (jobcard == null) {
            text(
                    g,
                    "The timeline appears when every value is valid.",
                    getWidth() / 2,
                    42,
                    TextAlignment.CENTER,
                    palette.muted());
            return;
        }
        double width = getWidth() - LEFT_MARGIN - 12;
        CommandForecast forecast = CommandForecast.of(jobcard);
        String total = (forecast.atMost() ? "up to " : "") + JobcardDurations.approximate(forecast.seconds());
        int count = jobcard.measurements();
        double pixelsPerSecond = (width - 76) / forecast.seconds();
        double secondsEach = (forecast.seconds() - (count - 1) * jobcard.setting("AddDelay")) / count;
        text(g, "Sequence", 12, 20, TextAlignment.LEFT, palette.muted());
        text(g, total, LEFT_MARGIN + width, 20, TextAlignment.RIGHT, palette.text());
        for (int index = 0; index < count; index++) {
            double x = LEFT_MARGIN + index * (secondsEach + jobcard.setting("AddDelay")) * pixelsPerSecond;
            double size = Math.max(1, secondsEach * pixelsPerSecond - 2);
            g.setFill(palette.grid());
            g.fillRect(x, 8, size, 16);
            String feet = jobcard.pingSeconds() > 0 && size > 90
                    ? ": " + String.join(" ", jobcard.transmitters(index)) + " pings"
                    : "";
            text(g, size > 20 ? (index + 1) + feet : "", x + size / 2, 20, TextAlignment.CENTER, palette.text());
        }
        text(g, "Each", 12, 46, TextAlignment.LEFT, palette.muted());
        text(g, "not to scale", 12, 60, TextAlignment.LEFT, palette.muted());
        List<Phase> phases = phases(jobcard);
        double minWidth = Math.min(MIN_PHASE_WIDTH, width / phases.size());
        double spareScale = (width - minWidth * phases.size())
                / phases.stream().mapToDouble(phase -> Math.sqrt(phase.seconds)).sum();
        // A phase grows with the square root of its duration, so that short phases stay visible.
        double x = LEFT_MARGIN;
        for (Phase phase : phases) {
            double size = minWidth + spareScale * Math.sqrt(phase.seconds);
            g.setFill(phase.recorded ? palette.trace(0).deriveColor(0, 1, 1, 0.3) : palette.grid());
            g.fillRect(x, 32, size - 2, 34);
            text(g, phase.name, x + size / 2, 46, TextAlignment.CENTER, palette.text());
            text(
                    g,
                    phase.time + (phase.recorded ? ", kept" : ""),
                    x + size / 2,
                    60,
                    TextAlignment.CENTER,
                    palette.text());
            x += size;
        }
    }

    private static List<Phase> phases(Jobcard jobcard) {
        List<Phase> phases = new ArrayList<>(List.of(phase("Amplifier set-up", jobcard.setUpSeconds(), false)));
        if (jobcard.isTriggered()) {
            double delay = jobcard.triggerDelay();
            phases.add(new Phase(
                    "Wait for trigger",
                    "up to " + JobcardDurations.approximate(jobcard.timeout()),
                    jobcard.timeout(),
                    false));
            phases.add(phase(delay < 0 ? "Before trigger" : "Trigger delay", Math.abs(delay), delay < 0));
            phases.add(phase("After trigger", jobcard.listeningSeconds() + Math.min(0, delay), true));
        } else {
            phases.add(phase("Ping", jobcard.pingSeconds(), true));
            phases.add(phase("Listen", jobcard.listeningSeconds(), true));
        }
        phases.add(new Phase(
                "Read-out", "assumed " + CommandForecast.CASSE_OVERHEAD + " s", CommandForecast.CASSE_OVERHEAD, false));
        phases.add(phase("Delay", jobcard.measurements() > 1 ? jobcard.setting("AddDelay") : 0, false));
        phases.removeIf(phase -> phase.seconds <= 0);
        return phases;
    }

    private static Phase phase(String name, double seconds, boolean recorded) {
        return new Phase(name, JobcardDurations.approximate(seconds), seconds, recorded);
    }
}
