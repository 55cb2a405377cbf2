package space.umbilical.ui.plot;

import java.time.Instant;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * The positions and labels of the ticks on the horizontal axis. Needs no screen.
 *
 * @param clock whether positions are seconds since 1970, and are labelled in UTC
 * @param logarithmic whether a position is the decimal logarithm of its value
 */
public record AxisScale(String unit, boolean clock, boolean logarithmic) {
    static final AxisScale CLOCK = new AxisScale("UTC", true);

    private static final double[] CLOCK_STEPS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
    };
    private static final double DAY = 86_400;

    public AxisScale(String unit, boolean clock) {
        this(unit, clock, false);
    }

    /** The smallest of 1, 2 and 5 times a power of ten that is no less than the given step. */
    static double roundStep(double minimum) {
        double decade = Math.pow(10, Math.floor(Math.log10(minimum)));
        return decade
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * decade >= minimum)
                        .findFirst()
                        .orElse(10);
    }

    /** The multiples of the step between two values. */
    static double[] ticks(double from, double to, double step) {
        double first = Math.ceil(from / step);
        return IntStream.range(0, 200)
                .mapToDouble(i -> (first + i) * step)
                .filter(tick -> tick <= to)
                .toArray();
    }

    /** Formats a value with enough digits to tell one tick from the next. */
    static String number(double value, double step) {
        boolean extreme = step < 1e-7 || Math.abs(value) >= 1e10;
        return extreme && value != 0
                ? String.format(Locale.ROOT, "%.3e", value)
                : Numbers.fixed(value, (int) Math.max(0, Math.min(8, Math.ceil(-Math.log10(step) - 1e-9))));
    }

    /** The positions of the ticks between two positions. */
    double[] tickPositions(double from, double to, double step) {
        if (!logarithmic || to - from > 20) {
            return ticks(from, to, step);
        }
        if (to - from < 1) {
            return DoubleStream.of(ticks(Math.pow(10, from), Math.pow(10, to), roundStep(2 * step * Math.pow(10, to))))
                    .map(Math::log10)
                    .toArray();
        }
        return DoubleStream.of(ticks(Math.floor(from), to, 1))
                .flatMap(decade -> (step < 1 ? DoubleStream.of(1, 2, 5) : DoubleStream.of(1))
                        .map(factor -> decade + Math.log10(factor)))
                .filter(position -> position >= from - 1e-9 && position <= to + 1e-9)
                .toArray();
    }

    double step(double minimum) {
        if (!clock || minimum <= 0.5) {
            return roundStep(minimum);
        }
        return DoubleStream.of(CLOCK_STEPS)
                .filter(step -> step >= minimum)
                .findFirst()
                .orElseGet(() -> DAY * roundStep(minimum / DAY));
    }

    String label(double value, double step) {
        if (!clock) {
            return logarithmic ? Numbers.significant(Math.pow(10, value), 5) : number(value, step);
        }
        String iso = TimeCode.iso(Instant.ofEpochMilli(Math.round(value * 1000)));
        return step >= DAY ? iso.substring(0, 10) : iso.substring(11, step >= 60 ? 16 : step >= 1 ? 19 : 23);
    }

    /** The full label of a position, with its unit, for the cursor. */
    String cursorLabel(double value, double resolution) {
        return (clock ? label(value, DAY) + " " + label(value, 0) : label(value, resolution)) + " " + unit;
    }
}
