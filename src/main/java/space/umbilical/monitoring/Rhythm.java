package space.umbilical.monitoring;

import java.time.Duration;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/**
 * When a periodic packet is overdue. Its period can be commanded, so the intervals that were seen count for more than
 * the one in the definition.
 */
final class Rhythm {
    private static final double PERIODS = 2.5;
    private static final double LEAST_SECONDS = 2;

    final PacketDefinition packet;
    boolean reported;

    private final double usual;
    private double last = Double.NaN;
    private double lastInterval = Double.NaN;
    private volatile double deadline = Double.POSITIVE_INFINITY;

    Rhythm(PacketDefinition packet, Duration usual) {
        this.packet = packet;
        this.usual = Numbers.seconds(usual);
    }

    void beat(double now) {
        double interval = now - last;
        double seen = Math.max(interval, lastInterval);
        deadline = now + Math.max(LEAST_SECONDS, PERIODS * (Double.isNaN(seen) ? usual : seen));
        lastInterval = interval;
        last = now;
    }

    boolean isOverdue(double now) {
        return now > deadline;
    }
}
