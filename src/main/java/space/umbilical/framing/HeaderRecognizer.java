package space.umbilical.framing;

import java.util.Optional;
import java.util.OptionalLong;

/** What a framer needs to know about an instrument's packets. */
public interface HeaderRecognizer {
    /** How well the bytes at some place fit the start of a packet. */
    enum Fit {
        NONE,
        /** More bytes are needed to tell. */
        UNDECIDED,
        /** Bytes that may stand between packets, and say nothing about those around them. */
        FILL,
        /** A header, but of no defined packet. */
        FOREIGN,
        /** A defined packet, with a length that its definition does not give. */
        MISFIT,
        /** A defined packet with room for data of any kind, which may be copies of packets. */
        OPEN,
        /** A defined packet of one length, and with single values only. */
        EXACT
    }

    /**
     * What seems to start at some place.
     *
     * @param length of the whole packet, as its header gives it
     * @param evidence how many bits had to be right: the odds against noise are two to that power
     */
    record HeaderMatch(Fit fit, int length, int evidence) {
        public static final HeaderMatch NONE = new HeaderMatch(Fit.NONE, 0, 0);
        public static final HeaderMatch UNDECIDED = new HeaderMatch(Fit.UNDECIDED, 0, 0);

        /** Bits of evidence that make a header worth a second look. */
        static final int NOTABLE = 12;

        public boolean isDefined() {
            return fit == Fit.EXACT || fit == Fit.OPEN;
        }

        boolean isNotable() {
            return isDefined() || evidence >= NOTABLE;
        }
    }

    /** Allocates nothing where the answer is no. */
    HeaderMatch look(byte[] data, int start, int available);

    /** True if a checksum proves the packet whole, false if anything in it speaks against that, and otherwise empty. */
    Optional<Boolean> verify(byte[] packet);

    /** The sequence count in the header at that place, in the top bits so that it wraps as a long does. */
    OptionalLong sequence(byte[] data, int start, int available);

    /** The step by which {@link #sequence} counts. */
    long sequenceStep();

    /** Whether all packets start with a header that gives their length. */
    boolean hasLengthField();

    int maxBytes();

    /** Whether the bytes are a defined packet that has neither a length field nor a fixed size, which only a frame can bound. */
    default boolean isUnsized(byte[] frame) {
        return false;
    }

    /**
     * Whether the instrument accounts for a packet that seems to start inside another, so that it casts no doubt on that
     * one.
     *
     * @param stop where the outer packet ends
     */
    default boolean isLikeness(byte[] data, int outer, int stop, int inner, HeaderMatch seen) {
        return false;
    }

    /** Whether zeros may stand between the packets. */
    default boolean hasZeroFill() {
        return false;
    }
}
