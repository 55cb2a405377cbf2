package space.umbilical.framing;

import java.util.List;
import java.util.Optional;

/** What lies around the packets inside a frame whose limits are known. */
interface FrameContent {
    /** Nothing but packets. */
    FrameContent PLAIN = new FrameContent() {
        @Override
        public Opened open(byte[] frame, String name, HeaderRecognizer recognizer) {
            List<FrameSplitter.Span> packets = FrameSplitter.packets(frame, recognizer);
            return new Opened(
                    packets, packets.isEmpty() ? "a " + name + " frame holds no whole packet" : "", List.of());
        }

        @Override
        public byte[] enclose(byte[] packet) {
            return packet;
        }
    };

    /**
     * The result of reading a frame. One without packets and without a problem is intact, but not meant for the console.
     *
     * @param problem why it is damaged, or empty
     */
    record Opened(List<FrameSplitter.Span> packets, String problem, List<FrameReport> reports) {
        static Opened damaged(String problem, FrameReport... reports) {
            return new Opened(List.of(), problem, List.of(reports));
        }

        static Opened ignored(FrameReport report) {
            return new Opened(List.of(), "", List.of(FrameEvent.FRAME.report(), report));
        }

        boolean isDamaged() {
            return !problem.isEmpty();
        }
    }

    /** Finds the packets in a frame. The name is that of the framing, for messages. */
    Opened open(byte[] frame, String name, HeaderRecognizer recognizer);

    byte[] enclose(byte[] packet);

    /** The name of the framing, given that of its stuffing. */
    default String name(String stuffing) {
        return stuffing;
    }

    /** The content of the frames that go the other way. */
    default FrameContent uplink() {
        return this;
    }

    default Optional<String> uplinkRefusal() {
        return Optional.empty();
    }
}
