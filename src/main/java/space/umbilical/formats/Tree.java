package space.umbilical.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.Location;

/** A parsed document in which every part knows its line. Scalars stay text: their reader decides what they mean. */
sealed interface Tree {
    Location location();

    record Scalar(String text, Location location) implements Tree {}

    /** A key without a value. In an overlay it removes the key. */
    record Nil(Location location) implements Tree {}

    record Sequence(List<Tree> items, Location location) implements Tree {}

    record Mapping(Map<String, Tree> entries, Location location) implements Tree {
        static Mapping at(Location location) {
            return new Mapping(new LinkedHashMap<>(), location);
        }

        Mapping copy() {
            return new Mapping(new LinkedHashMap<>(entries), location);
        }

        /** The text under the key, or empty. */
        String text(String key) {
            return entries.get(key) instanceof Scalar scalar ? scalar.text() : "";
        }

        /** Adds a scalar, unless it is empty. */
        void put(String key, String text) {
            if (!text.isEmpty()) {
                entries.put(key, new Scalar(text, location));
            }
        }

        void put(String key, Tree value) {
            entries.put(key, value);
        }

        void put(String key, List<? extends Tree> items) {
            entries.put(key, new Sequence(List.copyOf(items), location));
        }
    }
}
