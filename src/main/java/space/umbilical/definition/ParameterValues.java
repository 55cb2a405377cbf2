package space.umbilical.definition;

/** The values of fields by name, for a condition that reaches beyond its own packet. */
@FunctionalInterface
public interface ParameterValues {
    ParameterValues NONE = reference -> Double.NaN;

    /** NaN while there is none. */
    double valueOf(Expression.Reference reference);

    /** This one, and where it has no value the other. */
    default ParameterValues or(ParameterValues other) {
        return reference -> {
            double value = valueOf(reference);
            return Double.isNaN(value) ? other.valueOf(reference) : value;
        };
    }
}
