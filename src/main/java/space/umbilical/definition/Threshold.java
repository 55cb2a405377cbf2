package space.umbilical.definition;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * The number with which a limit or a condition compares a {@link Quantity}. It may be infinite.
 *
 * @param exact the number as it was written, where a double cannot hold all its digits
 */
public record Threshold(double value, @Nullable BigDecimal exact) implements Comparable<Threshold> {
    /** Unit conversion rounds to fewer digits than the factor has, so that 180 s become exactly 3 min. */
    private static final MathContext CONVERTED = new MathContext(30);

    private static final int SHOWN_DIGITS = 10;

    public static Threshold of(double value) {
        return new Threshold(value == 0 ? 0 : value, null);
    }

    public static Threshold of(BigDecimal number) {
        double value = number.doubleValue();
        return !Double.isFinite(value) || BigDecimal.valueOf(value).compareTo(number) == 0
                ? of(value)
                : new Threshold(value, number.stripTrailingZeros());
    }

    public boolean isFinite() {
        return Double.isFinite(value);
    }

    /** The threshold as a decimal number. It must be finite. */
    public BigDecimal decimal() {
        return exact != null ? exact : BigDecimal.valueOf(value);
    }

    /** Converts the threshold to another unit. The factor must be positive. */
    public Threshold times(BigDecimal factor) {
        return isFinite() ? of(decimal().multiply(factor, CONVERTED)) : this;
    }

    /** Rounds the threshold for display. A whole number keeps all its digits. */
    public Threshold rounded() {
        return !isFinite() || Numbers.isWhole(decimal()) ? this : of(decimal().round(new MathContext(SHOWN_DIGITS)));
    }

    @Override
    public int compareTo(Threshold other) {
        return isFinite() && other.isFinite()
                ? decimal().compareTo(other.decimal())
                : Double.compare(value, other.value);
    }

    /** The threshold with all its digits. */
    @Override
    public String toString() {
        return exact == null ? Numbers.text(value) : exact.toPlainString();
    }
}
