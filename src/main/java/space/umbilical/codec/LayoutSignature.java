package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Ranges;

/** The fixed values by which a layout is recognised, compiled to test bytes in place. Allocates nothing. */
public final class LayoutSignature {
    private record RangeMatch(int offset, Encoding encoding, long flip, List<Bounds> intervals) {}

    private record Bounds(long low, long high) {}

    private final byte[] mask;
    private final byte[] bits;
    private final int evidenceBits;
    private final List<RangeMatch> rangeMatches = new ArrayList<>();

    LayoutSignature(Layout layout) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        List<Field> fields = layout.fields().stream()
                .filter(field -> layout.match().containsKey(field.name()) && offsets.containsKey(field.name()))
                .toList();
        int end = fields.stream()
                .mapToInt(f ->
                        requireNonNull(offsets.get(f.name())) + f.encoding().bits())
                .max()
                .orElse(0);
        mask = new byte[(end + 7) / 8];
        bits = new byte[mask.length];
        int knownBits = 0;
        for (Field field : fields) {
            int offset = requireNonNull(offsets.get(field.name()));
            Ranges values = requireNonNull(layout.match().get(field.name()));
            Encoding encoding = field.encoding();
            if (values.isSingle()) {
                encoding.writeBits(mask, offset, -1);
                encoding.writeBits(bits, offset, encoding.encode(encoding.raw(values.lowest())));
            } else {
                // Flipping the top bit lets signed comparisons order unsigned numbers.
                long flip = encoding.kind() == Encoding.Kind.UNSIGNED ? Long.MIN_VALUE : 0;
                List<Bounds> intervals = values.intervals().stream()
                        .map(i -> new Bounds(encoding.raw(i.low()) ^ flip, encoding.raw(i.high()) ^ flip))
                        .toList();
                rangeMatches.add(new RangeMatch(offset, encoding, flip, intervals));
            }
            BigInteger matchingValues = values.intervals().stream()
                    .map(i -> i.high().subtract(i.low()).toBigInteger().add(BigInteger.ONE))
                    .reduce(BigInteger.ZERO, BigInteger::add);
            knownBits += Math.max(
                    0, encoding.bits() - matchingValues.subtract(BigInteger.ONE).bitLength());
        }
        evidenceBits = knownBits;
    }

    /** The number of bytes that are needed to test the whole signature. */
    public int length() {
        return mask.length;
    }

    /** How many bits must match: random bytes match with a probability of 2 to the minus this number. */
    public int evidenceBits() {
        return evidenceBits;
    }

    /** Whether the available bytes match, even if they are fewer than {@link #length}. */
    public boolean matches(byte[] data, int start, int available) {
        for (int i = Math.min(available, mask.length) - 1; i >= 0; i--) {
            if ((data[start + i] & mask[i]) != bits[i]) {
                return false;
            }
        }
        for (int i = 0; i < rangeMatches.size(); i++) {
            RangeMatch rangeMatch = rangeMatches.get(i);
            if (rangeMatch.offset + rangeMatch.encoding.bits() <= 8L * available
                    && !isInRange(rangeMatch, data, start)) {
                return false;
            }
        }
        return true;
    }

    boolean matches(int position, byte value) {
        return position >= mask.length || (value & mask[position]) == bits[position];
    }

    /** The value of the byte at this position, or -1 unless the signature fixes all its bits. */
    int fixedByte(int position) {
        return position < mask.length && mask[position] == -1 ? bits[position] & 0xFF : -1;
    }

    private static boolean isInRange(RangeMatch rangeMatch, byte[] data, int start) {
        long value = rangeMatch.encoding.read(data, 8 * start + rangeMatch.offset) ^ rangeMatch.flip;
        for (Bounds bounds : rangeMatch.intervals) {
            if (bounds.low <= value && value <= bounds.high) {
                return true;
            }
        }
        return false;
    }
}
