package space.umbilical.framing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import space.umbilical.bits.Bits;
import space.umbilical.definition.InputException;

/**
 * One command in a TC transfer frame of type BD (CCSDS 232.0-B), which bypasses the frame acceptance checks. The frame may
 * be coded as a CLTU (CCSDS 231.0-B), without randomization.
 *
 * @param map the identifier for the segment header, or -1 for a frame without one
 */
record CommandFrameFormat(int spacecraft, int channel, int map, FrameCheck check, boolean isCoded)
        implements FrameFormat {
    private static final int HEADER_BYTES = 5;
    private static final int MAX_FRAME_BYTES = 1024;
    private static final int BYPASS_FLAG = 0x2000;
    private static final int UNSEGMENTED = 0xC0;
    private static final BytePattern START = BytePattern.parse("EB90");
    private static final BytePattern TAIL = BytePattern.parse("C5C5C5C5C5C5C579");
    private static final int BLOCK_DATA_BYTES = 7;
    private static final int BLOCK_BYTES = 8;

    static CommandFrameFormat of(FramingValues values) {
        return new CommandFrameFormat(
                values.number("scid"),
                values.number("tc-vc"),
                values.number("tc-map"),
                values.is("tc-fecf", "on") ? FrameCheck.CRC16 : FrameCheck.NONE,
                values.is("uplink", "cltu"));
    }

    @Override
    public FrameWriter writer() {
        return (packet, now) -> wrap(packet);
    }

    /** For the simulator. It takes a frame only if it is exactly what the console would write for its content. */
    @Override
    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return new ScanningFramer(sink) {
            private byte[] packet = new byte[0];

            @Override
            int frameLengthAt(int at) {
                int first = at + (isCoded ? START.length() : 0);
                if (end - first < HEADER_BYTES) {
                    return state == StreamState.ENDED ? reject("the data ends inside a TC frame") : NEED_MORE;
                }
                int length = (int) Bits.read(data, 8 * first + 22, 10) + 1;
                if (Bits.read(data, 8 * first, 16) != (BYPASS_FLAG | spacecraft) || length <= overhead()) {
                    return reject("no TC frame for this spacecraft starts here");
                }
                int wireBytes = isCoded ? START.length() + blocks(length) * BLOCK_BYTES + TAIL.length() : length;
                if (wireBytes > end - at) {
                    return state == StreamState.ENDED ? reject("the data ends inside a TC frame") : NEED_MORE;
                }
                packet = new byte[length - overhead()];
                for (int i = 0; i < packet.length; i++) {
                    int index = overhead() - check.bytes() + i;
                    packet[i] = data[first + index + (isCoded ? index / BLOCK_DATA_BYTES : 0)];
                }
                return Arrays.equals(wrap(packet), 0, wireBytes, data, at, at + wireBytes)
                        ? wireBytes
                        : reject("a TC frame is damaged");
            }

            @Override
            void deliver(long offset, int at, int length) {
                FrameSplitter.deliver(packet, List.of(new FrameSplitter.Span(0, packet.length)), offset, length, sink);
            }
        };
    }

    private int overhead() {
        return HEADER_BYTES + (map < 0 ? 0 : 1) + check.bytes();
    }

    private byte[] wrap(byte[] packet) {
        int length = overhead() + packet.length;
        if (length > MAX_FRAME_BYTES) {
            throw new InputException("a TC transfer frame holds at most %s bytes, and the command has %s"
                    .formatted(MAX_FRAME_BYTES - overhead(), packet.length));
        }
        ByteBuffer frame = ByteBuffer.allocate(length)
                .putShort((short) (BYPASS_FLAG | spacecraft))
                .putShort((short) (channel << 10 | (length - 1)))
                .put((byte) 0);
        if (map >= 0) {
            frame.put((byte) (UNSEGMENTED | map));
        }
        frame.put(packet).put(check.of(frame.array(), 0, frame.position()));
        return isCoded ? cltu(frame.array()) : frame.array();
    }

    private static int blocks(int frameBytes) {
        return (frameBytes + BLOCK_DATA_BYTES - 1) / BLOCK_DATA_BYTES;
    }

    /** Each block of seven bytes gets the complemented parity of the BCH code x^7 + x^6 + x^2 + 1, and a zero bit. */
    private static byte[] cltu(byte[] frame) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(START.toArray());
        for (int block = 0; block < blocks(frame.length); block++) {
            int parity = 0;
            for (int i = block * BLOCK_DATA_BYTES; i < (block + 1) * BLOCK_DATA_BYTES; i++) {
                int value = i < frame.length ? frame[i] & 0xFF : 0x55;
                out.write(value);
                parity ^= value;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    parity = (parity & 0x80) == 0 ? parity << 1 : (parity << 1 ^ 0x8A) & 0xFF;
                }
            }
            out.write(~parity & 0xFE);
        }
        out.writeBytes(TAIL.toArray());
        return out.toByteArray();
    }
}
