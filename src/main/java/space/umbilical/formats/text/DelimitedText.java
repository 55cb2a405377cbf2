package space.umbilical.formats.text;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;

/**
 * Reads a table as a spreadsheet saves or copies it. Commas, semicolons or tabs separate the cells. A quoted cell may
 * contain separators and line breaks.
 */
public final class DelimitedText {
    private static final int SAMPLED_LINES = 50;
    private static final Pattern IGNORED_LINE =
            Pattern.compile("[\\s\\h,;\"]*|\\s*\"?(?!" + CellFault.ANY + ")(#|sep=).*");
    private static final Pattern OUTER_SPACES = Pattern.compile("^[\\s\\h]+|[\\s\\h]+$");
    private static final Pattern QUOTED_TEXT = Pattern.compile("(?<![^\\s,;\"])\"[^\"]*+\"");

    /** A quoted cell up to its closing quotation mark, and the text after that. The argument is the separator. */
    private static final String QUOTED_CELL = "((?:^|%1$s)[\\s&&[^%1$s]]*\"(?:[^\"]++|\"\")*+)\"([^%1$s]*)";

    /**
     * One row of the table.
     *
     * @param line the line of the file on which the row starts, counted from 1
     * @param cells the cells, without spaces at their ends
     */
    public record Row(int line, List<String> cells) {
        /** Returns an empty string for a cell that the row does not have. */
        public String cell(int index) {
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }
    }

    private final String fileName;
    private final List<String> lines;
    private final char separator;
    private int nextLine;

    private DelimitedText(SourceFile file, char separator) {
        fileName = file.name();
        lines = file.text().lines().toList();
        this.separator = separator;
    }

    /** Skips any titles above the first row that names a column. If no row names one, all rows are returned. */
    public static List<Row> parse(SourceFile file, Predicate<String> isColumn) {
        List<Row> rows = parse(file);
        List<Row> table = rows.stream()
                .dropWhile(row -> row.cells.stream().noneMatch(isColumn))
                .toList();
        return table.isEmpty() ? rows : table;
    }

    /**
     * Skips empty rows, comments that start with '#', and a spreadsheet's "sep=" line. A row that starts with an error
     * value, such as #REF!, is not a comment. Throws {@link InputException}.
     */
    public static List<Row> parse(SourceFile file) {
        return parse(file, detectSeparator(file.text().lines()));
    }

    /** For a reader that knows the separator from the table's headings. */
    public static List<Row> parse(SourceFile file, char separator) {
        return new DelimitedText(file, separator).readRows();
    }

    /** A title line may contain any character, so the separator is the one that most rows contain. */
    private static char detectSeparator(Stream<String> lines) {
        String sample =
                lines.filter(DelimitedText::holdsData).limit(SAMPLED_LINES).collect(joining("\n"));
        List<String> rows = QUOTED_TEXT
                .matcher(sample)
                .replaceAll(quoted -> Matcher.quoteReplacement(quoted.group().replace('\n', ' ')))
                .lines()
                .toList();
        return Stream.of("\t", ";")
                .filter(candidate ->
                        2 * rows.stream().filter(row -> row.contains(candidate)).count() >= Math.max(1, rows.size()))
                .findFirst()
                .orElse(",")
                .charAt(0);
    }

    private static boolean holdsData(String line) {
        return !IGNORED_LINE.matcher(line).matches();
    }

    /** The parser gets one row at a time, so that a quotation mark in a comment cannot open a cell. */
    private List<Row> readRows() {
        List<Row> rows = new ArrayList<>();
        while (nextLine < lines.size()) {
            int start = nextLine++;
            if (holdsData(lines.get(start))) {
                rows.add(new Row(start + 1, readRow(start)));
            }
        }
        return List.copyOf(rows);
    }

    /** Within a single line, text may follow a closing quotation mark. It becomes part of the cell. */
    private List<String> splitLine(String line) {
        try {
            return split(line);
        } catch (CsvParseException textAfterQuote) {
            // FastCSV cannot allow both such text and spaces around quotation marks, so the text is moved inside them.
            return split(Pattern.compile(QUOTED_CELL.formatted(separator))
                    .matcher(line)
                    .replaceAll(cell -> Matcher.quoteReplacement(
                            cell.group(1) + cell.group(2).replace("\"", "\"\"") + '"')));
        }
    }

    /** A row of several lines must be well formed. Otherwise a stray quotation mark would hide the rows below it. */
    private List<String> readRow(int start) {
        try {
            List<String> cells = splitLine(lines.get(start));
            while (endsInsideQuotes(cells) && nextLine < lines.size()) {
                if (lines.get(nextLine++).replace("\"\"", "").contains("\"")) {
                    cells = split(String.join("\n", lines.subList(start, nextLine)));
                }
            }
            if (endsInsideQuotes(cells)) {
                throw new InputException(unclosedQuote(start));
            }
            return cells.stream()
                    .map(cell -> OUTER_SPACES.matcher(cell).replaceAll(""))
                    .toList();
        } catch (CsvParseException e) {
            throw new InputException(unclosedQuote(start), e);
        }
    }

    private String unclosedQuote(int start) {
        return fileName + ":" + (start + 1) + ": a quotation mark is not closed";
    }

    /** Ends the row with a carriage return, which becomes part of the last cell only if a quotation mark is still open. */
    private List<String> split(String row) {
        return CsvReader.builder()
                .trimWhitespacesAroundQuotes(true)
                .fieldSeparator(separator)
                .ofSingleCsvRecord(row + "\r")
                .getFields();
    }

    private static boolean endsInsideQuotes(List<String> cells) {
        return cells.get(cells.size() - 1).endsWith("\r");
    }
}
