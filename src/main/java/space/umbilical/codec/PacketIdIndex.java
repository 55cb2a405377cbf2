package space.umbilical.codec;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Narrows many layouts down to the few that some bytes could be, by looking at the bytes that tell most of them apart.
 * The order is kept. Immutable; a look-up allocates nothing.
 */
final class PacketIdIndex<T> {
    private static final int FEW = 3;
    private static final int DEEPEST = 4;
    private static final int FURTHEST_BYTE = 40;

    private final List<T> all;
    private final int position;

    /** By the value of the byte at the position; none where that would narrow nothing down. */
    private final List<PacketIdIndex<T>> branches;

    PacketIdIndex(List<T> all, Function<T, LayoutSignature> signature) {
        this(all, signature, 0);
    }

    private PacketIdIndex(List<T> all, Function<T, LayoutSignature> signature, int depth) {
        this.all = all;
        position = all.size() <= FEW || depth == DEEPEST
                ? -1
                : mostTelling(all.stream().map(signature).toList());
        Map<BitSet, PacketIdIndex<T>> shared = new HashMap<>();
        List<PacketIdIndex<T>> made = new ArrayList<>();
        for (int value = 0; value < 256 && position >= 0; value++) {
            BitSet fitting = new BitSet();
            for (int i = 0; i < all.size(); i++) {
                fitting.set(i, signature.apply(all.get(i)).admits(position, (byte) value));
            }
            made.add(shared.computeIfAbsent(
                    fitting,
                    some -> new PacketIdIndex<>(some.stream().mapToObj(all::get).toList(), signature, depth + 1)));
        }
        branches = made;
    }

    /** Those against which the available bytes do not already speak, and perhaps more. */
    List<T> of(byte[] data, int start, int available) {
        PacketIdIndex<T> node = this;
        while (node.position >= 0 && node.position < available) {
            node = node.branches.get(data[start + node.position] & 0xFF);
        }
        return node.all;
    }

    /** The byte after which the fewest are left in the worst case; -1 if none leaves fewer than all. */
    private static int mostTelling(List<LayoutSignature> signatures) {
        int best = -1;
        int fewest = signatures.size();
        for (int at = 0; at < FURTHEST_BYTE; at++) {
            int[] sharing = new int[256];
            int open = 0;
            for (LayoutSignature one : signatures) {
                int value = one.fixedByte(at);
                if (value < 0) {
                    open++;
                } else {
                    sharing[value]++;
                }
            }
            int left = open + IntStream.of(sharing).max().orElse(0);
            if (left < fewest) {
                fewest = left;
                best = at;
            }
        }
        return best;
    }
}
