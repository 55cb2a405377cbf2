package space.umbilical.definition;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a field's raw value stands for.
 *
 * @param special raw values that are no measurement, such as "disabled"
 * @param hex whether the value is best read in hexadecimal
 * @param cases other conversions, of which the first whose condition holds takes the place of this one
 * @param valid the condition under which it is a measurement at all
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

    /** Whether it depends on other values. */
    public boolean varies() {
        return valid != null || !cases.isEmpty();
    }

    public Stream<Expression> conditions() {
        return Stream.concat(Stream.ofNullable(valid), cases.stream().map(Case::when));
    }

    /** What it is beside these other values. While one that picks its conversion is unknown, it is counts. */
    public EngineeringSpec in(ParameterValues context) {
        if (valid != null && valid.isKnown(context) && !Operator.isTrue(valid.evaluate(context))) {
            return new EngineeringSpec("", new Conversion.Invalid(), Labels.EMPTY, hex);
        }
        for (Case one : cases) {
            if (!one.when.isKnown(context)) {
                return new EngineeringSpec(unit, Calibration.UNKNOWN, special, hex);
            }
            if (Operator.isTrue(one.when.evaluate(context))) {
                return new EngineeringSpec(one.unit, one.conversion, special, hex);
            }
        }
        return cases.isEmpty() || !(conversion instanceof Conversion.None)
                ? this
                : new EngineeringSpec(unit, Calibration.UNKNOWN, special, hex);
    }

    /** Each meaning that {@link #in} can give to a valid value whose conversion is known. */
    public List<EngineeringSpec> alternatives() {
        return Stream.concat(
                        cases.isEmpty() || !(conversion instanceof Conversion.None) ? Stream.of(this) : Stream.empty(),
                        cases.stream().map(one -> new EngineeringSpec(one.unit, one.conversion, special, hex)))
                .toList();
    }

    /** The unit of its limits, its plots and any number that is typed without one: its own, or else the first of a case. */
    public String commonUnit() {
        return !unit.isEmpty() || cases.isEmpty()
                ? unit
                : cases.stream()
                        .map(Case::unit)
                        .filter(one -> !one.isEmpty())
                        .findFirst()
                        .orElse("");
    }

    /** The unit of the numbers of one of its alternatives. The code of a label has none where others are calibrated. */
    public String unitOf(EngineeringSpec alternative) {
        boolean code = alternative.conversion instanceof Labels || alternative.conversion instanceof Conversion.Flags;
        boolean amongMeasurements = code
                && (conversion instanceof Calibration
                        || cases.stream().anyMatch(one -> one.conversion instanceof Calibration));
        return amongMeasurements ? "" : alternative.unit;
    }
}
