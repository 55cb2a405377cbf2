package space.umbilical.archive;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of some tables of a recording, merged in order of time. For one thread. */
public final class RowCursor {
    private static final Comparator<RecordingRow> ORDER =
            Comparator.comparing(RecordingRow::time).thenComparingLong(RecordingRow::id);

    private final class Track {
        final RecordingReader.Table table;
        final Deque<RecordingRow> page = new ArrayDeque<>();
        long next;
        boolean ended;

        Track(RecordingReader.Table table, long next) {
            this.table = table;
            this.next = next;
        }

        @Nullable
        RecordingRow head() {
            if (page.isEmpty() && !ended) {
                page.addAll(recording.from(table, next));
                // Ids that do not rise, in a broken file, would never end.
                ended = page.isEmpty()
                        || page.getLast().id() < next
                        || page.getLast().id() == Long.MAX_VALUE;
                next = ended ? next : page.getLast().id() + 1;
            }
            return page.peek();
        }
    }

    private final RecordingReader recording;
    private final List<Track> tracks;

    /** @param starts the first id in each table */
    public RowCursor(RecordingReader recording, Map<RecordingReader.Table, Long> starts) {
        this.recording = recording;
        tracks = starts.entrySet().stream()
                .map(start -> new Track(start.getKey(), start.getValue()))
                .toList();
    }

    /** The next row, unless there is none up to that time. */
    public @Nullable RecordingRow next(Instant until) {
        Track first = null;
        RecordingRow earliest = null;
        for (Track track : tracks) {
            RecordingRow head = track.head();
            if (head != null && (earliest == null || ORDER.compare(head, earliest) < 0)) {
                first = track;
                earliest = head;
            }
        }
        return first == null || requireNonNull(earliest).time().isAfter(until) ? null : first.page.remove();
    }

    /** Looks for rows that have been added since a table ended. */
    public void reopen() {
        tracks.forEach(track -> track.ended = false);
    }
}
