package space.umbilical.formats.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import space.umbilical.definition.Numbers;

/** Lines of RFC 4180, in which text that starts like a formula stays text in a spreadsheet. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*|[\\t\\r].*");
    private static final Pattern NUMBERS = Pattern.compile("[-+0-9.ENa ]*");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\r\\n]");

    private CsvWriter() {}

    public static String line(List<String> cells) {
        return cells.stream().map(CsvWriter::cell).collect(joining(","));
    }

    private static String cell(String text) {
        boolean formula = FORMULA.matcher(text).matches()
                && !(NUMBERS.matcher(text).matches()
                        && Numbers.parse(text.split(" ", 2)[0]).isPresent());
        String safe = formula ? "'" + text : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
