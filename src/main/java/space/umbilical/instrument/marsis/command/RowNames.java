package space.umbilical.instrument.marsis.command;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.text.DelimitedText;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TableFiles;

/** The names and types of rows of the parameter tables: the few that the ICD gives, and the user's own. */
public record RowNames(Map<ParameterRow.RowId, Name> names) {
    public record Name(String text, ParameterRow.@Nullable Type type) {}

    public static final RowNames KNOWN = new RowNames(Map.of(
            new ParameterRow.RowId(ParameterRow.Processor.MASTER, 38), new Name("Second boot", null),
            new ParameterRow.RowId(ParameterRow.Processor.MASTER, 57), new Name("Warm restart", null),
            new ParameterRow.RowId(ParameterRow.Processor.MASTER, 137), new Name("TM period in standby", null)));

    /** The text of a CSV file, or of the sheet with the names in an xlsx workbook. */
    public static SourceFile source(Path file) {
        return TableFiles.readOne(file, RowNames::isColumn);
    }

    private static boolean isColumn(String cell) {
        return cell.equalsIgnoreCase("row");
    }

    /**
     * Reads a file with the columns table, row, name and optionally type. Throws {@link InputException} if it has an
     * error.
     */
    public static RowNames read(SourceFile file) {
        List<DelimitedText.Row> rows = DelimitedText.parse(file, RowNames::isColumn);
        List<String> heading = rows.isEmpty()
                ? List.of()
                : rows.get(0).cells().stream().map(Names::key).toList();
        if (!heading.containsAll(List.of("table", "row", "name"))) {
            throw new InputException(
                    file.name() + ": the heading must have the columns table, row and name, and may have type");
        }
        Map<ParameterRow.RowId, Name> names = new HashMap<>(KNOWN.names);
        Set<ParameterRow.RowId> given = new HashSet<>();
        for (DelimitedText.Row row : rows.subList(1, rows.size())) {
            String at = file.name() + ":" + row.line() + ": ";
            Stream.of("table", "row", "name", "type")
                    .forEach(column -> CellFault.explain(row.cell(heading.indexOf(column)))
                            .ifPresent(fault -> {
                                throw new InputException(at + column + ": " + fault);
                            }));
            ParameterRow.Processor processor = Names.choice(
                    Names.key(row.cell(heading.indexOf("table"))), ParameterRow.Processor.values(), at + "table ");
            ParameterRow.RowId id = new ParameterRow.RowId(processor, (int)
                    Numbers.parseWhole(row.cell(heading.indexOf("row")), 0, processor.lastRow + 1L, at + "row "));
            String type = row.cell(heading.indexOf("type"));
            if (!given.add(id)) {
                throw new InputException(at + id + " is named twice");
            }
            names.put(
                    id,
                    new Name(
                            row.cell(heading.indexOf("name")),
                            type.isEmpty() ? null : Names.choice(type, ParameterRow.Type.values(), at + "type ")));
        }
        return new RowNames(Map.copyOf(names));
    }

    /** These names, and that of SCET* if the definition gives its row. */
    public RowNames withStartTime(Definition definition) {
        Map<ParameterRow.RowId, Name> all = new HashMap<>(names);
        StartTime.row(definition).ifPresent(row -> all.putIfAbsent(row, new Name("SCET*", null)));
        return new RowNames(Map.copyOf(all));
    }

    /** The named rows that are not among the listed ones, in the order of their tables. They have no values. */
    public List<ParameterRow> unlisted(ParameterRows listed) {
        Set<ParameterRow.RowId> ids =
                listed.rows().stream().map(ParameterRow::id).collect(Collectors.toSet());
        return names.entrySet().stream()
                .filter(entry -> !ids.contains(entry.getKey()))
                .map(entry -> new ParameterRow(
                        entry.getKey().processor(),
                        entry.getKey().number(),
                        Objects.requireNonNullElse(entry.getValue().type, ParameterRow.Type.HEX),
                        ""))
                .sorted(Comparator.comparing(ParameterRow::isCommand)
                        .thenComparing(ParameterRow::processor)
                        .thenComparing(ParameterRow::number))
                .toList();
    }

    public String of(ParameterRow row) {
        return Optional.ofNullable(names.get(row.id())).map(Name::text).orElse("");
    }

    /**
     * Gives a row another number, typed as a number or as a row name, and the type that is known for that number.
     * Throws {@link InputException} if the table has no such row.
     */
    public ParameterRow renumbered(ParameterRow row, String typed) {
        List<Integer> named = names.entrySet().stream()
                .filter(entry -> entry.getKey().processor() == row.processor()
                        && !typed.isBlank()
                        && Names.key(entry.getValue().text).equals(Names.key(typed)))
                .map(entry -> entry.getKey().number())
                .toList();
        if (named.size() != 1 && Numbers.parse(typed).isEmpty()) {
            throw new InputException("'%s' names %s rows of the %s table"
                    .formatted(typed, named.isEmpty() ? "no" : "several", row.processor()));
        }
        int number = Numbers.parse(typed).isEmpty()
                ? named.get(0)
                : (int) Numbers.parseWhole(typed, 0, row.processor().lastRow, "The row ");
        ParameterRow.Type type = Optional.ofNullable(names.get(new ParameterRow.RowId(row.processor(), number)))
                .map(Name::type)
                .orElse(row.type());
        return new ParameterRow(row.processor(), number, type, row.value()).numberedAs(typed);
    }
}
