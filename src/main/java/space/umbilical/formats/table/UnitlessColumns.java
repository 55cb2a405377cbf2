package space.umbilical.formats.table;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import space.umbilical.formats.importing.UnsupportedException;

/** Decides from its cells what a column headed only "size" or "offset" holds, and records that as an assumption. */
final class UnitlessColumns {
    private UnitlessColumns() {}

    static List<TableRow> resolve(List<TableRow> rows, Consumer<TableAssumptions.Kind> assume) {
        return offsets(sizes(rows, assume), assume);
    }

    private static List<TableRow> sizes(List<TableRow> rows, Consumer<TableAssumptions.Kind> assume) {
        if (!any(rows, TableColumn.SIZE) || any(rows, TableColumn.BITS) || any(rows, TableColumn.BYTES)) {
            return rows;
        }
        long bits = rows.stream().filter(row -> typeConfirmsSize(row, 1)).count();
        long bytes = rows.stream().filter(row -> typeConfirmsSize(row, 8)).count();
        // No table of bits has only such small sizes, unless its types say so.
        boolean allSmall =
                rows.stream().allMatch(row -> row.asWritten(TableColumn.SIZE).matches("[124]?"));
        boolean inBytes = bytes > bits || (bytes == bits && allSmall);
        if ((bits == 0) == (bytes == 0)) {
            assume.accept(inBytes ? TableAssumptions.Kind.SIZE_IN_BYTES : TableAssumptions.Kind.SIZE_IN_BITS);
        }
        return moved(rows, TableColumn.SIZE, inBytes ? TableColumn.BYTES : TableColumn.BITS);
    }

    private static boolean typeConfirmsSize(TableRow row, int unit) {
        try {
            TableType type = TableType.named(row);
            long bits = (long) unit * row.integer(TableColumn.SIZE, 1, TableType.MAX_BITS);
            return bits == type.bits()
                    || bits == type.totalBits()
                    || (type.kind().equals("f") && type.bits() == 0 && (bits == 32 || bits == 64));
        } catch (UnsupportedException reportedLater) {
            return false;
        }
    }

    private static List<TableRow> offsets(List<TableRow> rows, Consumer<TableAssumptions.Kind> assume) {
        if (!any(rows, TableColumn.OFFSET)) {
            return rows;
        }
        long bits = adjoining(rows, 1);
        long bytes = adjoining(rows, 8);
        boolean hasPositions = any(rows, TableColumn.BIT_OFFSET) || any(rows, TableColumn.BYTE_OFFSET);
        boolean hasScale = rows.get(0).headings().containsKey(TableColumn.SCALE);
        boolean mayCalibrate = TableColumn.key(rows.get(0).headings().getOrDefault(TableColumn.OFFSET, ""))
                        .equals("offset")
                && !any(rows, TableColumn.BIAS);
        if (mayCalibrate && hasScale && (hasPositions || 2 * Math.max(bits, bytes) < Math.max(1, rows.size() - 1))) {
            assume.accept(TableAssumptions.Kind.OFFSET_OF_CALIBRATION);
            return moved(rows, TableColumn.OFFSET, TableColumn.BIAS);
        }
        if (any(rows, TableColumn.BYTE_OFFSET) && any(rows, TableColumn.BIT_OFFSET)) {
            throw rows.get(0).invalid(TableColumn.OFFSET, "is a third position; rename its column");
        }
        boolean inBytes =
                hasPositions ? any(rows, TableColumn.BIT_OFFSET) : bytes > bits || (bytes == bits && overlap(rows));
        if (inBytes || bits < Math.max(1, rows.size() - 1)) {
            assume.accept(inBytes ? TableAssumptions.Kind.OFFSET_IN_BYTES : TableAssumptions.Kind.OFFSET_IN_BITS);
        }
        return moved(rows, TableColumn.OFFSET, inBytes ? TableColumn.BYTE_OFFSET : TableColumn.BIT_OFFSET);
    }

    /** The number of rows that start where the row above ends, if the offsets have this many bits as their unit. */
    private static long adjoining(List<TableRow> rows, int unit) {
        return IntStream.range(1, rows.size())
                .filter(i -> gapBefore(rows, i, unit).equals(OptionalLong.of(0)))
                .count();
    }

    /** Whether fields overlap if the offsets are bits, and none does if they are bytes. */
    private static boolean overlap(List<TableRow> rows) {
        IntPredicate overlaps = unit -> IntStream.range(1, rows.size())
                .anyMatch(i -> gapBefore(rows, i, unit).orElse(0) < 0);
        return overlaps.test(1) && !overlaps.test(8);
    }

    private static OptionalLong gapBefore(List<TableRow> rows, int index, int unit) {
        try {
            TableRow above = rows.get(index - 1);
            long step = (long) rows.get(index).integer(TableColumn.OFFSET, 0, TableType.MAX_BITS)
                    - above.integer(TableColumn.OFFSET, 0, TableType.MAX_BITS);
            return OptionalLong.of(unit * step - TableType.of(above).totalBits());
        } catch (UnsupportedException reportedLater) {
            return OptionalLong.empty();
        }
    }

    private static boolean any(List<TableRow> rows, TableColumn column) {
        return rows.stream().anyMatch(row -> row.has(column));
    }

    private static List<TableRow> moved(List<TableRow> rows, TableColumn from, TableColumn to) {
        return rows.stream().map(row -> row.moved(from, to)).toList();
    }
}
