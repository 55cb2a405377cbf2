package space.umbilical.link;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** An open two-way byte link. One thread reads; any thread may write or close. */
public interface Link extends AutoCloseable {
    /** The longest time that a read waits. It is therefore also the interval at which timers are checked. */
    Duration POLL_INTERVAL = Duration.ofMillis(20);

    /**
     * Waits up to {@link #POLL_INTERVAL} for bytes.
     *
     * @return the number of bytes read; 0 if the link is idle
     * @throws IOException with a message for the operator, when the link is lost
     */
    int read(byte[] buffer) throws IOException;

    /**
     * Starts sending, and never blocks. The result completes when the bytes have been sent, which may be after the
     * answer has been read.
     *
     * <p>It fails with {@link WriteNotBegunException} if no byte was sent. After any other failure, some bytes may have
     * been sent. The link is then closed, and the remaining bytes are discarded.
     */
    CompletableFuture<Void> write(byte[] bytes);

    /**
     * Cancels all writes so far, and never blocks. A write that has not begun is dropped. A write that has begun ends
     * normally if it makes progress. If it is stuck, the link is closed, which discards the remaining bytes.
     */
    void abandonWrite();

    /**
     * The bytes that were waiting when the link was opened. Their age is unknown, so {@link #read} does not return
     * them.
     */
    default byte[] bytesBeforeOpening() {
        return new byte[0];
    }

    /**
     * The errors since the last call, with an entry for each kind that the link can report. Only the reading thread
     * calls it.
     */
    default Map<LineError, Long> takeErrors() {
        return Map.of();
    }

    /** Waits a few seconds at most for writes that make progress, and discards what is still unsent. */
    @Override
    void close();
}
