package space.umbilical.link;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import space.umbilical.definition.Numbers;

/**
 * Writes from a thread of its own, and closes the line if a write outlasts its deadline. Neither a socket nor a serial
 * port outside Windows has a write timeout, and closing is what frees the blocked thread.
 */
final class DeadlineWriter {
    interface Sink {
        void write(byte[] bytes) throws IOException;
    }

    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread writer = new Thread(task, "link-writer");
        writer.setDaemon(true);
        return writer;
    });
    private final Sink sink;
    private final Runnable closeLine;
    private volatile boolean blocked;

    DeadlineWriter(Sink sink, Runnable closeLine) {
        this.sink = sink;
        this.closeLine = closeLine;
    }

    CompletableFuture<Void> write(byte[] bytes, Duration deadline) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        try {
            thread.execute(() -> {
                try {
                    if (!done.isDone()) {
                        sink.write(bytes);
                        done.complete(null);
                    }
                } catch (IOException e) {
                    done.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException closed) {
            done.completeExceptionally(new IOException("the link is closed", closed));
        }
        return done.orTimeout(deadline.toMillis(), TimeUnit.MILLISECONDS).exceptionally(failure -> {
            if (failure instanceof TimeoutException) {
                blocked = true;
            }
            closeLine.run();
            throw new CompletionException(
                    failure instanceof TimeoutException
                            ? new IOException("the line did not take the bytes within " + Numbers.text(deadline))
                            : failure);
        });
    }

    /** Gives a failed read its true cause, where that is our own closing of the line. */
    IOException explain(IOException failedRead) {
        return blocked
                ? new IOException(
                        "the line was closed because a write was blocked: check flow control, and that the far end reads",
                        failedRead)
                : failedRead;
    }

    void close() {
        thread.shutdown();
    }
}
