package space.umbilical.commanding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.definition.FieldRole;

/** The next sequence count of each source of commands. For one thread. */
final class SequenceCounters {
    private final CommandCodec codec;
    private final long first;
    private final long modulus;
    private final Map<List<Long>, Long> next = new HashMap<>();
    /** The count that each kind of command had last. */
    private final Map<String, Long> latest = new HashMap<>();

    SequenceCounters(CommandCodec codec, long first) {
        this.codec = codec;
        this.first = first;
        modulus = codec.sequenceModulus();
    }

    /** A copy in which no count is lower than that. */
    SequenceCounters atLeast(long least) {
        SequenceCounters copy = new SequenceCounters(codec, Math.max(first, least));
        next.forEach((source, count) -> copy.next.put(source, Math.max(count, least)));
        copy.latest.putAll(latest);
        return copy;
    }

    /** The same counts for a definition that has been reloaded. */
    SequenceCounters withCodec(CommandCodec other) {
        SequenceCounters copy = new SequenceCounters(other, other.firstSequence());
        copy.continueFrom(next);
        copy.latest.putAll(latest);
        return copy;
    }

    void continueFrom(Map<List<Long>, Long> earlier) {
        earlier.forEach((source, count) -> next.put(source, Math.max(first, Math.floorMod(count, modulus))));
    }

    /** The next count of each source that has been used. */
    Map<List<Long>, Long> next() {
        return Map.copyOf(next);
    }

    /**
     * Encodes the command with the next count of its source, and advances that count. The source is known only after a
     * first encoding.
     */
    EncodeResult encodeAndCount(CommandRequest request) {
        long guess = next.size() == 1 ? next.values().iterator().next() : first;
        EncodeResult encoded = codec.encode(request, guess);
        FieldRole.Counter counter = encoded.command() == null
                ? null
                : codec.counter(encoded.command().definition()).orElse(null);
        if (encoded.command() == null || counter == null) {
            return encoded;
        }
        List<Long> source = encoded.command().counterKey();
        long fresh = next.getOrDefault(source, first);
        long count = latest.getOrDefault(counter.repeats(), fresh);
        EncodeResult result = count == guess ? encoded : codec.encode(request, count);
        if (result.command() != null) {
            latest.put(result.command().definition().name(), result.command().sequence());
            // A count that the operator gave, or that is repeated, does not advance the counter.
            if (result.command().sequence() == fresh) {
                next.put(source, Math.max(counter.first(), (fresh + 1) % modulus));
            }
        }
        return result;
    }
}
