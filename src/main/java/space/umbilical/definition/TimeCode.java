package space.umbilical.definition;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An integer that counts ticks of a clock.
 *
 * @param epoch the time at which the count was zero. If it is null, times are shown as seconds.
 */
public record TimeCode(long ticksPerSecond, @Nullable Instant epoch) implements Conversion {
    private static final DateTimeFormatter MICROSECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final long MAX_SECONDS = 1L << 40;

    /** Formats an instant in ISO 8601, truncated to microseconds. */
    public static String iso(Instant instant) {
        return MICROSECONDS.format(instant);
    }

    /**
     * Converts a count to a date, ignoring leap seconds. The result is empty if there is no epoch, or the count is too
     * large for a date.
     */
    public Optional<Instant> instant(long ticks) {
        long whole = Math.floorDiv(ticks, ticksPerSecond);
        if (epoch == null || whole < -MAX_SECONDS || whole > MAX_SECONDS) {
            return Optional.empty();
        }
        long nanos = (long) (Math.floorMod(ticks, ticksPerSecond) * 1e9 / ticksPerSecond);
        return Optional.of(epoch.plusSeconds(whole).plusNanos(nanos));
    }

    /** The count at an instant, including any fraction of a tick. The epoch must be known. */
    public BigDecimal ticks(Instant instant) {
        Instant zero = requireNonNull(epoch);
        return BigDecimal.valueOf(instant.getEpochSecond() - zero.getEpochSecond())
                .add(BigDecimal.valueOf(instant.getNano() - zero.getNano(), 9))
                .multiply(BigDecimal.valueOf(ticksPerSecond));
    }
}
