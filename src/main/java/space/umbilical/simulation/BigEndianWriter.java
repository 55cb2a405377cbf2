package space.umbilical.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import space.umbilical.bits.Checksum;

/** Big-endian bytes, for a simulator that writes its telemetry by position. */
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

    /** Zeros up to that many bytes in all. */
    public BigEndianWriter filled(int length) {
        return bytes(new byte[length - out.size()]);
    }

    /** The CRC of all that has been written. */
    public BigEndianWriter crc() {
        return u16(Checksum.CRC16.of(toArray(), 0, out.size()));
    }

    public BigEndianWriter f32(double value) {
        return u32(Float.floatToIntBits((float) value));
    }

    /** A sign bit and a magnitude. */
    public BigEndianWriter signedByte(int value) {
        out.write(value < 0 ? 0x80 - value : value);
        return this;
    }

    /** A word with its sign in bit 14, and the magnitude below that. */
    public BigEndianWriter analogue(double millivolts) {
        return u16((millivolts < 0 ? 0x4000 : 0) + Math.round(Math.abs(millivolts)));
    }

    public BigEndianWriter bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    public BigEndianWriter text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public BigEndianWriter padded() {
        return out.size() % 2 == 0 ? this : u8(0);
    }

    public byte[] toArray() {
        return out.toByteArray();
    }
}
