package space.umbilical.simulation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** The clock of a live bench, which may run faster than the wall clock. */
public interface PacedClock extends BenchClock {
    /** Lets time pass. A running clock waits, and a stepped clock advances at once. */
    void pause(Duration duration);

    /**
     * A clock that starts now, and runs this many times as fast as the wall clock. At infinite speed it is
     * {@link #stepped}.
     */
    static PacedClock of(double speed) {
        Instant start = Instant.now();
        if (Double.isInfinite(speed)) {
            return stepped(start);
        }
        if (speed == 1) {
            return new WallClock(InstantSource.system(), System::nanoTime);
        }
        long origin = System.nanoTime();
        return new PacedClock() {
            @Override
            public Instant instant() {
                return start.plusNanos((long) ((System.nanoTime() - origin) * speed));
            }

            @Override
            public void pause(Duration duration) {
                LockSupport.parkNanos((long) (duration.toNanos() / Math.max(1, speed)));
            }
        };
    }

    /**
     * A clock that advances only in {@link #pause}. A run then needs no waiting, and gives the same result each time.
     */
    static PacedClock stepped(Instant start) {
        AtomicReference<Instant> now = new AtomicReference<>(start);
        return new PacedClock() {
            @Override
            public Instant instant() {
                return requireNonNull(now.get());
            }

            @Override
            public void pause(Duration duration) {
                now.updateAndGet(time -> time.plus(duration));
            }

            @Override
            public boolean isStepped() {
                return true;
            }
        };
    }
}
