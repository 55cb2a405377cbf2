package space.umbilical.bits;

import java.util.Arrays;
import java.util.function.Consumer;

/** Appends bits to a growing buffer. Not thread-safe. */
public final class BitWriter {
    private byte[] data = new byte[64];
    private int position;

    public void write(int width, long value) {
        int at = position;
        skip(width);
        if (width > 0) {
            Bits.write(data, at, width, value);
        }
    }

    public void write(byte[] bytes) {
        for (byte b : bytes) {
            write(8, b);
        }
    }

    /** Appends zeros. */
    public void skip(int width) {
        position += width;
        if (position > 8 * data.length) {
            data = Arrays.copyOf(data, position / 4 + 1);
        }
    }

    /** Replaces bits that were appended earlier. */
    public void overwrite(int bitOffset, int width, long value) {
        Bits.write(data, bitOffset, width, value);
    }

    /** Lets the editor replace bits that were appended earlier. */
    public void overwrite(Consumer<byte[]> editor) {
        editor.accept(data);
    }

    public int position() {
        return position;
    }

    /** The bits written so far, padded with zeros to a whole byte. */
    public byte[] toBytes() {
        return Arrays.copyOf(data, (position + 7) / 8);
    }
}
