package space.umbilical.codec;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A decision tree that narrows many layouts down to the few that could match some bytes. Each node tests the byte that
 * separates the layouts best. The order of the layouts is kept. Immutable; a look-up allocates nothing.
 */
final class PacketIdIndex<T> {
    private static final int MAX_LEAF_SIZE = 3;
    private static final int MAX_DEPTH = 4;
    private static final int MAX_POSITION = 40;

    private final List<T> all;
    private final int position;

    /** One branch for each value of the byte at {@code position}. Empty in a leaf. */
    private final List<PacketIdIndex<T>> branches;

    PacketIdIndex(List<T> all, Function<T, LayoutSignature> signature) {
        this(all, signature, 0);
    }

    private PacketIdIndex(List<T> all, Function<T, LayoutSignature> signature, int depth) {
        this.all = all;
        position = all.size() <= MAX_LEAF_SIZE || depth == MAX_DEPTH
                ? -1
                : mostSelectivePosition(all.stream().map(signature).toList());
        Map<BitSet, PacketIdIndex<T>> shared = new HashMap<>();
        List<PacketIdIndex<T>> children = new ArrayList<>();
        for (int value = 0; value < 256 && position >= 0; value++) {
            BitSet matching = new BitSet();
            for (int i = 0; i < all.size(); i++) {
                matching.set(i, signature.apply(all.get(i)).matches(position, (byte) value));
            }
            children.add(shared.computeIfAbsent(
                    matching,
                    subset -> new PacketIdIndex<>(
                            subset.stream().mapToObj(all::get).toList(), signature, depth + 1)));
        }
        branches = children;
    }

    /** Returns all layouts that match the available bytes, and possibly some that do not. */
    List<T> candidates(byte[] data, int start, int available) {
        PacketIdIndex<T> node = this;
        while (node.position >= 0 && node.position < available) {
            node = node.branches.get(data[start + node.position] & 0xFF);
        }
        return node.all;
    }

    /** The position of the byte that leaves the fewest layouts in the worst case; -1 if no byte rules any out. */
    private static int mostSelectivePosition(List<LayoutSignature> signatures) {
        int best = -1;
        int fewest = signatures.size();
        for (int at = 0; at < MAX_POSITION; at++) {
            int[] sharing = new int[256];
            int unconstrained = 0;
            for (LayoutSignature signature : signatures) {
                int value = signature.fixedByte(at);
                if (value < 0) {
                    unconstrained++;
                } else {
                    sharing[value]++;
                }
            }
            int remaining = unconstrained + IntStream.of(sharing).max().orElse(0);
            if (remaining < fewest) {
                fewest = remaining;
                best = at;
            }
        }
        return best;
    }
}
