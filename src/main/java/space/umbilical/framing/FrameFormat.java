package space.umbilical.framing;

import java.util.Optional;
import java.util.function.BiFunction;

/** Reads and writes the frames of one framing. Unless it says otherwise, commands are framed like telemetry. */
interface FrameFormat {
    /** Packets without framing. */
    FrameFormat BARE = of(NativeFramer::new, (packet, now) -> packet);

    static FrameFormat of(BiFunction<HeaderRecognizer, Framer.Sink, Framer> framers, FrameWriter stateless) {
        return new FrameFormat() {
            @Override
            public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
                return framers.apply(recognizer, sink);
            }

            @Override
            public FrameWriter writer() {
                return stateless;
            }
        };
    }

    Framer framer(HeaderRecognizer recognizer, Framer.Sink sink);

    FrameWriter writer();

    /** The format of commands on the same link. */
    default FrameFormat uplink() {
        return this;
    }

    /** Why the settings do not tell all bytes of a command's frame. */
    default Optional<String> uplinkRefusal() {
        return Optional.empty();
    }
}
