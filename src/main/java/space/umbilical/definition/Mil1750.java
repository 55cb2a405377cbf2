package space.umbilical.definition;

/**
 * Converts MIL-STD-1750A floats. They have 24 bits of mantissa and 8 bits of exponent. The 48-bit form has 16 more bits
 * of mantissa.
 */
final class Mil1750 {
    static final double LARGEST = 0x1p127 - 0x1p104;

    private Mil1750() {}

    static double decode(long encoded, int bits) {
        int extraBits = bits - 32;
        long mantissa = (encoded >>> (extraBits + 8)) << extraBits | (encoded & ((1L << extraBits) - 1));
        return Math.scalb(
                (double) (mantissa << (40 - extraBits) >> (40 - extraBits)),
                (byte) (encoded >>> extraBits) - 23 - extraBits);
    }

    /** Encodes the nearest normalised float. The value must not be larger than {@link #LARGEST}. */
    static long encode(double value, int bits) {
        int extraBits = bits - 32;
        int fraction = 23 + extraBits;
        int exponent = Math.max(Byte.MIN_VALUE, Math.getExponent(value) + 1);
        long mantissa = (long) Math.rint(Math.scalb(value, fraction - exponent));
        if (mantissa == 1L << fraction) {
            mantissa >>= 1;
            exponent++;
        } else if (mantissa == -1L << (fraction - 1) && exponent > Byte.MIN_VALUE) {
            mantissa <<= 1;
            exponent--;
        }
        return mantissa == 0
                ? 0
                : ((mantissa >> extraBits & 0xFFFFFF) << 8 | (exponent & 0xFF)) << extraBits
                        | (mantissa & ((1L << extraBits) - 1));
    }
}
