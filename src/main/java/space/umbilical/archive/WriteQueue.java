package space.umbilical.archive;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bytes;
import space.umbilical.definition.InputException;

/**
 * Accepts rows from any thread and writes them on its own thread, so that no caller waits for the disk. While the disk
 * fails, it keeps as many rows in memory as it can, and tries again. The listener is never called under the queue's
 * lock.
 */
public final class WriteQueue implements AutoCloseable {
    /** How many bytes are kept in memory while the disk fails. */
    public static final long DEFAULT_CAPACITY_BYTES = 64L << 20;

    private static final Duration WRITE_INTERVAL = Duration.ofMillis(100);
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(500);
    /** A disk that takes longer than this counts as failed. */
    private static final Duration DISK_TIMEOUT = Duration.ofSeconds(2);

    private static final long BATCH_BYTES = 4L << 20;

    /**
     * A period in which the disk failed.
     *
     * @param lostBytes the received bytes that were dropped because the queue was full
     * @param fileRecreated whether the file had been deleted, with all its earlier rows, and was created again
     */
    public record Outage(long lostBytes, boolean fileRecreated) {}

    public interface Listener {
        void failed(String reason);

        void resumed(Outage outage);
    }

    private record Waiter(long id, CompletableFuture<Void> written) {}

    private final Path file;
    private final RecordingHeader header;
    private final Listener listener;
    private final long capacity;
    private final Deque<RecordingRow> queue = new ArrayDeque<>();
    private final List<Waiter> waiters = new ArrayList<>();
    private final Thread thread = new Thread(this::run, "recorder");
    private final AtomicBoolean failing = new AtomicBoolean();
    private @Nullable RecordingWriter writer;
    private boolean fileRecreated;
    private long lastId;
    private long queuedBytes;
    private long droppedBytes;
    private boolean closing;
    private volatile long busySince;
    private volatile boolean busy;
    private volatile long committedOffset;

    /** Throws {@link InputException} if the file exists or cannot be created. */
    public WriteQueue(Path file, RecordingHeader header, long capacity, Listener listener) {
        this.file = file;
        this.header = header;
        this.capacity = capacity;
        this.listener = listener;
        writer = RecordingWriter.create(file, header);
        thread.setDaemon(true);
    }

    /** Starts writing. Before this call, rows are only queued. */
    public void start() {
        thread.start();
    }

    /** Queues a row, and returns its id. The factory is given that id. */
    public synchronized long add(LongFunction<RecordingRow> rowFactory) {
        RecordingRow row = rowFactory.apply(++lastId);
        // Once telemetry is dropped, it is dropped until the disk works again, so that there is only one gap. Other
        // rows may exceed the capacity by one batch.
        boolean isTelemetry = row instanceof RecordingRow.Received || row instanceof RecordingRow.Latest;
        if (isTelemetry ? droppedBytes > 0 || queuedBytes > capacity : queuedBytes > capacity + BATCH_BYTES) {
            if (droppedBytes == 0 && row instanceof RecordingRow.Received first) {
                enqueue(new RecordingRow.Received(lastId, first.time(), first.offset(), new Bytes(new byte[0])));
            }
            droppedBytes += row instanceof RecordingRow.Received received
                    ? Math.max(1, received.bytes().length())
                    : 0;
        } else {
            enqueue(row);
        }
        return lastId;
    }

    /** Completes when all rows so far are on the disk, or when the disk has failed or timed out. */
    public CompletableFuture<Void> flush() {
        CompletableFuture<Void> written = new CompletableFuture<>();
        synchronized (this) {
            if (queue.isEmpty() || failing.get() || closing) {
                return CompletableFuture.completedFuture(null);
            }
            waiters.add(new Waiter(queue.getLast().id(), written));
            notifyAll();
        }
        return written.orTimeout(DISK_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).exceptionally(late -> {
            checkForStall();
            return null;
        });
    }

