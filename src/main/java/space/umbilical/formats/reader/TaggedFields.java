package space.umbilical.formats.reader;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Names;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TaggedParameter;
import space.umbilical.formats.tree.Section;

/** Puts a tag byte and a length byte in front of each parameter of a message that lists its 'tags'. */
final class TaggedFields {
    private static final int MAX_BYTE_VALUE = 255;
    private static final Field.Shape BYTE =
            new Field.Shape(new Encoding(Encoding.Kind.UNSIGNED, 8, false), null, null, null);

    private TaggedFields() {}

    /**
     * Inserts the tag and length fields. A parameter starts at a tagged field and ends before the next one. The new
     * fields are added to the match and to the shared fields. The tag of a field that starts inside a byte goes in front
     * of that byte.
     *
     * @param lengthAdds what a length byte counts besides the value
     */
    static List<LayoutEntry> insert(
            Section tags,
            int lengthAdds,
            List<LayoutEntry> entries,
            Map<String, Ranges> match,
            Set<String> sharedFields) {
        List<Field> fields = entries.stream()
                .flatMap(entry -> entry instanceof Field field ? Stream.of(field) : Stream.empty())
                .toList();
        NavigableMap<Integer, String> starts = new TreeMap<>();
        for (String typed : tags.keysWithValues()) {
            try {
                starts.put(startOfByte(entries, entries.indexOf(Names.find(typed, fields, "field"))), typed);
            } catch (InputException e) {
                tags.error(typed, "'tags': " + e.getMessage());
            }
        }
        List<LayoutEntry> tagged = new ArrayList<>(entries);
        starts.descendingMap().forEach((start, key) -> {
            Field first = Names.find(key, fields, "field");
            long bits = LayoutEntry.fixedBits(
                    entries.subList(start, Objects.requireNonNullElse(starts.higherKey(start), entries.size())));
            if (bits < 0 || bits % 8 != 0 || bits > 8L * (MAX_BYTE_VALUE - lengthAdds)) {
                tags.error(
                        key,
                        "the parameter that starts at %s needs a fixed size of up to %s whole bytes"
                                .formatted(first.name(), MAX_BYTE_VALUE - lengthAdds));
                return;
            }
            List<Field> prefix = List.of(
                    constant(first, TaggedParameter.TAG, tags.integer(key, 0, MAX_BYTE_VALUE, 0), match),
                    constant(first, TaggedParameter.LENGTH, bits / 8 + lengthAdds, match));
            prefix.forEach(field -> sharedFields.add(field.name()));
            tagged.addAll(start, prefix);
        });
        return tagged;
    }

    /** The first entry of the byte in which that entry starts. If no entry starts with that byte, the entry itself. */
    private static int startOfByte(List<LayoutEntry> entries, int index) {
        long into = Math.max(0, LayoutEntry.fixedBits(entries.subList(0, index))) % 8;
        int start = index;
        while (into > 0) {
            into -= entries.get(--start).fixedBits();
        }
        return into == 0 ? start : index;
    }

    private static Field constant(Field first, String ending, long value, Map<String, Ranges> match) {
        String name = first.name() + ending;
        match.put(name, Ranges.between(BigDecimal.valueOf(value), BigDecimal.valueOf(value)));
        return new Field(
                name,
                ending.equals(TaggedParameter.TAG) ? "Parameter tag" : "Parameter length",
                BYTE,
                new EngineeringSpec("", Conversion.NONE, Labels.EMPTY, ending.equals(TaggedParameter.TAG)),
                FieldRole.DATA,
                new Field.Input(null, null, false),
                new Documentation("", "", "", first.notes().location()));
    }
}
