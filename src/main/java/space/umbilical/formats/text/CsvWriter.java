package space.umbilical.formats.text;

import de.siegmar.fastcsv.writer.CsvWriter.CsvWriterBuilder;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.CharArrayWriter;
import java.util.List;
import java.util.regex.Pattern;
import space.umbilical.definition.Numbers;

/** Formats CSV lines as in RFC 4180. Text that starts like a formula gets an apostrophe, so that no spreadsheet runs it. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
    private static final Pattern NUMBERS = Pattern.compile("[-+0-9.ENa ]*");
    private static final int TYPICAL_CELL_LENGTH = 16;

    /** Spreadsheets in many locales split cells at semicolons, so a cell that holds one is quoted too. */
    private static final QuoteStrategy QUOTE_SEMICOLONS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0;
        }
    };

    /** FastCSV quotes a first cell that starts with the comment character. With ';' instead of '#', that adds no quotes. */
    private static final CsvWriterBuilder FORMAT = de.siegmar.fastcsv.writer.CsvWriter.builder()
            .quoteStrategy(QUOTE_SEMICOLONS)
            .commentCharacter(';')
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(0);

    private CsvWriter() {}

    /** Returns the cells as one line, without a line ending. */
    public static String line(List<String> cells) {
        String[] guarded = new String[cells.size()];
        int column = 0;
        for (String cell : cells) {
            guarded[column++] = isFormula(cell) ? "'" + cell : cell;
        }
        CharArrayWriter line = new CharArrayWriter(TYPICAL_CELL_LENGTH * guarded.length);
        FORMAT.build(line).writeRecord(guarded);
        return new String(line.toCharArray(), 0, line.size() - 1);
    }

    /** A signed number, or a list of numbers, is not a formula. */
    private static boolean isFormula(String cell) {
        // Most cells start with a letter or a digit, and need no pattern.
        if (cell.isEmpty()
                || Character.isLetterOrDigit(cell.charAt(0))
                || !FORMULA.matcher(cell).lookingAt()) {
            return false;
        }
        return !(NUMBERS.matcher(cell).matches()
                && Numbers.parse(cell.split(" ", 2)[0]).isPresent());
    }
}
