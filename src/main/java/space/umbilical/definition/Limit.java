package space.umbilical.definition;

import org.jspecify.annotations.Nullable;

/**
 * The ground limits of a parameter, in engineering units.
 *
 * @param violations how many samples in a row must be outside before an alarm is raised
 * @param action what the operator should then do, or empty
 * @param unless a condition on the same packet under which the limits do not apply
 */
public record Limit(
        Band warning,
        Band alarm,
        int violations,
        String action,
        @Nullable Expression unless) {
    /** The values that are in order. Both ends belong to it, and either may be infinite. */
    public record Band(double low, double high) {
        public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        public boolean excludes(double value) {
            return value < low || value > high;
        }

        @Override
        public String toString() {
            if (Double.isInfinite(low)) {
                return Double.isInfinite(high) ? "any" : "up to " + Numbers.text(high);
            }
            return Double.isInfinite(high)
                    ? "from " + Numbers.text(low)
                    : Numbers.text(low) + " to " + Numbers.text(high);
        }
    }

    /** The values that trip nothing. */
    public Band safe() {
        return new Band(Math.max(warning.low, alarm.low), Math.min(warning.high, alarm.high));
    }
}
