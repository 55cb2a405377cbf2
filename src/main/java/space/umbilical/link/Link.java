package space.umbilical.link;

import java.io.IOException;
import java.time.Duration;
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

    /** Starts sending, and never blocks. The result fails if the bytes did not all leave; the line is then closed. */
    CompletableFuture<Void> write(byte[] bytes);

    /**
     * The write under way is no longer wanted. Bytes that have not begun to leave never do. If a write that has begun does
     * not end promptly, the link is closed, which discards the rest. It never blocks.
     */
    default void abandonWrite() {}

    @Override
    void close();
}
