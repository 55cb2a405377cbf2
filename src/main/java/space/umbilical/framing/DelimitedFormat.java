package space.umbilical.framing;

import java.util.Optional;

/** Frames between delimiters: SLIP, COBS, KISS and asynchronous HDLC. */
record DelimitedFormat(ByteStuffing stuffing, FrameContent content) implements FrameFormat {
    @Override
    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return new DelimitedFramer(stuffing, content, recognizer, sink);
    }

    @Override
    public FrameWriter writer() {
        return (packet, now) -> stuffing.wrap(content.enclose(packet));
    }

    @Override
    public FrameFormat uplink() {
        return new DelimitedFormat(stuffing, content.uplink());
    }

    @Override
    public Optional<String> uplinkRefusal() {
        return content.uplinkRefusal();
    }
}
