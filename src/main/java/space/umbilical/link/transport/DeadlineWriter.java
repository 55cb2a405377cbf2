package space.umbilical.link.transport;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Numbers;
import space.umbilical.link.Link;
import space.umbilical.link.WriteNotBegunException;

/**
 * Writes from a thread of its own, and closes the line if a write outlasts its deadline. Neither a socket nor a serial
 * port outside Windows has a write timeout, and closing is what frees the blocked thread. Thread-safe.
 */
final class DeadlineWriter {
    /** The longest that closing waits for writes which are making progress. */
    private static final Duration LONGEST_CLOSE = Duration.ofSeconds(3);

    interface Line {
        /** Returns when the bytes have left, as far as the system can tell. */
        void send(byte[] bytes) throws IOException;

        /** How many bytes of the present write have not left. It only has to fall while the line moves. */
        long unsent();

        /**
         * Called once.
         *
         * @param complete whether every write that began has ended well. If not, what the system holds must be discarded.
         */
        void release(boolean complete);
    }

    private record Write(byte[] bytes, Duration stall, CompletableFuture<Void> done) {}

    private final ExecutorService thread = Executors.newSingleThreadExecutor(daemon("link-writer"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, daemon("link-deadline"));
    private final Line line;
    /** Held while the line is released, so that nobody opens it again before that has ended. */
    private final Object releasing = new Object();

    private final Deque<Write> waiting = new ArrayDeque<>();
    private @Nullable Write current;
    private boolean closing;
    private volatile boolean closed;
    private volatile String cause = "";

    DeadlineWriter(Line line) {
        this.line = line;
        timer.setRemoveOnCancelPolicy(true);
    }

    /**
     * @param deadline for the whole write
     * @param stall how long a healthy line may show no progress. It applies once the write is abandoned, or the line is closing.
     */
    synchronized CompletableFuture<Void> write(byte[] bytes, Duration deadline, Duration stall) {
        if (closing || closed) {
            return CompletableFuture.failedFuture(new WriteNotBegunException("the link is closed"));
        }
        Write write = new Write(bytes, stall, new CompletableFuture<>());
        waiting.add(write);
        Future<?> alarm = timer.schedule(
                () -> giveUp(write, "the line did not take the bytes within " + Numbers.text(deadline)),
                deadline.toNanos(),
                TimeUnit.NANOSECONDS);
        thread.execute(() -> {
            send(write);
            alarm.cancel(false);
        });
        return write.done.copy();
    }

    /** See {@link Link#abandonWrite}. */
    void abandon() {
        List<Write> dropped;
        synchronized (this) {
            dropped = takeWaiting();
            watchCurrent();
        }
        dropped.forEach(write ->
                write.done.completeExceptionally(new WriteNotBegunException("it was cancelled before it left")));
    }

    boolean isClosed() {
        return closed;
    }

    /** Gives a failed read its true cause, where that is our own closing of the line. */
    IOException explain(IOException failedRead) {
        return cause.isEmpty() ? failedRead : new IOException(cause, failedRead);
    }

    /** Lets the writes end while the line moves, and then closes it. */
    void close() {
        synchronized (this) {
            closing = true;
            watchCurrent();
        }
        thread.shutdown();
        try {

            if (isBusy()) {
                thread.awaitTermination(LONGEST_CLOSE.toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        discard();
    }

    /** Closes the line at once, with whatever has not left. */
    void discard() {
        end(new IOException("the link was closed before the bytes had left"));
    }

    private synchronized boolean isBusy() {
        return !closed && (current != null || !waiting.isEmpty());
    }

    private void send(Write write) {
        synchronized (this) {
            if (!waiting.remove(write)) {
                return;
            }
            current = write;
            if (closing) {
                watchCurrent();
            }
        }
        try {
            line.send(write.bytes);
        } catch (IOException e) {
            end(e);
            return;
        }
        synchronized (this) {
            // Discarding the system's queue also makes a write return.
            if (closed) {
                return;
            }
            current = null;
        }
        write.done.complete(null);
    }

    private void watchCurrent() {
        Write write = current;
        if (write != null && !closed) {
            timer.execute(() -> watch(write, Long.MAX_VALUE));
        }
    }

    private void watch(Write write, long before) {
        long unsent = line.unsent();
        if (unsent >= before) {
            giveUp(write, "the line did not take the bytes, and they were discarded");
            return;
        }
        synchronized (this) {
            if (write.equals(current)) {
                Future<?> unused =
                        timer.schedule(() -> watch(write, unsent), write.stall.toNanos(), TimeUnit.NANOSECONDS);
            }
        }
    }

    private void giveUp(Write write, String reason) {
        synchronized (this) {
            if (!write.equals(current) && !waiting.contains(write)) {
                return;
            }
            cause =
                    "the line was closed because a write was blocked: check the cable and flow control, and that the far end reads";
        }
        end(new IOException(reason));
    }

    /** The writes fail only after the line is released, so whoever hears of a failure knows that no more will leave. */
    private void end(IOException failure) {
        Write cut;
        List<Write> dropped;
        synchronized (releasing) {
            synchronized (this) {
                if (closed) {
                    return;
                }
                closed = true;
                cut = current;
                current = null;
                dropped = takeWaiting();
            }
            line.release(cut == null);
        }
        if (cut != null) {
            cut.done.completeExceptionally(failure);
        }
        dropped.forEach(write -> write.done.completeExceptionally(new WriteNotBegunException("the link is closed")));
        thread.shutdown();
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        timer.shutdown();
    }

    private List<Write> takeWaiting() {
        List<Write> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
    }

    private static ThreadFactory daemon(String name) {
        return task -> {
            Thread made = new Thread(task, name);
            made.setDaemon(true);
            return made;
        };
    }
}
