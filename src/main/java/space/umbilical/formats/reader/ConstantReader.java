package space.umbilical.formats.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.definition.NamedConstant;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/** Reads the section "constants". The instrument's plug-in checks their names and sizes. */
final class ConstantReader {
    private static final String VALUE = "value";

    private ConstantReader() {}

    static List<NamedConstant> read(Section root, AssumptionCollector assumptions) {
        Section constants = root.section("constants");
        List<NamedConstant> found = new ArrayList<>();
        for (String name : constants.keys()) {
            Section constant = constants.namedSection(name);
            found.add(new NamedConstant(
                    name,
                    constant.require(VALUE) ? rows(constant) : List.of(),
                    constant.text("unit", ""),
                    assumptions.notesOf(constant, name, "constant")));
            constant.rejectUnknownKeys();
        }
        return List.copyOf(found);
    }

    private static List<List<Double>> rows(Section constant) {
        List<Tree> items = constant.mapping().entries().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(VALUE))
                .flatMap(entry ->
                        entry.getValue() instanceof Tree.Sequence list ? list.items().stream() : Stream.<Tree>empty())
                .toList();
        if (items.stream().noneMatch(Tree.Sequence.class::isInstance)) {
            return List.of(numbers(constant));
        }
        if (items.stream()
                        .map(item ->
                                item instanceof Tree.Sequence row ? row.items().size() : -1)
                        .distinct()
                        .count()
                > 1) {
            constant.error(VALUE, "the rows of a matrix must all be lists of the same length");
        }
        return items.stream()
                .map(row -> numbers(constant.withMapping(new Tree.Mapping(Map.of(VALUE, row), row.location()))))
                .toList();
    }

    private static List<Double> numbers(Section section) {
        return List.copyOf(section.list(VALUE, text -> Section.decimal(text).doubleValue()));
    }
}
