package space.umbilical.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.TreeMerger;
import space.umbilical.formats.tree.YamlWriter;

/** Builds the overlay text for the corrections that the user makes in the window. */
public final class OverlayBuilder {
    private static final SourceLocation NO_LOCATION = new SourceLocation("", 0);

    private final Tree.Mapping tree;

    public OverlayBuilder(DefinitionSource source) {
        tree = source.tree(new ArrayList<>(), new ArrayList<>());
    }

    /**
     * Combines two overlays into one with the same effect. Comments are not kept. Throws {@link
     * DefinitionErrorsException}.
     */
    public static String join(SourceFile earlier, SourceFile later) {
        Tree.Mapping change = Section.of(later).mapping();
        return YamlWriter.write(
                mapping().with("format", DefinitionSource.FORMAT),
                earlier.text().isBlank()
                        ? change
                        : TreeMerger.overlay(Section.of(earlier).mapping(), change));
    }

    /**
     * An overlay that repeats the assumed item without its "assumed" mark. The user corrects this text, or saves it
     * unchanged to confirm it.
     */
    public String correction(Assumption assumption) {
        String name = assumption.name();
        Tree.Mapping found = tree.walk()
                .filter(item ->
                        item.location().equals(assumption.location()) && (item.has("assumed") || item.has("unknown")))
                .findFirst()
                .orElseGet(OverlayBuilder::mapping)
                .copy();
        found.entries().remove("assumed");
        Tree.Mapping overlay = mapping();
        switch (assumption.kind()) {
            case "general" -> overlay.getOrCreate("assumptions").put(name, new Tree.Nil(NO_LOCATION));
            case "constant" -> overlay.getOrCreate("constants").put(name, found);
            case "time code" -> putConversion(overlay, "timeCodes", "time", name, found);
            case "calibration", "unknown calibration" ->
                putConversion(overlay, "calibrations", "calibration", name, found);
            case "header" -> {
                overlay.getOrCreate("headers").put(name, withoutAssumedMark(found));
                overlay.with(
                        "commands",
                        tree.mappings("commands").stream()
                                .filter(command -> command.has("tags")
                                        && found.has("extends")
                                        && name.equals(
                                                command.has("header")
                                                        ? command.text("header")
                                                        : tree.mapping("telecommands")
                                                                .text("header")))
                                .map(command -> mapping()
                                        .with("name", command.text("name"))
                                        .with("tags", command.mapping("tags")))
                                .toList());
            }
            case "parameter", "argument" -> {
                found.entries().keySet().removeAll(List.of("name", "spareBefore", "at", "step"));
                // A correction by name applies to every field of that name, so it may contain only the values that they
                // all share.
                fields(name)
                        .forEach(sameName -> found.entries()
                                .keySet()
                                .removeIf(key -> !sameName.has(key)
                                        || !sameName.text(key).equals(found.text(key))));
                overlay.getOrCreate(assumption.kind() + "s").put(name, withoutAssumedMark(found));
            }
            default -> {
                String section = assumption.kind().equals("limit set") ? "limits" : assumption.kind() + "s";
                overlay.with(
                        section,
                        List.of(withoutAssumedMark(tree.mappings(section).stream()
                                .filter(item -> item.text("name").equals(name))
                                .findFirst()
                                .orElse(found)
                                .copy())));
            }
        }
        return YamlWriter.write(mapping(), overlay);
    }

