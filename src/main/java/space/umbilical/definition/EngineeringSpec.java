package space.umbilical.definition;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the raw value of a field becomes an engineering value with a unit.
 *
 * @param special raw values that are not measurements, such as "disabled"
 * @param hex whether the value is best read in hexadecimal
 * @param cases conditional conversions. The first whose condition is true replaces the default conversion.
 * @param valid the condition under which the value is valid, or null if it is always valid
 */
public record EngineeringSpec(
        String unit,
        Conversion conversion,
        Labels special,
        boolean hex,
        List<Case> cases,
        @Nullable Expression valid) {
    public record Case(Expression when, String unit, Conversion conversion) {}

    public EngineeringSpec(String unit, Conversion conversion, Labels special, boolean hex) {
        this(unit, conversion, special, hex, List.of(), null);
    }

    /** Appends the unit, if there is one. */
    public String withUnit(String number) {
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** Whether the conversion or the validity depends on other parameters. */
    public boolean varies() {
        return valid != null || !cases.isEmpty();
    }

    public Stream<Expression> conditions() {
        return Stream.concat(Stream.ofNullable(valid), cases.stream().map(Case::when));
    }

    /**
     * Selects the conversion that applies, given the values of other parameters. While a value that a condition needs
     * is unknown, the field is shown in counts.
     */
    public EngineeringSpec resolve(ParameterValues context) {
        if (valid != null && valid.isKnown(context) && !Operator.isTrue(valid.evaluate(context))) {
            return new EngineeringSpec("", new Conversion.Invalid(), Labels.EMPTY, hex);
        }
        for (Case option : cases) {
            if (!option.when.isKnown(context)) {
                return new EngineeringSpec(unit, Calibration.UNKNOWN, special, hex);
            }
            if (Operator.isTrue(option.when.evaluate(context))) {
                return new EngineeringSpec(option.unit, option.conversion, special, hex);
            }
        }
        return cases.isEmpty() || !(conversion instanceof Conversion.None)
                ? this
                : new EngineeringSpec(unit, Calibration.UNKNOWN, special, hex);
    }

    /** Every result that {@link #resolve} can give for a valid value with a known conversion. */
    public List<EngineeringSpec> alternatives() {
        return Stream.concat(
                        cases.isEmpty() || !(conversion instanceof Conversion.None) ? Stream.of(this) : Stream.empty(),
                        cases.stream().map(option -> new EngineeringSpec(option.unit, option.conversion, special, hex)))
                .toList();
    }

    /**
     * The unit for limits, plots and numbers that are typed without a unit. This is the field's own unit, or else the
     * first unit among its cases.
     */
    public String commonUnit() {
        return !unit.isEmpty() || cases.isEmpty()
                ? unit
                : cases.stream()
                        .map(Case::unit)
                        .filter(option -> !option.isEmpty())
                        .findFirst()
                        .orElse("");
    }

    /** The unit of one alternative. An enumerated alternative has no unit if other alternatives are calibrated. */
    public String unitOf(EngineeringSpec alternative) {
        boolean enumerated =
                alternative.conversion instanceof Labels || alternative.conversion instanceof Conversion.Flags;
        boolean amongMeasurements = enumerated
                && (conversion instanceof Calibration
                        || cases.stream().anyMatch(option -> option.conversion instanceof Calibration));
        return amongMeasurements ? "" : alternative.unit;
    }
}
