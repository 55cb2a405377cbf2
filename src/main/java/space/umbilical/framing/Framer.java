package space.umbilical.framing;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Splits a byte stream into packets. Every byte that is fed in comes out exactly once and in order: in a packet, as
 * fill or as damage. Only a packet that spans transfer frames comes out of order, when it ends. Not thread-safe.
 */
public interface Framer {
    /**
     * A longer write is sent in several datagrams. A datagram of exactly this length therefore does not end its packet.
     */
    int MAX_DATAGRAM_BYTES = 60_000;

    /**
     * Receives the framer's output, and may keep the arrays. Offsets count from the first byte that was ever fed in.
     */
    interface Sink {
        /**
         * Takes a whole packet.
         *
         * @param received the reception time in the frame's header, or null if the framing has none
         */
        void packet(long offset, byte[] bytes, @Nullable Instant received);

        /**
         * Takes a whole packet of a link that has several independent streams of packets.
         *
         * @param channel identifies the spacecraft and its virtual channel
         */
        default void channelPacket(int channel, long offset, byte[] bytes) {
            packet(offset, bytes, null);
        }

        void damaged(long offset, byte[] bytes, String reason);

        /** Bytes that are neither packet nor damage: a frame's header or trailer, stuffing, or zero fill. */
        default void fill(long offset, int count) {}

        /**
         * Bytes that were taken out of intact frames, but make no whole packet. Unlike damage, they are not a stretch of
         * the stream.
         */
        default void incomplete(long offset, byte[] bytes, String reason) {
            damaged(offset, bytes, reason);
        }

        default void counted(FrameReport report) {}
    }

    void feed(byte[] data, int count);

    /**
     * Call when the link is idle. The framer stops waiting for the bytes after a complete packet, and decides. An
     * incomplete packet may still be continued.
     */
    void pause();

    /** Call at the end of a datagram. This also ends the last packet, unless the framing marks its own frames. */
    default void endDatagram() {
        finish();
    }

    /**
     * Call when the stream has ended or was interrupted. All buffered bytes are reported, and feeding may start again.
     */
    void finish();
}
