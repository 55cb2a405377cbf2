package space.umbilical.instrument.marsis.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.text.DelimitedText;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TableFiles;

/**
 * Reads and writes an OST in spreadsheet form: a heading of field names, then one row of numbers or labels for each OST
 * line.
 */
public final class OstCsv {
    private OstCsv() {}

    /** Reads a CSV file or an xlsx workbook. */
    public static OstTable read(Path file, OstLayout layout) {
        return read(TableFiles.readOne(file, cell -> isColumn(cell, layout)), layout);
    }

    /**
     * Throws {@link DefinitionErrorsException} with every invalid cell, or {@link InputException} if the file is not a
     * table.
     */
    public static OstTable read(SourceFile file, OstLayout layout) {
        List<DelimitedText.Row> rows = DelimitedText.parse(file, cell -> isColumn(cell, layout));
        if (rows.isEmpty()) {
            throw new InputException(file.name() + " has no heading and no lines");
        }
        List<DefinitionError> errors = new ArrayList<>();
        Map<Integer, Field> columns = new LinkedHashMap<>();
        DelimitedText.Row heading = rows.get(0);
        for (int i = 0; i < heading.cells().size(); i++) {
            try {
                if (!heading.cell(i).isEmpty() && columns.containsValue(layout.field(heading.cell(i)))) {
                    throw new InputException("the column " + heading.cell(i) + " is given twice");
                }
                if (!heading.cell(i).isEmpty()) {
                    columns.put(i, layout.field(heading.cell(i)));
                }
            } catch (InputException e) {
                errors.add(new DefinitionError(
                        new SourceLocation(file.name(), heading.line()), "heading", String.valueOf(e.getMessage())));
            }
        }
        List<OstLine> lines = new ArrayList<>();
        for (DelimitedText.Row row : errors.isEmpty() ? rows.subList(1, rows.size()) : List.<DelimitedText.Row>of()) {
            Consumer<String> reportError = text -> errors.add(
                    new DefinitionError(new SourceLocation(file.name(), row.line()), "OST line " + lines.size(), text));
            Map<String, String> cells = new HashMap<>();
            columns.forEach((index, field) -> {
                try {
                    CellFault.explain(row.cell(index)).ifPresent(fault -> {
                        throw new InputException(field.name() + ": " + fault);
                    });
                    layout.parse(field, row.cell(index));
                    cells.put(field.name(), row.cell(index));
                } catch (InputException e) {
                    reportError.accept(String.valueOf(e.getMessage()));
                }
            });
            if (IntStream.range(0, row.cells().size())
                    .anyMatch(i -> !columns.containsKey(i) && !row.cell(i).isEmpty())) {
                reportError.accept("it has a cell under no heading");
            }
            lines.add(layout.line(cells));
        }
        if (!errors.isEmpty()) {
            throw new DefinitionErrorsException(errors);
        }
        return new OstTable(layout, lines);
    }

    private static boolean isColumn(String cell, OstLayout layout) {
        return layout.fields().stream()
                .flatMap(field -> Stream.of(field.name(), field.title()))
                .anyMatch(name -> Names.key(cell).equals(Names.key(name)));
    }

    /** Writes modes and bands as labels, so that a band's code cannot be read as its frequency in MHz. */
    public static String write(OstTable table, String separator) {
        List<Field> fields = table.layout().fields();
        return Stream.concat(
                        Stream.of(fields.stream().map(Field::name)),
                        table.lines().stream()
                                .map(line -> fields.stream()
                                        .map(field -> table.layout().text(line, field.name()))))
                .map(cells -> cells.collect(joining(separator)) + "\n")
                .collect(joining());
    }

    /**
     * Pastes cells from a spreadsheet. Cells with a heading are whole OST lines, and are inserted before the given
     * line. Cells without a heading overwrite the table from the given line and column on, and extend it if necessary.
     * An ambiguous cell refuses the whole paste.
     *
     * @param inSeconds whether the first pasted column is a duration in seconds
     */
    public static OstTable paste(OstTable table, String text, int line, int column, boolean inSeconds) {
        SourceFile source = new SourceFile("The clipboard", text);
        List<DelimitedText.Row> rows = DelimitedText.parse(source);
        List<Field> fields = table.layout().fields();
        if (rows.isEmpty()
                || rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> isColumn(cell, table.layout()))) {
            OstTable pasted = read(source, table.layout());
            AmbiguityDetector.throwIfAmbiguous("", pasted.findings());
            return table.edited(lines -> lines.addAll(line, pasted.lines()));
        }
        OstTable result = table;
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).cells();
            if (column + cells.size() > fields.size()) {
                throw new InputException("Row %s of the clipboard has %s, and only %s are left from here"
                        .formatted(i + 1, Numbers.count(cells.size(), "cell"), fields.size() - column));
            }
            boolean added = line + i >= result.lines().size();
            Map<String, String> typed = new HashMap<>();
            for (int j = 0; j < cells.size(); j++) {
                typed.put(fields.get(column + j).name(), cells.get(j) + (inSeconds && j == 0 ? " s" : ""));
            }
            try {
                result = added ? result.appended(typed) : result.with(line + i, typed);
            } catch (InputException e) {
                throw new InputException("Row " + (i + 1) + " of the clipboard: " + e.getMessage(), e);
            }
        }
        return result;
    }
}
