package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Ranges;

/** The fixed values by which a layout is recognised, compiled to test bytes in place. Allocates nothing. */
public final class LayoutSignature {
    private record Choice(int offset, Encoding encoding, long flip, List<Bounds> intervals) {}

    private record Bounds(long low, long high) {}

    private final byte[] mask;
    private final byte[] bits;
    private final int evidence;
    private final List<Choice> choices = new ArrayList<>();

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
        int known = 0;
        for (Field field : fields) {
            int offset = requireNonNull(offsets.get(field.name()));
            Ranges values = requireNonNull(layout.match().get(field.name()));
            Encoding encoding = field.encoding();
            if (values.isSingle()) {
                Bits.write(mask, offset, encoding.bits(), -1);
                Bits.write(bits, offset, encoding.bits(), encoding.encode(encoding.raw(values.lowest())));
            } else {
                // Flipping the top bit lets signed comparisons order unsigned numbers.
                long flip = encoding.kind() == Encoding.Kind.UNSIGNED ? Long.MIN_VALUE : 0;
                List<Bounds> intervals = values.intervals().stream()
                        .map(i -> new Bounds(encoding.raw(i.low()) ^ flip, encoding.raw(i.high()) ^ flip))
                        .toList();
                choices.add(new Choice(offset, encoding, flip, intervals));
            }
            BigInteger admitted = values.intervals().stream()
                    .map(i -> i.high().subtract(i.low()).toBigInteger().add(BigInteger.ONE))
                    .reduce(BigInteger.ZERO, BigInteger::add);
            known += Math.max(
                    0, encoding.bits() - admitted.subtract(BigInteger.ONE).bitLength());
        }
        evidence = known;
    }

    /** How many bytes it takes to be sure. */
    public int length() {
        return mask.length;
    }

    /** How many bits must be right: the odds against noise are two to that power. */
    public int evidence() {
        return evidence;
    }

    /** Whether nothing in the available bytes speaks against it. */
    public boolean admits(byte[] data, int start, int available) {
        for (int i = Math.min(available, mask.length) - 1; i >= 0; i--) {
            if ((data[start + i] & mask[i]) != bits[i]) {
                return false;
            }
        }
        for (int i = 0; i < choices.size(); i++) {
            Choice choice = choices.get(i);
            if (choice.offset + choice.encoding.bits() <= 8L * available && !holds(choice, data, start)) {
                return false;
            }
        }
        return true;
    }

    boolean admits(int position, byte value) {
        return position >= mask.length || (value & mask[position]) == bits[position];
    }

    /** -1 unless all its bits are fixed. */
    int fixedByte(int position) {
        return position < mask.length && mask[position] == -1 ? bits[position] & 0xFF : -1;
    }

    private static boolean holds(Choice choice, byte[] data, int start) {
        long value = choice.encoding.decode(Bits.read(data, 8 * start + choice.offset, choice.encoding.bits()))
                ^ choice.flip;
        for (Bounds bounds : choice.intervals) {
            if (bounds.low <= value && value <= bounds.high) {
                return true;
            }
        }
        return false;
    }
}
