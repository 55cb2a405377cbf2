package space.umbilical.link;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** An open two-way line. One thread reads; any thread may write or close. */
public interface Link extends AutoCloseable {
    /** The longest that a read waits, and so the beat at which timers are looked at. */
    Duration POLL = Duration.ofMillis(20);

    /**
     * Waits up to {@link #POLL} for bytes.
     *
     * @return how many came; 0 if the line is quiet
     * @throws IOException in words, when the line has gone
     */
    int read(byte[] buffer) throws IOException;

    /**
     * Starts sending, and never blocks. The result completes when the bytes have left, which may be after the far end's
     * answer has been read. It fails with {@link WriteNotBegunException} if none did. After any other failure some may
     * have left; the line is then closed, and the rest is discarded.
     */
    CompletableFuture<Void> write(byte[] bytes);

    /**
     * The writes so far are no longer wanted. One that has not begun never does. One that has begun ends normally while
     * the line moves; if it is stuck, the link is closed, which discards the rest. It never blocks.
     */
    void abandonWrite();

    /** The bytes that were waiting when the link was opened. Their age is unknown, so {@link #read} does not give them. */
    default byte[] bytesBeforeOpening() {
        return new byte[0];
    }

    /** The errors since the last call, with an entry for each kind that the line can report. For the thread that reads. */
    default Map<LineError, Long> takeErrors() {
        return Map.of();
    }

    /** Waits for writes that are moving, for a few seconds at most, and discards what has not left by then. */
    @Override
    void close();
}
