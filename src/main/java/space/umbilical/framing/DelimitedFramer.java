package space.umbilical.framing;

import java.io.ByteArrayOutputStream;

/**
 * Finds frames that end with a delimiter byte, as in SLIP, COBS, KISS and HDLC. A frame that does not consist of whole packets is
 * reported as damage.
 */
final class DelimitedFramer implements Framer {
    /** The most bytes that a header and a check add to a packet. */
    private static final int MAX_OVERHEAD = 256;

    private final ByteStuffing stuffing;
    private final FrameContent content;
    private final String name;
    private final HeaderRecognizer recognizer;
    private final Sink sink;
    private final int maxFrameBytes;
    private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
    /** The stream offset of the first buffered byte. */
    private long offset;
    /** Where the latest datagram starts in the buffered bytes, or 0. */
    private int datagramStart;

    DelimitedFramer(ByteStuffing stuffing, FrameContent content, HeaderRecognizer recognizer, Sink sink) {
        this.stuffing = stuffing;
        this.content = content;
        name = content.name(stuffing.toString());
        this.recognizer = recognizer;
        this.sink = sink;
        maxFrameBytes = 2 * Math.max(4096, recognizer.maxBytes() + (content == FrameContent.PLAIN ? 0 : MAX_OVERHEAD));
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
            reportDamage("no " + name + " frame ends here");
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
        reportDamage("the data ends inside a " + name + " frame");
    }

    private void endFrame() {
        if (frame.size() == 0) {
            datagramStart = 0;
            return;
        }
        byte[] buffered = frame.toByteArray();
        byte[] plain = stuffing.unstuff(buffered);
        FrameContent.Opened opened = plain != null
                ? content.open(plain, name, recognizer)
                : stuffing.isAborted(buffered)
                        ? FrameContent.Opened.damaged("the sender aborted a frame", FrameEvent.ABORTED.report())
                        : FrameContent.Opened.damaged("these bytes are not a valid " + name + " frame");
        if (opened.isDamaged() && datagramStart > 0 && datagramStart < frame.size()) {
            int start = datagramStart;
            frame.reset();
            frame.write(buffered, 0, start);
            reportDamage("the datagram ends inside a " + name + " frame");
            frame.write(buffered, start, buffered.length - start);
            endFrame();
            return;
        }
        opened.reports().forEach(sink::counted);
        if (plain == null || opened.isDamaged()) {
            reportDamage(opened.problem());
            return;
        }
        FrameSplitter.deliver(plain, opened.packets(), offset, frame.size(), sink);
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
