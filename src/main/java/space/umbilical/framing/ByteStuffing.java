package space.umbilical.framing;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Encodings that keep a delimiter byte out of a frame. A frame is also sent with a delimiter in front, which separates
 * it from any noise before it.
 */
enum ByteStuffing {
    /** RFC 1055. */
    SLIP(0xC0) {
        private static final byte ESCAPE = (byte) 0xDB;
        private static final byte ESCAPED_END = (byte) 0xDC;
        private static final byte ESCAPED_ESCAPE = (byte) 0xDD;

        @Override
        void stuff(byte[] packet, ByteArrayOutputStream out) {
            for (byte b : packet) {
                if (b == delimiter || b == ESCAPE) {
                    out.write(ESCAPE);
                }
                out.write(b == delimiter ? ESCAPED_END : b == ESCAPE ? ESCAPED_ESCAPE : b);
            }
        }

        @Override
        byte @Nullable [] unstuff(byte[] frame) {
            ByteArrayOutputStream out = new ByteArrayOutputStream(frame.length);
            for (int at = 0; at < frame.length; at++) {
                if (frame[at] != ESCAPE) {
                    out.write(frame[at]);
                } else if (++at < frame.length && (frame[at] == ESCAPED_END || frame[at] == ESCAPED_ESCAPE)) {
                    out.write(frame[at] == ESCAPED_END ? delimiter : ESCAPE);
                } else {
                    return null;
                }
            }
            return out.toByteArray();
        }
    },

    /** Consistent overhead byte stuffing: each run of non-zero bytes follows a byte that holds its length plus one. */
    COBS(0) {
        private static final int MAX_RUN = 254;

        @Override
        void stuff(byte[] packet, ByteArrayOutputStream out) {
            for (int from = 0; from <= packet.length; ) {
                int to = from;
                while (to < packet.length && packet[to] != 0 && to - from < MAX_RUN) {
                    to++;
                }
                out.write(to - from + 1);
                out.write(packet, from, to - from);
                from = to - from == MAX_RUN && to < packet.length ? to : to + 1;
            }
        }

        @Override
        byte @Nullable [] unstuff(byte[] frame) {
            ByteArrayOutputStream out = new ByteArrayOutputStream(frame.length);
            for (int at = 0; at < frame.length; ) {
                int run = (frame[at++] & 0xFF) - 1;
                if (at + run > frame.length) {
                    return null;
                }
                out.write(frame, at, run);
                at += run;
                if (run < MAX_RUN && at < frame.length) {
                    out.write(0);
                }
            }
            return out.toByteArray();
        }
    },

    /** RFC 1662, section 4. Only the flag and the escape byte are escaped. */
    HDLC(0x7E),

    /** The same, with every control character escaped too, as PPP sends before it has negotiated. */
    HDLC_WITH_CONTROL(0x7E);

    private static final byte HDLC_ESCAPE = 0x7D;
    private static final int HDLC_FLIPPED_BIT = 0x20;

    final byte delimiter;

    ByteStuffing(int delimiter) {
        this.delimiter = (byte) delimiter;
    }

    void stuff(byte[] packet, ByteArrayOutputStream out) {
        for (byte b : packet) {
            if (b == delimiter || b == HDLC_ESCAPE || (this == HDLC_WITH_CONTROL && (b & 0xFF) < 0x20)) {
                out.write(HDLC_ESCAPE);
                out.write(b ^ HDLC_FLIPPED_BIT);
            } else {
                out.write(b);
            }
        }
    }

    /** Decodes a frame that is given without its delimiters. Returns null if the stuffing is invalid. */
    byte @Nullable [] unstuff(byte[] frame) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(frame.length);
        for (int at = 0; at < frame.length; at++) {
            if (frame[at] != HDLC_ESCAPE) {
                out.write(frame[at]);
            } else if (++at < frame.length) {
                out.write(frame[at] ^ HDLC_FLIPPED_BIT);
            } else {
                return null;
            }
        }
        return out.toByteArray();
    }

    /** Whether a frame with invalid stuffing ends with HDLC's abort sequence: the escape byte, and then the flag. */
    final boolean isAborted(byte[] frame) {
        return delimiter == HDLC.delimiter && frame[frame.length - 1] == HDLC_ESCAPE;
    }

    final byte[] wrap(byte[] packet) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(delimiter);
        stuff(packet, out);
        out.write(delimiter);
        return out.toByteArray();
    }
}
