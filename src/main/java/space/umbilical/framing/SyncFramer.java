package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.framing.ScanningFramer.StreamState;

/**
 * Finds frames that consist of the marker 1A CF FC 1D, a four-byte length, the content, and a CRC over length and
 * content.
 */
final class SyncFramer extends ScanningFramer {
    private static final int MARKER = 0x1ACFFC1D;
    private static final int MARKER_BYTES = 4;
    private static final int HEADER_BYTES = 8;
    private static final int CRC_BYTES = 2;

    private final HeaderRecognizer recognizer;

    SyncFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.recognizer = recognizer;
    }

    static byte[] wrap(byte[] packet) {
        ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + packet.length + CRC_BYTES)
                .putInt(MARKER)
                .putInt(packet.length)
                .put(packet);
        return frame.putShort((short) Checksum.CRC16.of(frame.array(), MARKER_BYTES, frame.position()))
                .array();
    }

    /** A frame may continue in the next datagram, because the marker and the CRC reveal a truncated frame anyway. */
    @Override
    public void endDatagram() {
        pause();
    }

    @Override
    int frameLengthAt(int at) {
        for (int i = 0; i < Math.min(MARKER_BYTES, end - at); i++) {
            if (data[at + i] != (byte) (MARKER >> (8 * (MARKER_BYTES - 1 - i)))) {
                return reject("no sync marker starts here");
            }
        }
        if (end - at < HEADER_BYTES) {
            return state == StreamState.ENDED ? reject("the data ends inside a frame's header") : NEED_MORE;
        }
        long length = length(at);
        if (!isValidLength(length)) {
            return reject("a frame announces " + (length - HEADER_BYTES - CRC_BYTES)
                    + " bytes, which is not a possible length");
        }
        if (length > end - at) {
            return state == StreamState.ENDED || (state == StreamState.PAUSED && endsWithFrame(at))
                    ? reject("a frame announces " + (length - HEADER_BYTES - CRC_BYTES) + " bytes, but fewer follow")
                    : NEED_MORE;
        }
        // If the last CRC byte equals the first marker byte, one of the two may have been lost. Both frames are then
        // still valid, and share that byte.
        int last = at + (int) length - 1;
        if (data[last] == (byte) (MARKER >> 24) && end - last < MARKER_BYTES && state == StreamState.RUNNING) {
            return NEED_MORE;
        }
        boolean sharesLastByte = end - last >= MARKER_BYTES && isMarker(last);
        if (!isCrcValid(at)) {
            return reject("a frame's CRC is wrong");
        }
        return switch (sharesLastByte ? Tristate.NO : isOverlappedByFrame(at, last + 1)) {
            case UNKNOWN -> NEED_MORE;
            case YES -> reject("a frame is truncated, and its CRC is valid only by chance");
            case NO -> (int) length - (sharesLastByte ? 1 : 0);
        };
    }

    @Override
    void deliver(long offset, int at, int length) {
        byte[] content = Arrays.copyOfRange(data, at + HEADER_BYTES, at + (int) length(at) - CRC_BYTES);
        boolean sharesLastByte = length < length(at);
        List<FrameSplitter.Span> packets = FrameSplitter.packets(content, recognizer);
        sink.fill(offset, HEADER_BYTES);
        // The CRC is valid, so content that matches no definition is also delivered as a packet.
        FrameSplitter.deliver(
                content,
                packets.isEmpty() ? List.of(new FrameSplitter.Span(0, content.length)) : packets,
                offset + HEADER_BYTES,
                content.length + (sharesLastByte ? 0 : CRC_BYTES),
                sink);
        if (sharesLastByte) {
            sink.damaged(
                    offset + length - 1,
                    new byte[] {data[at + length - 1]},
                    "a byte is missing between two frames, whose CRCs are valid");
        }
    }

    /**
     * Whether a valid frame starts inside this one and ends after it. One truncated frame in 65,536 has a valid CRC.
     */
    private Tristate isOverlappedByFrame(int at, int frameEnd) {
        for (int inner = at + 1; inner < frameEnd && inner + HEADER_BYTES <= end; inner++) {
            if (isMarker(inner) && isValidLength(length(inner)) && inner + length(inner) > frameEnd) {
                if (inner + length(inner) > end && state == StreamState.RUNNING) {
                    return Tristate.UNKNOWN;
                } else if (inner + length(inner) <= end && isCrcValid(inner)) {
                    return Tristate.YES;
                }
            }
        }
        return Tristate.NO;
    }

    private boolean isMarker(int at) {
        return data[at] == (byte) (MARKER >> 24) && Bits.read(data, 8 * at, 32) == MARKER;
    }

    private boolean isValidLength(long length) {
        return length > HEADER_BYTES + CRC_BYTES
                && length <= HEADER_BYTES + CRC_BYTES + Math.max(4096, recognizer.maxBytes());
    }

    /** Whether the link went idle exactly at the end of a valid frame that starts after this position. */
    private boolean endsWithFrame(int at) {
        return IntStream.range(at + 1, end - HEADER_BYTES)
                .anyMatch(inner -> isMarker(inner) && inner + length(inner) == end && isCrcValid(inner));
    }

    private boolean isCrcValid(int at) {
        int crc = at + (int) length(at) - CRC_BYTES;
        return Checksum.CRC16.of(data, at + MARKER_BYTES, crc) == Bits.read(data, 8 * crc, 16);
    }

    private long length(int at) {
        return HEADER_BYTES + Bits.read(data, 8 * (at + MARKER_BYTES), 32) + CRC_BYTES;
    }
}