    /** Detects a disk that hangs. Call it several times a second. */
    public void checkForStall() {
        if (busy
                && System.nanoTime() - busySince
                        > DISK_TIMEOUT.minus(WRITE_INTERVAL).toNanos()) {
            fail("Cannot write " + file + ": the disk does not answer");
        }
    }

    public boolean isFailing() {
        return failing.get();
    }

    /** Whether so many rows are queued that a source which can wait should do so. */
    public synchronized boolean isBehind() {
        return queuedBytes > BATCH_BYTES;
    }

    /** How many received bytes are known to be on the disk. */
    public long committedOffset() {
        return committedOffset;
    }

    /** Writes the remaining rows. If the disk fails or hangs, {@link #isFailing} is true afterwards. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(2 * DISK_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        checkForStall();
    }

    private void enqueue(RecordingRow row) {
        queue.add(row);
        queuedBytes += row.memoryBytes();
    }

    private void run() {
        try {
            writeUntilClosed();
        } catch (RuntimeException | Error e) {
            failing.set(true);
            listener.failed("Cannot write " + file + " after an internal error: " + e);
        }
    }

    private void writeUntilClosed() {
        boolean last = false;
        while (!last) {
            List<RecordingRow> batch = new ArrayList<>();
            boolean running = next(batch);
            boolean written = write(batch);
            last = !running && (batch.isEmpty() || !written);
            completeBatch(written ? batch : List.of(), written);
        }
        if (writer != null) {
            writer.close();
        }
    }

    /** Waits until the next write is due, and fills the batch. Returns false once the queue is closing. */
    private synchronized boolean next(List<RecordingRow> batch) {
        long until = System.nanoTime() + (failing.get() && writer == null ? RETRY_INTERVAL : WRITE_INTERVAL).toNanos();
        try {
            while (!closing
                    && waiters.isEmpty()
                    && (writer == null || queuedBytes < BATCH_BYTES)
                    && until - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
            }
        } catch (InterruptedException e) {
            closing = true;
        }
        long size = 0;
        for (Iterator<RecordingRow> rows = queue.iterator(); rows.hasNext() && size < BATCH_BYTES; ) {
            batch.add(rows.next());
            size += batch.get(batch.size() - 1).memoryBytes();
        }
        return !closing;
    }

    private boolean write(List<RecordingRow> batch) {
        busySince = System.nanoTime();
        busy = true;
        try {
            if (writer == null) {
                boolean deleted = !Files.exists(file);
                writer = deleted ? RecordingWriter.create(file, header) : RecordingWriter.resume(file, header);
                fileRecreated |= deleted;
            }
            writer.write(batch);
            return true;
        } catch (InputException e) {
            if (writer != null) {
                writer.closeConnection();
                writer = null;
            }
            fail(String.valueOf(e.getMessage()));
            return false;
        } finally {
            busy = false;
        }
    }

    private void completeBatch(List<RecordingRow> done, boolean written) {
        List<Waiter> completed;
        Outage outage = null;
        synchronized (this) {
            for (RecordingRow row : done) {
                queuedBytes -= queue.remove().memoryBytes();
                if (row instanceof RecordingRow.Received received) {
                    committedOffset = received.offset() + received.bytes().length();
                }
            }
            long next = queue.isEmpty() || !written
                    ? Long.MAX_VALUE
                    : queue.element().id();
            completed = waiters.stream().filter(waiter -> waiter.id < next).toList();
            waiters.removeAll(completed);
            if (written
                    && !done.isEmpty()
                    && queuedBytes < Math.min(BATCH_BYTES, capacity)
                    && (failing.getAndSet(false) || droppedBytes > 0)) {
                outage = new Outage(droppedBytes, fileRecreated);
                droppedBytes = 0;
                fileRecreated = false;
            }
        }
        completed.forEach(waiter -> waiter.written.complete(null));
        if (outage != null) {
            listener.resumed(outage);
        }
    }

    private void fail(String reason) {
        if (!failing.getAndSet(true)) {
            listener.failed(reason);
        }
    }
}
