package space.umbilical.definition;

import java.math.BigDecimal;

/** A number that a string argument carries as decimal text. */
public record NumberText(Encoding type, Ranges range) {
    /** The text that is sent. Throws {@link InputException} unless the given text is a number in the range. */
    public String text(String given) {
        BigDecimal number = Numbers.parse(given.strip())
                .filter(value -> range.contains(value)
                        && type.range().contains(value)
                        && (!type.isInteger() || Numbers.isWhole(value)))
                .orElseThrow(() -> new InputException("'" + given + "' is not " + this));
        if (type.isInteger()) {
            return number.toBigInteger().toString();
        }
        return type.bits() == Float.SIZE ? Float.toString(number.floatValue()) : Double.toString(number.doubleValue());
    }

    @Override
    public String toString() {
        return (type.isInteger() ? "a whole number in " : "a number in ") + range;
    }
}
