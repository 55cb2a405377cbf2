package space.umbilical.framing;

import java.util.Arrays;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;

/**
 * Finds packets that are sent back to back, using only their own headers.
 *
 * <p>A header alone is weak evidence: a truncated packet, or one with a corrupt length, seems to include the packets
 * after it. Each candidate is therefore tested in three ways: whether another packet starts inside it, whether a packet
 * starts directly after it, and whether its checksum is right.
 *
 * <p>A defined packet that overlaps no other is delivered at once, without waiting for more bytes. If a candidate is
 * rejected, one byte is skipped and the search continues.
 */
final class NativeFramer extends ScanningFramer {
    private final HeaderHistory history;
    private final Lookahead lookahead;
    private final OverlapResolver overlaps;

    NativeFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        history = new HeaderHistory(recognizer);
        lookahead = new Lookahead(this, recognizer, history);
        overlaps = new OverlapResolver(this, lookahead, history);
    }

    @Override
    int frameLengthAt(int at) {
        // Zeros count as fill only while synchronised. After damage they may be the rest of a damaged packet.
        if (isSynchronised() && lookahead.skipZeroFill(at) > at) {
            return lookahead.skipZeroFill(at) - at;
        }
        HeaderMatch candidate = lookahead.matchHeader(at);
        if (candidate.fit() == Fit.NONE) {
            return NO_FRAME;
        }
        if (candidate.fit() == Fit.UNDECIDED) {
            return state == StreamState.ENDED ? reject("the data ends inside a packet header") : NEED_MORE;
        }
        int length = candidate.length();
        if (length > end - at) {
            boolean truncated = state == StreamState.ENDED
                    || (state == StreamState.PAUSED && overlaps.endsWithPacket(at, candidate));
            return truncated ? rejectCandidate(candidate, "a header announces %s bytes, but fewer follow") : NEED_MORE;
        }
        boolean needsNoSuccessor = candidate.fit() != Fit.UNDEFINED
                || (candidate.evidenceBits() >= HeaderMatch.SIGNIFICANT_BITS && isSynchronised());
        Tristate plausible = needsNoSuccessor
                ? Tristate.YES
                : lookahead.isFollowedByPacket(at, length, candidate.isSignificant() || isSynchronised());
        Tristate displaced = plausible == Tristate.YES ? overlaps.isDisplaced(at, candidate) : Tristate.NO;
        if (plausible == Tristate.UNKNOWN || displaced == Tristate.UNKNOWN) {
            return NEED_MORE;
        }
        if (plausible == Tristate.NO) {
            if (isSynchronised()) {
                // The packet is probably real. Remembering it helps to recognise the next packet of its source.
                history.remember(data, at, length);
            }
            return rejectCandidate(candidate, "a header announces %s bytes, but no packet follows them");
        }
        return displaced == Tristate.YES
                ? rejectCandidate(candidate, "a packet of %s bytes is truncated, or its length is wrong")
                : length;
    }

    @Override
    void deliver(long offset, int at, int length) {
        if (lookahead.skipZeroFill(at) > at) {
            sink.fill(offset, length);
            return;
        }
        history.remember(data, at, length);
        sink.packet(offset, Arrays.copyOfRange(data, at, at + length), null);
    }

    /** Gives the reason only for a significant header, because noise often looks like a weak one. */
    private int rejectCandidate(HeaderMatch candidate, String reason) {
        return candidate.isSignificant() ? reject(reason.replace("%s", String.valueOf(candidate.length()))) : NO_FRAME;
    }
}
