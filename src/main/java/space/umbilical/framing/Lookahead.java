package space.umbilical.framing;

import java.util.Arrays;
import java.util.Optional;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;
import space.umbilical.framing.ScanningFramer.Flow;

/** Finds out what lies at, and behind, a place among the bytes that a framer holds. It decides nothing. */
final class Lookahead {
    /** How many weak headers in a row are followed in search of a better one. */
    private static final int CHAIN = 16;

    private final ScanningFramer held;
    private final HeaderRecognizer recognizer;
    private final HeaderHistory history;

    Lookahead(ScanningFramer held, HeaderRecognizer recognizer, HeaderHistory history) {
        this.held = held;
        this.recognizer = recognizer;
        this.history = history;
    }

    /** By the definition and by what the stream has shown. */
    HeaderMatch look(int at) {
        return history.look(held.data, at, held.end - at);
    }

    /** By the definition alone. */
    int ownEvidence(int at) {
        return recognizer.look(held.data, at, held.end - at).evidence();
    }

    boolean isLikeness(int outer, int stop, int inner, HeaderMatch seen) {
        return recognizer.isLikeness(held.data, outer, stop, inner, seen);
    }

    /** As {@link HeaderRecognizer#verify}; and empty for a packet that is not all there. */
    Optional<Boolean> verify(int at, int length) {
        return at + length > held.end
                ? Optional.empty()
                : recognizer.verify(Arrays.copyOfRange(held.data, at, at + length));
    }

    /** Behind the zeros that the definition allows there. */
    int afterZeros(int from) {
        int at = from;
        while (at < held.end && held.data[at] == 0 && recognizer.hasZeroFill()) {
            at++;
        }
        return at;
    }

    /**
     * Whether the packets behind one lead to its source's next packet; or, where that is not insisted on, to any
     * notable packet, to the end of the data, or to a {@link #stubAt stub}.
     */
    Tristate followed(int start, int length, boolean byAny) {
        int at = start + length;
        for (int link = 0; link < CHAIN; link++) {
            int fillEnd = afterFill(at);
            if (fillEnd - at > recognizer.maxBytes()) {
                return Tristate.of(byAny); // No packet holds that much, and fill may go on for ever.
            }
            at = fillEnd;
            HeaderMatch next = at >= held.end ? HeaderMatch.UNDECIDED : look(at);
            if (next.fit() == Fit.UNDECIDED) {
                return held.flow == Flow.RUNNING
                        ? Tristate.UNKNOWN
                        : Tristate.of(byAny && (at == held.end || (at < held.end && link == 0)));
            }
            if (next.fit() == Fit.NONE) {
                return Tristate.NO;
            }
            if ((byAny && next.isNotable())
                    || (next.length() == length && history.succeeds(held.data, start, at, held.end))) {
                return Tristate.YES;
            }
            at += next.length();
        }
        return Tristate.NO;
    }

    /** Whether the last bytes in hand start there, too few to tell whether they open a packet. */
    boolean stubAt(int from) {
        int at = afterFill(from);
        return at < held.end && look(at).fit() == Fit.UNDECIDED;
    }

    /** Whether packets lie back to back from one place exactly up to another. */
    boolean fills(int from, int to) {
        int at = from;
        while (at < to && look(at).length() > 0) {
            at += look(at).length();
        }
        return at == to;
    }

    private int afterFill(int from) {
        int at = afterZeros(from);
        while (at < held.end && look(at).fit() == Fit.FILL) {
            at += look(at).length();
        }
        return at;
    }
}
