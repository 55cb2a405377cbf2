package space.umbilical.definition;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names for raw values, in the order of the definition. */
public record Labels(Map<Long, String> names) implements Conversion {
    public static final Labels EMPTY = new Labels(Map.of());

    public Labels {
        names = Collections.unmodifiableMap(new LinkedHashMap<>(names));
    }

    public @Nullable String of(long raw) {
        return names.isEmpty() ? null : names.get(raw);
    }

    /** The label, or the number where there is none. */
    public String text(long raw) {
        return Objects.requireNonNullElse(of(raw), Long.toString(raw));
    }

    /** The value of a label in any spelling. */
    public Optional<Long> valueOf(String label) {
        String key = Names.key(label);
        return names.entrySet().stream()
                .filter(entry -> Names.key(entry.getValue()).equals(key))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
