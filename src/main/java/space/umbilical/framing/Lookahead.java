package space.umbilical.framing;

import java.util.Arrays;
import java.util.Optional;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;
import space.umbilical.framing.ScanningFramer.StreamState;

/** Answers questions about the bytes in a framer's buffer. It makes no decisions. */
final class Lookahead {
    /** How many weak headers in a row are followed in search of a significant one. */
    private static final int MAX_WEAK_HEADERS = 16;

    private final ScanningFramer buffer;
    private final HeaderRecognizer recognizer;
    private final HeaderHistory history;

    Lookahead(ScanningFramer buffer, HeaderRecognizer recognizer, HeaderHistory history) {
        this.buffer = buffer;
        this.recognizer = recognizer;
        this.history = history;
    }

    /** Tests for a header, with the evidence from both the definition and the earlier traffic. */
    HeaderMatch matchHeader(int at) {
        return history.matchHeader(buffer.data, at, buffer.end - at);
    }

    /** The bits of evidence for a header from the definition alone, without the earlier traffic. */
    int definitionEvidence(int at) {
        return recognizer.matchHeader(buffer.data, at, buffer.end - at).evidenceBits();
    }

    boolean isExpectedInPayload(int outer, int outerEnd, int inner, HeaderMatch innerMatch) {
        return recognizer.isExpectedInPayload(buffer.data, outer, outerEnd, inner, innerMatch);
    }

    /** See {@link HeaderRecognizer#verify}. The result is empty for a packet that has not arrived completely. */
    Optional<Boolean> verify(int at, int length) {
        return at + length > buffer.end
                ? Optional.empty()
                : recognizer.verify(Arrays.copyOfRange(buffer.data, at, at + length));
    }

    /** Returns the position after any zero fill that the definition allows. */
    int skipZeroFill(int from) {
        int at = from;
        while (at < buffer.end && buffer.data[at] == 0 && recognizer.hasZeroFill()) {
            at++;
        }
        return at;
    }

    /**
     * Whether the chain of packets after this one reaches the next packet of the same source.
     *
     * @param anyPacket whether it is enough to reach any significant header, the end of the data, or a
     *     {@linkplain #hasPartialHeaderAt partial header}
     */
    Tristate isFollowedByPacket(int start, int length, boolean anyPacket) {
        int at = start + length;
        for (int hops = 0; hops < MAX_WEAK_HEADERS; hops++) {
            int fillEnd = skipFill(at);
            if (fillEnd - at > recognizer.maxBytes()) {
                // No packet contains this much fill, and the fill may never end.
                return Tristate.of(anyPacket);
            }
            at = fillEnd;
            HeaderMatch next = at >= buffer.end ? HeaderMatch.UNDECIDED : matchHeader(at);
            if (next.fit() == Fit.UNDECIDED) {
                return buffer.state == StreamState.RUNNING
                        ? Tristate.UNKNOWN
                        : Tristate.of(anyPacket && (at == buffer.end || (at < buffer.end && hops == 0)));
            }
            if (next.fit() == Fit.NONE) {
                return Tristate.NO;
            }
            if ((anyPacket && next.isSignificant())
                    || (next.length() == length && history.isNextInSequence(buffer.data, start, at, buffer.end))) {
                return Tristate.YES;
            }
            at += next.length();
        }
        return Tristate.NO;
    }

    /** Whether the buffer ends with bytes that start at this position, and are too few to tell if they are a header. */
    boolean hasPartialHeaderAt(int from) {
        int at = skipFill(from);
        return at < buffer.end && matchHeader(at).fit() == Fit.UNDECIDED;
    }

    /** Whether back-to-back packets cover the range exactly. */
    boolean isFilledWithPackets(int from, int to) {
        int at = from;
        while (at < to && matchHeader(at).length() > 0) {
            at += matchHeader(at).length();
        }
        return at == to;
    }

    private int skipFill(int from) {
        int at = skipZeroFill(from);
        while (at < buffer.end && matchHeader(at).fit() == Fit.FILL) {
            at += matchHeader(at).length();
        }
        return at;
    }
}
