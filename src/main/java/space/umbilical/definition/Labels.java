package space.umbilical.definition;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Names for raw values, in the order of the definition.
 *
 * @param rangeEnds for each label that covers a range, maps the first value of the range to the last
 * @param aliases further names that may be typed, but are never shown, by their {@link Names#key}
 */
public record Labels(Map<Long, String> names, Map<Long, Long> rangeEnds, Map<String, Long> aliases)
        implements Conversion {
    public static final Labels EMPTY = new Labels(Map.of(), Map.of(), Map.of());

    public Labels {
        names = Collections.unmodifiableMap(new LinkedHashMap<>(names));
    }

    public @Nullable String labelFor(long raw) {
        if (names.isEmpty()) {
            return null;
        }
        String name = names.get(raw);
        if (name == null && !rangeEnds.isEmpty()) {
            for (Map.Entry<Long, Long> range : rangeEnds.entrySet()) {
                if (range.getKey() < raw && raw <= range.getValue()) {
                    return names.get(range.getKey());
                }
            }
        }
        return name;
    }

    /** The label, or the number where there is none. */
    public String text(long raw) {
        return Objects.requireNonNullElse(labelFor(raw), Long.toString(raw));
    }

    /** The raw value of a label or an alias. Letter case, spaces and underscores are ignored. */
    public Optional<Long> valueOf(String label) {
        String key = Names.key(label);
        return names.entrySet().stream()
                .filter(entry -> Names.key(entry.getValue()).equals(key))
                .map(Map.Entry::getKey)
                .findFirst()
                .or(() -> Optional.ofNullable(aliases.get(key)));
    }
}
