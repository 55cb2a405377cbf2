package space.umbilical.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import space.umbilical.definition.Numbers;

/**
 * The clock of a bench. {@link #instant} gives the time of day, which jumps after a suspend or a step of the system clock.
 * Waits are timed by {@link #steady}. Thread-safe.
 */
public interface BenchClock extends InstantSource {
    /** A time that never jumps. It equals {@link #instant} until the first jump of that clock. */
    default Instant steady() {
        return instant();
    }

    /** The sum of all jumps so far. */
    default Duration jumps() {
        return Duration.ZERO;
    }

    /** The current time in seconds since 1970. It is NaN for a capture file, in which no value becomes stale. */
    default double seconds() {
        return Numbers.seconds(instant());
    }

    /** Whether the clock advances only while the bench waits, so that a simulator runs as fast as it can. */
    default boolean isStepped() {
        return false;
    }
}
