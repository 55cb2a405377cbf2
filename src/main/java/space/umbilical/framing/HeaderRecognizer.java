package space.umbilical.framing;

import java.util.Optional;
import java.util.OptionalLong;

/** What a framer needs to know about an instrument's packets. */
public interface HeaderRecognizer {
    /** How well the bytes at a position fit the start of a packet. */
    enum Fit {
        NONE,
        /** More bytes are needed to tell. */
        UNDECIDED,
        /** Fill between packets. It is no evidence for the packets around it. */
        FILL,
        /** A valid header that belongs to no defined packet. */
        UNDEFINED,
        /** A defined packet whose stated length disagrees with its definition. */
        WRONG_LENGTH,
        /** A defined packet that can carry arbitrary data, which may include copies of other packets. */
        FREE_FORM,
        /** A defined packet of fixed length, without arrays or byte blocks. */
        EXACT
    }

    /**
     * The result of testing a position for a packet header.
     *
     * @param length of the whole packet, as its header states it
     * @param evidenceBits how many bits had to match: random bytes match with a probability of 2 to the minus this number
     */
    record HeaderMatch(Fit fit, int length, int evidenceBits) {
        public static final HeaderMatch NONE = new HeaderMatch(Fit.NONE, 0, 0);
        public static final HeaderMatch UNDECIDED = new HeaderMatch(Fit.UNDECIDED, 0, 0);

        /** A match with at least this many bits of evidence is unlikely to be noise. */
        public static final int SIGNIFICANT_BITS = 12;

        public boolean isDefined() {
            return fit == Fit.EXACT || fit == Fit.FREE_FORM;
        }

        boolean isSignificant() {
            return isDefined() || evidenceBits >= SIGNIFICANT_BITS;
        }
    }

    /** Tests for a packet header at a position. Allocates nothing if there is none. */
    HeaderMatch matchHeader(byte[] data, int start, int available);

    /**
     * True if a checksum shows that the packet is intact, false if its content shows that it is not, and otherwise
     * empty.
     */
    Optional<Boolean> verify(byte[] packet);

    /**
     * The sequence count of the header at a position. It is shifted to the top bits, so that it wraps when a long does.
     */
    OptionalLong sequenceCount(byte[] data, int start, int available);

    /** The difference between two consecutive results of {@link #sequenceCount}. */
    long sequenceStep();

    /** Whether all packets start with a header that gives their length. */
    boolean hasLengthField();

    int maxBytes();

    /**
     * Whether the bytes are a defined packet with neither a length field nor a fixed size. Only a frame can delimit it.
     */
    default boolean isPacketWithoutLength(byte[] frame) {
        return false;
    }

    /**
     * Whether the instrument is known to put this header-like pattern inside the outer packet. If so, the pattern is no
     * sign that the outer packet was truncated.
     */
    default boolean isExpectedInPayload(byte[] data, int outer, int outerEnd, int inner, HeaderMatch innerMatch) {
        return false;
    }

    /** Whether all packets start with the CCSDS primary header. */
    default boolean hasPrimaryHeader() {
        return false;
    }

    /** Whether zero bytes may fill the space between packets. */
    default boolean hasZeroFill() {
        return false;
    }
}
