package space.umbilical.archive;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The SQL tables of a recording, which the user guide describes, and the encoding of times in them. */
final class RecordingSchema {
    /** "UMBL" in ASCII. SQLite tools and {@link RecordingReader} recognise a recording by it. */
    static final int APPLICATION_ID = 0x554D424C;

    /** Format 1 has only the first four tables, and of 'received' and 'sent' only the first three columns. Format 2 has no 'code' in 'event'. */
    static final int VERSION = 3;

    static final List<String> STATEMENTS = List.of(
            "PRAGMA application_id = " + APPLICATION_ID,
            "PRAGMA user_version = " + VERSION,
            "CREATE TABLE property (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
            "CREATE TABLE definition (id INTEGER PRIMARY KEY, layer INTEGER NOT NULL, name TEXT NOT NULL, text TEXT NOT NULL)",
            table("received", "bytes BLOB NOT NULL, position INTEGER NOT NULL"),
            table("sent", "bytes BLOB NOT NULL, packet BLOB NOT NULL, call TEXT NOT NULL, override TEXT NOT NULL"),
            table(
                    "stage",
                    "command INTEGER NOT NULL, state TEXT NOT NULL, sent INTEGER NOT NULL, accepted INTEGER NOT NULL, executed INTEGER NOT NULL, detail TEXT NOT NULL"),
            table(
                    "event",
                    "kind TEXT NOT NULL, severity TEXT NOT NULL, subject TEXT NOT NULL, text TEXT NOT NULL, action TEXT NOT NULL, code TEXT NOT NULL"),
            table("latest", "bytes BLOB NOT NULL, position INTEGER NOT NULL, kind TEXT NOT NULL"),
            "CREATE INDEX event_kind ON event (kind)",
            "CREATE INDEX latest_kind ON latest (kind, position)",
            "CREATE INDEX latest_position ON latest (position)");

    private RecordingSchema() {}

    static String url(Path file) {
        return "jdbc:sqlite:" + file.toAbsolutePath().toUri();
    }

    static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    /** SQLite's message, without the error code in front. */
    static String reason(SQLException failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("(?s)^\\[\\w+].*? \\((.*)\\)$", "$1");
    }

    private static String table(String name, String columns) {
        return "CREATE TABLE " + name + " (id INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, " + columns + ")";
    }
}
