package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import space.umbilical.bits.Bits;

/**
 * Packets behind DDS headers: Unix seconds (4 bytes), microseconds (4), packet length (4), ground station (2), virtual
 * channel (2), SLE service (1) and time quality (1). The wrapper has no marker, so a frame is known by its length being
 * the one that the packet inside gives.
 */
final class DdsFramer extends ScanningFramer {
    private static final int HEADER = 18;
    private static final int MICROS_AT = 4;
    private static final int LENGTH_AT = 8;
    private static final int LOOKAHEAD = HEADER + 64;
    private static final int DAY = 86_400;

    private final HeaderRecognizer recognizer;

    DdsFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.recognizer = recognizer;
    }

    static byte[] wrap(byte[] packet, Instant now) {
        return ByteBuffer.allocate(HEADER + packet.length)
                .putInt((int) now.getEpochSecond())
                .putInt(now.getNano() / 1000)
                .putInt(packet.length)
                .put(HEADER, packet)
                .array();
    }

    @Override
    int judge(int at) {
        if (end - at < HEADER) {
            return flow == Flow.ENDED ? miss("the data ends inside a DDS header") : WAIT;
        }
        if (!isHeader(at)) {
            return miss("no DDS header starts here");
        }
        int length = HEADER + (int) word(at + LENGTH_AT);
        if (length > end - at) {
            return flow == Flow.ENDED
                    ? miss("a DDS header announces %s bytes, but only %s follow"
                            .formatted(length - HEADER, end - at - HEADER))
                    : WAIT;
        }
        int stop = at + length;
        if (flow == Flow.RUNNING && end - stop < LOOKAHEAD) {
            return WAIT; // A rival may start in its last bytes.
        }
        boolean followed = stop == end || (end - stop >= HEADER && isHeader(stop));
        if (!agrees(at) && !(isInStep() && followed)) {
            return miss("the DDS header and the packet behind it give different lengths");
        }
        for (int inner = at + 1; inner < stop && inner + HEADER < end; inner++) {
            // Sound data may imitate a frame, or lend its last bytes to one that lost its first; but not with its date.
            if (isHeader(inner) && agrees(inner) && (!agrees(at) || Math.abs(word(inner) - word(at)) < DAY)) {
                return miss("a DDS frame of " + length + " bytes is cut short, or its length is false");
            }
        }
        return length;
    }

    @Override
    void deliver(long offset, int at, int length) {
        Instant received = Instant.ofEpochSecond(word(at), 1000 * word(at + MICROS_AT));
        sink.fill(offset, HEADER);
        sink.packet(offset + HEADER, Arrays.copyOfRange(data, at + HEADER, at + length), received);
    }

    private boolean isHeader(int at) {
        long length = word(at + LENGTH_AT);
        return word(at + MICROS_AT) < 1_000_000 && length > 0 && length <= recognizer.maxBytes();
    }

    private boolean agrees(int at) {
        return recognizer.look(data, at + HEADER, end - at - HEADER).length() == word(at + LENGTH_AT);
    }

    private long word(int at) {
        return Bits.read(data, 8 * at, 32);
    }
}
