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
 * @param violations how many packets in a row must have the value outside before an alarm is raised
 * @param action what the operator should then do, or empty
 * @param unless a condition under which the limits do not apply
 * @param change how far a sample may lie from the one before, either way, without a warning
 * @param raw whether the bands are in counts, and not in engineering units
 * @param cases other limits, of which the first whose condition holds takes the place of these
 */
public record Limit(
        Band warning,
        Band alarm,
        int violations,
        String action,
        @Nullable Expression unless,
        Band change,
        boolean raw,
        List<Case> cases) {
    public record Case(Expression when, Limit limit) {}

    /**
     * The values that are in order. Both ends belong to it, and either may be infinite.
     *
     * @param only if given, nothing outside these is in order
     */
    public record Band(
            Threshold lower, Threshold upper, @Nullable List<Band> only) {
        public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        public Band(double low, double high) {
            this(Threshold.of(low), Threshold.of(high), null);
        }

        public static List<Band> of(Ranges ranges) {
            return ranges.intervals().stream()
                    .map(one -> new Band(Threshold.of(one.low()), Threshold.of(one.high()), null))
                    .toList();
        }

        public double low() {
            return lower.value();
        }

        public double high() {
            return upper.value();
        }

        /** Whether every number is in it. */
        public boolean isAll() {
            return only == null && !lower.isFinite() && !upper.isFinite();
        }

        public boolean excludes(double value) {
            return excludes(Quantity.of(value));
        }

        /** What is no number is in no band. */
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

        private Band through(Calibration curve) {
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
            return new Band(ends.get(0), ends.get(1), parts(part -> part.through(curve)));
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

    /** The values that trip nothing. */
    public Band safe() {
        return new Band(
                warning.lower.compareTo(alarm.lower) > 0 ? warning.lower : alarm.lower,
                warning.upper.compareTo(alarm.upper) < 0 ? warning.upper : alarm.upper,
                warning.only != null ? warning.only : alarm.only);
    }

    /** Whether its own bands leave nothing out. */
    public boolean isEmpty() {
        return warning.isAll() && alarm.isAll() && change.isAll();
    }

    /** The ends of its warning and alarm bands. */
    public List<Threshold> thresholds() {
        return Stream.concat(warning.thresholds(), alarm.thresholds()).toList();
    }

    /** Its own bands in another unit. */
    public Limit times(BigDecimal factor) {
        return new Limit(
                warning.times(factor),
                alarm.times(factor),
                violations,
                action,
                unless,
                change.times(factor),
                raw,
                cases);
    }

    /** The one that applies; null if none does. A case that depends on a value which has not come yet is passed over. */
    public @Nullable Limit in(ParameterValues context) {
        if (unless != null && Operator.isTrue(unless.evaluate(context))) {
            return null;
        }
        for (Case one : cases) {
            if (one.when.isKnown(context) && Operator.isTrue(one.when.evaluate(context))) {
                return one.limit;
            }
        }
        return !cases.isEmpty() && isEmpty() ? null : this;
    }

    /** In the field's engineering units, for showing. An end that its calibration does not cover is left open. */
    public Limit shown(Field field) {
        return raw && field.conversion() instanceof Calibration curve
                ? new Limit(
                        warning.through(curve), alarm.through(curve), violations, action, unless, change, false, cases)
                : this;
    }

    public Stream<Expression> conditions() {
        return Stream.concat(Stream.ofNullable(unless), cases.stream().map(Case::when));
    }
}
