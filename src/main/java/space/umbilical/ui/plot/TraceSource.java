package space.umbilical.ui.plot;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;

/** Supplies the traces and marks that a plot draws. */
public interface TraceSource {
    /** A command or an event on the time axis. A command has no severity. */
    record Mark(
            double time,
            String label,
            String text,
            @Nullable Severity severity) {}

    /** What the traces are, which decides how they are drawn. */
    enum Kind {
        /** Traces that keep growing. The legend shows their latest values. */
        TIME_SERIES,
        /** Complete curves, such as spectra. */
        CURVE,
        /** A curve of few samples, each of which gets a dot. */
        POINTS,
        /** Dots alone. */
        SCATTER,
        /** A vertical line from zero to each sample. */
        STICKS
    }

    Optional<Trace> trace(String name);

    default Kind kind() {
        return Kind.TIME_SERIES;
    }

    AxisScale scale();

    /** The parameter behind a trace, for its limits and labels. */
    default Optional<ParameterState> parameter(String name) {
        return Optional.empty();
    }

    /** The limits that the instrument itself applies to the parameter behind a trace. */
    default List<OnBoardLimit> onBoardLimits(String name) {
        return List.of();
    }

    /** The right-hand edge while following; NaN to show all that there is. */
    default double now() {
        return Double.NaN;
    }

    /**
     * Is told the visible range in each frame, and may load older samples. The result changes when the plot must be
     * redrawn.
     */
    default Object prepare(Set<String> names, double from, double to) {
        return "";
    }

    /** Samples from before those of the trace. */
    default Optional<Trace.Snapshot> backfill(Trace trace) {
        return Optional.empty();
    }

    /** A message about loading, or an empty string. */
    default String status() {
        return "";
    }

    /** Whether to leave room for marks. */
    default boolean hasMarks() {
        return false;
    }

    default List<Mark> marks(double from, double to) {
        return List.of();
    }
}
