package space.umbilical.framing;

import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Finds frames that end with a delimiter byte, as in SLIP and COBS. A frame that does not consist of whole packets is
 * reported as damage.
 */
final class DelimitedFramer implements Framer {
    private final ByteStuffing stuffing;
    private final HeaderRecognizer recognizer;
    private final Sink sink;
    private final int maxFrameBytes;
    private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
    /** The stream offset of the first buffered byte. */
    private long offset;
    /** Where the latest datagram starts in the buffered bytes, or 0. */
    private int datagramStart;

    DelimitedFramer(ByteStuffing stuffing, HeaderRecognizer recognizer, Sink sink) {
        this.stuffing = stuffing;
        this.recognizer = recognizer;
        this.sink = sink;
        maxFrameBytes = 2 * Math.max(4096, recognizer.maxBytes());
    }

    @Override
    public void feed(byte[] data, int count) {
        int start = 0;
        for (int at = 0; at < count; at++) {
            if (data[at] == stuffing.delimiter) {
                frame.write(data, start, at - start);
                start = at + 1;
                endFrame();
                sink.fill(offset++, 1);
            }
        }
        frame.write(data, start, count - start);
        if (frame.size() > maxFrameBytes) {
            reportDamage("no " + stuffing + " frame ends here");
        }
    }

    @Override
    public void pause() {
        // Only its delimiter ends a frame.
    }

    /**
     * A frame may continue in the next datagram. If the two datagrams together are not a valid frame, the second is
     * tried alone.
     */
    @Override
    public void endDatagram() {
        datagramStart = frame.size();
    }

    @Override
    public void finish() {
        reportDamage("the data ends inside a " + stuffing + " frame");
    }

    private void endFrame() {
        byte[] content = frame.size() == 0 ? null : stuffing.unstuff(frame.toByteArray());
        List<FrameSplitter.Span> packets = content == null ? List.of() : FrameSplitter.packets(content, recognizer);
        if (packets.isEmpty() && datagramStart > 0 && datagramStart < frame.size()) {
            byte[] buffered = frame.toByteArray();
            int start = datagramStart;
            frame.reset();
            frame.write(buffered, 0, start);
            reportDamage("the datagram ends inside a " + stuffing + " frame");
            frame.write(buffered, start, buffered.length - start);
            endFrame();
            return;
        }
        if (content == null || packets.isEmpty()) {
            reportDamage(
                    content == null
                            ? "these bytes are not a valid " + stuffing + " frame"
                            : "a " + stuffing + " frame holds no whole packet");
            return;
        }
        FrameSplitter.deliver(content, packets, offset, frame.size(), sink);
        offset += frame.size();
        datagramStart = 0;
        frame.reset();
    }

    private void reportDamage(String reason) {
        datagramStart = 0;
        if (frame.size() > 0) {
            sink.damaged(offset, frame.toByteArray(), reason);
            offset += frame.size();
            frame.reset();
        }
    }
}
