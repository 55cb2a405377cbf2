package space.umbilical.archive;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.SourceFile;

/**
 * Writes rows to a recording, one transaction at a time. Every failure is an {@link InputException}. Not thread-safe.
 */
final class RecordingWriter implements AutoCloseable {
    private final Path file;
    private final Path key;
    private final java.sql.Connection database;
    private final Map<String, PreparedStatement> inserts = new HashMap<>();
    private Optional<Object> fileKey = Optional.empty();

    private RecordingWriter(Path file) {
        this.file = file;
        try {
            org.sqlite.SQLiteConfig settings = new org.sqlite.SQLiteConfig();
            settings.resetOpenMode(org.sqlite.SQLiteOpenMode.CREATE);
            database = settings.createConnection(RecordingSchema.url(file));
        } catch (SQLException e) {
            throw failure(e);
        }
        key = OpenRecordings.opened(file);
    }

    /** A recording is never overwritten. */
    static RecordingWriter create(Path file, RecordingHeader header) {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    file + " exists already, and a recording is never overwritten: choose another name", e);
        } catch (IOException e) {
            throw InputException.ofFile("create", file, e);
        }
        return resume(file, header);
    }

    /** Continues a file that has this header, or is still empty. */
    static RecordingWriter resume(Path file, RecordingHeader header) {
        RecordingWriter writer = new RecordingWriter(file);
        try {
            writer.begin(header);
            return writer;
        } catch (SQLException | InputException e) {
            writer.closeConnection();
            throw e instanceof SQLException sql ? writer.failure(sql) : (InputException) e;
        }
    }

    /** Returns when the rows are on the disk. Writing a row twice is harmless, so a failed call can be repeated. */
    void write(List<RecordingRow> rows) {
        try {
            for (RecordingRow row : rows) {
                insert(row);
            }
            database.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
        // Writes to a file that was deleted succeed, and are lost.
        if (!fileKey().equals(fileKey)) {
            throw new InputException("Cannot write " + file + ": another file has taken its place");
        }
    }

    /** Leaves a single file that can also be opened in a read-only folder, unless a reader still has it open. */
    @Override
    public void close() {
        try (Statement sql = database.createStatement()) {
            database.setAutoCommit(true);
            sql.execute("PRAGMA busy_timeout = 0");
            sql.execute("PRAGMA journal_mode = DELETE");
        } catch (SQLException stillInUse) {
            // Everything is committed. The last connection to close checkpoints the write-ahead log.
        }
        closeConnection();
    }

    void closeConnection() {
        try {
            database.close();
        } catch (SQLException alreadyBroken) {
            // Committed rows are safe. The caller writes the other rows again.
        } finally {
            OpenRecordings.closed(key);
        }
    }

    private void begin(RecordingHeader header) throws SQLException {
        fileKey = fileKey();
        try (Statement sql = database.createStatement()) {
            boolean isEmpty = !hasRow(sql, "SELECT 1 FROM sqlite_master");
            if (!isEmpty
                    && !hasRow(
                            sql,
                            "SELECT 1 FROM property WHERE name = 'id' AND value = '"
                                    + header.properties().get("id") + "'")) {
                throw new InputException("Cannot write " + file + ": another file has taken its place");
            }
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = FULL");
            database.setAutoCommit(false);
            if (isEmpty) {
                for (String statement : RecordingSchema.STATEMENTS) {
                    sql.execute(statement);
                }
                store(header);
            }
            database.commit();
        }
    }

    private static boolean hasRow(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }

    private void store(RecordingHeader header) throws SQLException {
        for (Map.Entry<String, String> property : header.properties().entrySet()) {
            insert("property", property.getKey(), property.getValue());
        }
        List<List<SourceFile>> layers = header.definition().layers();
        int id = 0;
        for (int layer = 0; layer < layers.size(); layer++) {
            for (SourceFile part : layers.get(layer)) {
                insert("definition", ++id, layer, part.name(), part.text());
            }
        }
    }

    private void insert(RecordingRow row) throws SQLException {
        long id = row.id();
        long time = RecordingSchema.micros(row.time());
        if (row instanceof RecordingRow.Received received) {
            insert("received", id, time, received.bytes().toArray(), received.offset());
        } else if (row instanceof RecordingRow.Sent sent) {
            insert(
                    "sent",
                    id,
                    time,
                    sent.wireBytes().toArray(),
                    sent.packet().toArray(),
                    sent.request(),
                    sent.override());
        } else if (row instanceof RecordingRow.Stage stage) {
            insert(
                    "stage",
                    id,
                    time,
                    stage.command(),
                    stage.state(),
                    stage.sent(),
                    stage.accepted(),
                    stage.executed(),
                    stage.detail());
        } else if (row instanceof RecordingRow.Event event) {
            insert(
                    "event",
                    id,
                    time,
                    event.kind(),
                    event.severity(),
                    event.subject(),
                    event.text(),
                    event.action(),
                    event.code());
        } else if (row instanceof RecordingRow.Latest latest) {
            insert("latest", id, time, latest.bytes().toArray(), latest.offset(), latest.kind());
        }
    }

    private void insert(String table, Object... values) throws SQLException {
        PreparedStatement insert = inserts.get(table);
        if (insert == null) {
            insert = database.prepareStatement(
                    "INSERT OR REPLACE INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")");
            inserts.put(table, insert);
        }
        for (int i = 0; i < values.length; i++) {
            insert.setObject(i + 1, values[i]);
        }
        insert.executeUpdate();
    }

    private Optional<Object> fileKey() {
        try {
            return Optional.ofNullable(Files.readAttributes(file, java.nio.file.attribute.BasicFileAttributes.class)
                    .fileKey());
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
    }

    private InputException failure(SQLException cause) {
        return new InputException("Cannot write " + file + ": " + RecordingSchema.reason(cause), cause);
    }
}
