package space.umbilical.definition;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the raw values at which a calibration gives an engineering value. */
public final class Decalibrator {
    /** A curve is sampled at this many points. It is assumed to change direction at most once between two of them. */
    private static final int SAMPLES = 4096;

    /** Above this raw value, the rounding error of a calibration in double precision could be a whole count. */
    private static final double MAX_EXACT_COUNTS = 0x1p48;

    /** The rounding error of a calibration, as a part of its {@linkplain Calibration#magnitude magnitude}. */
    private static final double ROUNDING = 1e-14;

    /** The exact solution for an engineering value, and the raw value that is sent for it. */
    public record Counts(double exact, double sent) {}

    private Decalibrator() {}

    /**
     * Converts the engineering value of an argument. Within an engineering range, a value that would be rounded out of it
     * is rounded inwards. Throws {@link InputException} with the reason if there is no single raw value.
     */
    public static Counts counts(Field field, Calibration curve, BigDecimal wanted) {
        Ranges allowed = field.allowed();
        Ranges whole = field.encoding().range();
        Ranges stated = field.input().entry().range();
        boolean integer = field.encoding().isInteger();
        Ranges searched = stated == null || !integer
                ? allowed
                : Ranges.between(
                        allowed.lowest().subtract(BigDecimal.ONE).max(whole.lowest()),
                        allowed.highest().add(BigDecimal.ONE).min(whole.highest()));
        List<Double> solutions = stated == null || stated.contains(wanted)
                ? solve(curve, wanted.doubleValue(), searched, integer)
                : List.of();
        if (solutions.size() != 1) {
            throw new InputException(
                    solutions.isEmpty()
                            ? "is out of range"
                            : "is reached at several counts; give the one you mean as raw:N");
        }
        double exact = solutions.get(0);
        if (integer && Math.abs(Math.rint(exact)) > MAX_EXACT_COUNTS) {
            throw new InputException("is too many counts to be converted exactly");
        }
        double nearest = integer ? Math.rint(exact) : exact;
        boolean inwards = stated != null && integer && !allowed.contains(BigDecimal.valueOf(nearest));
        return new Counts(exact, inwards ? nearest + Math.signum(exact - nearest) : nearest);
    }

    /** The allowed raw values whose engineering value is in the range. Empty if there are none. */
    public static Optional<Ranges> rawRange(Calibration curve, Ranges engineering, Ranges allowed, boolean integer) {
        // Between two of these raw values, the curve is either inside the range or outside it.
        NavigableSet<BigDecimal> cuts = new TreeSet<>();
        allowed.intervals().forEach(interval -> cuts.addAll(List.of(interval.low(), interval.high())));
        Stream.concat(
                        engineering.intervals().stream()
                                .flatMap(interval -> Stream.of(interval.low(), interval.high()))
                                .flatMap(end -> solve(curve, end.doubleValue(), allowed, integer).stream()),
                        curve instanceof Calibration.Table table
                                ? table.points().stream().map(Calibration.Point::raw)
                                : Stream.empty())
                .filter(Double::isFinite)
                .flatMap(raw -> integer ? Stream.of(Math.floor(raw), Math.ceil(raw)) : Stream.of(raw))
                .forEach(raw -> cuts.add(integer ? new BigDecimal(raw) : BigDecimal.valueOf(raw)));
        Predicate<BigDecimal> inside = raw -> allowed.contains(raw) && isInside(curve, raw.doubleValue(), engineering);
        BigDecimal step = integer ? BigDecimal.ONE : BigDecimal.ZERO;
        List<Ranges.Interval> found = new ArrayList<>();
        for (BigDecimal cut : cuts) {
            if (inside.test(cut)) {
                append(found, cut, cut, step);
            }
            BigDecimal next = cuts.higher(cut);
            if (next != null
                    && next.subtract(cut).compareTo(step) > 0
                    && inside.test(cut.add(next).divide(BigDecimal.valueOf(2)))) {
                append(found, cut.add(step), next.subtract(step), step);
            }
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(new Ranges(found));
    }

    private static boolean isInside(Calibration curve, double raw, Ranges engineering) {
        double value = curve.apply(raw);
        double error = ROUNDING * curve.magnitude(raw);
        return Double.isFinite(value)
                && engineering.intervals().stream()
                        .anyMatch(interval -> value + error >= interval.low().doubleValue()
                                && value - error <= interval.high().doubleValue());
    }

    private static void append(List<Ranges.Interval> intervals, BigDecimal low, BigDecimal high, BigDecimal step) {
        int last = intervals.size() - 1;
        if (last >= 0 && intervals.get(last).high().add(step).compareTo(low) >= 0) {
            intervals.set(last, new Ranges.Interval(intervals.get(last).low(), high));
        } else {
            intervals.add(new Ranges.Interval(low, high));
        }
    }

    /** Returns every solution in the allowed raw range. For an integer, the range is widened by half a count. */
    public static List<Double> solve(Calibration curve, double wanted, Ranges allowed, boolean integer) {
        double slack = integer ? 0.5 : 0;
        double low = allowed.lowest().doubleValue() - slack;
        double high = allowed.highest().doubleValue() + slack;
        if (curve instanceof Calibration.Polynomial line && line.coefficients().size() == 2) {
            double raw =
                    (wanted - line.coefficients().get(0)) / line.coefficients().get(1);
            return raw >= low && raw <= high ? List.of(raw) : List.of();
        }
        double[] knots = breakpoints(curve, low, high);
        List<Double> solutions = new ArrayList<>();
        for (int i = 0; i < knots.length; i++) {
            double here = Math.signum(curve.apply(knots[i]) - wanted);
            if (here == 0) {
                solutions.add(knots[i]);
            } else if (i > 0 && here * Math.signum(curve.apply(knots[i - 1]) - wanted) < 0) {
                solutions.add(bisect(curve, wanted, knots[i - 1], knots[i]));
            }
        }
        return solutions;
    }

    /** Sorted raw values between which the curve is assumed to be monotonic. */
    public static double[] breakpoints(Calibration curve, double low, double high) {
        DoubleStream inner = curve instanceof Calibration.Table table
                ? table.points().stream().mapToDouble(Calibration.Point::raw)
                : IntStream.range(1, SAMPLES).mapToDouble(i -> low / SAMPLES * (SAMPLES - i) + high / SAMPLES * i);
        return DoubleStream.concat(DoubleStream.of(low, high), inner.filter(raw -> raw > low && raw < high))
                .filter(raw -> Double.isFinite(curve.apply(raw)))
                .sorted()
                .toArray();
    }

    private static double bisect(Calibration curve, double wanted, double from, double to) {
        boolean rising = curve.apply(from) < wanted;
        double low = from;
        double high = to;
        for (double middle = low / 2 + high / 2; middle > low && middle < high; middle = low / 2 + high / 2) {
            if ((curve.apply(middle) < wanted) == rising) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