    /**
     * An overlay with a new calibration for a field. A named calibration is replaced under its name, so every field
     * that uses it changes.
     *
     * @param name the name of the field or of the calibration
     * @param kind polynomial, table or formula
     * @param values the coefficients, pairs of raw and engineering values, or the formula alone
     */
    public String calibration(String name, String kind, List<String> values, String unit) {
        Tree.Mapping curve = mapping();
        if (kind.equals("table")) {
            for (int i = 0; i < values.size(); i += 2) {
                if (i + 1 == values.size() || curve.getOrCreate(kind).has(values.get(i))) {
                    throw new InputException("The raw value " + values.get(i)
                            + (i + 1 == values.size() ? " has no value beside it." : " is given twice."));
                }
                curve.getOrCreate(kind).with(values.get(i), values.get(i + 1));
            }
        } else {
            curve.with(kind, kind.equals("formula") ? String.join(" ", values) : values);
        }
        String shared = tree.mapping("calibrations").has(name)
                ? name
                : fields(name)
                        .map(field -> field.text("calibration"))
                        .findFirst()
                        .orElse("");
        Tree.Mapping overlay = mapping();
        putConversion(
                overlay, "calibrations", "calibration", shared.isEmpty() ? name : shared, curve.with("unit", unit));
        Stream.concat(
                        Stream.of(name).filter(field -> shared.isEmpty()),
                        tree.walk()
                                .filter(field -> !shared.isEmpty()
                                        && field.text("calibration").equals(shared)
                                        && field.has("unit")
                                        && field.has("name"))
                                .map(field -> field.text("name")))
                .forEach(field -> overlay.getOrCreate(sectionOf(field))
                        .getOrCreate(field)
                        .put("unit", new Tree.Nil(NO_LOCATION)));
        return YamlWriter.write(mapping(), overlay);
    }

    /**
     * An overlay that replaces all limits of a parameter in one limit set.
     *
     * @param ends alarm below, warning below, warning above and alarm above; each may be empty
     */
    public static String limit(String set, String parameter, List<String> ends, String violations) {
        Tree.Mapping item = mapping().with("name", set);
        if (String.join("", ends).isEmpty()) {
            item.getOrCreate("parameters").put(parameter, new Tree.Nil(NO_LOCATION));
        } else {
            Tree.Mapping limit =
                    item.getOrCreate("parameters").getOrCreate(parameter).with("violations", violations);
            List<String> keys = List.of(
                    "alarm below", "warning below", "warning above", "alarm above", "alarm outside", "warning outside");
            for (int i = 0; i < keys.size(); i++) {
                String[] path = keys.get(i).split(" ", 2);
                limit.getOrCreate(path[0])
                        .put(
                                path[1],
                                i >= ends.size() || ends.get(i).isEmpty()
                                        ? new Tree.Nil(NO_LOCATION)
                                        : new Tree.Scalar(ends.get(i), NO_LOCATION));
            }
            Stream.of("raw", "cases").forEach(key -> limit.put(key, new Tree.Nil(NO_LOCATION)));
        }
        return YamlWriter.write(mapping(), mapping().with("limits", List.of(item)));
    }

    /** Puts a named conversion into its section. An unnamed conversion goes into the field that contains it. */
    private void putConversion(Tree.Mapping overlay, String section, String key, String name, Tree.Mapping value) {
        if (tree.mapping(section).has(name)) {
            overlay.getOrCreate(section).put(name, value);
        } else {
            Stream.of("polynomial", "table", "formula", "unknown", "assumed")
                    .filter(other -> key.equals("calibration") && !value.has(other))
                    .forEach(other -> value.put(other, new Tree.Nil(NO_LOCATION)));
            overlay.getOrCreate(sectionOf(name)).getOrCreate(name).put(key, value);
        }
    }

    private Stream<Tree.Mapping> fields(String name) {
        return Stream.concat(
                Stream.of(tree.mapping("parameters").mapping(name)).filter(corrected -> corrected.has("calibration")),
                tree.walk()
                        .filter(entry ->
                                entry.text("name").equals(name) && (entry.has("type") || entry.has("formula"))));
    }

    private String sectionOf(String field) {
        Predicate<String> holds = section -> tree.mappings(section).stream()
                .flatMap(Tree::walk)
                .anyMatch(entry -> entry.text("name").equals(field));
        return holds.test("commands") && !holds.test("packets") ? "arguments" : "parameters";
    }

    private static Tree.Mapping withoutAssumedMark(Tree.Mapping mapping) {
        mapping.put("assumed", new Tree.Nil(NO_LOCATION));
        return mapping;
    }

    private static Tree.Mapping mapping() {
        return Tree.Mapping.at(NO_LOCATION);
    }
}
