package space.umbilical.formats.text;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import space.umbilical.definition.InputException;

/** Reads a table from a CSV file or from an xlsx workbook. */
public final class TableFiles {
    private TableFiles() {}

    /** Whether the name is that of a table or a spreadsheet, even of a kind that cannot be read. */
    public static boolean hasTableName(Path file) {
        return file.toString().matches("(?is).*\\.(csv|tsv|xls[xmb]?|ods)");
    }

    /** The sheets of a workbook, or else the one text of the file. Throws {@link InputException}. */
    public static List<SourceFile> readAll(Path file) {
        ForeignFormats.refuseBinary(file);
        return Workbook.isWorkbook(file) ? Workbook.sheets(file) : List.of(TextFiles.read(file));
    }

    /**
     * Reads a file that holds one table. Of a workbook, it takes the one visible sheet that has the table's heading.
     * That sheet may hide nothing, because the user would not see all that is used. Throws {@link InputException}.
     */
    public static SourceFile readOne(Path file, Predicate<String> isColumn) {
        List<SourceFile> all = readAll(file);
        List<SourceFile> tables = all.size() == 1
                ? all
                : all.stream()
                        .filter(sheet -> DelimitedText.parse(sheet).stream()
                                .anyMatch(row -> row.cells().stream().anyMatch(isColumn)))
                        .toList();
        if (tables.size() != 1) {
            throw new InputException(
                    tables.isEmpty()
                            ? file + ": no visible sheet has a row of headings that names the table's columns"
                            : "%s: the sheets %s each have the table's headings; hide all but one"
                                    .formatted(
                                            file,
                                            tables.stream()
                                                    .flatMap(sheet -> Workbook.sheetName(sheet).stream())
                                                    .collect(joining(", "))));
        }
        SourceFile table = tables.get(0);
        String hidden = Workbook.isWorkbook(file) ? Workbook.hiddenParts(table) : "";
        if (!hidden.isEmpty()) {
            throw new InputException(table.name() + ": unhide or delete what is hidden: " + hidden);
        }
        return table;
    }
}
