package space.umbilical.framing;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Ways to keep a delimiter out of a frame. A frame is sent with one in front too, which ends any noise before it. */
enum ByteStuffing {
    /** RFC 1055. */
    SLIP(0xC0) {
        private static final byte ESCAPE = (byte) 0xDB;
        private static final byte FOR_END = (byte) 0xDC;
        private static final byte FOR_ESCAPE = (byte) 0xDD;

        @Override
        void insert(byte[] packet, ByteArrayOutputStream out) {
            for (byte b : packet) {
                if (b == delimiter || b == ESCAPE) {
                    out.write(ESCAPE);
                }
                out.write(b == delimiter ? FOR_END : b == ESCAPE ? FOR_ESCAPE : b);
            }
        }

        @Override
        byte @Nullable [] remove(byte[] frame) {
            ByteArrayOutputStream out = new ByteArrayOutputStream(frame.length);
            for (int at = 0; at < frame.length; at++) {
                if (frame[at] != ESCAPE) {
                    out.write(frame[at]);
                } else if (++at < frame.length && (frame[at] == FOR_END || frame[at] == FOR_ESCAPE)) {
                    out.write(frame[at] == FOR_END ? delimiter : ESCAPE);
                } else {
                    return null;
                }
            }
            return out.toByteArray();
        }
    },

    /** Consistent overhead byte stuffing: each run of other bytes stands behind its length plus one. */
    COBS(0) {
        private static final int LONGEST_RUN = 254;

        @Override
        void insert(byte[] packet, ByteArrayOutputStream out) {
            for (int from = 0; from <= packet.length; ) {
                int to = from;
                while (to < packet.length && packet[to] != 0 && to - from < LONGEST_RUN) {
                    to++;
                }
                out.write(to - from + 1);
                out.write(packet, from, to - from);
                from = to - from == LONGEST_RUN && to < packet.length ? to : to + 1;
            }
        }

        @Override
        byte @Nullable [] remove(byte[] frame) {
            ByteArrayOutputStream out = new ByteArrayOutputStream(frame.length);
            for (int at = 0; at < frame.length; ) {
                int run = (frame[at++] & 0xFF) - 1;
                if (at + run > frame.length) {
                    return null;
                }
                out.write(frame, at, run);
                at += run;
                if (run < LONGEST_RUN && at < frame.length) {
                    out.write(0);
                }
            }
            return out.toByteArray();
        }
    };

    final byte delimiter;

    ByteStuffing(int delimiter) {
        this.delimiter = (byte) delimiter;
    }

    abstract void insert(byte[] packet, ByteArrayOutputStream out);

    /** From a frame without its delimiters; null if it breaks the rules. */
    abstract byte @Nullable [] remove(byte[] frame);

    final byte[] wrap(byte[] packet) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(delimiter);
        insert(packet, out);
        out.write(delimiter);
        return out.toByteArray();
    }
}
