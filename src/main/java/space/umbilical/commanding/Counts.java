package space.umbilical.commanding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.codec.CommandCodec;
import space.umbilical.codec.Encoded;
import space.umbilical.codec.Request;

/** The next sequence count of each source of commands. For one thread. */
final class Counts {
    private final CommandCodec codec;
    private final long first;
    private final long modulus;
    private final Map<List<Long>, Long> next = new HashMap<>();

    Counts(CommandCodec codec, long first) {
        this.codec = codec;
        this.first = first;
        modulus = codec.sequenceModulus();
    }

    Counts copy() {
        Counts copy = new Counts(codec, first);
        copy.next.putAll(next);
        return copy;
    }

    /** Encodes with the count of the command's source, which only the encoded command tells, and moves that count on. */
    Encoded take(Request request) {
        long guess = next.size() == 1 ? next.values().iterator().next() : first;
        Encoded encoded = codec.encode(request, guess);
        if (encoded.command() == null) {
            return encoded;
        }
        List<Long> source = encoded.command().source();
        long count = next.getOrDefault(source, first);
        next.put(source, (count + 1) % modulus);
        return count == guess ? encoded : codec.encode(request, count);
    }
}
