package space.umbilical.archive;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.InputException;

/** Writes a new recording. The schema is described in the guide. For one thread. */
public final class Recorder implements AutoCloseable {
    /** "UMBL", by which SQLite tools and {@link Recording} know the file. */
    static final int APPLICATION_ID = 0x554D424C;

    static final int VERSION = 1;
    private static final long COMMIT_NANOS = Duration.ofMillis(100).toNanos();

    /** A file of the definition in force. Layer 0 is the definition itself, and the overlays follow. */
    public record DefinitionFile(int layer, String name, String text) {}

    private final Path file;
    private final java.sql.Connection database;
    private final PreparedStatement received;
    private final PreparedStatement sent;
    private long committed = System.nanoTime();

    /** Throws {@link InputException} if the file exists: a recording is never overwritten. */
    public Recorder(Path file, Map<String, String> properties, List<DefinitionFile> definition) {
        this.file = file;
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    file + " exists already, and a recording is never overwritten: choose another name", e);
        } catch (IOException e) {
            throw InputException.ofFile("create", file, e);
        }
        try {
            database = new org.sqlite.SQLiteConfig().createConnection(url(file));
            createSchema();
            database.setAutoCommit(false);
            store(properties, definition);
            received = database.prepareStatement("INSERT INTO received (time_us, bytes) VALUES (?, ?)");
            sent = database.prepareStatement("INSERT INTO sent (time_us, bytes) VALUES (?, ?)");
            database.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    static String url(Path file) {
        return "jdbc:sqlite:" + file.toAbsolutePath().toUri();
    }

    /** Adds bytes as they came. To be called with a count of 0 when the line is quiet, which keeps the file current. */
    public void received(Instant time, byte[] buffer, int count) {
        try {
            if (count > 0) {
                insert(received, time, Arrays.copyOf(buffer, count));
            }
            if (System.nanoTime() - committed > COMMIT_NANOS) {
                database.commit();
                committed = System.nanoTime();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Adds bytes that are about to leave, and commits them at once. */
    public void sent(Instant time, byte[] bytes) {
        try {
            insert(sent, time, bytes);
            database.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static void insert(PreparedStatement table, Instant time, byte[] bytes) throws SQLException {
        table.setLong(1, time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
        table.setBytes(2, bytes);
        table.executeUpdate();
    }

    @Override
    public void close() {
        try (database;
                received;
                sent) {
            database.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void createSchema() throws SQLException {
        try (Statement sql = database.createStatement()) {
            sql.execute("PRAGMA application_id = " + APPLICATION_ID);
            sql.execute("PRAGMA user_version = " + VERSION);
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = NORMAL");
            sql.execute("CREATE TABLE property (name TEXT PRIMARY KEY, value TEXT NOT NULL)");
            sql.execute(
                    "CREATE TABLE definition (id INTEGER PRIMARY KEY, layer INTEGER NOT NULL, name TEXT NOT NULL, text TEXT NOT NULL)");
            for (String table : List.of("received", "sent")) {
                sql.execute("CREATE TABLE " + table
                        + " (id INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, bytes BLOB NOT NULL)");
            }
        }
    }

    private void store(Map<String, String> properties, List<DefinitionFile> definition) throws SQLException {
        try (PreparedStatement property = database.prepareStatement("INSERT INTO property VALUES (?, ?)");
                PreparedStatement source =
                        database.prepareStatement("INSERT INTO definition (layer, name, text) VALUES (?, ?, ?)")) {
            for (Map.Entry<String, String> entry : properties.entrySet()) {
                property.setString(1, entry.getKey());
                property.setString(2, entry.getValue());
                property.executeUpdate();
            }
            for (DefinitionFile part : definition) {
                source.setInt(1, part.layer);
                source.setString(2, part.name);
                source.setString(3, part.text);
                source.executeUpdate();
            }
        }
    }

    private InputException failure(SQLException cause) {
        return new InputException("Cannot write the recording " + file + ": " + cause.getMessage(), cause);
    }
}
