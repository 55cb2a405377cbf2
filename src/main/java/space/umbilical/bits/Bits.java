package space.umbilical.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads and writes 1 to 64 bits at any offset. Bit 0 is the most significant bit of byte 0. Allocates nothing. */
public final class Bits {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Bits() {}

    /** Reads eight bytes at the index as a big-endian number. */
    public static long word(byte[] data, int index) {
        return (long) WORD.get(data, index);
    }

    /** The bits as an unsigned big-endian number. */
    public static long read(byte[] data, int bitOffset, int width) {
        int index = bitOffset >>> 3;
        if (index + Long.BYTES <= data.length && (bitOffset & 7) + width <= Long.SIZE && width > 0) {
            return word(data, index) << (bitOffset & 7) >>> (Long.SIZE - width);
        }
        int firstByteBits = 8 - (bitOffset & 7);
        long value = data[index] & ((1 << firstByteBits) - 1);
        if (width <= firstByteBits) {
            return value >>> (firstByteBits - width);
        }
        int remainingBits = width - firstByteBits;
        for (; remainingBits >= 8; remainingBits -= 8) {
            value = value << 8 | (data[++index] & 0xFF);
        }
        return remainingBits == 0 ? value : value << remainingBits | (data[index + 1] & 0xFF) >>> (8 - remainingBits);
    }

    /** Writes the low {@code width} bits of the value, and leaves the bits around them as they are. */
    public static void write(byte[] data, int bitOffset, int width, long value) {
        int position = bitOffset;
        for (int left = width; left > 0; ) {
            int room = 8 - (position & 7);
            int take = Math.min(room, left);
            int shift = room - take;
            int mask = ((1 << take) - 1) << shift;
            int piece = (int) (value >>> (left - take)) << shift & mask;
            data[position >>> 3] = (byte) ((data[position >>> 3] & ~mask) | piece);
            position += take;
            left -= take;
        }
    }

    /** Reads an unsigned number whose bits are counted from the least significant bit of each byte, lowest first. */
    public static long readLsbFirst(byte[] data, int bitOffset, int width) {
        long value = 0;
        for (int done = 0; done < width; ) {
            int shift = (bitOffset + done) & 7;
            value |= (long) ((data[(bitOffset + done) >>> 3] & 0xFF) >>> shift) << done;
            done += 8 - shift;
        }
        return value & mask(width);
    }

    /** The inverse of {@link #readLsbFirst}. */
    public static void writeLsbFirst(byte[] data, int bitOffset, int width, long value) {
        for (int bit = 0; bit < width; bit++) {
            write(data, (bitOffset + bit) ^ 7, 1, value >>> bit);
        }
    }

    /** Copies whole bytes from any bit offset. */
    public static byte[] slice(byte[] data, int bitOffset, int byteCount) {
        if ((bitOffset & 7) == 0) {
            return Arrays.copyOfRange(data, bitOffset >>> 3, (bitOffset >>> 3) + byteCount);
        }
        byte[] bytes = new byte[byteCount];
        for (int i = 0; i < byteCount; i++) {
            bytes[i] = (byte) read(data, bitOffset + 8 * i, 8);
        }
        return bytes;
    }

    public static long mask(int width) {
        return -1L >>> (64 - width);
    }

    public static long signExtend(long value, int width) {
        return value << (64 - width) >> (64 - width);
    }

    /**
     * Converts little-endian bits to a value. The first eight bits are the least significant, and a final partial byte
     * is the most significant.
     */
    public static long fromLittleEndian(long bits, int width) {
        long value = 0;
        for (int done = 0; done < width; done += 8) {
            int take = Math.min(8, width - done);
            value |= (bits >>> (width - done - take) & mask(take)) << done;
        }
        return value;
    }

    /** The inverse of {@link #fromLittleEndian}. */
    public static long toLittleEndian(long value, int width) {
        long bits = 0;
        for (int done = 0; done < width; done += 8) {
            int take = Math.min(8, width - done);
            bits = bits << take | (value >>> done & mask(take));
        }
        return bits;
    }
}
