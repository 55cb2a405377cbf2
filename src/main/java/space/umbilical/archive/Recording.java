package space.umbilical.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.BiPredicate;
import space.umbilical.definition.InputException;

/** Reads a recording, a piece at a time. For one thread. */
public final class Recording implements AutoCloseable {
    private static final byte[] SQLITE = "SQLite format 3\0".getBytes(UTF_8);

    private final Path file;
    private final java.sql.Connection database;

    /** Throws {@link InputException} if it is some other database, or was written by a later version. */
    public Recording(Path file) {
        this.file = file;
        try {
            database = new org.sqlite.SQLiteConfig().createConnection(Recorder.url(file));
        } catch (SQLException e) {
            throw failure(e);
        }
        try {
            if (!single("PRAGMA application_id").equals(String.valueOf(Recorder.APPLICATION_ID))) {
                throw new InputException(file + " is a SQLite database, but not a recording");
            }
            int version = Integer.parseInt(single("PRAGMA user_version"));
            if (version > Recorder.VERSION) {
                throw new InputException("%s has format %s, and this Umbilical reads up to %s; use a newer Umbilical"
                        .formatted(file, version, Recorder.VERSION));
            }
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** Whether the file starts like a SQLite database. A pipe is never looked into, since that would consume it. */
    public static boolean looksLikeOne(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SQLITE.length), SQLITE);
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        }
    }

    /** The framing of the link that was recorded. */
    public String framing() {
        return single("SELECT value FROM property WHERE name = 'framing'");
    }

    /** Gives the received bytes in order, each piece with its time, until the reader answers false. */
    public void read(BiPredicate<Instant, byte[]> reader) {
        try (Statement sql = database.createStatement();
                ResultSet rows = sql.executeQuery("SELECT time_us, bytes FROM received ORDER BY id")) {
            boolean wanted = true;
            while (wanted && rows.next()) {
                wanted = reader.test(Instant.EPOCH.plus(rows.getLong(1), ChronoUnit.MICROS), rows.getBytes(2));
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            database.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private String single(String query) {
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            return row.next() ? row.getString(1) : "";
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private InputException failure(SQLException cause) {
        return new InputException("Cannot read the recording " + file + ": " + cause.getMessage(), cause);
    }
}
