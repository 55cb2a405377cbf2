package space.umbilical.definition;

import java.util.ArrayList;
import java.util.List;

/**
 * A parameter that has a tag byte and a length byte in front of its value.
 *
 * @param field the field that the definition's 'tags' name
 * @param offset the byte at which the tag is
 * @param length the value of the length byte
 */
public record TaggedParameter(String field, int offset, long tag, long length, int valueBytes) {
    /** The endings of the names of the two fields that hold the tag and the length. */
    public static final String TAG = ".tag";

    public static final String LENGTH = ".length";

    /** The tagged parameters of a layout of fixed size, in order. Empty for any other layout. */
    public static List<TaggedParameter> of(Layout layout) {
        if (layout.fixedBytes() < 0) {
            return List.of();
        }
        List<TaggedParameter> parameters = new ArrayList<>();
        List<LayoutEntry> entries = layout.entries();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i) instanceof Field field && field.name().endsWith(TAG) && isShared(layout, field)) {
                String name = field.name().substring(0, field.name().length() - TAG.length());
                Ranges tag = layout.match().get(field.name());
                Ranges length = layout.match().get(name + LENGTH);
                if (tag != null && length != null) {
                    // The value ends at the next tag or at the trailer.
                    long bits = entries.stream()
                            .skip(i + 2L)
                            .takeWhile(entry -> !isShared(layout, entry))
                            .mapToLong(LayoutEntry::fixedBits)
                            .sum();
                    parameters.add(new TaggedParameter(
                            name,
                            (int) (LayoutEntry.fixedBits(entries.subList(0, i)) / 8),
                            tag.lowest().longValue(),
                            length.lowest().longValue(),
                            (int) (bits / 8)));
                }
            }
        }
        return parameters;
    }

    /** What the length byte counts besides the value. */
    public long lengthAdds() {
        return length - valueBytes;
    }

    private static boolean isShared(Layout layout, LayoutEntry entry) {
        return entry instanceof Field field && layout.sharedFields().contains(field.name());
    }
}
