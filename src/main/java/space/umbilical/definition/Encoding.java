package space.umbilical.definition;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;

/**
 * How a value is encoded in a packet. A raw value is held in a {@code long}. An integer is held as itself, so a large
 * 64-bit unsigned value appears negative. A float is held as the bits of its {@code double}.
 *
 * @param bits 0 for text and bytes, whose size belongs to the field
 * @param mil1750 whether a float is one of MIL-STD-1750A, and not of IEEE 754
 * @param format how the content of a string or of bytes lies in the field
 */
public record Encoding(Kind kind, int bits, Order order, boolean mil1750, ContentFormat format) {
    /** For values that are computed and take no room in the packet. */
    public static final Encoding REAL = new Encoding(Kind.FLOAT, 64, false);

    /** The raw value of a binary-coded decimal that has an invalid digit. */
    public static final long NOT_DECIMAL = -1;

    public enum Kind {
        UNSIGNED,
        TWOS_COMPLEMENT,
        ONES_COMPLEMENT,
        SIGN_MAGNITUDE,
        /** Unsigned, with a decimal digit in each byte. Any other byte makes the raw value {@link #NOT_DECIMAL}. */
        BCD,
        /** The same, with a digit in each four bits. */
        PACKED_BCD,
        FLOAT,
        STRING,
        BYTES
    }

    /** The order of a number's bits in the packet, with the suffix of its type name. */
    public enum Order {
        BIG_ENDIAN(""),
        /** The first eight bits are the least significant. */
        LITTLE_ENDIAN("le"),
        /**
         * The bits of each byte are counted from its least significant one, as in the bit fields of a little-endian
         * processor. For whole bytes that start on a byte, this is the same as {@link #LITTLE_ENDIAN}.
         */
        LSB_FIRST("lsb");

        public final String suffix;

        Order(String suffix) {
            this.suffix = suffix;
        }
    }

    public Encoding(Kind kind, int bits, boolean littleEndian) {
        this(kind, bits, littleEndian ? Order.LITTLE_ENDIAN : Order.BIG_ENDIAN, false, ContentFormat.PLAIN);
    }

    public Encoding with(Order other) {
        return new Encoding(kind, bits, other, mil1750, format);
    }

    public Encoding with(ContentFormat other) {
        return new Encoding(kind, bits, order, mil1750, other);
    }

    /** The raw value of the number that starts at this bit of a packet. */
    public long read(byte[] packet, int bitOffset) {
        return decode(
                order == Order.LSB_FIRST
                        ? Bits.readLsbFirst(packet, bitOffset, bits)
                        : Bits.read(packet, bitOffset, bits));
    }

    /** Writes {@linkplain #encode encoded} bits to the place of the number that starts at this bit of a packet. */
    public void writeBits(byte[] packet, int bitOffset, long encoded) {
        if (order == Order.LSB_FIRST) {
            Bits.writeLsbFirst(packet, bitOffset, bits, encoded);
        } else {
            Bits.write(packet, bitOffset, bits, encoded);
        }
    }

    public boolean isNumber() {
        return kind != Kind.STRING && kind != Kind.BYTES;
    }

    public boolean isInteger() {
        return isNumber() && kind != Kind.FLOAT;
    }

    /** Whether it is a binary-coded decimal. */
    public boolean isDecimal() {
        return kind == Kind.BCD || kind == Kind.PACKED_BCD;
    }

    private int digitBits() {
        return kind == Kind.BCD ? 8 : 4;
    }

