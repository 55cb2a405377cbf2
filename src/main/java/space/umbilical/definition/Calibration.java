package space.umbilical.definition;

import java.util.Comparator;
import java.util.List;

/** A curve from counts to engineering units. */
public sealed interface Calibration extends Conversion {
    /** A curve that is not defined for any raw value. Counts are shown, and no limit applies. */
    Calibration UNKNOWN = new FormulaCurve(new Expression.Constant(Double.NaN));

    /** Returns the engineering value, or NaN where the curve is not defined. */
    double apply(double raw);

    /**
     * The size of the terms that {@link #apply} adds up for this raw value. Its rounding error is proportional to this.
     */
    double magnitude(double raw);

    /** The coefficients start with the constant term. */
    record Polynomial(List<Double> coefficients) implements Calibration {
        public Polynomial {
            coefficients = List.copyOf(coefficients);
        }

        @Override
        public double apply(double raw) {
            double value = 0;
            for (int power = coefficients.size() - 1; power >= 0; power--) {
                value = value * raw + coefficients.get(power);
            }
            return value;
        }

        @Override
        public double magnitude(double raw) {
            double sum = 0;
            for (int power = coefficients.size() - 1; power >= 0; power--) {
                sum = sum * Math.abs(raw) + Math.abs(coefficients.get(power));
            }
            return sum;
        }
    }

    /** A formula in which every name stands for the raw value. */
    record FormulaCurve(Expression expression) implements Calibration {
        @Override
        public double apply(double raw) {
            double value = expression.evaluate(name -> raw);
            return Double.isFinite(value) ? value : Double.NaN;
        }

        @Override
        public double magnitude(double raw) {
            return magnitude(expression, name -> raw);
        }

        private static double magnitude(Expression part, ParameterValues raw) {
            if (!(part instanceof Expression.Operation operation)) {
                return Math.abs(part.evaluate(raw));
            }
            return switch (operation.operator()) {
                case PLUS, MINUS -> magnitude(operation.left(), raw) + magnitude(operation.right(), raw);
                case TIMES -> magnitude(operation.left(), raw) * magnitude(operation.right(), raw);
                case DIVIDE ->
                    magnitude(operation.left(), raw)
                            / Math.abs(operation.right().evaluate(raw));
                case ABS -> magnitude(operation.left(), raw);
                default -> Math.abs(part.evaluate(raw));
            };
        }
    }

    /**
     * The conversion of an argument that is given forwards, from the engineering value to the raw value.
     *
     * @param low the least engineering value that may be given
     * @param high the greatest one
     */
    record ToRaw(Expression expression, double low, double high) implements Calibration {
        /** The raw value, before an integer loses its fraction. */
        public double raw(double value) {
            return expression.evaluate(name -> value);
        }

        /** Searches for an engineering value that gives the raw value. */
        @Override
        public double apply(double raw) {
            boolean rising = raw(low) <= raw(high);
            double from = low;
            double to = high;
            for (double middle = from / 2 + to / 2; middle > from && middle < to; middle = from / 2 + to / 2) {
                if (raw(middle) == raw) {
                    return middle;
                } else if ((raw(middle) < raw) == rising) {
                    from = middle;
                } else {
                    to = middle;
                }
            }
            double nearest = Math.abs(raw(from) - raw) < Math.abs(raw(to) - raw) ? from : to;
            double error = Math.abs(raw(nearest) - raw);
            return error <= 1e-6 * Math.abs(raw) || (raw == Math.rint(raw) && error < 1) ? nearest : Double.NaN;
        }

        @Override
        public double magnitude(double raw) {
            return Math.abs(apply(raw));
        }
    }

    record Point(double raw, double value) {}

    /**
     * Straight lines between two or more points, continued past the ends only if {@code extrapolate} says so.
     *
     * @param steps whether each value holds up to the next point, without interpolation
     */
    record Table(List<Point> points, boolean extrapolate, boolean steps) implements Calibration {
        public Table {
            points = points.stream()
                    .sorted(Comparator.comparingDouble(Point::raw))
                    .toList();
        }

        @Override
        public double apply(double raw) {
            int last = points.size() - 1;
            if (!extrapolate && (raw < points.get(0).raw || raw > points.get(last).raw)) {
                return Double.NaN;
            }
            int upper = upperPoint(raw);
            Point a = points.get(upper - 1);
            Point b = points.get(upper);
            if (steps) {
                return raw >= b.raw ? b.value : a.value;
            }
            // A limit that is set at a point of the table must compare equal to it.
            return raw == b.raw ? b.value : a.value + (raw - a.raw) * (b.value - a.value) / (b.raw - a.raw);
        }

        @Override
        public double magnitude(double raw) {
            int upper = upperPoint(raw);
            Point a = points.get(upper - 1);
            Point b = points.get(upper);
            return (Math.abs(a.value) + Math.abs(b.value)) * (1 + Math.abs(raw - a.raw) / (b.raw - a.raw));
        }

        /** The index of the upper point of the segment that applies to the raw value. */
        private int upperPoint(double raw) {
            int upper = 1;
            while (upper < points.size() - 1 && points.get(upper).raw < raw) {
                upper++;
            }
            return upper;
        }
    }
}
