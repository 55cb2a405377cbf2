package space.umbilical.framing;

import java.util.Arrays;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;

/**
 * Finds packets that lie back to back, with nothing but their own headers to go by.
 *
 * <p>A header alone proves little. A cut packet, or a corrupt length, claims the packets behind it as its own. So each
 * candidate is weighed by three things: whether another packet starts inside it (a rival), whether one starts right
 * behind it, and its checksum. A defined packet with no rival is delivered at once, without waiting for what follows. A
 * candidate that loses costs one byte, and the search goes on from the next.
 */
final class NativeFramer extends ScanningFramer {
    private final HeaderHistory history;
    private final Lookahead ahead;
    private final OverlapResolver overlaps;

    NativeFramer(HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        history = new HeaderHistory(recognizer);
        ahead = new Lookahead(this, recognizer, history);
        overlaps = new OverlapResolver(this, ahead, history);
    }

    @Override
    int judge(int at) {
        // Behind damage, zeros may as well be the rest of a broken packet.
        if (isInStep() && ahead.afterZeros(at) > at) {
            return ahead.afterZeros(at) - at;
        }
        HeaderMatch candidate = ahead.look(at);
        if (candidate.fit() == Fit.NONE) {
            return MISS;
        }
        if (candidate.fit() == Fit.UNDECIDED) {
            return flow == Flow.ENDED ? miss("the data ends inside a packet header") : WAIT;
        }
        int length = candidate.length();
        if (length > end - at) {
            boolean hopeless = flow == Flow.ENDED || (flow == Flow.PAUSED && overlaps.endsWithPacket(at, candidate));
            return hopeless ? doubt(candidate, "a header announces %s bytes, but fewer follow") : WAIT;
        }
        boolean selfEvident =
                candidate.fit() != Fit.FOREIGN || (candidate.evidence() >= HeaderMatch.NOTABLE && isInStep());
        Tristate believed =
                selfEvident ? Tristate.YES : ahead.followed(at, length, candidate.isNotable() || isInStep());
        Tristate rival = believed == Tristate.YES ? overlaps.displaced(at, candidate) : Tristate.NO;
        if (believed == Tristate.UNKNOWN || rival == Tristate.UNKNOWN) {
            return WAIT;
        }
        if (believed == Tristate.NO) {
            if (isInStep()) {
                history.meet(data, at, length); // Probably real: its source's next packet will be known by it.
            }
            return doubt(candidate, "a header announces %s bytes, but no packet follows them");
        }
        return rival == Tristate.YES
                ? doubt(candidate, "a packet of %s bytes is cut short, or its length is false")
                : length;
    }

    @Override
    void deliver(long offset, int at, int length) {
        if (ahead.afterZeros(at) > at) {
            sink.fill(offset, length);
            return;
        }
        history.meet(data, at, length);
        sink.packet(offset, Arrays.copyOfRange(data, at, at + length), null);
    }

    /** Noise imitates a weak header all the time, and that is no news. */
    private int doubt(HeaderMatch candidate, String reason) {
        return candidate.isNotable() ? miss(reason.replace("%s", String.valueOf(candidate.length()))) : MISS;
    }
}
