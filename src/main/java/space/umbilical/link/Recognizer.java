package space.umbilical.link;

import java.util.Optional;

/** What a framer needs to know about an instrument's packets. */
public interface Recognizer {
    /** How well the bytes at some place fit the start of a packet. */
    enum Fit {
        NONE,
        /** More bytes are needed to tell. */
        UNDECIDED,
        /** A header, but of no defined packet. */
        FOREIGN,
        /** A defined packet, with a length that its definition does not give. */
        MISFIT,
        /** A defined packet whose length varies. */
        VARIABLE,
        /** A defined packet with its one defined length. */
        EXACT
    }

    /** The length is that of the whole packet, as its header gives it. */
    record Sighting(Fit fit, int length) {
        public static final Sighting NONE = new Sighting(Fit.NONE, 0);
        public static final Sighting UNDECIDED = new Sighting(Fit.UNDECIDED, 0);
    }

    /** Allocates nothing where the answer is no. */
    Sighting look(byte[] data, int start, int available);

    /** Whether the packet's checksum holds; empty if it has none. */
    Optional<Boolean> verify(byte[] packet);

    /** Whether the header has so many fixed bits that noise seldom imitates it. */
    boolean hasStrongHeader();

    int maxBytes();
}
