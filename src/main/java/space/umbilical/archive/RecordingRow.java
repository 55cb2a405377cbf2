package space.umbilical.archive;

import java.time.Instant;
import space.umbilical.bits.Bytes;

/** One row of a recording. Ids increase across all the tables together. */
public sealed interface RecordingRow {
    long id();

    Instant time();

    /** The approximate size of the row in memory, in bytes. */
    default int memoryBytes() {
        return 200;
    }

    /**
     * Bytes as they were received, and their offset in the stream. An empty array marks a break, across which no packet
     * continues.
     */
    record Received(long id, Instant time, long offset, Bytes bytes) implements RecordingRow {
        @Override
        public int memoryBytes() {
            return 100 + bytes.length();
        }
    }

    /**
     * A command, recorded just before it is sent.
     *
     * @param wireBytes its bytes with padding and framing
     * @param request its name and arguments, as typed on the command line
     */
    record Sent(long id, Instant time, Bytes wireBytes, Bytes packet, String request, String override)
            implements RecordingRow {}

    /** The verification stage that a command has reached. {@code command} is the id of its {@link Sent} row. */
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

    /**
     * A log entry, or a raised alarm. Depending on the kind, the subject is a packet, an alarm's key or a limit set.
     */
    record Event(
            long id,
            Instant time,
            String kind,
            String severity,
            String subject,
            String text,
            String action,
            String code)
            implements RecordingRow {}

    /** The latest packet of one kind at a stream offset. These rows form a snapshot, from which a replay can start. */
    record Latest(long id, Instant time, long offset, String kind, Bytes bytes) implements RecordingRow {
        @Override
        public int memoryBytes() {
            return 200 + bytes.length();
        }
    }
}
