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
 * Writes on its own thread, and closes the transport if a write misses its deadline. Sockets, and serial ports outside
 * Windows, have no write timeout: only closing them frees a blocked thread. Thread-safe.
 */
final class DeadlineWriter {
    /** The longest time that closing waits for writes that make progress. */
    private static final Duration MAX_CLOSE_WAIT = Duration.ofSeconds(3);

    interface Transport {
        /** Returns when the bytes have been sent, as far as the operating system can tell. */
        void send(byte[] bytes) throws IOException;

        /**
         * The unsent bytes of the current write. The number need not be exact, but must fall while the write makes
         * progress.
         */
        long unsent();

        /**
         * Closes the transport. It is called once.
         *
         * @param complete whether every write that began has succeeded. If not, the bytes that the operating system
         *     still holds must be discarded.
         */
        void release(boolean complete);
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Write(byte[] bytes, Duration stallTimeout, CompletableFuture<Void> done) {}

    private final ExecutorService thread = Executors.newSingleThreadExecutor(daemon("link-writer"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, daemon("link-deadline"));
    private final Transport transport;
    /** Held while the transport is released, so that it is not opened again before the release has finished. */
    private final Object releaseLock = new Object();

    private final Deque<Write> waiting = new ArrayDeque<>();
    private @Nullable Write current;
    private boolean closing;
    private volatile boolean closed;
    private volatile String closeReason = "";

    DeadlineWriter(Transport transport) {
        this.transport = transport;
        timer.setRemoveOnCancelPolicy(true);
    }

    /**
     * @param deadline for the whole write
     * @param stallTimeout how long a working transport may show no progress. It applies once the write is abandoned or
     *     the writer is closing.
     */
    synchronized CompletableFuture<Void> write(byte[] bytes, Duration deadline, Duration stallTimeout) {
        if (closing || closed) {
            return CompletableFuture.failedFuture(new WriteNotBegunException("the link is closed"));
        }
        Write write = new Write(bytes, stallTimeout, new CompletableFuture<>());
        waiting.add(write);
        Future<?> timeout = timer.schedule(
                () -> failWrite(write, "the link did not take the bytes within " + Numbers.text(deadline)),
                deadline.toNanos(),
                TimeUnit.NANOSECONDS);
        thread.execute(() -> {
            send(write);
            timeout.cancel(false);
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
                write.done.completeExceptionally(new WriteNotBegunException("it was cancelled before it was sent")));
    }

    boolean isClosed() {
        return closed;
    }

    /** If a read failed because this writer closed the transport, returns an exception that says why it did so. */
    IOException explain(IOException failedRead) {
        return closeReason.isEmpty() ? failedRead : new IOException(closeReason, failedRead);
    }

    /** Lets the writes finish while they make progress, and then closes the transport. */
    void close() {
        synchronized (this) {
            closing = true;
            watchCurrent();
        }
        thread.shutdown();
        try {

            if (isBusy()) {
                thread.awaitTermination(MAX_CLOSE_WAIT.toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        discard();
    }

    /** Closes the transport at once, and discards all unsent bytes. */
    void discard() {
        shutDown(new IOException("the link was closed before the bytes were sent"));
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
            transport.send(write.bytes);
        } catch (IOException e) {
            shutDown(e);
            return;
        }
        synchronized (this) {
            // A write also returns when the operating system's queue is discarded. That is not a success.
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

    private void watch(Write write, long unsentBefore) {
        long unsent = transport.unsent();
        if (unsent >= unsentBefore) {
            failWrite(write, "the link did not take the bytes, and they were discarded");
            return;
        }
        synchronized (this) {
            if (write.equals(current)) {
                Future<?> unused =
                        timer.schedule(() -> watch(write, unsent), write.stallTimeout.toNanos(), TimeUnit.NANOSECONDS);
            }
        }
    }

    private void failWrite(Write write, String reason) {
        synchronized (this) {
            if (!write.equals(current) && !waiting.contains(write)) {
                return;
            }
            closeReason =
                    "the link was closed because a write was blocked: check the cable and flow control, and that the far end reads";
        }
        shutDown(new IOException(reason));
    }

    /**
     * Fails the writes only after the transport is released. A caller that sees a failure then knows that no more bytes
     * will be sent.
     */
    private void shutDown(IOException failure) {
        Write interrupted;
        List<Write> dropped;
        synchronized (releaseLock) {
            synchronized (this) {
                if (closed) {
                    return;
                }
                closed = true;
                interrupted = current;
                current = null;
                dropped = takeWaiting();
            }
            transport.release(interrupted == null);
        }
        if (interrupted != null) {
            interrupted.done.completeExceptionally(failure);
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
            Thread created = new Thread(task, name);
            created.setDaemon(true);
            return created;
        };
    }
}
