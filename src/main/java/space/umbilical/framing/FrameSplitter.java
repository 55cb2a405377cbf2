package space.umbilical.framing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the packets in a frame whose limits are known. A frame may hold several packets, and zero fill if the
 * definition allows it.
 */
final class FrameSplitter {
    record Span(int from, int to) {}

    private FrameSplitter() {}

    /** The same for a part of a frame. The spans count from the start of the frame. */
    static List<Span> packets(byte[] frame, int from, int to, HeaderRecognizer recognizer) {
        return packets(Arrays.copyOfRange(frame, from, to), recognizer).stream()
                .map(span -> new Span(from + span.from, from + span.to))
                .toList();
    }

    /**
     * If a check shows that the frame is intact, content that starts like no packet is one unknown packet. Content that
     * starts like a packet of another length is not, since its values may be out of step.
     */
    static List<Span> packetsOrUnknown(byte[] frame, int from, int to, HeaderRecognizer recognizer, boolean isIntact) {
        List<Span> packets = packets(frame, from, to, recognizer);
        return packets.isEmpty()
                        && isIntact
                        && to > from
                        && recognizer.matchHeader(frame, from, to - from).fit() == HeaderRecognizer.Fit.NONE
                ? List.of(new Span(from, to))
                : packets;
    }

    /** Returns an empty list unless packets and fill cover the whole content. */
    static List<Span> packets(byte[] content, HeaderRecognizer recognizer) {
        if (recognizer.isPacketWithoutLength(content)) {
            return List.of(new Span(0, content.length));
        }
        List<Span> packets = new ArrayList<>();
        for (int at = 0; at < content.length; ) {
            if (content[at] == 0 && recognizer.hasZeroFill()) {
                at++;
                continue;
            }
            HeaderRecognizer.HeaderMatch match = recognizer.matchHeader(content, at, content.length - at);

            if (match.length() == 0 || match.length() > content.length - at) {
                return List.of();
            }
            packets.add(new Span(at, at + match.length()));
            at += match.length();
        }
        return packets;
    }

    /**
     * Passes the packets to the sink, and reports all other bytes as fill.
     *
     * @param wireBytes how many bytes the content took on the link, including stuffing or a trailer
     */
    static void deliver(byte[] content, List<Span> packets, long offset, int wireBytes, Framer.Sink sink) {
        int done = 0;
        for (Span packet : packets) {
            if (packet.from > done) {
                sink.fill(offset + done, packet.from - done);
            }
            sink.packet(offset + packet.from, Arrays.copyOfRange(content, packet.from, packet.to), null);
            done = packet.to;
        }
        if (wireBytes > done) {
            sink.fill(offset + done, wireBytes - done);
        }
    }
}
