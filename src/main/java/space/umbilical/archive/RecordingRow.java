package space.umbilical.archive;

import java.time.Instant;
import space.umbilical.bits.Bytes;

/** One entry of a recording. Ids rise through all its tables together. */
public sealed interface RecordingRow {
    long id();

    Instant time();

    /** About what it takes in memory. */
    default int weight() {
        return 200;
    }

    /** Bytes as they came, and how many had come before. None mark a break, across which no packet continues. */
    record Received(long id, Instant time, long offset, Bytes bytes) implements RecordingRow {
        @Override
        public int weight() {
            return 100 + bytes.length();
        }
    }

    /**
     * A command that is about to leave.
     *
     * @param line its bytes with their padding and framing
     * @param call its name and arguments, as typed on the command line
     */
    record Sent(long id, Instant time, Bytes line, Bytes packet, String call, String override)
            implements RecordingRow {}

    /** How far the command with that id has come. */
    record Stage(
            long id,
            Instant time,
            long command,
            String state,
            boolean sent,
            boolean accepted,
            boolean executed,
            String detail)
            implements RecordingRow {}

    /** A line of the log, or the raising of an alarm. The subject is a packet, an alarm's key or a limit set, by its kind. */
    record Remark(
            long id,
            Instant time,
            String kind,
            String severity,
            String subject,
            String text,
            String action,
            String code)
            implements RecordingRow {}

    /** The latest packet of some kind when the stream had reached that offset, from which a replay can start there. */
    record Latest(long id, Instant time, long offset, String kind, Bytes bytes) implements RecordingRow {
        @Override
        public int weight() {
            return 200 + bytes.length();
        }
    }
}
