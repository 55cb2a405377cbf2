package space.umbilical.definition;

/**
 * What a field's raw value stands for.
 *
 * @param special raw values that are no measurement, such as "disabled"
 * @param hex whether the value is best read in hexadecimal
 */
public record Meaning(String unit, Conversion conversion, Labels special, boolean hex) {
    /** Appends the unit, if there is one. */
    public String withUnit(String number) {
        return unit.isEmpty() ? number : number + " " + unit;
    }
}
