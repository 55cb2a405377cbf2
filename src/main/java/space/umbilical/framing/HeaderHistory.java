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
 * Remembers the headers that the stream has carried, as further evidence for a header match.
 *
 * <p>A bare CCSDS header has only three fixed bits. A header that repeats a known source and length, and continues that
 * source's sequence count, has forty bits of evidence.
 */
final class HeaderHistory {
    private static final int SOURCE_BITS = 16;
    private static final int LENGTH_BITS = 16;
    private static final int SEQUENCE_BITS = 8;
    private static final int MAX_SEQUENCE_ADVANCE = 64;
    private static final int MAX_LENGTHS = 4096;

    private final HeaderRecognizer recognizer;
    /** The sources seen so far. A source is a packet's first two bytes, which is where a CCSDS header has its APID. */
    private final BitSet sources = new BitSet();

    private final Map<Integer, Long> lastSequenceCounts = new HashMap<>();
    private final Set<Long> sourceLengths = new HashSet<>();

    HeaderHistory(HeaderRecognizer recognizer) {
        this.recognizer = recognizer;
    }

    /** Matches a header like the recognizer does, but treats a source and length seen before as a defined packet. */
    HeaderMatch matchHeader(byte[] data, int at, int available) {
        HeaderMatch match = recognizer.matchHeader(data, at, available);
        if (match.length() <= 2 || available < 2 || !sources.get(source(data, at))) {
            return match;
        }
        OptionalLong sequenceAdvance = sequenceAdvance(data, at, available);
        boolean advances = sequenceAdvance.orElse(0) > 0 && sequenceAdvance.orElse(0) <= MAX_SEQUENCE_ADVANCE;
        // A pattern in a payload may have been taken for a packet earlier. Such a pattern repeats, but its sequence
        // count does not advance.
        if (match.fit() == Fit.UNDEFINED
                && recognizer.sequenceCount(data, at, available).isPresent()
                && !advances) {
            return match;
        }
        boolean sameLength = sourceLengths.contains(sourceLengthKey(data, at, match.length()));
        int evidence = Math.max(match.evidenceBits(), SOURCE_BITS + (sameLength ? LENGTH_BITS : 0))
                + (advances ? SEQUENCE_BITS : 0);
        return new HeaderMatch(sameLength && !match.isDefined() ? Fit.EXACT : match.fit(), match.length(), evidence);
    }

    void remember(byte[] data, int at, int length) {
        if (length >= 2 && recognizer.hasLengthField()) {
            if (sourceLengths.size() == MAX_LENGTHS) {
                sourceLengths.clear();
            }
            sources.set(source(data, at));
            sourceLengths.add(sourceLengthKey(data, at, length));
            recognizer
                    .sequenceCount(data, at, length)
                    .ifPresent(count -> lastSequenceCounts.put(source(data, at), count));
        }
    }

    /** Whether the second header has the same source as the first, and the next sequence count. */
    boolean isNextInSequence(byte[] data, int first, int second, int end) {
        OptionalLong before = recognizer.sequenceCount(data, first, end - first);
        OptionalLong after = recognizer.sequenceCount(data, second, end - second);
        return before.isPresent()
                && after.isPresent()
                && source(data, first) == source(data, second)
                && after.getAsLong() - before.getAsLong() == recognizer.sequenceStep();
    }

    /** Whether the source has already reached the header's sequence count, as with a copy of an earlier packet. */
    boolean isOldSequenceCount(byte[] data, int at, int end) {
        return end - at >= 2 && sequenceAdvance(data, at, end - at).orElse(1) <= 0;
    }

    /** How far the header's sequence count is ahead of its source's last count. Empty unless both are known. */
    private OptionalLong sequenceAdvance(byte[] data, int at, int available) {
        Long last = lastSequenceCounts.get(source(data, at));
        OptionalLong count = recognizer.sequenceCount(data, at, available);
        return last == null || count.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of((count.getAsLong() - last) / recognizer.sequenceStep());
    }

    private static int source(byte[] data, int at) {
        return (int) Bits.read(data, 8 * at, SOURCE_BITS);
    }

    private static long sourceLengthKey(byte[] data, int at, int length) {
        return (long) source(data, at) << 32 | length;
    }
}
