package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import space.umbilical.bits.Bits;

/**
 * Finds packets that each follow a DDS header: Unix seconds (4 bytes), microseconds (4), packet length (4), ground
 * station (2), virtual channel (2), SLE service (1) and time quality (1).
 *
 * <p>The header has no sync marker. A frame is recognised when the length in the DDS header equals the length that the
 * packet's own header gives.
 */
final class DdsFramer extends ScanningFramer {
    private static final int HEADER_BYTES = 18;
    private static final int MICROS_OFFSET = 4;
    private static final int LENGTH_OFFSET = 8;
    private static final int LOOKAHEAD_BYTES = HEADER_BYTES + 64;
    private static final int SECONDS_PER_DAY = 86_400;

    private final HeaderRecognizer recognizer;

    DdsFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.recognizer = recognizer;
    }

    static byte[] wrap(byte[] packet, Instant now) {
        return ByteBuffer.allocate(HEADER_BYTES + packet.length)
                .putInt((int) now.getEpochSecond())
                .putInt(now.getNano() / 1000)
                .putInt(packet.length)
                .put(HEADER_BYTES, packet)
                .array();
    }

    @Override
    int frameLengthAt(int at) {
        if (end - at < HEADER_BYTES) {
            return state == StreamState.ENDED ? reject("the data ends inside a DDS header") : NEED_MORE;
        }
        if (!isHeader(at)) {
            return reject("no DDS header starts here");
        }
        int length = HEADER_BYTES + (int) u32(at + LENGTH_OFFSET);
        if (length > end - at) {
            return state == StreamState.ENDED
                    ? reject("a DDS header announces %s bytes, but only %s follow"
                            .formatted(length - HEADER_BYTES, end - at - HEADER_BYTES))
                    : NEED_MORE;
        }
        int frameEnd = at + length;
        if (state == StreamState.RUNNING && end - frameEnd < LOOKAHEAD_BYTES) {
            // An overlapping frame may start in the last bytes of this one.
            return NEED_MORE;
        }
        boolean followed = frameEnd == end || (end - frameEnd >= HEADER_BYTES && isHeader(frameEnd));
        if (!lengthsAgree(at) && !(isSynchronised() && followed)) {
            return reject("the DDS header and the packet behind it give different lengths");
        }
        for (int inner = at + 1; inner < frameEnd && inner + HEADER_BYTES < end; inner++) {
            // A header inside this frame may be ordinary payload, or this frame's last bytes followed by a frame that
            // lost its first bytes. Neither has a time within a day of this frame's time.
            if (isHeader(inner)
                    && lengthsAgree(inner)
                    && (!lengthsAgree(at) || Math.abs(u32(inner) - u32(at)) < SECONDS_PER_DAY)) {
                return reject("a DDS frame of " + length + " bytes is truncated, or its length is wrong");
            }
        }
        return length;
    }

    @Override
    void deliver(long offset, int at, int length) {
        Instant received = Instant.ofEpochSecond(u32(at), 1000 * u32(at + MICROS_OFFSET));
        sink.fill(offset, HEADER_BYTES);
        sink.packet(offset + HEADER_BYTES, Arrays.copyOfRange(data, at + HEADER_BYTES, at + length), received);
    }

    private boolean isHeader(int at) {
        long length = u32(at + LENGTH_OFFSET);
        return u32(at + MICROS_OFFSET) < 1_000_000 && length > 0 && length <= recognizer.maxBytes();
    }

    private boolean lengthsAgree(int at) {
        return recognizer
                        .matchHeader(data, at + HEADER_BYTES, end - at - HEADER_BYTES)
                        .length()
                == u32(at + LENGTH_OFFSET);
    }

    private long u32(int at) {
        return Bits.read(data, 8 * at, 32);
    }
}
