package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.framing.ScanningFramer.Flow;

/** Frames of the marker 1A CF FC 1D, four bytes of length, that many bytes, and the CRC of the length and those bytes. */
final class SyncFramer extends ScanningFramer {
    private static final int MARKER = 0x1ACFFC1D;
    private static final int MARKER_BYTES = 4;
    private static final int HEADER = 8;
    private static final int CRC = 2;

    private final HeaderRecognizer recognizer;

    SyncFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.recognizer = recognizer;
    }

    static byte[] wrap(byte[] packet) {
        ByteBuffer frame = ByteBuffer.allocate(HEADER + packet.length + CRC)
                .putInt(MARKER)
                .putInt(packet.length)
                .put(packet);
        return frame.putShort((short) Checksum.CRC16.of(frame.array(), MARKER_BYTES, frame.position()))
                .array();
    }

    /** The marker and the CRC show a frame that was cut, so a frame may go on in the next datagram. */
    @Override
    public void endDatagram() {
        pause();
    }

    @Override
    int judge(int at) {
        for (int i = 0; i < Math.min(MARKER_BYTES, end - at); i++) {
            if (data[at + i] != (byte) (MARKER >> (8 * (MARKER_BYTES - 1 - i)))) {
                return miss("no sync marker starts here");
            }
        }
        if (end - at < HEADER) {
            return flow == Flow.ENDED ? miss("the data ends inside a frame's header") : WAIT;
        }
        long length = length(at);
        if (!isPossible(length)) {
            return miss("a frame announces " + (length - HEADER - CRC) + " bytes, which no packet has");
        }
        if (length > end - at) {
            return flow == Flow.ENDED || (flow == Flow.PAUSED && endsWithFrame(at))
                    ? miss("a frame announces " + (length - HEADER - CRC) + " bytes, but fewer follow")
                    : WAIT;
        }
        // Where a CRC ends like a marker begins, one of the two bytes may be lost. Both frames hold all the same.
        int last = at + (int) length - 1;
        if (data[last] == (byte) (MARKER >> 24) && end - last < MARKER_BYTES && flow == Flow.RUNNING) {
            return WAIT;
        }
        boolean shared = end - last >= MARKER_BYTES && isMarker(last);
        if (!holds(at)) {
            return miss("a frame's CRC is wrong");
        }
        return switch (shared ? Tristate.NO : overrun(at, last + 1)) {
            case UNKNOWN -> WAIT;
            case YES -> miss("a frame is cut short, and its CRC holds by chance");
            case NO -> (int) length - (shared ? 1 : 0);
        };
    }

    @Override
    void deliver(long offset, int at, int length) {
        byte[] content = Arrays.copyOfRange(data, at + HEADER, at + (int) length(at) - CRC);
        boolean shared = length < length(at);
        List<FrameSplitter.Span> packets = FrameSplitter.packets(content, recognizer);
        sink.fill(offset, HEADER);
        // The CRC vouches for it, whatever it is.
        FrameSplitter.deliver(
                content,
                packets.isEmpty() ? List.of(new FrameSplitter.Span(0, content.length)) : packets,
                offset + HEADER,
                content.length + (shared ? 0 : CRC),
                sink);
        if (shared) {
            sink.damaged(
                    offset + length - 1,
                    new byte[] {data[at + length - 1]},
                    "a byte is missing between two frames, whose CRCs hold");
        }
    }

    /** Whether a sound frame starts inside this one and ends behind it. One cut frame in 65,536 has a good CRC. */
    private Tristate overrun(int at, int stop) {
        for (int inner = at + 1; inner < stop && inner + HEADER <= end; inner++) {
            if (isMarker(inner) && isPossible(length(inner)) && inner + length(inner) > stop) {
                if (inner + length(inner) > end && flow == Flow.RUNNING) {
                    return Tristate.UNKNOWN;
                } else if (inner + length(inner) <= end && holds(inner)) {
                    return Tristate.YES;
                }
            }
        }
        return Tristate.NO;
    }

    private boolean isMarker(int at) {
        return data[at] == (byte) (MARKER >> 24) && Bits.read(data, 8 * at, 32) == MARKER;
    }

    private boolean isPossible(long length) {
        return length > HEADER + CRC && length <= HEADER + CRC + Math.max(4096, recognizer.maxBytes());
    }

    /** Whether the line fell quiet exactly at the end of a sound frame that began after that place. */
    private boolean endsWithFrame(int at) {
        return IntStream.range(at + 1, end - HEADER)
                .anyMatch(inner -> isMarker(inner) && inner + length(inner) == end && holds(inner));
    }

    private boolean holds(int at) {
        int crc = at + (int) length(at) - CRC;
        return Checksum.CRC16.of(data, at + MARKER_BYTES, crc) == Bits.read(data, 8 * crc, 16);
    }

    private long length(int at) {
        return HEADER + Bits.read(data, 8 * (at + MARKER_BYTES), 32) + CRC;
    }
}
