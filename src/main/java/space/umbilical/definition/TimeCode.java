package space.umbilical.definition;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An integer that counts ticks of a clock.
 *
 * @param epoch the time at which the count was zero. If it is null, times are shown as seconds.
 * @param leapSeconds whether the clock also counts during a leap second, as TAI and GPS do
 */
public record TimeCode(long ticksPerSecond, @Nullable Instant epoch, boolean leapSeconds) implements Conversion {
    /** The epochs that XTCE names, in UTC. J2000 is noon in Terrestrial Time. */
    public enum NamedEpoch {
        TAI("1958-01-01T00:00:00Z"),
        GPS("1980-01-06T00:00:00Z"),
        J2000("2000-01-01T11:58:55.816Z"),
        UNIX("1970-01-01T00:00:00Z");

        private final Instant zero;

        NamedEpoch(String zero) {
            this.zero = Instant.parse(zero);
        }

        public static Optional<NamedEpoch> of(String name) {
            return Stream.of(values())
                    .filter(epoch -> epoch.name().equalsIgnoreCase(name))
                    .findFirst();
        }

        public TimeCode code(long ticksPerSecond) {
            return new TimeCode(ticksPerSecond, zero, this != UNIX);
        }
    }

    private static final DateTimeFormatter MICROSECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final long MAX_SECONDS = 1L << 40;

    public TimeCode(long ticksPerSecond, @Nullable Instant epoch) {
        this(ticksPerSecond, epoch, false);
    }

    /** Formats an instant in ISO 8601, truncated to microseconds. */
    public static String iso(Instant instant) {
        return MICROSECONDS.format(instant);
    }

    /**
     * Converts a count to a date. A leap second repeats the second before it. The result is empty if there is no epoch, or the count is too
     * large for a date.
     */
    public Optional<Instant> instant(long ticks) {
        long whole = Math.floorDiv(ticks, ticksPerSecond);
        if (epoch == null || whole < -MAX_SECONDS || whole > MAX_SECONDS) {
            return Optional.empty();
        }
        long nanos = (long) (Math.floorMod(ticks, ticksPerSecond) * 1e9 / ticksPerSecond);
        Instant time = epoch.plusSeconds(whole).plusNanos(nanos);
        return Optional.of(leapSeconds ? time.minusSeconds(leapSecondsUpTo(time.getEpochSecond())) : time);
    }

    /** The date of a count in ISO 8601, with second 60 for a leap second. See {@link #instant}. */
    public Optional<String> text(long ticks) {
        return instant(ticks).map(time -> {
            boolean leap = leapSeconds
                    && ticks(time).add(BigDecimal.valueOf(ticksPerSecond / 2.0)).compareTo(BigDecimal.valueOf(ticks))
                            < 0
                    && isBeforeLeapSecond(time);
            return leap ? iso(time).replace("T23:59:59", "T23:59:60") : iso(time);
        });
    }

    /** Whether the instant is in the last second before a leap second that this clock counts. */
    public boolean isBeforeLeapSecond(Instant time) {
        long second = time.getEpochSecond();
        return leapSeconds && LeapSeconds.isLeapSecond(second + LeapSeconds.atUtc(second) + 1);
    }

    /** Converts the seconds of this clock to UTC seconds since 1970. Without an epoch, they stay as they are. */
    public double toUnixSeconds(double seconds) {
        double time = seconds + (epoch == null ? 0 : Numbers.seconds(epoch));
        return leapSeconds ? time - leapSecondsUpTo((long) Math.floor(time)) : time;
    }

    /** The inverse of {@link #toUnixSeconds}. */
    public double fromUnixSeconds(double unix) {
        return unix - (epoch == null ? 0 : Numbers.seconds(epoch)) + leapSecondsUpToUtc((long) Math.floor(unix));
    }

    /** @param second the epoch plus the count, in seconds since 1970 */
    private int leapSecondsUpTo(long second) {
        int atEpoch = LeapSeconds.atUtc(requireNonNull(epoch).getEpochSecond());
        return LeapSeconds.atTai(second + atEpoch) - atEpoch;
    }

    private int leapSecondsUpToUtc(long second) {
        return leapSeconds
                ? LeapSeconds.atUtc(second)
                        - LeapSeconds.atUtc(requireNonNull(epoch).getEpochSecond())
                : 0;
    }

    /** The count at an instant, including any fraction of a tick. The epoch must be known. */
    public BigDecimal ticks(Instant instant) {
        Instant zero = requireNonNull(epoch);
        return BigDecimal.valueOf(
                        instant.getEpochSecond() - zero.getEpochSecond() + leapSecondsUpToUtc(instant.getEpochSecond()))
                .add(BigDecimal.valueOf(instant.getNano() - zero.getNano(), 9))
                .multiply(BigDecimal.valueOf(ticksPerSecond));
    }
}
