package space.umbilical.ui.plot;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;

/** Where a plot gets what it draws. */
public interface TraceSource {
    /** Something that happened at a moment. A command has no severity. */
    record Mark(
            double time,
            String label,
            String text,
            @Nullable Severity severity) {}

    /** What the traces are, which decides how they are drawn. */
    enum Kind {
        /** They run on, and the legend shows their latest values. */
        RUNNING,
        /** Each is complete in itself. */
        CURVE,
        /** A curve of few samples, each of which gets a dot. */
        POINTS,
        /** Dots alone. */
        SCATTER,
        /** A line from the floor up to each sample. */
        STICKS
    }

    Optional<Trace> trace(String name);

    default Kind kind() {
        return Kind.RUNNING;
    }

    AxisScale scale();

    /** The parameter behind a trace, for its limits and labels. */
    default Optional<ParameterState> parameter(String name) {
        return Optional.empty();
    }

    /** The right-hand edge while following; NaN to show all that there is. */
    default double now() {
        return Double.NaN;
    }

    /** Hears each frame what is on show, and may fetch older samples. The result changes when the picture should. */
    default Object look(Set<String> names, double from, double to) {
        return "";
    }

    /** Samples from before those of the trace. */
    default Optional<Trace.View> backfill(Trace trace) {
        return Optional.empty();
    }

    /** What it is busy with; or empty. */
    default String remark() {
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
