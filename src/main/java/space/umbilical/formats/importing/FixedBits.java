package space.umbilical.formats.importing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Ranges;

/**
 * The fixed bits that identify a layout. They allow two layouts to be compared even if their fields have different
 * names.
 */
public final class FixedBits {
    private final BitSet known = new BitSet();
    private final BitSet ones = new BitSet();

    public FixedBits(Layout layout) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        for (Field field : layout.fields()) {
            Ranges values = layout.match().get(field.name());
            Integer offset = offsets.get(field.name());
            if (values != null && values.isSingle() && offset != null) {
                int bits = field.encoding().bits();
                long encoded = field.encoding().encode(field.encoding().raw(values.lowest()));
                known.set(offset, offset + bits);
                IntStream.range(0, bits).forEach(i -> ones.set(offset + i, (encoded >>> (bits - 1 - i) & 1) == 1));
            }
        }
    }

    /**
     * The values that these bits give to the fields of another layout. Only fields that are completely covered are
     * included.
     */
    public Map<String, BigDecimal> valuesIn(Layout other) {
        Map<String, Integer> offsets = other.fixedOffsets();
        Map<String, BigDecimal> values = new LinkedHashMap<>();
        for (Field field : other.fields()) {
            Integer offset = offsets.get(field.name());
            int bits = field.encoding().bits();
            if (offset != null && field.encoding().isInteger() && known.nextClearBit(offset) >= offset + bits) {
                long encoded = IntStream.range(0, bits)
                        .mapToLong(i -> ones.get(offset + i) ? 1L << (bits - 1 - i) : 0)
                        .sum();
                values.put(field.name(), field.encoding().exact(field.encoding().decode(encoded)));
            }
        }
        return values;
    }

    /** The identifying fields of the other layout whose values conflict with these bits. */
    public List<String> conflictingFields(Layout other) {
        return valuesIn(other).entrySet().stream()
                .filter(value -> other.match().containsKey(value.getKey())
                        && !requireNonNull(other.match().get(value.getKey())).contains(value.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether any of these bits is 1 at a position where the other layout has no field. */
    public boolean setsSpareBitOf(Layout other) {
        BitSet spare = ones.get(0, (int) Math.max(0, LayoutEntry.fixedBits(other.entries())));
        other.fixedOffsets()
                .forEach((name, offset) -> spare.clear(
                        offset,
                        offset + other.field(name).orElseThrow().encoding().bits()));
        return !spare.isEmpty();
    }
}
