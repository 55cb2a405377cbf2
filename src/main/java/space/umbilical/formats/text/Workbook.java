package space.umbilical.formats.text;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import space.umbilical.definition.InputException;

/**
 * Turns the sheets of an xlsx workbook into {@link DelimitedText}, so that they are read, and kept in a recording, as a
 * CSV file is. Line n of the text is row n of the sheet. A cell whose value cannot be trusted is a {@link CellFault}.
 */
public final class Workbook {
    /** Stands for a line break inside a cell, so that each row keeps to one line. */
    public static final char LINE_BREAK = '\u000B';

    private static final String HIDDEN = "# Hidden: ";
    private static final String WHOLE_SHEET = "the whole sheet";
    private static final Pattern SHEET_NAME = Pattern.compile("(?s)(.*)\\[([^\\[\\]]*)]");
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|(?i)general");
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_CHARACTERS = 16 << 20;
    private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);

    private final Path file;
    private final WorkbookParts parts;
    private final boolean uncalculated;

    /** A few bytes of a workbook can stand for many cells, or for many copies of a long text. */
    private long charactersLeft = MAX_CHARACTERS;

    private Workbook(Path file) throws IOException, XMLStreamException {
        this.file = file;
        parts = new WorkbookParts(file);
        uncalculated = parts.needsCalculation();
    }

    public static boolean isWorkbook(Path file) {
        return file.toString().matches("(?is).*\\.xls[xm]");
    }

    /** Reads every sheet, and names it {@code FILE[SHEET]}. Throws {@link InputException}. */
    public static List<SourceFile> sheets(Path file) {
        byte[] bytes = TextFiles.bytes(file, 64L << 20);
        if (bytes.length < 2 || bytes[0] != 'P' || bytes[1] != 'K') {
            throw new InputException(file + " is not an xlsx workbook, in spite of its name. If it is CSV, rename it. "
                    + "If it has a password or an older format, save it as xlsx without a password");
        }
        try {
            return new Workbook(file).read(bytes);
        } catch (InputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // The library reports damage with exceptions of many kinds.
            throw new InputException("Cannot read " + file + ": it is damaged, or is not an xlsx workbook", e);
        }
    }

    /** The name of the sheet that the text came from, or empty if it came from a text file. */
    public static Optional<String> sheetName(SourceFile source) {
        return Optional.of(SHEET_NAME.matcher(source.name()))
                .filter(name -> name.matches() && name.group(1).matches("(?is).*\\.xls[xm]"))
                .map(name -> name.group(2));
    }

    public static boolean isHidden(SourceFile sheet) {
        return hiddenParts(sheet).equals(WHOLE_SHEET);
    }

    /** Names the rows and columns that have content but are hidden, such as "row 4, column C". It may be empty. */
    public static String hiddenParts(SourceFile sheet) {
        String lastLine = sheet.text().substring(sheet.text().lastIndexOf('\n') + 1);
        return lastLine.startsWith(HIDDEN) ? lastLine.substring(HIDDEN.length()) : "";
    }

    /** The letters of a column, which is counted from 0. */
    public static String columnName(int index) {
        return CellAddress.convertNumToColString(index);
    }

    private List<SourceFile> read(byte[] bytes) throws IOException, XMLStreamException {
        List<SourceFile> sheets = new ArrayList<>();
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
            for (Sheet sheet : book.getSheets().toList()) {
                sheets.add(new SourceFile(
                        file + "[" + sheet.getName() + "]",
                        sheet.getVisibility() == SheetVisibility.VISIBLE ? text(sheet) : HIDDEN + WHOLE_SHEET));
            }
        }
        if (sheets.isEmpty()) {
            throw new IOException("it has no sheet");
        }
        return sheets;
    }

    private String text(Sheet sheet) throws IOException, XMLStreamException {
        WorkbookParts.SheetLayout layout = parts.layout(sheet.getId());
        NavigableMap<Integer, List<String>> rows = new TreeMap<>();
        List<String> hidden = new ArrayList<>();
        try (Stream<Row> stream = sheet.openStream()) {
            stream.forEach(row -> {
                List<String> cells = cells(row);
                if (cells.isEmpty()) {
                    return;
                }
                if (row.getRowNum() < 1 || row.getRowNum() > MAX_ROWS || rows.put(row.getRowNum() - 1, cells) != null) {
                    throw new IllegalArgumentException("row " + row.getRowNum() + " is impossible, or comes twice");
                }
                if (row.isHidden()) {
                    hidden.add("row " + row.getRowNum());
                }
            });
        }
        int width = rows.values().stream().mapToInt(List::size).max().orElse(0);
        layout.merged().forEach(range -> markMerged(range, rows, width));
        layout.hiddenColumns().stream()
                .filter(column -> column < width
                        && rows.values().stream()
                                .anyMatch(cells -> column < cells.size()
                                        && !cells.get(column).isEmpty()))
                .forEach(column -> hidden.add("column " + columnName(column)));
        StringBuilder text = new StringBuilder();
        for (int row = 0; !rows.isEmpty() && row <= rows.lastKey(); row++) {
            spend(1);
            rows.getOrDefault(row, List.of())
                    .forEach(cell -> text.append(cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"')
                            .append('\t'));
            text.append('\n');
        }
        return text + (hidden.isEmpty() ? "" : HIDDEN + listed(hidden));
    }

    private static String listed(List<String> parts) {
        return parts.stream().limit(8).collect(joining(", ")) + (parts.size() > 8 ? " and more" : "");
    }

    /** The cells up to the last that has content. */
    private List<String> cells(Row row) {
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell).strip();
            spend(1 + text.length());
            cells.add(text.replaceAll("\\R", String.valueOf(LINE_BREAK)).replace('\t', ' '));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Only the first cell of a merged range holds the value. The others look filled, but are empty. */
    private void markMerged(CellRangeAddress range, NavigableMap<Integer, List<String>> rows, int width) {
        List<String> first = rows.getOrDefault(range.getFirstRow(), List.of());
        if (range.getFirstColumn() >= first.size()
                || first.get(range.getFirstColumn()).isEmpty()) {
            return;
        }
        String mark = CellFault.MERGED.mark(first.get(range.getFirstColumn()));
        rows.subMap(range.getFirstRow(), true, range.getLastRow(), true).forEach((row, cells) -> {
            int start = range.getFirstColumn() + (row == range.getFirstRow() ? 1 : 0);
            for (int column = start; column <= range.getLastColumn() && column < width; column++) {
                int missing = Math.max(0, column + 1 - cells.size());
                spend(missing + mark.length());
                cells.addAll(Collections.nCopies(missing, ""));
                cells.set(column, mark);
            }
        });
    }

    private void spend(int characters) {
        charactersLeft -= characters;
        if (charactersLeft < 0) {
            throw new InputException("Cannot read " + file + ": its cells hold more than 16 million characters");
        }
    }

    private String text(Cell cell) {
        boolean formula = cell.getType() == CellType.FORMULA || cell.getFormula() != null;
        Object value = cell.getValue();
        if (formula && (uncalculated || (value == null && cell.getRawValue() == null))) {
            return CellFault.FORMULA.mark("=" + Objects.toString(cell.getFormula(), ""));
        }
        if (cell.getType() == CellType.ERROR) {
            String error = Objects.toString(cell.getRawValue(), "");
            return CellFault.explain(error).isPresent() ? error : "#VALUE!";
        }
        return value instanceof BigDecimal number ? number(cell, number, formula) : Objects.toString(value, "");
    }

    private static String number(Cell cell, BigDecimal stored, boolean calculated) {
        int formatId = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = FORMAT_LITERALS
                .matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("");
        // The file has 17 digits, as in 7.0000000000000007E-2 for a typed 0.07. Arithmetic leaves noise in the 16th.
        BigDecimal number = BigDecimal.valueOf(stored.doubleValue());
        number = (calculated ? number.round(SPREADSHEET_DIGITS) : number).stripTrailingZeros();
        if (isDateFormat(formatId) || format.matches("(?is).*[dmyhs].*")) {
            boolean isDay = number.doubleValue() >= 61 && number.doubleValue() < 1e6;
            return CellFault.DATE.mark(isDay ? cell.asDate().toLocalDate().toString() : number.toPlainString());
        }
        if (format.contains("%")) {
            return number.movePointRight(2).toPlainString() + "%";
        }
        double size = Math.abs(number.doubleValue());
        return size >= 1e15 && size < 2e19 ? CellFault.ROUNDED.mark(number.toPlainString()) : number.toPlainString();
    }

    /** The built-in formats of ECMA-376 for dates and times. Those from 27 to 36 and from 50 are East Asian. */
    private static boolean isDateFormat(int id) {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    }
}
