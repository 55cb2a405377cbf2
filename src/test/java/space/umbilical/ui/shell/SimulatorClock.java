package space.umbilical.ui.shell;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import space.umbilical.simulation.PacedClock;

/**
 * A clock whose speed a test can change. It moves only while the reading thread pauses. A busy machine therefore slows the
 * simulator down, and cannot cause a time-out or stale telemetry.
 */
final class SimulatorClock implements PacedClock {
    /** Above this speed the clock takes longer steps, because the simulator cannot be polled any more often. */
    private static final double MAX_POLL_SPEEDUP = 40;

    /** Shorter pauses are added up, because a sleep can last some milliseconds longer than was asked. */
    private static final long MIN_SLEEP_NANOS = 10_000_000;

    private final PacedClock steps = PacedClock.stepped(Instant.now());
    private volatile double speed;

    /** For the reading thread. */
    private long unsleptNanos;

    SimulatorClock(double speed) {
        this.speed = speed;
    }

    double speed() {
        return speed;
    }

    void setSpeed(double speed) {
        this.speed = speed;
    }

    @Override
    public Instant instant() {
        return steps.instant();
    }

    @Override
    public void pause(Duration duration) {
        double factor = speed;
        Duration step = duration.multipliedBy((long) Math.ceil(factor / MAX_POLL_SPEEDUP));
        unsleptNanos += (long) (step.toNanos() / factor);
        if (unsleptNanos >= MIN_SLEEP_NANOS) {
            LockSupport.parkNanos(unsleptNanos);
            unsleptNanos = 0;
        }
        steps.pause(step);
    }
}
