package space.umbilical.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;

/** Tables as spreadsheets save and copy them: cells apart by commas, semicolons or tabs, and quoted where they hold one. */
public final class DelimitedText {
    private static final int SAMPLED_LINES = 50;

    /** Its cells are stripped. The line counts from 1. */
    public record Row(int line, List<String> cells) {
        public String cell(int index) {
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }
    }

    private DelimitedText() {}

    /** The rows from the first that names a column, so that titles above it are left out; all of them if none does. */
    public static List<Row> parse(SourceFile file, Predicate<String> isColumn) {
        List<Row> rows = parse(file);
        List<Row> table = rows.stream()
                .dropWhile(row -> row.cells.stream().noneMatch(isColumn))
                .toList();
        return table.isEmpty() ? rows : table;
    }

    /** Leaves out empty rows, comments that start with '#', and a spreadsheet's "sep=" line. Throws {@link InputException}. */
    public static List<Row> parse(SourceFile file) {
        List<String> lines = file.text().lines().toList();
        Predicate<String> holdsData = line -> !line.matches("[\\s\\h,;\"]*|\\s*\"?(#|sep=).*");
        // A title may hold anything, or nothing, so the separator is the one that most lines have.
        List<String> data =
                lines.stream().filter(holdsData).limit(SAMPLED_LINES).toList();
        char separator = Stream.of("\t", ";")
                .filter(one ->
                        2 * data.stream().filter(line -> line.contains(one)).count() >= Math.max(1, data.size()))
                .findFirst()
                .orElse(",")
                .charAt(0);
        return IntStream.range(0, lines.size())
                .filter(index -> holdsData.test(lines.get(index)))
                .mapToObj(index ->
                        new Row(index + 1, cells(lines.get(index), separator, file.name() + ":" + (index + 1))))
                .toList();
    }

    private static List<String> cells(String line, char separator, String place) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            if (c == '"' && (quoted || cell.toString().isBlank())) {
                if (quoted && line.startsWith("\"", i + 1)) {
                    cell.append(line.charAt(++i));
                } else {
                    quoted = !quoted;
                }
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().replaceAll("^[\\s\\h]+|[\\s\\h]+$", ""));
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        if (quoted) {
            throw new InputException(place + ": a quotation mark is not closed");
        }
        return cells;
    }
}
