package space.umbilical.formats.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Names;

/** Merges the files of one folder, and applies overlays to the result. No tree is changed in place. */
public final class TreeMerger {
    /** Lists whose items are identified by their {@code name}. */
    private static final Set<String> NAMED_LISTS = Set.of("packets", "commands", "limits");
    /** Mappings whose entries are replaced whole, so that a real calibration does not inherit an "assumed" mark. */
    private static final Set<String> REPLACED =
            Set.of("calibrations", "labels", "timeCodes", "blocks", "constants", "assumptions");

    private static final List<String> CONVERSIONS = List.of("calibration", "labels", "flags", "time", "cases", "tick");

    private TreeMerger() {}

    /** Sections may be spread over files in any way, but nothing may be defined twice. */
    public static Tree.Mapping join(List<Tree.Mapping> files, List<DefinitionError> errors) {
        Tree.Mapping merged = Tree.Mapping.at(files.get(0).location());
        for (Tree.Mapping file : files) {
            file.entries()
                    .forEach((key, value) -> merged.entries()
                            .merge(key, value, (first, second) -> joinSection(key, first, second, errors)));
        }
        return merged;
    }

    private static Tree joinSection(String key, Tree first, Tree second, List<DefinitionError> errors) {
        if (first instanceof Tree.Sequence a && second instanceof Tree.Sequence b) {
            return new Tree.Sequence(
                    Stream.concat(a.items().stream(), b.items().stream()).toList(), a.location());
        }
        if (first instanceof Tree.Mapping a && second instanceof Tree.Mapping b) {
            Tree.Mapping both = a.copy();
            b.entries()
                    .forEach((name, value) ->
                            both.entries().merge(name, value, (x, y) -> reportDuplicate(name, x, y, errors)));
            return both;
        }
        return key.equals("format") ? first : reportDuplicate(key, first, second, errors);
    }

    private static Tree reportDuplicate(String key, Tree first, Tree second, List<DefinitionError> errors) {
        errors.add(new DefinitionError(second.location(), "", "'" + key + "' is already given at " + first.location()));
        return first;
    }

    public static Tree.Mapping overlay(Tree.Mapping base, Tree.Mapping overlay) {
        Tree.Mapping result = base.copy();
        overlay.entries()
                .forEach((key, value) -> result.entries().merge(key, value, (old, next) -> {
                    if (NAMED_LISTS.contains(key)
                            && old instanceof Tree.Sequence a
                            && next instanceof Tree.Sequence b) {
                        return overlayItems(a, b);
                    }
                    if (old instanceof Tree.Mapping a && next instanceof Tree.Mapping b) {
                        Tree.Mapping section = a.copy();
                        b.entries()
                                .forEach((name, entry) -> section.entries()
                                        .merge(
                                                a.actualKey(name),
                                                entry,
                                                (x, y) -> REPLACED.contains(key) ? y : patch(x, y)));
                        return section;
                    }
                    return next instanceof Tree.Nil ? old : next;
                }));
        return result;
    }

    private static Tree overlayItems(Tree.Sequence base, Tree.Sequence overlay) {
        List<Tree> items = new ArrayList<>(base.items());
        for (Tree item : overlay.items()) {
            int index = IntStream.range(0, items.size())
                    .filter(i -> nameOf(items.get(i)).equals(nameOf(item)))
                    .findFirst()
                    .orElse(-1);
            if (index < 0) {
                items.add(item);
            } else if (item instanceof Tree.Mapping change
                    && change.text("remove").equalsIgnoreCase("true")) {
                items.remove(index);
            } else {
                items.set(index, patch(items.get(index), item));
            }
        }
        return new Tree.Sequence(items, base.location());
    }

    private static Tree patch(Tree old, Tree next) {
        return old instanceof Tree.Mapping a && next instanceof Tree.Mapping b ? patch(a, b) : next;
    }

    /** The keys of {@code changes} replace those of {@code base}; mappings inside are patched in the same way. */
    public static Tree.Mapping patch(Tree.Mapping base, Tree.Mapping changes) {
        Tree.Mapping result = new Tree.Mapping(new LinkedHashMap<>(base.entries()), changes.location());
        if (CONVERSIONS.stream().anyMatch(changes.entries()::containsKey)) {
            CONVERSIONS.forEach(result.entries()::remove);
            if (base.mapping("calibration").has("bareCounts")) {
                // The default and the assumption of such an imported argument belong to the calibration that is
                // replaced.
                result.entries().keySet().removeAll(List.of("default", "assumed"));
            }
        }
        if (changes.entries().containsKey("fields")) {
            result.entries().remove("assumed");
        }
        changes.entries()
                .forEach((key, value) -> result.entries().merge(base.actualKey(key), value, TreeMerger::patch));
        if (Names.key(base.text("name")).equals(Names.key(changes.text("name")))) {
            result.put("name", base.text("name"));
        }
        return result;
    }

    private static String nameOf(Tree item) {
        return item instanceof Tree.Mapping mapping ? Names.key(mapping.text("name")) : "";
    }
}
