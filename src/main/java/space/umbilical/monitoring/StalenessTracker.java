package space.umbilical.monitoring;

import java.time.Duration;
import java.util.OptionalLong;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;

/**
 * Decides when a periodic packet is overdue. Its period can be commanded, so the measured intervals take precedence
 * over the period in the definition.
 */
final class StalenessTracker {
    private static final double PERIODS = 2.5;
    private static final double LEAST_SECONDS = 2;

    /**
     * Shorter intervals are ignored, since buffered packets arrive together. A really fast stream then appears to have
     * an interval of up to twice this, which still gives the shortest time-out.
     */
    private static final double BURST_SECONDS = LEAST_SECONDS / PERIODS / 2;

    final PacketDefinition packet;
    /** Whether it has been overdue since it last came, and whether that has been reported. */
    boolean wasOverdue;

    boolean reported;

    private final double definedPeriod;
    private double last = Double.NaN;
    private double lastInterval = Double.NaN;
    private double timeout;
    private double suppressedUntil = Double.NEGATIVE_INFINITY;
    private volatile double deadline = Double.POSITIVE_INFINITY;

    StalenessTracker(PacketDefinition packet, Duration usual) {
        this.packet = packet;
        this.definedPeriod = Numbers.seconds(usual);
    }

    void continueFrom(StalenessTracker before) {
        wasOverdue = before.wasOverdue;
        reported = before.reported;
        last = before.last;
        lastInterval = before.lastInterval;
        timeout = before.timeout;
        suppressedUntil = before.suppressedUntil;
        deadline = before.deadline;
    }

    void received(double now) {
        double interval = now - last;
        if (interval < BURST_SECONDS) {
            deadline = now + timeout;
            return;
        }
        double seen = Math.max(interval, lastInterval);
        timeout = Math.max(LEAST_SECONDS, PERIODS * (Double.isNaN(seen) ? definedPeriod : seen));
        deadline = now + timeout;
        lastInterval = interval;
        last = now;
    }

    /** Whether it is overdue while it should be sent. After a time in which it should not, it gets one full time-out. */
    boolean isMissing(double now, OptionalLong mode, ParameterValues latest) {
        Expression silent = packet.silentWhen();
        if ((mode.isPresent() && !packet.modes().isEmpty() && !packet.modes().contains(mode.getAsLong()))
                || (silent != null && silent.isKnown(latest) && Operator.isTrue(silent.evaluate(latest)))) {
            suppress(now);
        }
        return isOverdue(now) && now > suppressedUntil;
    }

    /** Raises no alarm for one full time-out from now. */
    void suppress(double now) {
        suppressedUntil = now + timeout;
    }

    /**
     * After a jump forward, which may have been a suspend, the packet is stale but gets one full time-out to come back.
     */
    void clockJumped(double seconds, double now) {
        last = Double.NaN;
        deadline = seconds < 0 && Double.isFinite(deadline) ? Math.min(deadline, now + timeout) : deadline;
        suppress(now);
    }

    boolean isOverdue(double now) {
        return now > deadline;
    }
}
