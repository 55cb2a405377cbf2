package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Named;
import space.umbilical.definition.ParameterValues;

/** One telemetry parameter as it is now. The reading thread writes; any thread reads. */
public final class ParameterState implements Named {

    /**
     * The latest value. Of a repeated field it is the first element that is furthest out of limits, or else the last.
     *
     * @param number the value in the parameter's common unit, which is that of {@link #limit}
     * @param level null if it was not judged
     * @param index the element's place, if it is shown because it is out of limits; otherwise -1
     * @param limit what it was judged by
     */
    public record Reading(
            FieldValue value,
            double number,
            double time,
            @Nullable LimitLevel level,
            String packet,
            int index,
            @Nullable Limit limit) {
        /** The value without its unit, with enough digits to show on which side of its limits it lies. */
        public String text() {
            String text = value.isOffScale()
                    ? ValueFormatter.OFF_SCALE
                    : value.text(
                            limit == null
                                    ? List.of()
                                    : limit.inEngineeringUnits(value.field()).thresholds());
            return index < 0 ? text : "[" + index + "] " + text;
        }

        /** The unit that goes with {@link #text}. */
        public String unit() {
            return value.isOffScale() ? "" : value.unit();
        }
    }

    /** The packet that holds the latest value, and its time. */
    record Source(Packet packet, double time) {}

    private record Sample(
            Packet packet,
            int item,
            int index,
            double time,
            @Nullable LimitLevel level,
            @Nullable Limit limit,
            @Nullable StalenessTracker staleness) {}

    final LimitCheck check;

    private final Field field;
    private final boolean envelope;
    private final Trace trace;
    private volatile @Nullable Sample sample;

    ParameterState(Field field, boolean envelope, int capacity) {
        this.field = field;
        this.envelope = envelope;
        check = new LimitCheck(field);
        trace = new Trace(field.name(), field.title(), field.engineering().commonUnit(), capacity);
    }

    @Override
    public String name() {
        return field.name();
    }

    @Override
    public String title() {
        return field.title();
    }

    @Override
    public String qualifiedName() {
        return field.qualifiedName();
    }

    public Field field() {
        return field;
    }

    /** Whether it belongs to a shared header or trailer. */
    public boolean isEnvelope() {
        return envelope;
    }

    public Trace trace() {
        return trace;
    }

    /** In the {@linkplain EngineeringSpec#commonUnit common unit}; where it has cases, the one that applied last. */
    public @Nullable Limit limit() {
        return check.shown();
    }

    public Optional<Reading> reading() {
        Sample now = sample;
        return now == null
                ? Optional.empty()
                : Optional.of(new Reading(
                        now.packet.fields().value(now.item),
                        now.packet.fields().numberInCommonUnit(now.item),
                        now.time,
                        now.level,
                        requireNonNull(now.packet.definition()).name(),
                        now.index,
                        now.limit));
    }

    /** Whether the packet that brought the latest value is overdue. */
    public boolean isStale(double now) {
        Sample latest = sample;
        return latest != null && latest.staleness != null && latest.staleness.isOverdue(now);
    }

    void reset() {
        sample = null;
        trace.clear();
        check.reset();
    }

    /** Takes the latest sample as a violation that was confirmed long ago, if it is out of limits and no worse than that. */
    boolean resume(ParameterValues latest, LimitLevel raised) {
        Sample last = sample;
        if (last == null) {
            return false;
        }
        LimitCheck.Element shown =
                check.resume(last.packet.fields(), last.packet.fields().slot(last.item), latest);
        if (check.confirmed() != LimitLevel.OK && check.confirmed().compareTo(raised) <= 0) {
            update(last.packet, shown, last.time, last.staleness);
            return true;
        }
        check.reset();
        return false;
    }

    Optional<Source> source() {
        return Optional.ofNullable(sample).map(latest -> new Source(latest.packet, latest.time));
    }

    double valueOf(Expression.Reference reference) {
        Sample now = sample;
        return now == null ? Double.NaN : now.packet.fields().parameterValues().valueOf(reference);
    }

    /** Takes a value that was not judged. */
    void update(Packet packet, int item, double time, @Nullable StalenessTracker staleness) {
        sample = new Sample(packet, item, -1, time, null, null, staleness);
    }

    void update(Packet packet, LimitCheck.Element shown, double time, @Nullable StalenessTracker staleness) {
        boolean inOrder = shown.level == null || shown.level == LimitLevel.OK;
        Limit limit = shown.level == null ? null : shown.limit;
        sample = new Sample(packet, shown.item, inOrder ? -1 : shown.index, time, shown.level, limit, staleness);
    }
}
