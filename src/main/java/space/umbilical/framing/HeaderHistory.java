package space.umbilical.framing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import space.umbilical.bits.Bits;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;

/**
 * Adds to what the definition says about a header what the stream has shown so far. A bare CCSDS header has three fixed
 * bits; but one that repeats a source, its length and the next of its sequence counts has forty.
 */
final class HeaderHistory {
    private static final int SOURCE_BITS = 16;
    private static final int LENGTH_BITS = 16;
    private static final int SEQUENCE_BITS = 8;
    private static final int SEQUENCE_REACH = 64;
    private static final int MAX_LENGTHS = 4096;

    private final HeaderRecognizer recognizer;
    /** By a packet's first two bytes, which is where headers keep their source. */
    private final BitSet sources = new BitSet();

    private final Map<Integer, Long> counts = new HashMap<>();
    private final Set<Long> lengths = new HashSet<>();

    HeaderHistory(HeaderRecognizer recognizer) {
        this.recognizer = recognizer;
    }

    /** A source and length that have been delivered before count as a defined packet. */
    HeaderMatch look(byte[] data, int at, int available) {
        HeaderMatch match = recognizer.look(data, at, available);
        if (match.length() <= 2 || available < 2 || !sources.get(source(data, at))) {
            return match;
        }
        OptionalLong ahead = ahead(data, at, available);
        boolean advances = ahead.orElse(0) > 0 && ahead.orElse(0) <= SEQUENCE_REACH;
        // A pattern in some payload may once have passed for a packet. It repeats, but it does not count up.
        if (match.fit() == Fit.FOREIGN
                && recognizer.sequence(data, at, available).isPresent()
                && !advances) {
            return match;
        }
        boolean sameLength = lengths.contains(key(data, at, match.length()));
        int evidence = Math.max(match.evidence(), SOURCE_BITS + (sameLength ? LENGTH_BITS : 0))
                + (advances ? SEQUENCE_BITS : 0);
        return new HeaderMatch(sameLength && !match.isDefined() ? Fit.EXACT : match.fit(), match.length(), evidence);
    }

    void meet(byte[] data, int at, int length) {
        if (length >= 2 && recognizer.hasLengthField()) {
            if (lengths.size() == MAX_LENGTHS) {
                lengths.clear();
            }
            sources.set(source(data, at));
            lengths.add(key(data, at, length));
            recognizer.sequence(data, at, length).ifPresent(count -> counts.put(source(data, at), count));
        }
    }

    /** Whether the second header is the very next of the first one's source. */
    boolean succeeds(byte[] data, int first, int second, int end) {
        OptionalLong before = recognizer.sequence(data, first, end - first);
        OptionalLong after = recognizer.sequence(data, second, end - second);
        return before.isPresent()
                && after.isPresent()
                && source(data, first) == source(data, second)
                && after.getAsLong() - before.getAsLong() == recognizer.sequenceStep();
    }

    /** Whether the header's source has been at or beyond its sequence count, as with a copy of an earlier packet. */
    boolean isPast(byte[] data, int at, int end) {
        return end - at >= 2 && ahead(data, at, end - at).orElse(1) <= 0;
    }

    /** By how much the header's sequence count is ahead of its source's last one, where both are known. */
    private OptionalLong ahead(byte[] data, int at, int available) {
        Long last = counts.get(source(data, at));
        OptionalLong count = recognizer.sequence(data, at, available);
        return last == null || count.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of((count.getAsLong() - last) / recognizer.sequenceStep());
    }

    private static int source(byte[] data, int at) {
        return (int) Bits.read(data, 8 * at, SOURCE_BITS);
    }

    private static long key(byte[] data, int at, int length) {
        return (long) source(data, at) << 32 | length;
    }
}
