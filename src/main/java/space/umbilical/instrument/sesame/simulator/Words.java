package space.umbilical.instrument.sesame.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Big-endian bytes in the data types of the ICD's chapter 2. */
final class Words {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Words u8(long... values) {
        for (long value : values) {
            out.write((int) value);
        }
        return this;
    }

    Words u16(long... values) {
        for (long value : values) {
            u8(value >> 8, value);
        }
        return this;
    }

    Words u32(long... values) {
        for (long value : values) {
            u16(value >> 16, value);
        }
        return this;
    }

    /** Type CB: a sign bit and a magnitude. */
    Words signedByte(int value) {
        out.write(value < 0 ? 0x80 - value : value);
        return this;
    }

    /** Type CW. */
    Words analogue(double millivolts) {
        return u16((millivolts < 0 ? 0x4000 : 0) + Math.round(Math.abs(millivolts)));
    }

    Words bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    Words text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    Words padded() {
        return out.size() % 2 == 0 ? this : u8(0);
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
