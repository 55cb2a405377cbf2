package space.umbilical.bits;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A CRC of 1 to 64 bits, by the parameters that catalogues of CRCs use. The polynomial lacks its highest term, and
 * neither it nor the start value is reflected.
 */
public final class Crc implements Checksum {
    private static final int STEP_BYTES = 4;

    private final int bits;
    private final long polynomial;
    private final long init;
    private final boolean reflectIn;
    private final boolean reflectOut;
    private final long xorOut;
    /** Built on first use, since a large definition has many CRCs that it never computes. */
    private volatile long @Nullable [] table;

    public Crc(int bits, long polynomial, long init, boolean reflectIn, boolean reflectOut, long xorOut) {
        if (bits < 1 || bits > Long.SIZE || ((polynomial | init | xorOut) & ~Bits.mask(bits)) != 0) {
            throw new IllegalArgumentException("The parameters do not fit a CRC of " + bits + " bits");
        }
        this.bits = bits;
        this.polynomial = polynomial;
        this.init = init;
        this.reflectIn = reflectIn;
        this.reflectOut = reflectOut;
        this.xorOut = xorOut;
    }

    @Override
    public int bits() {
        return bits;
    }

    public long polynomial() {
        return polynomial;
    }

    @Override
    public long standardInit() {
        return init;
    }

    public boolean reflectIn() {
        return reflectIn;
    }

    public boolean reflectOut() {
        return reflectOut;
    }

    public long xorOut() {
        return xorOut;
    }

    @Override
    public boolean takesInit() {
        return true;
    }

    @Override
    public long of(byte[] data, int from, int to) {
        return of(standardInit(), data, from, to);
    }

    /** The register is kept at the top of a long, or reflected at its bottom, so one loop serves every width. */
    @Override
    public long of(long start, byte[] data, int from, int to) {
        long register = start << (Long.SIZE - bits);
        register = reflectIn
                ? Long.reverse(reflected(Long.reverse(register), data, from, to))
                : direct(register, data, from, to);
        return (reflectOut ? Long.reverse(register) : register >>> (Long.SIZE - bits)) ^ xorOut;
    }

    private long direct(long start, byte[] data, int from, int to) {
        long[] steps = table();
        long crc = start;
        int i = from;
        for (; i + STEP_BYTES <= to; i += STEP_BYTES) {
            int top = (int) (crc >>> 32);
            crc = crc << 32
                    ^ steps[768 + ((top >>> 24 ^ data[i]) & 0xFF)]
                    ^ steps[512 + ((top >>> 16 ^ data[i + 1]) & 0xFF)]
                    ^ steps[256 + ((top >>> 8 ^ data[i + 2]) & 0xFF)]
                    ^ steps[(top ^ data[i + 3]) & 0xFF];
        }
        for (; i < to; i++) {
            crc = crc << 8 ^ steps[((int) (crc >>> 56) ^ data[i]) & 0xFF];
        }
        return crc;
    }

    private long reflected(long start, byte[] data, int from, int to) {
        long[] steps = table();
        long crc = start;
        int i = from;
        for (; i + STEP_BYTES <= to; i += STEP_BYTES) {
            int low = (int) crc;
            crc = crc >>> 32
                    ^ steps[768 + ((low ^ data[i]) & 0xFF)]
                    ^ steps[512 + ((low >>> 8 ^ data[i + 1]) & 0xFF)]
                    ^ steps[256 + ((low >>> 16 ^ data[i + 2]) & 0xFF)]
                    ^ steps[(low >>> 24 ^ data[i + 3]) & 0xFF];
        }
        for (; i < to; i++) {
            crc = crc >>> 8 ^ steps[((int) crc ^ data[i]) & 0xFF];
        }
        return crc;
    }

    /** Four tables of 256 entries: the effect of each byte when zero to three further bytes follow it. */
    private long[] table() {
        long[] steps = table;
        if (steps == null) {
            steps = new long[256 * STEP_BYTES];
            long top = polynomial << (Long.SIZE - bits);
            for (int index = 0; index < steps.length; index++) {
                long crc = reflectIn ? Long.reverse(index & 0xFF) : (long) (index & 0xFF) << 56;
                for (int bit = 0; bit < 8 * (1 + index / 256); bit++) {
                    crc = crc < 0 ? crc << 1 ^ top : crc << 1;
                }
                steps[index] = reflectIn ? Long.reverse(crc) : crc;
            }
            table = steps;
        }
        return steps;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Crc crc
                && bits == crc.bits
                && polynomial == crc.polynomial
                && init == crc.init
                && reflectIn == crc.reflectIn
                && reflectOut == crc.reflectOut
                && xorOut == crc.xorOut;
    }

    @Override
    public int hashCode() {
        return Objects.hash(bits, polynomial, init, reflectIn, reflectOut, xorOut);
    }
}
