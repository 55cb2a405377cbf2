package space.umbilical.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import space.umbilical.bits.Checksum;

/** Writes big-endian bytes, for a simulator that builds its telemetry field by field. */
public final class BigEndianWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public BigEndianWriter u8(long... values) {
        for (long value : values) {
            out.write((int) value);
        }
        return this;
    }

    public BigEndianWriter u16(long... values) {
        for (long value : values) {
            u8(value >> 8, value);
        }
        return this;
    }

    public BigEndianWriter u32(long... values) {
        for (long value : values) {
            u16(value >> 16, value);
        }
        return this;
    }

    public BigEndianWriter u48(long... values) {
        for (long value : values) {
            u16(value >> 32).u32(value);
        }
        return this;
    }

    public BigEndianWriter u64(long value) {
        return u32(value >> 32, value);
    }

    /** Appends zeros until the output has this length. */
    public BigEndianWriter padTo(int length) {
        return bytes(new byte[length - out.size()]);
    }

    /** Appends the CRC of all the bytes so far. */
    public BigEndianWriter crc() {
        return u16(Checksum.CRC16.of(toArray(), 0, out.size()));
    }

    public BigEndianWriter f32(double value) {
        return u32(Float.floatToIntBits((float) value));
    }

    /** Appends a byte with a sign bit and a 7-bit magnitude. */
    public BigEndianWriter signMagnitude8(int value) {
        out.write(value < 0 ? 0x80 - value : value);
        return this;
    }

    /** Appends a 16-bit word with the sign in bit 14, and the magnitude in the bits below. */
    public BigEndianWriter signMagnitude15(double millivolts) {
        return u16((millivolts < 0 ? 0x4000 : 0) + Math.round(Math.abs(millivolts)));
    }

    public BigEndianWriter bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    public BigEndianWriter text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public BigEndianWriter padToWord() {
        return out.size() % 2 == 0 ? this : u8(0);
    }

    public byte[] toArray() {
        return out.toByteArray();
    }
}
