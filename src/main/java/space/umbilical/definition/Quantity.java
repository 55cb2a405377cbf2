package space.umbilical.definition;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Supplier;

/**
 * A measured value, prepared for comparison with ground limits and procedure conditions. It is compared as the decimal
 * number that the instrument meant: 330 counts of 0.01 V are exactly 3.3 V, and the 32-bit float nearest to 0.1 is
 * exactly 0.1. Integers are exact. For speed, the decimal number is computed only close to a threshold. Elsewhere
 * doubles are compared.
 */
public final class Quantity {
    /** The largest rounding error of a calibration, relative to its largest term. */
    private static final double CALIBRATION_ERROR = 0x1p-48;

    /**
     * The largest rounding error of a derived value. It is relative to the result, because the terms are not known
     * here.
     */
    private static final double FORMULA_ERROR = 0x1p-41;

    /** Far more than the relative spacing of 32-bit floats. */
    private static final double FLOAT_MARGIN = 0x1p-18;

    private static final double EXACT_INTEGERS = 0x1p53;
    private static final int MIN_FLOAT_DIGITS = 6;
    private static final int MAX_FLOAT_DIGITS = 13;

    private final double number;

    /** The largest possible difference between the double and the decimal number. */
    private final double margin;

    /**
     * Whether the double is exactly the float in the packet. It then equals a threshold that is written with all its
     * digits.
     */
    private final boolean isFloat;

    private final Supplier<BigDecimal> decimal;

    private Quantity(double number, double margin, boolean isFloat, Supplier<BigDecimal> decimal) {
        this.number = number;
        this.margin = margin;
        this.isFloat = isFloat;
        this.decimal = decimal;
    }

    public static Quantity of(double number) {
        return new Quantity(number, 0, true, () -> BigDecimal.valueOf(number));
    }

    /**
     * The engineering value.
     *
     * @param field the field, with the conversion that applies to this value
     * @param number what {@link Field#number} gives for it
     */
    public static Quantity of(Field field, long raw, double number) {
        Encoding encoding = field.encoding();
        if (!Double.isFinite(number)) {
            return of(number);
        }
        if (field.conversion() instanceof Calibration curve) {
            double magnitude = curve.magnitude(encoding.toDouble(raw));
            return new Quantity(
                    number,
                    magnitude * (encoding.isInteger() ? 2 * CALIBRATION_ERROR : FLOAT_MARGIN),
                    false,
                    () -> calibrated(
                            curve,
                            encoding.isInteger()
                                    ? encoding.toDouble(raw)
                                    : ofRaw(field, raw).decimal().doubleValue(),
                            number));
        }
        if (field.conversion() instanceof TimeCode code) {
            return new Quantity(
                    number,
                    4 * Math.ulp(number),
                    false,
                    () -> encoding.exact(raw)
                            .divide(BigDecimal.valueOf(code.ticksPerSecond()), MathContext.DECIMAL128));
        }
        return ofRaw(field, raw);
    }

    /** The raw value of a numeric field. */
    public static Quantity ofRaw(Field field, long raw) {
        Encoding encoding = field.encoding();
        double number = encoding.toDouble(raw);
        if (encoding.isInteger()) {
            return new Quantity(
                    number, Math.abs(number) < EXACT_INTEGERS ? 0 : Math.ulp(number), false, () -> encoding.exact(raw));
        }
        if (field.isDerived() && number != Math.rint(number)) {
            double error = Math.abs(number) * FORMULA_ERROR;
            return new Quantity(number, 2 * error, false, () -> withoutError(number, error));
        }
        return encoding.bits() == Double.SIZE
                ? of(number)
                : new Quantity(number, Math.abs(number) * FLOAT_MARGIN, true, () -> shortest(encoding, number));
    }

    /** False for NaN, which cannot be compared. */
    public boolean isNumber() {
        return !Double.isNaN(number);
    }

    public double number() {
        return number;
    }

    /** The decimal number. The quantity must be finite. */
    public BigDecimal decimal() {
        return decimal.get();
    }

    /** The absolute difference from another quantity. */
    public Quantity distanceTo(Quantity other) {
        double distance = Math.abs(number - other.number);
        double error = margin + other.margin + (isFloat ? Math.ulp(number) + Math.ulp(other.number) : 0);
        return distance == 0 && (isFloat || error == 0)
                ? of(0)
                : new Quantity(
                        distance,
                        error,
                        false,
                        () -> decimal().subtract(other.decimal()).abs());
    }

    /**
     * Returns -1, 0 or 1 if the quantity is below, equal to or above the threshold. It must be {@linkplain #isNumber a
     * number}.
     */
    public int compareTo(Threshold threshold) {
        double limit = threshold.value();
        double distance = Math.abs(number - limit);
        boolean doublesDecide = !Double.isFinite(distance)
                || distance > margin + Math.ulp(limit)
                || (isFloat ? distance <= Math.ulp(limit) : margin == 0 && threshold.exact() == null);
        if (doublesDecide) {
            return number < limit ? -1 : number > limit ? 1 : 0;
        }
        return decimal().compareTo(threshold.decimal());
    }

    /**
     * Returns the normal text, unless its rounding hides on which side of a threshold the value lies. In that case more
     * digits are shown.
     */
    public String text(String normalText, List<Threshold> thresholds) {
        BigDecimal shown = Numbers.parse(normalText).orElse(null);
        if (shown == null || !Double.isFinite(number) || comparesTheSame(shown, thresholds)) {
            return normalText;
        }
        for (BigDecimal full : List.of(decimal(), BigDecimal.valueOf(number))) {
            for (int digits = Math.min(shown.precision(), full.precision()); digits <= full.precision(); digits++) {
                BigDecimal longer = full.round(new MathContext(digits));
                if (comparesTheSame(longer, thresholds)) {
                    return Threshold.of(longer).toString();
                }
            }
        }
        return Numbers.text(number);
    }

    private boolean comparesTheSame(BigDecimal shown, List<Threshold> thresholds) {
        return thresholds.stream()
                .filter(Threshold::isFinite)
                .allMatch(threshold -> shown.compareTo(threshold.decimal()) == compareTo(threshold));
    }

    /** The calibrated value without its rounding error. Returns the fallback where the curve is not defined. */
    static BigDecimal calibrated(Calibration curve, double raw, double fallback) {
        double value = curve.apply(raw);
        return Double.isFinite(value)
                ? withoutError(value, curve.magnitude(raw) * CALIBRATION_ERROR)
                : BigDecimal.valueOf(fallback);
    }

    /**
     * Returns a much shorter decimal number if one lies within the error of the value, and otherwise the value itself.
     */
    private static BigDecimal withoutError(double value, double error) {
        BigDecimal given = BigDecimal.valueOf(value);
        if (error == 0 || !Double.isFinite(error)) {
            return given;
        }
        BigDecimal rounded = given.setScale(-2 - (int) Math.ceil(Math.log10(error)), RoundingMode.HALF_EVEN);
        return Math.abs(rounded.doubleValue() - value) <= error ? rounded : given;
    }

    /** The shortest decimal number that the encoding stores as this float. */
    private static BigDecimal shortest(Encoding encoding, double value) {
        BigDecimal given = BigDecimal.valueOf(value);
        for (int digits = MIN_FLOAT_DIGITS; digits <= MAX_FLOAT_DIGITS; digits++) {
            BigDecimal rounded = given.round(new MathContext(digits));
            if (encoding.toDouble(encoding.raw(rounded)) == value) {
                return rounded;
            }
        }
        return given;
    }
}
