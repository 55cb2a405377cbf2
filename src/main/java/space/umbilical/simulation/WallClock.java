package space.umbilical.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * The time of day, kept by the monotonic timer and corrected when the system clock differs from it. That happens when the
 * system clock is stepped, and after a suspend, during which the timer stands still on Linux and macOS.
 */
final class WallClock implements PacedClock {
    /** A smaller difference is ignored. */
    private static final Duration TOLERANCE = Duration.ofMillis(500);

    /** If reading the two clocks took longer than this, the thread was interrupted and they cannot be compared. */
    private static final long MAX_READING_NANOS = 50_000_000;

    private final InstantSource system;
    private final LongSupplier nanoTime;
    private final Instant start;
    private final long origin;
    private volatile Duration jumps = Duration.ZERO;

    WallClock(InstantSource system, LongSupplier nanoTime) {
        this.system = system;
        this.nanoTime = nanoTime;
        start = system.instant();
        origin = nanoTime.getAsLong();
    }

    @Override
    public Instant instant() {
        Duration offset = jumps();
        return steady().plus(offset);
    }

    @Override
    public Instant steady() {
        return start.plusNanos(nanoTime.getAsLong() - origin);
    }

    @Override
    public Duration jumps() {
        long before = nanoTime.getAsLong();
        Duration offset = Duration.between(start.plusNanos(before - origin), system.instant());
        if (offset.minus(jumps).abs().compareTo(TOLERANCE) > 0 && nanoTime.getAsLong() - before < MAX_READING_NANOS) {
            jumps = offset;
        }
        return jumps;
    }

    @Override
    public void pause(Duration duration) {
        LockSupport.parkNanos(duration.toNanos());
    }
}
