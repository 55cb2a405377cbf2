package space.umbilical.instrument.mermag.telemetry;

import java.util.stream.IntStream;
import space.umbilical.bits.BitWriter;
import space.umbilical.bits.Bits;
import space.umbilical.definition.InputException;

/**
 * The difference coding of 5.1.9, in an assumed bit order. One axis follows another, most significant bit first: the
 * first sample in full, the divisor's exponent in 4 bits, and for each later sample a sign bit, the quotient's code
 * word and the remainder. The code words are 0, 10, 110, 1110, 11110 and 111110, or 111111 and the quotient in full.
 */
public final class ScienceCompression {
    public static final int VECTORS = 128;
    public static final int SAMPLE_BITS = 16;

    private static final int EXPONENT_BITS = 4;
    private static final int ESCAPE = 6;
    /** The data is padded to a whole 16-bit word. */
    private static final int WORD = 16;

    private final byte[] data;
    private int position;

    private ScienceCompression(byte[] data) {
        this.data = data;
    }

    /** Compresses axes of {@link #VECTORS} samples, each of that many bits. */
    public static byte[] pack(int[][] axes, int sampleBits) {
        BitWriter out = new BitWriter();
        for (int[] axis : axes) {
            double mean = IntStream.range(1, VECTORS)
                    .map(i -> Math.abs(axis[i] - axis[i - 1]))
                    .average()
                    .orElse(0);
            int exponent = Math.min(15, 31 - Integer.numberOfLeadingZeros(Math.max(1, (int) mean)));
            out.write(sampleBits, axis[0]);
            out.write(EXPONENT_BITS, exponent);
            for (int i = 1; i < VECTORS; i++) {
                int difference = axis[i] - axis[i - 1];
                int quotient = Math.abs(difference) >> exponent;
                out.write(1, difference < 0 ? 1 : 0);
                out.write(Math.min(quotient, ESCAPE), -1);
                out.write(quotient < ESCAPE ? 1 : sampleBits, quotient < ESCAPE ? 0 : quotient);
                out.write(exponent, Math.abs(difference));
            }
        }
        out.skip(-out.position() & (WORD - 1));
        return out.toBytes();
    }

    /**
     * Decompresses that many axes. The bit order is assumed, so the result is trusted only if it uses up the data
     * exactly.
     *
     * @throws InputException saying why the data does not fit the assumed format
     */
    static int[][] unpack(byte[] data, int axes) {
        ScienceCompression in = new ScienceCompression(data);
        int[][] samples = new int[axes][VECTORS];
        for (int[] axis : samples) {
            axis[0] = (short) in.take(SAMPLE_BITS);
            int exponent = in.take(EXPONENT_BITS);
            for (int i = 1; i < VECTORS; i++) {
                int sign = in.take(1) == 0 ? 1 : -1;
                long sample = axis[i - 1] + sign * ((long) in.quotient() << exponent | in.take(exponent));
                if (sample != (short) sample) {
                    throw new InputException("a sample comes out as " + sample + ", which does not fit 16 bits");
                }
                axis[i] = (int) sample;
            }
        }
        int left = 8 * data.length - in.position;
        if (left >= WORD) {
            throw new InputException(left + " bits are left after the last vector");
        }
        return samples;
    }

    private int quotient() {
        int ones = 0;
        while (ones < ESCAPE && take(1) == 1) {
            ones++;
        }
        return ones == ESCAPE ? take(SAMPLE_BITS) : ones;
    }

    private int take(int bits) {
        if (position + bits > 8 * data.length) {
            throw new InputException("the data ends before the last vector");
        }
        position += bits;
        return bits == 0 ? 0 : (int) Bits.read(data, position - bits, bits);
    }
}