    private long fromDigits(long digits) {
        long value = 0;
        for (int shift = bits - digitBits(); shift >= 0; shift -= digitBits()) {
            long digit = digits >>> shift & Bits.mask(digitBits());
            if (digit > 9) {
                return NOT_DECIMAL;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    private long toDigits(long value) {
        long digits = 0;
        long rest = value;
        for (int shift = 0; shift < bits; shift += digitBits(), rest /= 10) {
            digits |= (rest % 10) << shift;
        }
        return digits;
    }

    /** The values that this encoding can hold. For numbers only. */
    public Ranges range() {
        if (kind == Kind.FLOAT) {
            BigDecimal max =
                    BigDecimal.valueOf(mil1750 ? Mil1750.LARGEST : bits == 32 ? Float.MAX_VALUE : Double.MAX_VALUE);
            return Ranges.between(max.negate(), max);
        }
        if (isDecimal()) {
            return Ranges.between(
                    BigDecimal.ZERO, BigDecimal.TEN.pow(bits / digitBits()).subtract(BigDecimal.ONE));
        }
        BigDecimal size = new BigDecimal(BigInteger.ONE.shiftLeft(kind == Kind.UNSIGNED ? bits : bits - 1));
        BigDecimal max = size.subtract(BigDecimal.ONE);
        return Ranges.between(
                switch (kind) {
                    case TWOS_COMPLEMENT -> size.negate();
                    case SIGN_MAGNITUDE, ONES_COMPLEMENT -> max.negate();
                    default -> BigDecimal.ZERO;
                },
                max);
    }

    /** The raw value that these bits of a packet stand for. */
    public long decode(long packetBits) {
        boolean littleEndian = order == Order.LITTLE_ENDIAN;
        if (kind == Kind.UNSIGNED && !littleEndian) {
            return packetBits;
        }
        long value = littleEndian ? Bits.fromLittleEndian(packetBits, bits) : packetBits;
        return switch (kind) {
            case TWOS_COMPLEMENT -> Bits.signExtend(value, bits);
            case SIGN_MAGNITUDE -> value >>> (bits - 1) == 0 ? value : -(value ^ 1L << (bits - 1));
            case BCD, PACKED_BCD -> fromDigits(value);
            case ONES_COMPLEMENT -> Bits.signExtend(value, bits) + (value >>> (bits - 1));
            case FLOAT ->
                mil1750
                        ? Double.doubleToRawLongBits(Mil1750.decode(value, bits))
                        : bits == 32 ? Double.doubleToRawLongBits(Float.intBitsToFloat((int) value)) : value;
            default -> value;
        };
    }

    /** The inverse of {@link #decode}, for a raw value that fits. */
    public long encode(long raw) {
        long value = switch (kind) {
            case SIGN_MAGNITUDE -> raw < 0 ? -raw | 1L << (bits - 1) : raw;
            case BCD, PACKED_BCD -> toDigits(raw);
            case ONES_COMPLEMENT -> raw < 0 ? raw - 1 : raw;
            case FLOAT ->
                mil1750
                        ? Mil1750.encode(Double.longBitsToDouble(raw), bits)
                        : bits == 32 ? Float.floatToRawIntBits((float) Double.longBitsToDouble(raw)) : raw;
            default -> raw;
        };
        value &= Bits.mask(bits);
        return order == Order.LITTLE_ENDIAN ? Bits.toLittleEndian(value, bits) : value;
    }

    /**
     * Converts a raw value for plots and formulas. Never use it to build bytes: an integer of more than 53 bits loses
     * its low bits.
     */
    public double toDouble(long raw) {
        if (kind == Kind.FLOAT) {
            return Double.longBitsToDouble(raw);
        }
        if (raw == NOT_DECIMAL && isDecimal()) {
            return Double.NaN;
        }
        return kind == Kind.UNSIGNED && raw < 0 ? (raw >>> 1 | (raw & 1)) * 2.0 : (double) raw;
    }

    /** The raw integer, exactly. */
    public BigDecimal exact(long raw) {
        return kind == Kind.UNSIGNED && raw < 0 ? new BigDecimal(Long.toUnsignedString(raw)) : BigDecimal.valueOf(raw);
    }

    /** The raw value of a number that is in range. A float is rounded to the nearest value that it can hold. */
    public long raw(BigDecimal number) {
        if (kind == Kind.FLOAT) {
            return Double.doubleToRawLongBits(
                    mil1750
                            ? Mil1750.decode(Mil1750.encode(number.doubleValue(), bits), bits)
                            : bits == 32 ? number.floatValue() : number.doubleValue());
        }
        return number.longValue();
    }

    /** This encoding with the most significant byte first. */
    public Encoding bigEndian() {
        return with(Order.BIG_ENDIAN);
    }

    /** The shortest decimal number that encodes to this finite float. */
    public BigDecimal shortestDecimal(long raw) {
        BigDecimal exact = BigDecimal.valueOf(toDouble(raw));
        return IntStream.range(1, exact.precision())
                .mapToObj(digits -> exact.round(new MathContext(digits)))
                .filter(rounded -> raw(rounded) == raw)
                .findFirst()
                .orElse(exact);
    }

    /**
     * The next float above this finite float, or below it if the direction is negative. At the end of the range, the
     * float is returned unchanged.
     */
    public long nextFloat(long raw, int direction) {
        double from = toDouble(raw);
        for (double step = Math.copySign(Math.ulp(from), direction);
                Double.isFinite(from + step) && range().contains(BigDecimal.valueOf(from + step));
                step *= 2) {
            long next = raw(BigDecimal.valueOf(from + step));
            if (toDouble(next) != from) {
                return next;
            }
        }
        return raw;
    }

    /** The raw value in decimal, with every digit. */
    public String text(long raw) {
        return switch (kind) {
            case FLOAT -> Numbers.text(Double.longBitsToDouble(raw));
            case UNSIGNED -> Long.toUnsignedString(raw);
            case BCD, PACKED_BCD -> raw == NOT_DECIMAL ? "NaN" : Long.toString(raw);
            default -> Long.toString(raw);
        };
    }

    /** The type name that a definition uses, such as {@code u16}. */
    @Override
    public String toString() {
        String width = bits + order.suffix;
        return switch (kind) {
            case UNSIGNED -> "u" + width;
            case TWOS_COMPLEMENT -> "i" + width;
            case SIGN_MAGNITUDE -> "sm" + width;
            case ONES_COMPLEMENT -> "oc" + width;
            case BCD -> "bcd" + width;
            case PACKED_BCD -> "pbcd" + width;
            case FLOAT -> (mil1750 ? "mil" : "f") + width;
            case STRING -> "string";
            case BYTES -> "bytes";
        };
    }
}
