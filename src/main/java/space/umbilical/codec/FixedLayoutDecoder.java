package space.umbilical.codec;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.TimeCode;

/**
 * A fast decoder for packets whose items are at fixed positions. The items are sorted by kind, and each kind is decoded
 * in a loop without branches. Immutable. Decoding allocates one array and the result.
 */
final class FixedLayoutDecoder {
    /**
     * An integer of up to 52 bits is converted to a double by placing it in the mantissa of 2^52 and subtracting 2^52.
     * The processor's own conversion waits for the previous one, which makes the loop three times as slow.
     */
    private static final long TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);

    private static final int MANTISSA_BITS = 52;

    /**
     * An item that lies inside eight bytes of the packet. A signed item has its sign bit flipped, and the bias undoes
     * that.
     */
    private record BitField(int item, int index, int shift, long mask, long flip, double bias) {
        long bits(byte[] bytes) {
            return Bits.word(bytes, index) >>> shift & mask;
        }
    }

    /** A linear calibration. {@code special} is the raw value that has no number, or NaN if there is none. */
    private record Linear(int item, double slope, double intercept, double special) {}

    /** Any other calibration, with its special raw value or NaN. */
    private record Curve(int item, Calibration calibration, double special) {}

    private final FieldValues shape;
    private final BitField[] integers;
    private final BitField[] floats;
    private final Linear[] linears;
    private final Curve[] curves;

    /** All remaining items. They stay in order, because a formula reads the items before it. */
    private final int[] others;

    /** @param length the least number of bytes in any packet that will be read */
    FixedLayoutDecoder(FieldValues shape, int length) {
        this.shape = shape;
        List<BitField> integerItems = new ArrayList<>();
        List<BitField> floatItems = new ArrayList<>();
        List<Linear> linearItems = new ArrayList<>();
        List<Curve> curveItems = new ArrayList<>();
        IntStream.Builder rest = IntStream.builder();
        for (int item = 0; item < shape.count; item++) {
            BitField bitField = bitField(item, length);
            if (bitField != null && addConversion(item, linearItems, curveItems)) {
                (shape.field(item).encoding().isInteger() ? integerItems : floatItems).add(bitField);
            } else {
                rest.add(item);
            }
        }
        integers = integerItems.toArray(BitField[]::new);
        floats = floatItems.toArray(BitField[]::new);
        linears = linearItems.toArray(Linear[]::new);
        curves = curveItems.toArray(Curve[]::new);
        others = rest.build().toArray();
        shape.itemsToValidate = IntStream.range(0, shape.count)
                .filter(item -> shape.plan.needsValidation[shape.slots[item]])
                .toArray();
    }

    FieldValues read(byte[] bytes) {
        double[] numbers = new double[shape.count];
        for (BitField bitField : integers) {
            numbers[bitField.item] = Double.longBitsToDouble(bitField.bits(bytes) ^ bitField.flip) - bitField.bias;
        }
        for (BitField bitField : floats) {
            numbers[bitField.item] = Float.intBitsToFloat((int) bitField.bits(bytes));
        }
        for (Linear linear : linears) {
            double raw = numbers[linear.item];
            numbers[linear.item] = raw == linear.special ? Double.NaN : linear.slope * raw + linear.intercept;
        }
        for (Curve curve : curves) {
            double raw = numbers[curve.item];
            numbers[curve.item] = raw == curve.special ? Double.NaN : curve.calibration.apply(raw);
        }
        FieldValues items = new FieldValues(shape, bytes, numbers);
        for (int item : others) {
            items.read(item);
        }
        return items;
    }

    private @Nullable BitField bitField(int item, int length) {
        Encoding encoding = shape.field(item).encoding();
        int width = shape.widths[item];
        int index = Math.min(shape.offsets[item] / 8, length - Long.BYTES);
        int shift = Long.SIZE - (shape.offsets[item] - 8 * index) - width;
        boolean plain = EnumSet.of(Encoding.Kind.UNSIGNED, Encoding.Kind.TWOS_COMPLEMENT, Encoding.Kind.FLOAT)
                        .contains(encoding.kind())
                && encoding.order() == Encoding.Order.BIG_ENDIAN
                && !encoding.mil1750();
        if (!plain || index < 0 || width == 0 || width > MANTISSA_BITS) {
            return null;
        }
        long sign = encoding.kind() == Encoding.Kind.TWOS_COMPLEMENT ? 1L << (width - 1) : 0;
        return new BitField(item, index, shift, Bits.mask(width), TWO_TO_52 | sign, 0x1p52 + sign);
    }

    /** Adds the item's conversion, if it has one, to one of the lists. Returns false if it fits neither list. */
    private boolean addConversion(int item, List<Linear> linearItems, List<Curve> curveItems) {
        Field field = shape.field(item);
        Labels special = field.engineering().special();
        if (special.names().size() > 1 || !special.rangeEnds().isEmpty()) {
            return false;
        }
        double specialRaw = special.names().keySet().stream()
                .mapToDouble(Long::doubleValue)
                .findAny()
                .orElse(Double.NaN);
        if (field.conversion() instanceof Calibration.Polynomial polynomial
                && polynomial.coefficients().size() == 2) {
            List<Double> terms = polynomial.coefficients();
            linearItems.add(new Linear(item, terms.get(1), terms.get(0), specialRaw));
        } else if (field.conversion() instanceof Calibration calibration) {
            curveItems.add(new Curve(item, calibration, specialRaw));
        } else if (field.conversion() instanceof TimeCode code) {
            // Only a power of two has an exact reciprocal.
            if (Long.bitCount(code.ticksPerSecond()) != 1) {
                return false;
            }
            linearItems.add(new Linear(item, 1.0 / code.ticksPerSecond(), 0, specialRaw));
        } else if (!Double.isNaN(specialRaw)) {
            linearItems.add(new Linear(item, 1, 0, specialRaw));
        }
        return true;
    }
}
