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

/** Overlay text for the corrections that the window offers. */
public final class Overlays {
    private static final SourceLocation NOWHERE = new SourceLocation("", 0);

    private final Tree.Mapping tree;

    public Overlays(DefinitionSource source) {
        tree = source.tree(new ArrayList<>(), new ArrayList<>());
    }

    /** One overlay that does what the two do in turn. Comments are not kept. Throws {@link MistakesException}. */
    public static String join(SourceFile earlier, SourceFile later) {
        Tree.Mapping change = Section.of(later).mapping();
        return YamlWriter.write(
                mapping().with("format", DefinitionSource.FORMAT),
                earlier.text().isBlank()
                        ? change
                        : TreeMerger.overlay(Section.of(earlier).mapping(), change));
    }

    /** What is assumed as it stands now, without its mark: the text to put right, or to confirm as it is. */
    public String correction(Assumption assumption) {
        String name = assumption.name();
        Tree.Mapping found = tree.walk()
                .filter(one ->
                        one.location().equals(assumption.location()) && (one.has("assumed") || one.has("unknown")))
                .findFirst()
                .orElseGet(Overlays::mapping)
                .copy();
        found.entries().remove("assumed");
        Tree.Mapping overlay = mapping();
        switch (assumption.kind()) {
            case "general" -> overlay.open("assumptions").put(name, new Tree.Nil(NOWHERE));
            case "time code" -> place(overlay, "timeCodes", "time", name, found);
            case "calibration", "unknown calibration" -> place(overlay, "calibrations", "calibration", name, found);
            case "header" -> {
                overlay.open("headers").put(name, unmarked(found));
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
                // A correction by name reaches every field of that name, so it may only hold what all of them have.
                fields(name)
                        .forEach(namesake -> found.entries()
                                .keySet()
                                .removeIf(key -> !namesake.has(key)
                                        || !namesake.text(key).equals(found.text(key))));
                overlay.open(assumption.kind() + "s").put(name, unmarked(found));
            }
            default -> {
                String section = assumption.kind().equals("limit set") ? "limits" : assumption.kind() + "s";
                overlay.with(
                        section,
                        List.of(unmarked(tree.mappings(section).stream()
                                .filter(item -> item.text("name").equals(name))
                                .findFirst()
                                .orElse(found)
                                .copy())));
            }
        }
        return YamlWriter.write(mapping(), overlay);
    }

    /**
     * A new calibration for a field. One with a name is replaced under that name, so that all which share it follow.
     *
     * @param name of the field, or of the calibration
     * @param kind polynomial, table or formula
     * @param values the coefficients, pairs of raw and engineering values, or the formula alone
     */
    public String calibration(String name, String kind, List<String> values, String unit) {
        Tree.Mapping curve = mapping();
        if (kind.equals("table")) {
            for (int i = 0; i < values.size(); i += 2) {
                if (i + 1 == values.size() || curve.open(kind).has(values.get(i))) {
                    throw new InputException("The raw value " + values.get(i)
                            + (i + 1 == values.size() ? " has no value beside it." : " is given twice."));
                }
                curve.open(kind).with(values.get(i), values.get(i + 1));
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
        place(overlay, "calibrations", "calibration", shared.isEmpty() ? name : shared, curve.with("unit", unit));
        Stream.concat(
                        Stream.of(name).filter(field -> shared.isEmpty()),
                        tree.walk()
                                .filter(field -> !shared.isEmpty()
                                        && field.text("calibration").equals(shared)
                                        && field.has("unit")
                                        && field.has("name"))
                                .map(field -> field.text("name")))
                .forEach(field -> overlay.open(sectionOf(field)).open(field).put("unit", new Tree.Nil(NOWHERE)));
        return YamlWriter.write(mapping(), overlay);
    }

    /**
     * New limits for a parameter, in place of all that it has in that set.
     *
     * @param ends alarm below, warning below, warning above and alarm above; each may be empty
     */
    public static String limit(String set, String parameter, List<String> ends, String violations) {
        Tree.Mapping item = mapping().with("name", set);
        if (String.join("", ends).isEmpty()) {
            item.open("parameters").put(parameter, new Tree.Nil(NOWHERE));
        } else {
            Tree.Mapping limit = item.open("parameters").open(parameter).with("violations", violations);
            List<String> keys = List.of(
                    "alarm below", "warning below", "warning above", "alarm above", "alarm outside", "warning outside");
            for (int i = 0; i < keys.size(); i++) {
                String[] path = keys.get(i).split(" ", 2);
                limit.open(path[0])
                        .put(
                                path[1],
                                i >= ends.size() || ends.get(i).isEmpty()
                                        ? new Tree.Nil(NOWHERE)
                                        : new Tree.Scalar(ends.get(i), NOWHERE));
            }
            Stream.of("raw", "cases").forEach(key -> limit.put(key, new Tree.Nil(NOWHERE)));
        }
        return YamlWriter.write(mapping(), mapping().with("limits", List.of(item)));
    }

    /** Under its name if it has one, and otherwise into the field that it is written in. */
    private void place(Tree.Mapping overlay, String section, String key, String name, Tree.Mapping value) {
        if (tree.mapping(section).has(name)) {
            overlay.open(section).put(name, value);
        } else {
            Stream.of("polynomial", "table", "formula", "unknown", "assumed")
                    .filter(other -> key.equals("calibration") && !value.has(other))
                    .forEach(other -> value.put(other, new Tree.Nil(NOWHERE)));
            overlay.open(sectionOf(name)).open(name).put(key, value);
        }
    }

    private Stream<Tree.Mapping> fields(String name) {
        return Stream.concat(
                Stream.of(tree.mapping("parameters").mapping(name)).filter(corrected -> corrected.has("calibration")),
                tree.walk()
                        .filter(line -> line.text("name").equals(name) && (line.has("type") || line.has("formula"))));
    }

    private String sectionOf(String field) {
        Predicate<String> holds = section -> tree.mappings(section).stream()
                .flatMap(Tree::walk)
                .anyMatch(line -> line.text("name").equals(field));
        return holds.test("commands") && !holds.test("packets") ? "arguments" : "parameters";
    }

    private static Tree.Mapping unmarked(Tree.Mapping mapping) {
        mapping.put("assumed", new Tree.Nil(NOWHERE));
        return mapping;
    }

    private static Tree.Mapping mapping() {
        return Tree.Mapping.at(NOWHERE);
    }
}
