package space.umbilical.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.tree.Tree;

/** Makes the fields of a table's rows, and their limits. A doubtful calibration or limit does not disable its field. */
final class TableFields {
    private record Meaning(String name, List<String> cells) {}

    private final ImportBuilder builder;

    /** The first meaning of each name. A parameter must have the same meaning in all packets. */
    private final Map<String, Meaning> meanings = new HashMap<>();

    TableFields(ImportBuilder builder) {
        this.builder = builder;
    }

    /** The parameter's name. It starts with the packet's name if an earlier packet uses the name for something else. */
    String name(String packet, String name, TableRow row, TableType type) {
        List<String> cells = Stream.concat(
                        Stream.of(type.kind(), type.count().isEmpty() ? "" : "array", row.asWritten(TableColumn.UNIT)),
                        TableColumn.MEANING.stream().map(row::asWritten))
                .toList();
        Meaning first = meanings.computeIfAbsent(Names.key(name), key -> new Meaning(name, cells));
        if (first.cells.equals(cells)) {
            return first.name;
        }
        builder.notice(
                row.location(),
                name,
                "an earlier packet has another type, unit, calibration or limit for this name, so here it is " + packet
                        + "." + name);
        return name(packet, packet + "." + name, row, type);
    }

    /** The field without its position and count. Throws {@link UnsupportedException}. */
    Tree.Mapping read(String name, TableRow row, TableType type, Consumer<TableAssumptions.Kind> assume) {
        Tree.Mapping field = row.mapping().with("name", name);
        if (type.isNumber()) {
            Optional<Boolean> little = TableType.isLittleEndian(row);
            if (type.bits() > 8 && little.isEmpty()) {
                assume.accept(TableAssumptions.Kind.BYTE_ORDER);
            }
            boolean swapped = type.bits() > 8 && little.orElse(false);
            if (swapped && type.bits() % 8 != 0) {
                throw new UnsupportedException(
                        row.location(),
                        "a little-endian number of " + type.bits() + " bits can be laid out in several ways");
            }
            field.with("type", type.kind() + type.bits() + (swapped ? "le" : ""));
        } else {
            field.with("type", type.kind()).with("size", type.bits() / 8);
        }
        field.with("title", remark(row, TableColumn.TITLE)).with("description", remark(row, TableColumn.DESCRIPTION));
        TableConversion cells = new TableConversion(row, assume);
        try {
            Tree.Mapping converted = field.copy().with("unit", TableRow.oneLine(row.text(TableColumn.UNIT)));
            converted.entries().putAll(cells.conversion().entries());
            validate(converted, type, row.mapping());
            requireLabelsToFit(converted);
            field = converted;
        } catch (UnsupportedException e) {
            builder.notice(e.location, name, e.getMessage() + "; the raw value is shown, and no limit is checked");
            return type.isNumber()
                    ? field.with("calibration", row.mapping().with("unknown", "In the table, " + e.getMessage() + "."))
                    : field;
        }
        try {
            Tree.Mapping limits = cells.limits();
            if (!limits.entries().isEmpty()) {
                validate(field, type, limits);
                builder.limits.put(name, limits);
                if (field.has("calibration")) {
                    assume.accept(TableAssumptions.Kind.LIMIT_UNITS);
                }
            }
        } catch (UnsupportedException e) {
            builder.notice(e.location, name, e.getMessage() + "; its limits are not checked");
        }
        return field;
    }

    /** A label for a value that cannot occur suggests that the values are binary, or that the size is wrong. */
    private static void requireLabelsToFit(Tree.Mapping field) {
        for (String values : field.mapping("labels").entries().keySet()) {
            BigDecimal first =
                    Numbers.parse(values.replaceFirst("\\.\\..*", "")).orElseThrow();
            if (!FieldReader.type(field.text("type")).range().contains(first)) {
                throw new UnsupportedException(
                        field.location(), "the labelled value " + values + " does not fit " + field.text("type"));
            }
        }
    }

    private static String remark(TableRow row, TableColumn column) {
        String cell = row.asWritten(column);
        return TableRow.oneLine(CellFault.MERGED.content(cell).orElse(cell));
    }

    /** Tries the field in a packet of its own, so that a fault is found before it can disable the real packet. */
    private static void validate(Tree.Mapping field, TableType type, Tree.Mapping limits) {
        List<DefinitionError> faults = new ArrayList<>();
        ImportBuilder trial = new ImportBuilder(Tree.Mapping.at(field.location()), faults);
        if (!limits.entries().isEmpty()) {
            trial.limits.put(field.text("name"), limits);
        }
        Tree.Mapping padding = Tree.Mapping.at(field.location()).with("spare", 8 - type.bits() % 8);
        trial.add(
                DisabledItem.Kind.PACKET,
                field.text("name"),
                "",
                () -> Tree.Mapping.at(field.location()).with("fields", List.of(field, padding)));
        if (!faults.isEmpty()) {
            throw new UnsupportedException(
                    field.location(), faults.get(0).message().replaceFirst("; the packet is disabled$", ""));
        }
    }
}
