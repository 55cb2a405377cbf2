package space.umbilical.formats.text;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What can be wrong with a spreadsheet's cell. {@link Workbook} writes such a cell as {@code #DATE(2026-01-02)}, in the
 * style of the spreadsheet's own error values, so that no reader can take it for a number or for an empty cell.
 */
public enum CellFault {
    DATE("the spreadsheet has made a date or time of it, %s; format the cell as text, and type it again"),
    ROUNDED("a spreadsheet keeps only 15 digits of %s; format the cell as text, and type it again"),
    FORMULA("the formula %s has not been calculated; recalculate the workbook in a spreadsheet program, and save it"),
    MERGED("it is merged with a cell that holds '%s'; unmerge the cells, and fill in each");

    /** A regular expression for the error values that spreadsheets show, and for the faults above. */
    static final String ANY =
            "#(?:(?:REF|VALUE|NUM|NULL|DIV/0|SPILL|CALC)!|NAME\\?|N/A\\b|(?:DATE|ROUNDED|FORMULA|MERGED)\\()";

    private static final Pattern FAULTY = Pattern.compile(ANY);

    private final String explanation;

    CellFault(String explanation) {
        this.explanation = explanation;
    }

    /** Says why the cell cannot be used, or is empty if it can. */
    public static Optional<String> explain(String cell) {
        if (!FAULTY.matcher(cell).lookingAt()) {
            return Optional.empty();
        }
        return Stream.of(values())
                .flatMap(fault -> fault.content(cell).map(fault.explanation::formatted).stream())
                .findFirst()
                .or(() -> Optional.of("it holds the spreadsheet's error value " + cell));
    }

    /** The content of a cell that has this fault. */
    public Optional<String> content(String cell) {
        return cell.startsWith("#" + name() + "(") && cell.endsWith(")")
                ? Optional.of(cell.substring(name().length() + 2, cell.length() - 1))
                : Optional.empty();
    }

    String mark(String content) {
        return "#" + name() + "(" + content + ")";
    }
}
