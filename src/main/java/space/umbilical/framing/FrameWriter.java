package space.umbilical.framing;

import java.time.Instant;

/** Puts a stream of telemetry packets into frames, as the instrument does. Not thread-safe. */
@FunctionalInterface
public interface FrameWriter {
    /**
     * Returns the frames that this packet completes. Throws {@link InputException} if no frame can hold the packet.
     */
    byte[] wrap(byte[] packet, Instant now);

    /** Completes the frame that has been begun, if there is one, and returns it. */
    default byte[] flush() {
        return new byte[0];
    }
}
