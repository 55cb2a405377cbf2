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

/** A jobcard in time: its sequence to scale, and below that the phases of one measurement. */
final class JobcardTimeline extends ResizableCanvas {
    private static final double LEFT = 88;
    private static final double LEAST_PHASE = 96;

    private record Phase(String name, String time, double seconds, boolean recorded) {}

    private @Nullable Jobcard card;

    JobcardTimeline() {
        setId("timeline");
        setMinHeight(74);
        setPrefHeight(74);
    }

    void show(@Nullable Jobcard next) {
        card = next;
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
        if (card == null) {
            text(
                    g,
                    "The timeline appears when every value is valid.",
                    getWidth() / 2,
                    42,
                    TextAlignment.CENTER,
                    palette.muted());
            return;
        }
        double width = getWidth() - LEFT - 12;
        CommandForecast forecast = CommandForecast.of(card);
        String total = (forecast.atMost() ? "up to " : "") + JobcardDurations.about(forecast.seconds());
        int count = card.measurements();
        double perSecond = (width - 76) / forecast.seconds();
        double each = (forecast.seconds() - (count - 1) * card.setting("AddDelay")) / count;
        text(g, "Sequence", 12, 20, TextAlignment.LEFT, palette.muted());
        text(g, total, LEFT + width, 20, TextAlignment.RIGHT, palette.text());
        for (int index = 0; index < count; index++) {
            double x = LEFT + index * (each + card.setting("AddDelay")) * perSecond;
            double size = Math.max(1, each * perSecond - 2);
            g.setFill(palette.grid());
            g.fillRect(x, 8, size, 16);
            String feet =
                    card.ping() > 0 && size > 90 ? ": " + String.join(" ", card.transmitters(index)) + " pings" : "";
            text(g, size > 20 ? (index + 1) + feet : "", x + size / 2, 20, TextAlignment.CENTER, palette.text());
        }
        text(g, "Each", 12, 46, TextAlignment.LEFT, palette.muted());
        text(g, "not to scale", 12, 60, TextAlignment.LEFT, palette.muted());
        List<Phase> phases = phases(card);
        double least = Math.min(LEAST_PHASE, width / phases.size());
        double spare = (width - least * phases.size())
                / phases.stream().mapToDouble(phase -> Math.sqrt(phase.seconds)).sum();
        double x = LEFT;
        for (Phase phase : phases) {
            double size = least + spare * Math.sqrt(phase.seconds);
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

    private static List<Phase> phases(Jobcard card) {
        List<Phase> phases = new ArrayList<>(List.of(phase("Amplifier set-up", card.setUp(), false)));
        if (card.isTriggered()) {
            double delay = card.triggerDelay();
            phases.add(new Phase(
                    "Wait for trigger", "up to " + JobcardDurations.about(card.timeout()), card.timeout(), false));
            phases.add(phase(delay < 0 ? "Before trigger" : "Trigger delay", Math.abs(delay), delay < 0));
            phases.add(phase("After trigger", card.listening() + Math.min(0, delay), true));
        } else {
            phases.add(phase("Ping", card.ping(), true));
            phases.add(phase("Listen", card.listening(), true));
        }
        phases.add(new Phase(
                "Read-out", "assumed " + CommandForecast.CASSE_OVERHEAD + " s", CommandForecast.CASSE_OVERHEAD, false));
        phases.add(phase("Delay", card.measurements() > 1 ? card.setting("AddDelay") : 0, false));
        phases.removeIf(phase -> phase.seconds <= 0);
        return phases;
    }

    private static Phase phase(String name, double seconds, boolean recorded) {
        return new Phase(name, JobcardDurations.about(seconds), seconds, recorded);
    }
}
