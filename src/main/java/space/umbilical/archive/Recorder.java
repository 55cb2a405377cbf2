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
import space.umbilical.formats.SourceFile;

/** Writes rows to a recording, a transaction at a time. Every failure is an {@link InputException}. For one thread. */
final class Recorder implements AutoCloseable {
    private final Path file;
    private final Path key;
    private final java.sql.Connection database;
    private final Map<String, PreparedStatement> inserts = new HashMap<>();
    private Optional<Object> identity = Optional.empty();

    private Recorder(Path file) {
        this.file = file;
        try {
            org.sqlite.SQLiteConfig settings = new org.sqlite.SQLiteConfig();
            settings.resetOpenMode(org.sqlite.SQLiteOpenMode.CREATE);
            database = settings.createConnection(Schema.url(file));
        } catch (SQLException e) {
            throw failure(e);
        }
        key = OpenFiles.opened(file);
    }

    /** A recording is never overwritten. */
    static Recorder create(Path file, Heading heading) {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    file + " exists already, and a recording is never overwritten: choose another name", e);
        } catch (IOException e) {
            throw InputException.ofFile("create", file, e);
        }
        return resume(file, heading);
    }

    /** Goes on with a file that has this heading, or nothing at all yet. */
    static Recorder resume(Path file, Heading heading) {
        Recorder recorder = new Recorder(file);
        try {
            recorder.begin(heading);
            return recorder;
        } catch (SQLException | InputException e) {
            recorder.abandon();
            throw e instanceof SQLException sql ? recorder.failure(sql) : (InputException) e;
        }
    }

    /** Returns when they are on the disk. Writing a row again does no harm, so a failed call can be repeated. */
    void write(List<Row> rows) {
        try {
            for (Row row : rows) {
                insert(row);
            }
            database.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
        // Writes to a file that was deleted succeed, and are lost.
        if (!identity().equals(identity)) {
            throw new InputException("Cannot write " + file + ": another file has taken its place");
        }
    }

    /** Leaves one file that opens from a read-only place too, unless a reader still has it open. */
    @Override
    public void close() {
        try (Statement sql = database.createStatement()) {
            database.setAutoCommit(true);
            sql.execute("PRAGMA busy_timeout = 0");
            sql.execute("PRAGMA journal_mode = DELETE");
        } catch (SQLException stillInUse) {
            // Everything is committed, and the last to close the file folds the log in.
        }
        abandon();
    }

    void abandon() {
        try {
            database.close();
        } catch (SQLException alreadyBroken) {
            // What was committed stays, and the rest is written again.
        } finally {
            OpenFiles.closed(key);
        }
    }

    private void begin(Heading heading) throws SQLException {
        identity = identity();
        try (Statement sql = database.createStatement()) {
            boolean blank = !hasRow(sql, "SELECT 1 FROM sqlite_master");
            if (!blank
                    && !hasRow(
                            sql,
                            "SELECT 1 FROM property WHERE name = 'id' AND value = '"
                                    + heading.properties().get("id") + "'")) {
                throw new InputException("Cannot write " + file + ": another file has taken its place");
            }
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = FULL");
            database.setAutoCommit(false);
            if (blank) {
                for (String statement : Schema.STATEMENTS) {
                    sql.execute(statement);
                }
                store(heading);
            }
            database.commit();
        }
    }

    private static boolean hasRow(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }

    private void store(Heading heading) throws SQLException {
        for (Map.Entry<String, String> property : heading.properties().entrySet()) {
            insert("property", property.getKey(), property.getValue());
        }
        List<List<SourceFile>> layers = heading.definition().layers();
        int id = 0;
        for (int layer = 0; layer < layers.size(); layer++) {
            for (SourceFile part : layers.get(layer)) {
                insert("definition", ++id, layer, part.name(), part.text());
            }
        }
    }

    private void insert(Row row) throws SQLException {
        long id = row.id();
        long time = Schema.micros(row.time());
        if (row instanceof Row.Received received) {
            insert("received", id, time, received.bytes().toArray(), received.offset());
        } else if (row instanceof Row.Sent sent) {
            insert("sent", id, time, sent.line().toArray(), sent.packet().toArray(), sent.call(), sent.override());
        } else if (row instanceof Row.Stage stage) {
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
        } else if (row instanceof Row.Remark remark) {
            insert(
                    "event",
                    id,
                    time,
                    remark.kind(),
                    remark.severity(),
                    remark.subject(),
                    remark.text(),
                    remark.action(),
                    remark.code());
        } else if (row instanceof Row.Latest latest) {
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

    private Optional<Object> identity() {
        try {
            return Optional.ofNullable(Files.readAttributes(file, java.nio.file.attribute.BasicFileAttributes.class)
                    .fileKey());
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
    }

    private InputException failure(SQLException cause) {
        return new InputException("Cannot write " + file + ": " + Schema.reason(cause), cause);
    }
}
