package space.umbilical.formats.tree;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Set;

/** Writes a {@link Tree} as YAML in the style of the built-in definitions, with one line for each field. */
public final class YamlWriter {
    /** The items under these keys are always written on separate lines. */
    private static final Set<String> BLOCK_KEYS = Set.of("fields", "trailer", "variants", "parameters", "rules");

    private final StringBuilder out = new StringBuilder();

    private YamlWriter() {}

    /** Writes the keys of the first mapping, followed by those keys of the second that the first does not have. */
    public static String write(Tree.Mapping first, Tree.Mapping second) {
        Tree.Mapping both = first.copy();
        second.entries().forEach(both.entries()::putIfAbsent);
        YamlWriter writer = new YamlWriter();
        writer.block(both, "", "");
        return writer.out.toString();
    }

    private void block(Tree.Mapping mapping, String firstIndent, String indent) {
        String prefix = firstIndent;
        for (Map.Entry<String, Tree> entry : mapping.entries().entrySet()) {
            out.append(prefix).append(YamlParser.quote(entry.getKey())).append(':');
            prefix = indent;
            Tree value = entry.getValue();
            boolean asBlock = indent.isEmpty() || BLOCK_KEYS.contains(entry.getKey()) || holdsLists(value);
            if (asBlock
                    && value instanceof Tree.Mapping inner
                    && !inner.entries().isEmpty()) {
                out.append('\n');
                block(inner, indent + "  ", indent + "  ");
            } else if (asBlock
                    && value instanceof Tree.Sequence list
                    && !list.items().isEmpty()) {
                out.append('\n');
                list.items().forEach(item -> item(item, indent));
            } else {
                out.append(value instanceof Tree.Nil ? "" : " " + flow(value)).append('\n');
            }
        }
    }

    private void item(Tree item, String indent) {
        if (item instanceof Tree.Mapping mapping && holdsLists(mapping)) {
            block(mapping, indent + "  - ", indent + "    ");
        } else {
            out.append(indent).append("  - ").append(flow(item)).append('\n');
        }
    }

    private static boolean holdsLists(Tree tree) {
        return tree.walk().anyMatch(mapping -> BLOCK_KEYS.stream().anyMatch(mapping::has));
    }

    private static String flow(Tree tree) {
        if (tree instanceof Tree.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> YamlParser.quote(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        if (tree instanceof Tree.Sequence list) {
            return list.items().stream().map(YamlWriter::flow).collect(joining(", ", "[", "]"));
        }
        return tree instanceof Tree.Scalar scalar ? YamlParser.quote(scalar.text()) : "null";
    }
}
