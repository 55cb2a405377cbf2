package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Value;
import space.umbilical.definition.Context;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Named;

/** One telemetry parameter as it is now. The reading thread writes; any thread reads. */
public final class Channel implements Named {

    /** The latest value; its level is null without limits. */
    public record Reading(
            Value value, double time, @Nullable Level level, String packet) {}

    private record Sample(
            Packet packet,
            int item,
            double time,
            @Nullable Level level,
            @Nullable Rhythm rhythm) {}

    private final Field field;
    private final boolean envelope;
    private final Trace trace;
    private volatile @Nullable Sample sample;
    private volatile @Nullable Limit limit;
    private volatile @Nullable Limit shown;

    // The reading thread's own.
    private double previous = Double.NaN;
    private boolean jumped;
    private int warnings;
    private int alarms;
    private Level confirmed = Level.OK;

    Channel(Field field, boolean envelope, int capacity) {
        this.field = field;
        this.envelope = envelope;
        trace = new Trace(field.name(), field.title(), field.meaning().unit(), capacity);
    }

    @Override
    public String name() {
        return field.name();
    }

    @Override
    public String title() {
        return field.title();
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

    /** In engineering units; where it has cases, the one that applied last. */
    public @Nullable Limit limit() {
        return shown;
    }

    public Optional<Reading> reading() {
        Sample now = sample;
        return now == null
                ? Optional.empty()
                : Optional.of(new Reading(
                        now.packet.fields().value(now.item),
                        now.time,
                        now.level,
                        requireNonNull(now.packet.definition()).name()));
    }

    /** Whether the packet that brought the latest value is overdue. */
    public boolean isStale(double now) {
        Sample latest = sample;
        return latest != null && latest.rhythm != null && latest.rhythm.isOverdue(now);
    }

    void forget() {
        sample = null;
        trace.clear();
        startCountingAnew();
    }

    /** Takes the latest sample as a violation that was confirmed long ago, if it is out of limits and that is the one meant. */
    boolean resume(Context latest, BiPredicate<Limit, Value> meant) {
        Sample last = sample;
        if (last == null) {
            return false;
        }
        // More than any limit asks for; judging cuts the counts down to what it needs.
        warnings = Integer.MAX_VALUE - 1;
        alarms = warnings;
        judge(last.packet.fields(), last.item, latest);
        Limit breached = shown;
        if (confirmed != Level.OK
                && breached != null
                && meant.test(breached, last.packet.fields().value(last.item))) {
            return true;
        }
        startCountingAnew();
        return false;
    }

    private void startCountingAnew() {
        previous = Double.NaN;
        warnings = 0;
        alarms = 0;
        confirmed = Level.OK;
    }

    void limit(@Nullable Limit next) {
        limit = next;
        shown = next == null ? null : next.shown(field);
    }

    boolean isUnwatched() {
        return limit == null && confirmed == Level.OK;
    }

    /** Whether the latest sample was out of order only by its change. */
    boolean hasJumped() {
        return jumped;
    }

    double valueOf(Expression.Reference reference) {
        Sample now = sample;
        return now == null ? Double.NaN : now.packet.fields().context().valueOf(reference);
    }

    /** The level that enough violations in a row have confirmed. */
    Level confirmed() {
        return confirmed;
    }

    /** Counts violations in a row. Time plays no part, so the count is the same after a stale spell. */
    @Nullable
    Level judge(Decoded packet, int item, Context latest) {
        Limit whole = limit;
        if (isUnwatched()) {
            warnings = 0;
            alarms = 0;
            return null;
        }
        Limit current =
                whole == null || (whole.unless() == null && whole.cases().isEmpty())
                        ? whole
                        : whole.in(packet.context().or(latest));
        if (whole != null && !whole.cases().isEmpty()) {
            shown = (current == null ? whole : current).shown(field);
        }
        Conversion conversion =
                field.meaning().varies() ? packet.value(item).field().conversion() : Conversion.NONE;
        if (conversion instanceof Conversion.Invalid) {
            current = null;
        }
        double value =
                current != null && current.raw() ? field.encoding().toDouble(packet.raw(item)) : packet.number(item);
        if (current != null && Double.isNaN(value)) {
            return null; // No measurement: it neither trips nor clears.
        }
        double change = Math.abs(value - previous);
        previous = current == null ? Double.NaN : value;
        boolean beyondAlarm = current != null && current.alarm().excludes(value);
        boolean beyondWarning = current != null && current.warning().excludes(value);
        jumped = current != null
                && !beyondAlarm
                && !beyondWarning
                && current.change().excludes(change);
        int needed = current == null ? 1 : current.violations();
        alarms = beyondAlarm ? Math.min(alarms + 1, needed) : 0;
        warnings = beyondAlarm || beyondWarning || jumped ? Math.min(warnings + 1, needed) : 0;
        confirmed = alarms == needed ? Level.ALARM : warnings == needed ? Level.WARNING : Level.OK;
        if (current == null) {
            return null;
        }
        return confirmed == Level.OK && warnings > 0 ? Level.WARNING : confirmed;
    }

    void update(Packet packet, int item, double time, @Nullable Level level, @Nullable Rhythm rhythm) {
        sample = new Sample(packet, item, time, level, rhythm);
    }
}
