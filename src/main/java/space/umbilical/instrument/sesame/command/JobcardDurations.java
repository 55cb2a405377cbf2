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

/** Between a time as it is typed and a jobcard's duration word, which has two units (Table 4.3). */
public final class JobcardDurations {
    /** In tenths of a millisecond. */
    static final long LONGEST = 20_000_000;

    private static final Pattern TIME = Pattern.compile("(.*\\d\\.?)\\s*(us|µs|ms|s|min)");
    private static final Map<String, String> TICKS =
            Map.of("us", "0.01", "µs", "0.01", "ms", "10", "s", "10000", "min", "600000");

    private JobcardDurations() {}

    /** In tenths of a millisecond; empty if it is no number with a unit of time. */
    static Optional<BigDecimal> parse(String typed) {
        Matcher time = TIME.matcher(typed.strip());
        return time.matches()
                ? Numbers.parse(time.group(1))
                        .map(number -> number.multiply(new BigDecimal(requireNonNull(TICKS.get(time.group(2))))))
                : Optional.empty();
    }

    /** The nearest word, in the finer unit where that reaches. Throws {@link InputException} if it is out of range. */
    static long word(BigDecimal ticks, boolean modern) {
        long longest = modern ? LONGEST : 0xFFFF;
        if (ticks.signum() < 0
                || ticks.compareTo(BigDecimal.valueOf(longest)) > 0
                || (ticks.signum() > 0 && ticks.compareTo(BigDecimal.ONE) < 0)) {
            throw new InputException("is out of range; give 0.1 ms to " + text(longest)
                    + (modern ? "" : ", or use jobcard version FM-3"));
        }
        long fine = ticks.setScale(0, RoundingMode.HALF_UP).longValue();
        return !modern || fine < Jobcard.COARSE
                ? fine
                : Jobcard.COARSE
                        + ticks.movePointLeft(3)
                                .setScale(0, RoundingMode.HALF_UP)
                                .longValue();
    }

    /** Exactly. */
    static String text(long ticks) {
        return ticks < 10_000 ? Numbers.text(ticks / 10.0) + " ms" : Numbers.text(ticks / 1e4) + " s";
    }

    /** To about three digits, in the unit that suits. */
    public static String about(double seconds) {
        double size = Math.abs(seconds);
        if (size >= 600) {
            return size < 36_000 ? Math.round(seconds / 60) + " min" : Numbers.significant(seconds / 3600, 3) + " h";
        }
        return size < 1 && size > 0
                ? Numbers.significant(1000 * seconds, 4) + " ms"
                : Numbers.significant(seconds, 3) + " s";
    }
}
