package space.umbilical.definition;

/** Supplies values by field name, for conditions that may refer to other packets. */
@FunctionalInterface
public interface ParameterValues {
    ParameterValues NONE = reference -> Double.NaN;

    /** Returns NaN if the field has no value yet. */
    double valueOf(Expression.Reference reference);

    /** Uses the other source for any value that this source does not have. */
    default ParameterValues or(ParameterValues other) {
        return reference -> {
            double value = valueOf(reference);
            return Double.isNaN(value) ? other.valueOf(reference) : value;
        };
    }
}
