package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ground limits of a parameter.
 *
 * @param violations how many consecutive samples must be out of limits before an alarm is raised
 * @param advice what the operator should then do
 * @param unless a condition under which the limits do not apply
 * @param change the allowed size of the change between two samples, in either direction. A change outside it gives a
 *     warning.
 * @param raw whether the bands are in counts, and not in engineering units
 * @param cases conditional limits. The first whose condition is true replaces these limits.
 */
public record Limit(
        Band warning,
        Band alarm,
        int violations,
        Advice advice,
        @Nullable Expression unless,
        Band change,
        boolean raw,
        List<Case> cases) {
    public record Case(Expression when, Limit limit) {}

    /**
     * The values that are within limits. Both ends are included, and either may be infinite.
     *
     * @param only if given, a value must also lie in one of these bands
     */
    public record Band(
            Threshold lower, Threshold upper, @Nullable List<Band> only) {
        public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        public Band(double low, double high) {
            this(Threshold.of(low), Threshold.of(high), null);
        }

        public static List<Band> of(Ranges ranges) {
            return ranges.intervals().stream()
                    .map(interval -> new Band(Threshold.of(interval.low()), Threshold.of(interval.high()), null))
                    .toList();
        }

        public double low() {
            return lower.value();
        }

        public double high() {
            return upper.value();
        }

        /** Whether the band contains every number. */
        public boolean isAll() {
            return only == null && !lower.isFinite() && !upper.isFinite();
        }

        public boolean excludes(double value) {
            return excludes(Quantity.of(value));
        }

        /** NaN is outside every band. */
        public boolean excludes(Quantity value) {
            if (!value.isNumber() || value.compareTo(lower) < 0 || value.compareTo(upper) > 0) {
                return true;
            }
            if (only == null) {
                return false;
            }
            for (Band part : only) {
                if (!part.excludes(value)) {
                    return false;
                }
            }
            return true;
        }

        private Stream<Threshold> thresholds() {
            return Stream.concat(
                    Stream.of(lower, upper),
                    only == null ? Stream.empty() : only.stream().flatMap(Band::thresholds));
        }

        private @Nullable List<Band> parts(UnaryOperator<Band> change) {
            return only == null ? null : only.stream().map(change).toList();
        }

        private Band times(BigDecimal factor) {
            return new Band(lower.times(factor), upper.times(factor), parts(part -> part.times(factor)));
        }

        private Band calibrated(Calibration curve) {
            double low = low();
            double high = high();
            double sign = curve.apply(Double.isFinite(low) ? low + 1 : high)
                            < curve.apply(Double.isFinite(low) ? low : high - 1)
                    ? -1
                    : 1;
            List<Threshold> ends = Stream.of(low, high)
                    .map(end -> !Double.isFinite(end)
                            ? Threshold.of(sign * end)
                            : Double.isFinite(curve.apply(end))
                                    ? Threshold.of(Quantity.calibrated(curve, end, 0))
                                    : Threshold.of(sign * (end == high ? 1 : -1) * Double.POSITIVE_INFINITY))
                    .sorted()
                    .toList();
            return new Band(ends.get(0), ends.get(1), parts(part -> part.calibrated(curve)));
        }

        @Override
        public String toString() {
            if (only != null) {
                return only.stream()
                        .map(part -> part.lower.rounded()
                                + (part.lower.equals(part.upper) ? "" : ".." + part.upper.rounded()))
                        .collect(joining(", ", "only ", ""));
            }
            if (!lower.isFinite()) {
                return upper.isFinite() ? "up to " + upper.rounded() : "any";
            }
            return upper.isFinite() ? lower.rounded() + " to " + upper.rounded() : "from " + lower.rounded();
        }
    }

    /** The values that cause neither a warning nor an alarm. */
    public Band nominalBand() {
        return new Band(
                warning.lower.compareTo(alarm.lower) > 0 ? warning.lower : alarm.lower,
                warning.upper.compareTo(alarm.upper) < 0 ? warning.upper : alarm.upper,
                warning.only != null ? warning.only : alarm.only);
    }

    /** Whether the limit allows every value, apart from its cases. */
    public boolean isEmpty() {
        return warning.isAll() && alarm.isAll() && change.isAll();
    }

    /** The ends of the warning and alarm bands. */
    public List<Threshold> thresholds() {
        return Stream.concat(warning.thresholds(), alarm.thresholds()).toList();
    }

    /** Converts the bands to another unit. The cases are not converted. */
    public Limit times(BigDecimal factor) {
        return new Limit(
                warning.times(factor),
                alarm.times(factor),
                violations,
                advice,
                unless,
                change.times(factor),
                raw,
                cases);
    }

    /**
     * Returns the limit that applies, or null if none does. A case is skipped if it depends on a value that has not
     * been received yet.
     */
    public @Nullable Limit resolve(ParameterValues context) {
        if (unless != null && Operator.isTrue(unless.evaluate(context))) {
            return null;
        }
        for (Case option : cases) {
            if (option.when.isKnown(context) && Operator.isTrue(option.when.evaluate(context))) {
                return option.limit;
            }
        }
        return !cases.isEmpty() && isEmpty() ? null : this;
    }

    /**
     * Converts raw limits to engineering units for display. An end outside the range of the calibration becomes
     * infinite.
     */
    public Limit inEngineeringUnits(Field field) {
        return raw && field.conversion() instanceof Calibration curve
                ? new Limit(
                        warning.calibrated(curve),
                        alarm.calibrated(curve),
                        violations,
                        advice,
                        unless,
                        change,
                        false,
                        cases)
                : this;
    }

    public Stream<Expression> conditions() {
        return Stream.concat(Stream.ofNullable(unless), cases.stream().map(Case::when));
    }
}
