package space.umbilical.codec;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/** Formats the raw value of a numeric field for display. */
public final class ValueFormatter {
    /** The unit of a value that has no calibration. */
    public static final String COUNTS = "counts";

    /** Shown in a column of engineering values for a value outside its calibration. */
    public static final String OFF_SCALE = "off-scale";

    private static final int MAX_DECIMALS = 9;

    private ValueFormatter() {}

    /** The value without its unit, with enough decimals to tell one raw value from the next. */
    public static String text(Field field, long raw) {
        String word = symbol(field, raw);
        if (word != null) {
            return word;
        }
        Encoding encoding = field.encoding();
        if (!encoding.isInteger() && isUncalibrated(field, raw)) {
            return Numbers.significant(encoding.toDouble(raw), encoding.bits() == 32 ? 8 : 12);
        }
        if (field.conversion() instanceof TimeCode) {
            return Numbers.fixed(field.number(raw), 6);
        }
        // The result of a formula has more digits than its inputs justify.
        if (field.isDerived()
                && field.number(raw) != Math.rint(field.number(raw))
                && Math.abs(field.number(raw)) < 1e5) {
            return Numbers.significant(field.number(raw), 6);
        }
        if (encoding.kind() == Encoding.Kind.FLOAT) {
            return Numbers.significant(field.number(raw), encoding.bits() == 32 ? 8 : 12);
        }
        if (isCalibrated(field, raw)) {
            return Numbers.fixed(field.number(raw), decimals(field, raw));
        }
        return field.engineering().hex() ? Hex.number(raw, encoding.bits()) : encoding.text(raw);
    }

    static String unit(Field field, long raw) {
        if (symbol(field, raw) != null) {
            return "";
        }
        // The code of a value without a label is not in the unit of the labels.
        return isUncalibrated(field, raw)
                ? COUNTS
                : field.conversion() instanceof Labels
                        ? ""
                        : field.engineering().unit();
    }

    /** Whether the raw value is a number for which the field's calibration gives none. */
    static boolean isUncalibrated(Field field, long raw) {
        return field.conversion() instanceof Calibration
                && Double.isNaN(field.number(raw))
                && field.engineering().special().labelFor(raw) == null
                && !Double.isNaN(field.encoding().toDouble(raw));
    }

    public static String withUnit(Field field, long raw) {
        return (text(field, raw) + " " + unit(field, raw)).strip();
    }

    static @Nullable String symbol(Field field, long raw) {
        String special = field.engineering().special().labelFor(raw);
        if (special != null) {
            return special;
        }
        Conversion conversion = field.conversion();
        if (conversion instanceof Labels labels) {
            return labels.labelFor(raw);
        }
        if (conversion instanceof Conversion.Invalid
                || (raw == Encoding.NOT_DECIMAL && field.encoding().isDecimal())) {
            return "invalid";
        }
        if (conversion instanceof Conversion.Flags flags) {
            return flags.text(raw);
        }
        boolean beyondLong = raw < 0 && field.encoding().kind() == Encoding.Kind.UNSIGNED;
        return conversion instanceof TimeCode code && !beyondLong
                ? code.text(raw).orElse(null)
                : null;
    }

    private static boolean isCalibrated(Field field, long raw) {
        return field.conversion() instanceof Calibration && !Double.isNaN(field.number(raw));
    }

    private static int decimals(Field field, long raw) {
        Calibration curve = (Calibration) field.conversion();
        double at = field.encoding().toDouble(raw);
        double step = DoubleStream.of(at + 1, at - 1)
                .map(next -> Math.abs(curve.apply(next) - curve.apply(at)))
                .filter(difference -> difference > 0)
                .findFirst()
                .orElse(0.01);
        // A step of 0.25 or 2.5 needs a digit more than its size suggests.
        int decimals = (int) Math.max(0, Math.min(MAX_DECIMALS, Math.ceil(-Math.log10(step) - 1e-9)));
        return step >= 0.1 && Math.abs(step * Math.pow(10, decimals) % 1) > 1e-9 ? decimals + 1 : decimals;
    }
}
