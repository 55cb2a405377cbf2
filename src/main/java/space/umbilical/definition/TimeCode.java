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
 * @param epoch when the count was zero, or null if that is unknown, in which case times are shown as seconds
 */
public record TimeCode(long ticksPerSecond, @Nullable Instant epoch) implements Conversion {
    private static final DateTimeFormatter MICROSECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final long LONGEST_SECONDS = 1L << 40;

    /** An instant in ISO 8601, cut to microseconds. */
    public static String iso(Instant instant) {
        return MICROSECONDS.format(instant);
    }

    /** Empty without an epoch, and for a count that no calendar could show. Leap seconds are not counted. */
    public Optional<Instant> instant(long ticks) {
        long whole = Math.floorDiv(ticks, ticksPerSecond);
        if (epoch == null || whole < -LONGEST_SECONDS || whole > LONGEST_SECONDS) {
            return Optional.empty();
        }
        long nanos = (long) (Math.floorMod(ticks, ticksPerSecond) * 1e9 / ticksPerSecond);
        return Optional.of(epoch.plusSeconds(whole).plusNanos(nanos));
    }

    /** The count at that instant, with its fraction. Needs an epoch. */
    public BigDecimal ticks(Instant instant) {
        Instant zero = requireNonNull(epoch);
        return BigDecimal.valueOf(instant.getEpochSecond() - zero.getEpochSecond())
                .add(BigDecimal.valueOf(instant.getNano() - zero.getNano(), 9))
                .multiply(BigDecimal.valueOf(ticksPerSecond));
    }
}
