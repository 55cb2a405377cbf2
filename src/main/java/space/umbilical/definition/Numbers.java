package space.umbilical.definition;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses and formats numbers and durations, in the same way in every locale. */
public final class Numbers {
    private static final Pattern HEX = Pattern.compile("(?i)([+-]?)0x([0-9a-f]{1,32})");
    private static final Pattern BINARY = Pattern.compile("(?i)([+-]?)0b([01]{1,128})");
    // The limits on digits and exponent stop a huge number from using too much time or memory. Every double fits within
    // them.
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?([0-9]{1,400}(\\.[0-9]{0,400})?|\\.[0-9]{1,400})([eE][+-]?[0-9]{1,3})?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+");
    private static final Pattern DURATION =
            Pattern.compile("(?i)([0-9]{1,9}(?:[.,][0-9]{1,9})?)[\\s\\h]*(ms|s|min|m|h|d)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
    private static final BigDecimal TEN_YEARS_OF_NANOS =
            BigDecimal.valueOf(Duration.ofDays(3650).toNanos());

    private Numbers() {}

    /**
     * Parses a decimal, {@code 0x} or {@code 0b} number exactly. A comma is read as a decimal comma, but is refused if
     * it could separate thousands.
     */
    public static Optional<BigDecimal> parse(String text) {
        String number = text.replace('\u00A0', ' ').strip().replace('\u2212', '-');
        if (number.indexOf(',') > 0
                && DECIMAL_COMMA.matcher(number).matches()
                && !THOUSANDS.matcher(number).matches()) {
            number = number.replace(',', '.');
        }
        Matcher hex = HEX.matcher(number);
        if (hex.matches()) {
            return Optional.of(new BigDecimal(new BigInteger(hex.group(1) + hex.group(2), 16)));
        }
        Matcher binary = BINARY.matcher(number);
        if (binary.matches()) {
            return Optional.of(new BigDecimal(new BigInteger(binary.group(1) + binary.group(2), 2)));
        }
        return DECIMAL.matcher(number).matches() ? Optional.of(new BigDecimal(number)) : Optional.empty();
    }

    /** Explains why {@link #parse} refuses the text. The result completes a sentence that starts with the text. */
    public static String parseError(String text) {
        return THOUSANDS.matcher(text.strip().replaceFirst("\\h*\\p{L}.*", "")).matches()
                ? "has a comma that may mark decimals or thousands, so write it with a point or without"
                : "is not a number";
    }

    /**
     * Parses a whole number within bounds. Otherwise throws {@link InputException} with a message that starts with the
     * prefix.
     */
    public static long parseWhole(String text, long min, long max, String prefix) {
        return parse(text)
                .filter(Numbers::isWhole)
                .filter(Ranges.between(BigDecimal.valueOf(min), BigDecimal.valueOf(max))::contains)
                .orElseThrow(() -> new InputException(
                        "%s'%s' is not a whole number from %s to %s".formatted(prefix, text, min, max)))
                .longValue();
    }

    /** Whether the number is written as a bit pattern, in hexadecimal or binary. */
    public static boolean isBitPattern(String text) {
        return HEX.matcher(text.strip()).matches()
                || BINARY.matcher(text.strip()).matches();
    }

    public static boolean isWhole(BigDecimal number) {
        return number.stripTrailingZeros().scale() <= 0;
    }

    /** A number with its unit, such as {@code 250 ms}, {@code 10s}, {@code 5 min} or {@code 2 h}, up to ten years. */
    public static Optional<Duration> duration(String text) {
        Matcher match = DURATION.matcher(text.strip());
        if (!match.matches() || parse(match.group(1)).isEmpty()) {
            return Optional.empty();
        }
        long unit = requireNonNull(MILLIS.get(match.group(2).toLowerCase(Locale.ROOT)));
        BigDecimal nanos = parse(match.group(1)).orElseThrow().multiply(BigDecimal.valueOf(unit * 1_000_000));
        return nanos.compareTo(TEN_YEARS_OF_NANOS) > 0
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(nanos.longValue()));
    }

    public static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }

    /** Seconds since 1970, to about a microsecond. */
    public static double seconds(Instant instant) {
        return instant.getEpochSecond() + instant.getNano() / 1e9;
    }

    /** From seconds since 1970, to the nearest microsecond. */
    public static Instant instant(double seconds) {
        return Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
    }

    /** Formats a number of bytes with a suitable unit, such as "1.2 MB". */
    public static String size(long bytes) {
        return bytes < 1000
                ? bytes + " B"
                : bytes < 1e6
                        ? fixed(bytes / 1e3, 1) + " kB"
                        : bytes < 1e9 ? fixed(bytes / 1e6, 1) + " MB" : fixed(bytes / 1e9, 2) + " GB";
    }

    public static String text(Duration duration) {
        return text(seconds(duration)) + " s";
    }

    /** The shortest text that reads back as the same number, without a needless ".0" or exponent. */
    public static String text(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || (size != 0 && (size < 1e-6 || size >= 1e16))) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Rounded to that many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Double.toString(value);
    }

    /** Rounded to that many significant digits. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
                : Double.toString(value);
    }

    /** Formats a count with its noun, such as "1 packet" or "2 packets". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Formats seconds as m:ss, or as h:mm:ss from one hour. */
    public static String formatClock(double seconds) {
        long whole = Math.round(seconds);
        return (whole < 3600
                        ? String.valueOf(whole / 60)
                        : String.format(Locale.ROOT, "%d:%02d", whole / 3600, whole / 60 % 60))
                + String.format(Locale.ROOT, ":%02d", whole % 60);
    }
}
