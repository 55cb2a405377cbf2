package space.umbilical.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.formats.importing.UnsupportedException;

/**
 * A row with its type and its place.
 *
 * @param start in bits from the origin of the table's offsets, or negative after a field of variable size
 * @param fault why the field is left out, although its bits are known
 */
record TableSlot(
        TableRow row,
        String name,
        TableType type,
        long start,
        @Nullable UnsupportedException fault) {
    private static final Pattern INDEXED = Pattern.compile("(.+?) ?\\[(\\d{1,6})]");

    long end() {
        return start < 0 || type.totalBits() < 0 ? -1 : start + type.totalBits();
    }

    boolean isAt(int bit, int bits) {
        return start == bit && type.totalBits() == bits;
    }

    boolean isField() {
        return fault == null && !type.kind().equals("spare");
    }

    /** Throws {@link UnsupportedException} if a doubtful cell could move other rows. */
    static List<TableSlot> of(List<TableRow> rows, Consumer<UnsupportedException> notice) {
        Map<String, Long> indexedRows = rows.stream()
                .map(row -> INDEXED.matcher(row.asWritten(TableColumn.NAME)))
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(name -> name.group(1), Collectors.counting()));
        // A table may give each position twice: in bytes, and in bits from the same origin.
        boolean bitsFromOrigin = rows.stream().anyMatch(row -> offset(row, TableColumn.BIT_OFFSET) >= Byte.SIZE)
                && rows.stream()
                        .allMatch(row -> !row.has(TableColumn.BYTE_OFFSET)
                                || offset(row, TableColumn.BIT_OFFSET) / Byte.SIZE
                                        == offset(row, TableColumn.BYTE_OFFSET));
        List<TableSlot> slots = new ArrayList<>();
        long next = 0;
        long lastByte = 0;
        for (TableRow row : rows) {
            lastByte = row.has(TableColumn.BYTE_OFFSET) ? offset(row, TableColumn.BYTE_OFFSET) : lastByte;
            long start =
                    hasOffset(row) ? (bitsFromOrigin ? 0 : 8 * lastByte) + offset(row, TableColumn.BIT_OFFSET) : next;
            int after = slots.size() + 1;
            TableSlot slot = slot(
                    row,
                    start,
                    after < rows.size() ? !hasOffset(rows.get(after)) : !hasOffset(row),
                    indexedRows,
                    notice);
            slots.add(slot);
            next = slot.end();
        }
        return withoutCoincidingElements(slots);
    }

    private static int offset(TableRow row, TableColumn column) {
        return row.has(column) ? row.integer(column, 0, TableType.MAX_BITS) : 0;
    }

    private static TableSlot slot(
            TableRow row,
            long start,
            boolean placesNext,
            Map<String, Long> indexedRows,
            Consumer<UnsupportedException> notice) {
        String name = TableRow.oneLine(row.asWritten(TableColumn.NAME));
        if (row.has(TableColumn.UNHEADED)) {
            throw new UnsupportedException(
                    row.location(),
                    "the cell '%s' has no heading; give its column one, or put quotation marks around a cell with a comma"
                            .formatted(TableRow.oneLine(row.asWritten(TableColumn.UNHEADED))));
        }
        Matcher indexed = INDEXED.matcher(name);
        if (indexed.matches()
                && indexedRows.getOrDefault(indexed.group(1), 0L) == 1
                && !indexed.group(2).matches("0+")
                && !row.has(TableColumn.COUNT)) {
            notice.accept(
                    new UnsupportedException(row.location(), name + " is taken as an array of that many elements"));
            return typed(row.with(TableColumn.COUNT, indexed.group(2)), indexed.group(1), start, placesNext);
        }
        return typed(row, name, start, placesNext);
    }

    /** @param placesNext whether the next row's place depends on this row's size */
    private static TableSlot typed(TableRow row, String name, long start, boolean placesNext) {
        try {
            TableType type = TableType.of(row);
            if (row.text(TableColumn.NAME).isEmpty()
                    && row.has(TableColumn.TYPE)
                    && !type.kind().equals("spare")) {
                return new TableSlot(row, name, type, start, row.invalid(TableColumn.NAME, ""));
            }
            return new TableSlot(row, name, type, start, null);
        } catch (UnsupportedException fault) {
            // The other fields can still be read, if the doubt does not move them.
            int bits = TableType.bitsOfUnknownType(row);
            if (bits == 0 && placesNext) {
                throw fault;
            }
            return new TableSlot(row, name, new TableType("spare", bits, ""), start, fault);
        }
    }

    /** Elements A[0], A[1] and so on cannot share their bits. Their offset or their size is wrong, or both are. */
    private static List<TableSlot> withoutCoincidingElements(List<TableSlot> slots) {
        Function<TableSlot, String> place = slot -> INDEXED.matcher(slot.name).replaceFirst("$1") + "\n" + slot.start;
        Map<String, Long> elements = slots.stream()
                .filter(slot -> slot.start >= 0 && INDEXED.matcher(slot.name).matches())
                .collect(Collectors.groupingBy(place, Collectors.counting()));
        return slots.stream()
                .map(slot -> {
                    long count = elements.getOrDefault(place.apply(slot), 0L);
                    String reason =
                            "%s elements all start at bit %s; give each its own offset and size, or write one row with a type such as uint(%s)";
                    return count < 2
                            ? slot
                            : new TableSlot(
                                    slot.row,
                                    slot.name,
                                    slot.type,
                                    slot.start,
                                    new UnsupportedException(
                                            slot.row.location(), reason.formatted(count, slot.start, count)));
                })
                .toList();
    }

    static boolean hasOffset(TableRow row) {
        return row.has(TableColumn.BIT_OFFSET) || row.has(TableColumn.BYTE_OFFSET);
    }
}
