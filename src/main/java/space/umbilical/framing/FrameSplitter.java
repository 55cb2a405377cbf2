package space.umbilical.framing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the packets in a frame whose ends are known: one, or several back to back, with any zero fill that is allowed. */
final class FrameSplitter {
    record Span(int from, int to) {}

    private FrameSplitter() {}

    /** None unless they take up all of it. */
    static List<Span> packets(byte[] content, HeaderRecognizer recognizer) {
        List<Span> packets = new ArrayList<>();
        for (int at = 0; at < content.length; ) {
            if (content[at] == 0 && recognizer.hasZeroFill()) {
                at++;
                continue;
            }
            HeaderRecognizer.HeaderMatch match = recognizer.look(content, at, content.length - at);

            if (match.length() == 0 || match.length() > content.length - at) {
                return recognizer.isUnsized(content) ? List.of(new Span(0, content.length)) : List.of();
            }
            packets.add(new Span(at, at + match.length()));
            at += match.length();
        }
        return packets;
    }

    /** Of the bytes that the content took on the line, those that are in no packet count as fill. */
    static void deliver(byte[] content, List<Span> packets, long offset, int lineBytes, Framer.Sink sink) {
        int done = 0;
        for (Span packet : packets) {
            if (packet.from > done) {
                sink.fill(offset + done, packet.from - done);
            }
            sink.packet(offset + packet.from, Arrays.copyOfRange(content, packet.from, packet.to), null);
            done = packet.to;
        }
        if (lineBytes > done) {
            sink.fill(offset + done, lineBytes - done);
        }
    }
}
