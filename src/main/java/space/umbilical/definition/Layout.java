package space.umbilical.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All the entries of a packet or command, including those of its headers and trailers.
 *
 * @param match the raw values that identify the packet or command, by field name
 * @param sharedFields the names of the fields that come from shared headers and trailers
 * @param assumed the reasons why any of those headers is assumed
 * @param warnings those of the reasons that are shown as a warning wherever the command is built or explained
 */
public record Layout(
        List<LayoutEntry> entries,
        Map<String, Ranges> match,
        Set<String> sharedFields,
        List<String> assumed,
        List<String> warnings) {
    /** The longest packet that any definition can describe, in bytes. */
    public static final int MAX_BYTES = 1 << 24;

    public Layout {
        entries = List.copyOf(entries);
        match = Collections.unmodifiableMap(new LinkedHashMap<>(match));
        sharedFields = Set.copyOf(sharedFields);
    }

    /** Every field in order, including those inside groups and conditional parts. */
    public List<Field> fields() {
        return fieldsOf(entries);
    }

    public static List<Field> fieldsOf(List<LayoutEntry> entries) {
        List<Field> fields = new ArrayList<>();
        for (LayoutEntry entry : entries) {
            if (entry instanceof Field field) {
                fields.add(field);
            } else if (entry instanceof LayoutEntry.Group group) {
                fields.addAll(fieldsOf(group.entries()));
            } else if (entry instanceof LayoutEntry.Conditional conditional) {
                fields.addAll(fieldsOf(conditional.entries()));
            }
        }
        return fields;
    }

    public Optional<Field> field(String name) {
        return fields().stream().filter(field -> field.name().equals(name)).findFirst();
    }

    /** The bit offsets, by name, of the single numbers that are at the same place in every packet. */
    public Map<String, Integer> fixedOffsets() {
        Map<String, Integer> offsets = new LinkedHashMap<>();
        long offset = 0;
        for (LayoutEntry entry : entries) {
            if (entry instanceof Field field
                    && field.encoding().isNumber()
                    && field.shape().count() == null
                    && !field.isDerived()) {
                Field.Place place = field.shape().place();
                if (place != null || offset >= 0) {
                    offsets.putIfAbsent(field.name(), place != null ? place.bit() : (int) offset);
                }
            }
            offset = offset < 0 || entry.fixedBits() < 0 || offset + entry.fixedBits() > 8L * MAX_BYTES
                    ? -1
                    : offset + entry.fixedBits();
        }
        return offsets;
    }

    /** Whether the size or count of a value depends on the length of the packet. Padding is not a value. */
    public boolean hasValueThatTakesRest() {
        return hasValueThatTakesRest(entries);
    }

    private static boolean hasValueThatTakesRest(List<LayoutEntry> entries) {
        return entries.stream()
                .anyMatch(entry -> entry instanceof Field field
                        ? field.shape().size() instanceof Extent.Rest
                                || field.shape().count() instanceof Extent.Rest
                        : entry instanceof LayoutEntry.Group group
                                ? group.count() instanceof Extent.Rest || hasValueThatTakesRest(group.entries())
                                : entry instanceof LayoutEntry.Conditional part
                                        && hasValueThatTakesRest(part.entries()));
    }

    /** The length in bytes, or -1 if it varies. */
    public int fixedBytes() {
        long bits = LayoutEntry.fixedBits(entries);
        return bits < 0 ? -1 : (int) Math.min((bits + 7) / 8, Integer.MAX_VALUE);
    }

    /**
     * The number of dimensions of a field's values: one for each enclosing group, and one more if the field is an
     * array.
     */
    public int depth(Field field) {
        return depth(entries, field) + (field.shape().count() == null ? 0 : 1);
    }

    private static int depth(List<LayoutEntry> entries, Field field) {
        for (LayoutEntry entry : entries) {
            if (entry instanceof LayoutEntry.Group group
                    && fieldsOf(group.entries()).contains(field)) {
                return 1 + depth(group.entries(), field);
            }
            if (entry instanceof LayoutEntry.Conditional part
                    && fieldsOf(part.entries()).contains(field)) {
                return depth(part.entries(), field);
            }
        }
        return 0;
    }
}
