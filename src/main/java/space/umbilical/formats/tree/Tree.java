package space.umbilical.formats.tree;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.definition.SourceLocation;

/** A parsed document in which every node knows its line. Scalars stay text, and their reader decides what they mean. */
public sealed interface Tree {
    SourceLocation location();

    /** Every mapping in this tree, including this node. */
    default Stream<Mapping> walk() {
        return this instanceof Mapping mapping
                ? Stream.concat(
                        Stream.of(mapping), mapping.entries().values().stream().flatMap(Tree::walk))
                : this instanceof Sequence list ? list.items().stream().flatMap(Tree::walk) : Stream.empty();
    }

    record Scalar(String text, SourceLocation location) implements Tree {}

    /** A key without a value. In an overlay it removes the key. */
    record Nil(SourceLocation location) implements Tree {}

    record Sequence(List<Tree> items, SourceLocation location) implements Tree {}

    record Mapping(Map<String, Tree> entries, SourceLocation location) implements Tree {
        public static Mapping at(SourceLocation location) {
            return new Mapping(new LinkedHashMap<>(), location);
        }

        public Mapping copy() {
            return new Mapping(new LinkedHashMap<>(entries), location);
        }

        /** The text under the key, or empty. */
        public String text(String key) {
            Tree value = entries.containsKey(key) ? entries.get(key) : entries.get(actualKey(key));
            return value instanceof Scalar scalar ? scalar.text() : "";
        }

        /** The key in the letter case in which this mapping has it. */
        String actualKey(String key) {
            if (!entries.containsKey(key)) {
                for (String existing : entries.keySet()) {
                    if (existing.equalsIgnoreCase(key)) {
                        return existing;
                    }
                }
            }
            return key;
        }

        /** Adds a scalar, unless it is empty. */
        void put(String key, String text) {
            if (!text.isEmpty()) {
                entries.put(key, new Scalar(text, location));
            }
        }

        public void put(String key, Tree value) {
            entries.put(key, value);
        }

        public void put(String key, List<? extends Tree> items) {
            entries.put(key, new Sequence(List.copyOf(items), location));
        }

        /** Sets the key to a tree, a list, or the text of any other object. An empty list or text is ignored. */
        public Mapping with(String key, Object value) {
            if (value instanceof Collection<?> items ? !items.isEmpty() : !value.equals("")) {
                entries.put(key, of(value));
            }
            return this;
        }

        public boolean has(String key) {
            return entries.containsKey(key);
        }

        /** The mapping under the key. An empty mapping is added if there is none. */
        public Mapping getOrCreate(String key) {
            return (Mapping) entries.compute(key, (name, old) -> old instanceof Mapping ? old : at(location));
        }

        /** The mapping under the key, or an empty one. */
        public Mapping mapping(String key) {
            return entries.get(key) instanceof Mapping found ? found : at(location);
        }

        /** The mappings in the list under the key. */
        public List<Mapping> mappings(String key) {
            return entries.get(key) instanceof Sequence list
                    ? list.items().stream()
                            .flatMap(item -> item instanceof Mapping mapping ? Stream.of(mapping) : Stream.empty())
                            .toList()
                    : List.of();
        }

        private Tree of(Object value) {
            if (value instanceof Collection<?> items) {
                return new Sequence(items.stream().map(this::of).toList(), location);
            }
            return value instanceof Tree tree
                    ? tree
                    : new Scalar(
                            value instanceof BigDecimal exact ? exact.toPlainString() : value.toString(), location);
        }
    }
}
