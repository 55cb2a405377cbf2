package space.umbilical.framing;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** Frames that end in a byte which their stuffing keeps out of them. A frame holds whole packets, or else is damage. */
final class DelimitedFramer implements Framer {
    private final ByteStuffing stuffing;
    private final HeaderRecognizer recognizer;
    private final Sink sink;
    private final int longest;
    private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
    /** Of the first byte that is held. */
    private long offset;
    /** Where the latest datagram began in the bytes that are held, or 0. */
    private int datagramStart;

    DelimitedFramer(ByteStuffing stuffing, HeaderRecognizer recognizer, Sink sink) {
        this.stuffing = stuffing;
        this.recognizer = recognizer;
        this.sink = sink;
        longest = 2 * Math.max(4096, recognizer.maxBytes());
    }

    @Override
    public void feed(byte[] data, int count) {
        int start = 0;
        for (int at = 0; at < count; at++) {
            if (data[at] == stuffing.delimiter) {
                frame.write(data, start, at - start);
                start = at + 1;
                end();
                sink.fill(offset++, 1);
            }
        }
        frame.write(data, start, count - start);
        if (frame.size() > longest) {
            giveUp("no " + stuffing + " frame ends here");
        }
    }

    @Override
    public void pause() {
        // Only its delimiter ends a frame.
    }

    /** A frame may go on in the next datagram. If the two make no frame together, the later one is tried alone. */
    @Override
    public void endDatagram() {
        datagramStart = frame.size();
    }

    @Override
    public void finish() {
        giveUp("the data ends inside a " + stuffing + " frame");
    }

    private void end() {
        byte[] content = frame.size() == 0 ? null : stuffing.remove(frame.toByteArray());
        List<FrameSplitter.Span> packets = content == null ? List.of() : FrameSplitter.packets(content, recognizer);
        if (packets.isEmpty() && datagramStart > 0 && datagramStart < frame.size()) {
            byte[] held = frame.toByteArray();
            int start = datagramStart;
            frame.reset();
            frame.write(held, 0, start);
            giveUp("the datagram ends inside a " + stuffing + " frame");
            frame.write(held, start, held.length - start);
            end();
            return;
        }
        if (content == null || packets.isEmpty()) {
            giveUp(
                    content == null
                            ? "these bytes are no " + stuffing + " frame"
                            : "a " + stuffing + " frame holds no whole packet");
            return;
        }
        FrameSplitter.deliver(content, packets, offset, frame.size(), sink);
        offset += frame.size();
        datagramStart = 0;
        frame.reset();
    }

    private void giveUp(String reason) {
        datagramStart = 0;
        if (frame.size() > 0) {
            sink.damaged(offset, frame.toByteArray(), reason);
            offset += frame.size();
            frame.reset();
        }
    }
}
