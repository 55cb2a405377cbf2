package space.umbilical.codec.tc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Ranges;

/** Finds the raw values at which a calibration gives an engineering value. */
public final class Decalibrator {
    /** A curve is sampled at this many points. It is assumed to change direction at most once between two of them. */
    private static final int SAMPLES = 4096;

    private Decalibrator() {}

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
    static double[] breakpoints(Calibration curve, double low, double high) {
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
