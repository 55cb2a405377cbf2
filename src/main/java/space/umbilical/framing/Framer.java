package space.umbilical.framing;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into packets. Every byte that is fed comes out once, in order, in a packet, in fill or in a
 * damaged stretch. For one thread.
 */
public interface Framer {
    /** A write that is longer than this goes in several datagrams, so a datagram of just this length does not end its packet. */
    int CONTINUED_DATAGRAM = 60_000;

    /** Offsets count from the first byte that was ever fed. The arrays belong to the sink. */
    interface Sink {
        /** The time is the one that the wrapper gives, if there is one. */
        void packet(long offset, byte[] bytes, @Nullable Instant received);

        void damaged(long offset, byte[] bytes, String reason);

        /** Bytes that are in no packet and are no damage: a wrapper, stuffing, or zeros that the definition allows. */
        default void fill(long offset, int count) {}
    }

    void feed(byte[] data, int count);

    /** The line is quiet: decides what was only waiting for the bytes behind it. A packet may still be continued. */
    void pause();

    /** A datagram has ended. So does its last packet, unless the framing marks its own frames. */
    default void endDatagram() {
        finish();
    }

    /** The stream has ended or broken: gives up everything that is held. Feeding may start afresh. */
    void finish();
}
