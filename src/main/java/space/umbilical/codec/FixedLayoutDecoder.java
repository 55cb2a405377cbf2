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
 * A packet's items, where all packets of its length have them at the same places: compiled into loops without
 * branches. Immutable. Reading allocates one array and the result.
 */
final class FixedLayoutDecoder {
    /**
     * An integer of fewer bits than a double's mantissa becomes one by being laid into that of 2^52. The processor's own
     * conversion waits for the one before it, which makes the loop three times as slow.
     */
    private static final long TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);

    private static final int MANTISSA_BITS = 52;

    /** An item that lies inside eight bytes of the packet. A signed one has its sign flipped, and the bias takes that back. */
    private record Step(int item, int index, int shift, long mask, long flip, double bias) {
        long bits(byte[] bytes) {
            return Bits.word(bytes, index) >>> shift & mask;
        }
    }

    /** A straight line, and the one raw value that is no number, or NaN. */
    private record Line(int item, double slope, double intercept, double special) {}

    /** The same for any other calibration. */
    private record Curve(int item, Calibration calibration, double special) {}

    private final FieldValues shape;
    private final Step[] integers;
    private final Step[] singles;
    private final Line[] lines;
    private final Curve[] curves;

    /** All else, in their order, since a formula reads the items before it. */
    private final int[] others;

    /** @param length in bytes, of which no packet that is read has fewer */
    FixedLayoutDecoder(FieldValues shape, int length) {
        this.shape = shape;
        List<Step> whole = new ArrayList<>();
        List<Step> real = new ArrayList<>();
        List<Line> straight = new ArrayList<>();
        List<Curve> bent = new ArrayList<>();
        IntStream.Builder rest = IntStream.builder();
        for (int item = 0; item < shape.count; item++) {
            Step step = step(item, length);
            if (step != null && convert(item, straight, bent)) {
                (shape.field(item).encoding().isInteger() ? whole : real).add(step);
            } else {
                rest.add(item);
            }
        }
        integers = whole.toArray(Step[]::new);
        singles = real.toArray(Step[]::new);
        lines = straight.toArray(Line[]::new);
        curves = bent.toArray(Curve[]::new);
        others = rest.build().toArray();
        shape.inspected = IntStream.range(0, shape.count)
                .filter(item -> shape.plan.inspected[shape.slots[item]])
                .toArray();
    }

    FieldValues read(byte[] bytes) {
        double[] numbers = new double[shape.count];
        for (Step step : integers) {
            numbers[step.item] = Double.longBitsToDouble(step.bits(bytes) ^ step.flip) - step.bias;
        }
        for (Step step : singles) {
            numbers[step.item] = Float.intBitsToFloat((int) step.bits(bytes));
        }
        for (Line line : lines) {
            double raw = numbers[line.item];
            numbers[line.item] = raw == line.special ? Double.NaN : line.slope * raw + line.intercept;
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

    private @Nullable Step step(int item, int length) {
        Encoding encoding = shape.field(item).encoding();
        int width = shape.widths[item];
        int index = Math.min(shape.offsets[item] / 8, length - Long.BYTES);
        int shift = Long.SIZE - (shape.offsets[item] - 8 * index) - width;
        boolean plain = EnumSet.of(Encoding.Kind.UNSIGNED, Encoding.Kind.TWOS_COMPLEMENT, Encoding.Kind.FLOAT)
                        .contains(encoding.kind())
                && !encoding.littleEndian()
                && !encoding.mil1750();
        if (!plain || index < 0 || width == 0 || width > MANTISSA_BITS) {
            return null;
        }
        long sign = encoding.kind() == Encoding.Kind.TWOS_COMPLEMENT ? 1L << (width - 1) : 0;
        return new Step(item, index, shift, Bits.mask(width), TWO_TO_52 | sign, 0x1p52 + sign);
    }

    /** Lists what turns the item's raw value into its number, if anything must. False if neither list can say it. */
    private boolean convert(int item, List<Line> straight, List<Curve> bent) {
        Field field = shape.field(item);
        Labels special = field.meaning().special();
        if (special.names().size() > 1 || !special.ends().isEmpty()) {
            return false;
        }
        double none = special.names().keySet().stream()
                .mapToDouble(Long::doubleValue)
                .findAny()
                .orElse(Double.NaN);
        if (field.conversion() instanceof Calibration.Polynomial polynomial
                && polynomial.coefficients().size() == 2) {
            List<Double> terms = polynomial.coefficients();
            straight.add(new Line(item, terms.get(1), terms.get(0), none));
        } else if (field.conversion() instanceof Calibration calibration) {
            bent.add(new Curve(item, calibration, none));
        } else if (field.conversion() instanceof TimeCode code) {
            // Only a power of two has an exact reciprocal.
            if (Long.bitCount(code.ticksPerSecond()) != 1) {
                return false;
            }
            straight.add(new Line(item, 1.0 / code.ticksPerSecond(), 0, none));
        } else if (!Double.isNaN(none)) {
            straight.add(new Line(item, 1, 0, none));
        }
        return true;
    }
}
