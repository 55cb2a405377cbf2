package space.umbilical.instrument.sesame.command;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/** Converts between a typed time and a jobcard's duration word, which has a fine and a coarse unit (Table 4.3). */
public final class JobcardDurations {
    /** The longest duration, in tenths of a millisecond. */
    static final long MAX_TICKS = 20_000_000;

    private static final Pattern TIME = Pattern.compile("(.*\\d\\.?)\\s*(us|µs|ms|s|min)");
    private static final Map<String, String> TICKS =
            Map.of("us", "0.01", "µs", "0.01", "ms", "10", "s", "10000", "min", "600000");

    private JobcardDurations() {}

    /** The time in tenths of a millisecond. Empty if the text is not a number with a unit of time. */
    static Optional<BigDecimal> parse(String typed) {
        Matcher time = TIME.matcher(typed.strip());
        return time.matches()
                ? Numbers.parse(time.group(1))
                        .map(number -> number.multiply(new BigDecimal(requireNonNull(TICKS.get(time.group(2))))))
                : Optional.empty();
    }

    /**
     * The nearest duration word, in the fine unit if the time fits it. Throws {@link InputException} if the time is out
     * of range.
     */
    static long word(BigDecimal ticks, boolean fm3) {
        long longest = fm3 ? MAX_TICKS : 0xFFFF;
        if (ticks.signum() < 0
                || ticks.compareTo(BigDecimal.valueOf(longest)) > 0
                || (ticks.signum() > 0 && ticks.compareTo(BigDecimal.ONE) < 0)) {
            throw new InputException(
                    "is out of range; give 0.1 ms to " + text(longest) + (fm3 ? "" : ", or use jobcard version FM-3"));
        }
        long fine = ticks.setScale(0, RoundingMode.HALF_UP).longValue();
        return !fm3 || fine < Jobcard.COARSE_UNIT_BIT
                ? fine
                : Jobcard.COARSE_UNIT_BIT
                        + ticks.movePointLeft(3)
                                .setScale(0, RoundingMode.HALF_UP)
                                .longValue();
    }

    /** Formats tenths of a millisecond without rounding. */
    static String text(long ticks) {
        return ticks < 10_000 ? Numbers.text(ticks / 10.0) + " ms" : Numbers.text(ticks / 1e4) + " s";
    }

    /** Formats a time to about three digits, in a suitable unit. */
    public static String approximate(double seconds) {
        double size = Math.abs(seconds);
        if (size >= 600) {
            return size < 36_000 ? Math.round(seconds / 60) + " min" : Numbers.significant(seconds / 3600, 3) + " h";
        }
        return size < 1 && size > 0
                ? Numbers.significant(1000 * seconds, 4) + " ms"
                : Numbers.significant(seconds, 3) + " s";
    }
}
