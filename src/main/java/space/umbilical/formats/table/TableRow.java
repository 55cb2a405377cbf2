package space.umbilical.formats.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.tree.Tree;

/**
 * One field of a table. The methods throw {@link UnsupportedException} if a cell does not have the requested form.
 *
 * @param cells the cells that are not empty
 * @param headings the table's own spelling of each column that it has
 * @param decimalCommas whether the table writes fractions with a comma
 */
record TableRow(
        SourceLocation location,
        Map<TableColumn, String> cells,
        Map<TableColumn, String> headings,
        boolean decimalCommas) {
    private static final Pattern THOUSANDS_POINT = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");

    boolean has(TableColumn column) {
        return cells.containsKey(column);
    }

    /** The cell without any check, for a message or a comparison. */
    String asWritten(TableColumn column) {
        return cells.getOrDefault(column, "");
    }

    /** A cell that is merged with one above it has that cell's value, unless it says where the field lies. */
    String text(TableColumn column) {
        String cell = asWritten(column);
        String text = column == TableColumn.TYPE || column.compareTo(TableColumn.BYTE_ORDER) >= 0
                ? CellFault.MERGED.content(cell).orElse(cell)
                : cell;
        Optional<String> fault = CellFault.explain(text);
        if (fault.isPresent()) {
            throw new UnsupportedException(location, heading(column) + ": " + fault.get());
        }
        return text;
    }

    BigDecimal number(TableColumn column) {
        return number(column, text(column));
    }

    /** A number that is the cell, or a part of it. */
    BigDecimal number(TableColumn column, String text) {
        if (decimalCommas && THOUSANDS_POINT.matcher(text).matches()) {
            throw invalid(column, "could be thousands or a fraction, in a table with decimal commas");
        }
        return Numbers.parse(text)
                .filter(number -> Double.isFinite(number.doubleValue()))
                .orElseThrow(() -> invalid(
                        column,
                        (text.equals(text(column)) ? "" : "holds '" + text + "', which ") + Numbers.parseError(text)));
    }

    int integer(TableColumn column, int min, int max) {
        BigDecimal number = number(column);
        if (THOUSANDS_POINT.matcher(text(column)).matches()) {
            throw invalid(column, "could be thousands or a fraction; write it without a point");
        }
        if (!Numbers.isWhole(number) || number.doubleValue() < min || number.doubleValue() > max) {
            throw invalid(column, "is not a whole number from " + min + " to " + max);
        }
        return number.intValue();
    }

    Tree.Mapping mapping() {
        return Tree.Mapping.at(location);
    }

    UnsupportedException invalid(TableColumn column, String why) {
        return new UnsupportedException(
                location,
                has(column)
                        ? "%s '%s' %s".formatted(heading(column), oneLine(text(column)), why)
                        : heading(column) + " is missing");
    }

    TableRow with(TableColumn column, String cell) {
        Map<TableColumn, String> changed = new HashMap<>(cells);
        changed.put(column, cell);
        return new TableRow(location, changed, headings, decimalCommas);
    }

    /** The same row, with the cell of one column taken as that of another. */
    TableRow moved(TableColumn from, TableColumn to) {
        return new TableRow(location, moved(cells, from, to), moved(headings, from, to), decimalCommas);
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\s\\h]+", " ");
    }

    private static Map<TableColumn, String> moved(Map<TableColumn, String> texts, TableColumn from, TableColumn to) {
        Map<TableColumn, String> result = new HashMap<>(texts);
        Optional.ofNullable(result.remove(from)).ifPresent(text -> result.put(to, text));
        return result;
    }

    private String heading(TableColumn column) {
        return headings.getOrDefault(column, Names.word(column).replace('-', ' '));
    }
}
