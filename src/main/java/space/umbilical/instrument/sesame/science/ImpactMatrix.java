package space.umbilical.instrument.sesame.science;

import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Numbers;
import space.umbilical.science.ScienceView;

/** DIM's counts by peak voltage U and impact duration T, both in dB, in their five packed areas (4.3.8). */
public final class ImpactMatrix implements ScienceView.Cells {
    public static final int BYTES = 3585;
    public static final int MIN_U = 1;
    public static final int MAX_U = 90;
    public static final int MIN_T = 10;
    public static final int MAX_T = 70;

    private final byte[] packed;

    /** Uses the array without copying it. The array is shorter than {@link #BYTES} if the measurement was truncated. */
    public ImpactMatrix(byte[] packed) {
        this.packed = packed;
    }

    /** Converts dB back to physical values by inverting equations DIM.1 and DIM.2. */
    @Override
    public String describe(int u, int t) {
        return "U %s dB (%s mV), T %s dB (%s µs): %s"
                .formatted(
                        u,
                        500 + 30 * u,
                        t,
                        Numbers.significant(Math.pow(10, t / 20.0) / 40, 2),
                        count(u, t) < 0
                                ? "did not arrive"
                                : Numbers.count(count(u, t), "impact")
                                        + (isFull(u, t) ? ", the most that this cell holds" : ""));
    }

    @Override
    public int count(int u, int t) {
        int offset = offset(u, t);
        return offset + bits(u, t) > 8 * packed.length ? -1 : (int) Bits.read(packed, offset, bits(u, t));
    }

    /** Whether the cell's counter has saturated. */
    public boolean isFull(int u, int t) {
        return count(u, t) == Bits.mask(bits(u, t));
    }

    /** Adds one impact, unless the cell has saturated. */
    public void add(int u, int t) {
        if (!isFull(u, t)) {
            Bits.write(packed, offset(u, t), bits(u, t), count(u, t) + 1L);
        }
    }

    /** The count of every cell, with U varying fastest. */
    public IntStream counts() {
        return IntStream.rangeClosed(MIN_T, MAX_T)
                .flatMap(t -> IntStream.rangeClosed(MIN_U, MAX_U).map(u -> count(u, t)));
    }

    private static int bits(int u, int t) {
        return u > 40 || t > 40 ? 4 : u > 20 || t > 20 ? 8 : 16;
    }

    /** The cell's offset in bits. Where two cells share a byte, the odd U has the low nibble. */
    private static int offset(int u, int t) {
        if (u > 40) {
            return 8 * (2060 + (u - 41) / 2 + 25 * (t - 10)) + 4 * (u % 2);
        }
        if (t > 40) {
            return 8 * (1460 + (u - 1) / 2 + 20 * (t - 41)) + 4 * (u % 2);
        }
        if (u > 20) {
            return 8 * (840 + u - 21 + 20 * (t - 10));
        }
        return t > 20 ? 8 * (440 + u - 1 + 20 * (t - 21)) : 16 * (u - 1 + 20 * (t - 10));
    }
}
