package space.umbilical.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;

/**
 * Reads a recording of any format version. It reads a page of rows at a time, so that it does not block a writer. Not
 * thread-safe.
 */
public final class RecordingReader implements AutoCloseable {
    private static final byte[] SQLITE_MAGIC = "SQLite format 3\0".getBytes(UTF_8);
    /** The largest value that is read. It equals the size limit of a definition file. */
    private static final int MAX_VALUE_BYTES = 64 << 20;

    private static final int PAGE_ROWS = 512;
    private static final int PAGE_BYTES = 1 << 20;
    private static final int MAX_DEFINITION_FILES = 1000;

    /** The tables that are read in order of time. */
    public enum Table {
        RECEIVED,
        SENT,
        STAGE,
        EVENT
    }

    @FunctionalInterface
    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path file;
    private final java.sql.Connection database;
    private final Path key;
    private final int version;
    private final Map<String, String> properties = new HashMap<>();
    private int pageBytes = PAGE_BYTES;

    /**
     * Throws {@link InputException} if the file is not a recording, is damaged, or was written by a later version. All
     * other methods also throw it for a damaged file.
     */
    public RecordingReader(Path file) {
        this.file = file;
        if (!isDatabaseFile(file)) {
            throw Files.exists(file)
                    ? new InputException(file + " is not a recording")
                    : InputException.ofFile("read", file, new NoSuchFileException(file.toString()));
        }
        try {
            org.sqlite.SQLiteConfig settings = new org.sqlite.SQLiteConfig();
            settings.resetOpenMode(org.sqlite.SQLiteOpenMode.CREATE);
            database = settings.createConnection(RecordingSchema.url(file));
            ((org.sqlite.SQLiteConnection) database)
                    .setLimit(org.sqlite.SQLiteLimits.SQLITE_LIMIT_LENGTH, MAX_VALUE_BYTES);
        } catch (SQLException e) {
            throw failure(e);
        }
        key = OpenRecordings.opened(file);
        try {
            version = (int) queryLong("PRAGMA user_version", 0);
            checkFormat();
            query("SELECT name, value FROM property LIMIT 1000", row -> Map.entry(text(row, 1), text(row, 2)))
                    .forEach(entry -> properties.put(entry.getKey(), entry.getValue()));
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /**
     * Whether the file starts like a SQLite database. A pipe is never tested, because reading would consume its bytes.
     */
    public static boolean isDatabaseFile(Path file) {
        return Files.isRegularFile(file) && OpenRecordings.isOpenOrStartsWith(file, SQLITE_MAGIC);
    }

    /** The value of a property, or an empty string if the recording does not have it. */
    public String property(String name) {
        return properties.getOrDefault(name, "");
    }

    /** The definition that the recording was made with. */
    public DefinitionSource definition() {
        Map<Long, List<SourceFile>> layers = new TreeMap<>();
        query(
                        "SELECT layer, name, text FROM definition ORDER BY id LIMIT " + MAX_DEFINITION_FILES,
                        row -> Map.entry(row.getLong(1), new SourceFile(text(row, 2), text(row, 3))))
                .forEach(part -> layers.computeIfAbsent(part.getKey(), layer -> new ArrayList<>())
                        .add(part.getValue()));
        if (layers.isEmpty()) {
            throw new InputException(file + " holds no definition");
        }
        return new DefinitionSource(List.copyOf(layers.values()));
    }

    /** The time of the first row; empty if there are no rows. */
    public Optional<Instant> start() {
        return boundaryTimes("ASC").min(Comparator.naturalOrder());
    }

    /** The latest time in the recording. It is the time of the last row, unless the system clock was set back. */
    public Optional<Instant> end() {
        Stream<Instant> jumps = version < 3
                ? Stream.empty()
                : query(
                        "SELECT time_us FROM event WHERE kind = 'clock' ORDER BY time_us DESC LIMIT 1",
                        row -> RecordingSchema.instant(row.getLong(1)))
                        .stream();
        return Stream.concat(boundaryTimes("DESC"), jumps).max(Comparator.naturalOrder());
    }

    public long commandCount() {
        return queryLong("SELECT count(*) FROM sent", 0);
    }

    public long events(String kind) {
        return version < 2 ? 0 : queryLong("SELECT count(*) FROM event WHERE kind = ?", 0, kind);
    }

    /** Returns a page of rows, starting at this id. The list is empty at the end of the table. */
    public List<RecordingRow> rowsFrom(Table table, long id) {
        return rows(table, "WHERE id >= ? ORDER BY id LIMIT " + PAGE_ROWS, id);
    }

    /** Returns a page of rows, starting at this id. The page ends once it holds this many bytes. */
    public List<RecordingRow> rowsFrom(Table table, long id, int bytes) {
        pageBytes = bytes;
        try {
            return rowsFrom(table, id);
        } finally {
            pageBytes = PAGE_BYTES;
        }
    }

    /**
     * Whether the console that wrote the recording ended a packet with its UDP datagram. Earlier versions joined all
     * datagrams.
     */
    public boolean keepsDatagramBoundaries() {
        return version >= 3;
    }

    /** Whether a stream offset can be found without reading all the rows before it. */
    public boolean hasOffsets() {
        return version >= 2;
    }

    /** Up to that many rows before that id, the oldest first. */
    public List<RecordingRow> rowsBefore(Table table, long id, int maxRows) {
        List<RecordingRow> rows = new ArrayList<>(rows(table, "WHERE id < ? ORDER BY id DESC LIMIT " + maxRows, id));
        Collections.reverse(rows);
        return rows;
    }

    /** Returns a page of events of one kind, starting at this id. */
    public List<RecordingRow> events(String kind, long id) {
        return rows(Table.EVENT, "WHERE kind = ? AND id >= ? ORDER BY id LIMIT " + PAGE_ROWS, kind, id);
    }

    /** For each subject, the last event of either kind before this id. */
    public List<RecordingRow> lastEvents(String kind, String otherKind, long id) {
        return rows(
                Table.EVENT,
                "WHERE id IN (SELECT max(id) FROM event WHERE kind IN (?, ?) AND id < ? GROUP BY subject) ORDER BY id LIMIT "
                        + PAGE_ROWS,
                kind,
                otherKind,
                id);
    }

    /** An id such that the rows from it onwards have this time or a later one. */
    public long idAt(Table table, Instant time) {
        return has(table) ? binarySearch(table, "time_us", RecordingSchema.micros(time)) : 0;
    }

    /** An id such that the received rows from it onwards start at this offset or later. */
    public long idAtOffset(long offset) {
        if (version >= 2) {
            return binarySearch(Table.RECEIVED, "position", offset);
        }
        return queryLong(
                "SELECT min(id) FROM (SELECT id, sum(length(bytes)) OVER (ORDER BY id) - length(bytes) AS position FROM received) WHERE position >= ?",
                Long.MAX_VALUE,
                offset);
    }

    /** How many bytes had been received before the row with that id. */
    public long offsetAt(long id) {
        if (version < 2) {
            return queryLong("SELECT sum(length(bytes)) FROM received WHERE id < ?", 0, id);
        }
        long end = queryLong("SELECT position + length(bytes) FROM received ORDER BY id DESC LIMIT 1", 0);
        return queryLong("SELECT position FROM received WHERE id >= ? ORDER BY id LIMIT 1", end, id);
    }

    /**
     * The last offset, up to the given one, at which a snapshot of the latest packets was stored. Format 1 has no
     * snapshots, and returns the given offset.
     */
    public long snapshotOffset(long offset) {
        return version < 2
                ? Math.max(0, offset)
                : queryLong("SELECT max(position) FROM latest WHERE position <= ?", 0, offset);
    }

    /** The latest packet of each kind at the offset of a snapshot, the oldest first. */
    public List<RecordingRow.Latest> latestPackets(long snapshotOffset) {
        List<RecordingRow.Latest> packets = new ArrayList<>();
        String kind = "";
        while (version >= 2 && packets.size() < 10_000) {
            List<String> next =
                    query("SELECT kind FROM latest WHERE kind > ? ORDER BY kind LIMIT 1", row -> text(row, 1), kind);
            if (next.isEmpty() || next.get(0).compareTo(kind) <= 0) {
                break;
            }
            kind = next.get(0);
            packets.addAll(query(
                    "SELECT id, time_us, position, kind, bytes FROM latest WHERE kind = ? AND position <= ? ORDER BY position DESC LIMIT 1",
                    row -> new RecordingRow.Latest(
                            row.getLong(1),
                            RecordingSchema.instant(row.getLong(2)),
                            row.getLong(3),
                            text(row, 4),
                            bytes(row, 5)),
                    kind,
                    snapshotOffset));
        }
        packets.sort(Comparator.comparingLong(RecordingRow::id));
        return packets;
    }

    @Override
    public void close() {
        try {
            database.close();
        } catch (SQLException e) {
            throw failure(e);
        } finally {
            OpenRecordings.closed(key);
        }
    }

    private void checkFormat() {
        if (queryLong("PRAGMA application_id", 0) != RecordingSchema.APPLICATION_ID) {
            throw new InputException(file + " is a SQLite database, but not a recording");
        }
        if (version > RecordingSchema.VERSION) {
            throw new InputException("%s has format %s, and this Umbilical reads up to %s; use a newer Umbilical"
                    .formatted(file, version, RecordingSchema.VERSION));
        }
        // A view in place of a table could run a query that never ends.
        if (queryLong(
                        "SELECT count(*) FROM sqlite_master WHERE type = 'view' AND lower(name) IN ('property', 'definition', 'received', 'sent', 'stage', 'event', 'latest')",
                        0)
                > 0) {
            throw new InputException(file + " has a view in place of one of a recording's tables");
        }
    }

    /** Format 1 has only the bytes that were received and sent. */
    public boolean has(Table table) {
        return version >= 2 || table == Table.RECEIVED || table == Table.SENT;
    }

    private Stream<Instant> boundaryTimes(String order) {
        return Stream.of(Table.values())
                .filter(this::has)
                .flatMap(table -> query(
                        "SELECT time_us FROM " + table + " ORDER BY id " + order + " LIMIT 1",
                        row -> RecordingSchema.instant(row.getLong(1)))
                        .stream());
    }

    /** The column's values increase with the id, so no index is needed. */
    private long binarySearch(Table table, String column, long wanted) {
        long low = 0;
        long high = Math.min(Long.MAX_VALUE / 2, queryLong("SELECT max(id) FROM " + table, 0)) + 1;
        while (low < high) {
            long middle = (low + high) / 2;
            if (queryLong(
                            "SELECT " + column + " FROM " + table + " WHERE id >= ? ORDER BY id LIMIT 1",
                            Long.MAX_VALUE,
                            middle)
                    < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * In format 1, a received row has no offset, which is then -1, and a sent row has only the bytes that were written
     * to the link.
     */
    private List<RecordingRow> rows(Table table, String clause, Object... values) {
        if (!has(table)) {
            return List.of();
        }
        String columns = switch (table) {
            case RECEIVED -> version < 2 ? "-1, bytes" : "position, bytes";
            case SENT -> version < 2 ? "bytes, x'', '', ''" : "bytes, packet, call, override";
            case STAGE -> "command, state, sent, accepted, executed, detail";
            case EVENT -> "kind, severity, subject, text, action, " + (version < 3 ? "''" : "code");
        };
        return query(
                "SELECT id, time_us, " + columns + " FROM " + table + " " + clause,
                row -> {
                    long id = row.getLong(1);
                    Instant time = RecordingSchema.instant(row.getLong(2));
                    return switch (table) {
                        case RECEIVED -> new RecordingRow.Received(id, time, row.getLong(3), bytes(row, 4));
                        case SENT ->
                            new RecordingRow.Sent(id, time, bytes(row, 3), bytes(row, 4), text(row, 5), text(row, 6));
                        case STAGE ->
                            new RecordingRow.Stage(
                                    id,
                                    time,
                                    row.getLong(3),
                                    text(row, 4),
                                    row.getBoolean(5),
                                    row.getBoolean(6),
                                    row.getBoolean(7),
                                    text(row, 8));
                        case EVENT ->
                            new RecordingRow.Event(
                                    id,
                                    time,
                                    text(row, 3),
                                    text(row, 4),
                                    text(row, 5),
                                    text(row, 6),
                                    text(row, 7),
                                    text(row, 8));
                    };
                },
                values);
    }

    private long queryLong(String sql, long absent, Object... values) {
        return query(sql, row -> row.getObject(1) == null ? absent : row.getLong(1), values).stream()
                .findFirst()
                .orElse(absent);
    }

    private <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            List<T> results = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                for (long size = 0; size < pageBytes && rows.next(); ) {
                    results.add(reader.read(rows));
                    size += results.get(results.size() - 1) instanceof RecordingRow.Received received
                            ? received.memoryBytes()
                            : 0;
                }
            }
            return results;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static String text(ResultSet row, int column) throws SQLException {
        return Objects.requireNonNullElse(row.getString(column), "");
    }

    private static Bytes bytes(ResultSet row, int column) throws SQLException {
        return new Bytes(Objects.requireNonNullElse(row.getBytes(column), new byte[0]));
    }

    private InputException failure(SQLException cause) {
        return new InputException("Cannot read the recording " + file + ": " + RecordingSchema.reason(cause), cause);
    }
}
