package space.umbilical.archive;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads several tables of a recording, merged in order of time. Not thread-safe. */
public final class RowCursor {
    private static final Comparator<RecordingRow> ORDER =
            Comparator.comparing(RecordingRow::time).thenComparingLong(RecordingRow::id);

    private final class TableCursor {
        final RecordingReader.Table table;
        final Deque<RecordingRow> page = new ArrayDeque<>();
        long next;
        boolean ended;

        TableCursor(RecordingReader.Table table, long next) {
            this.table = table;
            this.next = next;
        }

        @Nullable
        RecordingRow head() {
            if (page.isEmpty() && !ended) {
                page.addAll(recording.rowsFrom(table, next));
                // In a damaged file the ids may not increase, which would make this loop for ever.
                ended = page.isEmpty()
                        || page.getLast().id() < next
                        || page.getLast().id() == Long.MAX_VALUE;
                next = ended ? next : page.getLast().id() + 1;
            }
            return page.peek();
        }
    }

    private final RecordingReader recording;
    private final List<TableCursor> tables;

    /** @param starts the first id in each table */
    public RowCursor(RecordingReader recording, Map<RecordingReader.Table, Long> starts) {
        this.recording = recording;
        tables = starts.entrySet().stream()
                .map(start -> new TableCursor(start.getKey(), start.getValue()))
                .toList();
    }

    /** Returns the next row, or null if there is none up to this time. */
    public @Nullable RecordingRow next(Instant until) {
        TableCursor first = null;
        RecordingRow earliest = null;
        for (TableCursor cursor : tables) {
            RecordingRow head = cursor.head();
            if (head != null && (earliest == null || ORDER.compare(head, earliest) < 0)) {
                first = cursor;
                earliest = head;
            }
        }
        return first == null || requireNonNull(earliest).time().isAfter(until) ? null : first.page.remove();
    }

    /** Looks for rows that have been added since a table ended. */
    public void refresh() {
        tables.forEach(cursor -> cursor.ended = false);
    }
}
