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
 * Takes rows from any thread, and writes them from its own, so that nobody waits for a disk. While the disk fails it holds
 * what it can in memory, and tries again. The listener is never called under its lock.
 */
public final class WriteQueue implements AutoCloseable {
    /** How much is held while the disk fails. */
    public static final long MOST_HELD = 64L << 20;

    private static final Duration BEAT = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofMillis(500);
    /** A disk that takes longer than this counts as failed. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final long BATCH = 4L << 20;

    /**
     * A time in which the disk failed.
     *
     * @param lostBytes those received that there was no room to hold
     * @param anew whether the file had gone, and all before with it
     */
    public record Outage(long lostBytes, boolean anew) {}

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
    private boolean anew;
    private long lastId;
    private long held;
    private long lost;
    private boolean closing;
    private volatile long busySince;
    private volatile boolean busy;
    private volatile long committedOffset;

    /** Throws {@link InputException} if the file cannot be made, or exists. */
    public WriteQueue(Path file, RecordingHeader header, long capacity, Listener listener) {
        this.file = file;
        this.header = header;
        this.capacity = capacity;
        this.listener = listener;
        writer = RecordingWriter.create(file, header);
        thread.setDaemon(true);
    }

    /** Until this, rows are only held. */
    public void start() {
        thread.start();
    }

    /** The maker is given the row's id, which is returned. */
    public synchronized long add(LongFunction<RecordingRow> maker) {
        RecordingRow row = maker.apply(++lastId);
        // Once telemetry is being dropped, it is until the disk is back, which makes one gap. The rest has room beyond
        // that.
        boolean bulk = row instanceof RecordingRow.Received || row instanceof RecordingRow.Latest;
        if (bulk ? lost > 0 || held > capacity : held > capacity + BATCH) {
            if (lost == 0 && row instanceof RecordingRow.Received first) {
                hold(new RecordingRow.Received(lastId, first.time(), first.offset(), new Bytes(new byte[0])));
            }
            lost += row instanceof RecordingRow.Received received
                    ? Math.max(1, received.bytes().length())
                    : 0;
        } else {
            hold(row);
        }
        return lastId;
    }

    /** Completes when all rows so far are on the disk, or the disk has failed or kept them waiting too long. */
    public CompletableFuture<Void> flush() {
        CompletableFuture<Void> written = new CompletableFuture<>();
        synchronized (this) {
            if (queue.isEmpty() || failing.get() || closing) {
                return CompletableFuture.completedFuture(null);
            }
            waiters.add(new Waiter(queue.getLast().id(), written));
            notifyAll();
        }
        return written.orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).exceptionally(late -> {
            watch();
            return null;
        });
    }

    /** Notices a disk that hangs. To be called several times a second. */
    public void watch() {
        if (busy && System.nanoTime() - busySince > PATIENCE.minus(BEAT).toNanos()) {
            fail("Cannot write " + file + ": the disk does not answer");
        }
    }

    public boolean isFailing() {
        return failing.get();
    }

    /** Whether so much waits that a source which can wait should. */
    public synchronized boolean isBehind() {
        return held > BATCH;
    }

    /** How many received bytes are known to be on the disk. */
    public long committedOffset() {
        return committedOffset;
    }

    /** Writes what is left, unless the disk fails or hangs. {@link #isFailing} then says so. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(2 * PATIENCE.toMillis());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        watch();
    }

    private void hold(RecordingRow row) {
        queue.add(row);
        held += row.weight();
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
            boolean wanted = next(batch);
            boolean written = write(batch);
            last = !wanted && (batch.isEmpty() || !written);
            settle(written ? batch : List.of(), written);
        }
        if (writer != null) {
            writer.close();
        }
    }

    /** Waits for the next beat, and fills the batch. Returns false once it is closing. */
    private synchronized boolean next(List<RecordingRow> batch) {
        long until = System.nanoTime() + (failing.get() && writer == null ? RETRY : BEAT).toNanos();
        try {
            while (!closing && waiters.isEmpty() && (writer == null || held < BATCH) && until - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
            }
        } catch (InterruptedException e) {
            closing = true;
        }
        long size = 0;
        for (Iterator<RecordingRow> rows = queue.iterator(); rows.hasNext() && size < BATCH; ) {
            batch.add(rows.next());
            size += batch.get(batch.size() - 1).weight();
        }
        return !closing;
    }

    private boolean write(List<RecordingRow> batch) {
        busySince = System.nanoTime();
        busy = true;
        try {
            if (writer == null) {
                boolean gone = !Files.exists(file);
                writer = gone ? RecordingWriter.create(file, header) : RecordingWriter.resume(file, header);
                anew |= gone;
            }
            writer.write(batch);
            return true;
        } catch (InputException e) {
            if (writer != null) {
                writer.abandon();
                writer = null;
            }
            fail(String.valueOf(e.getMessage()));
            return false;
        } finally {
            busy = false;
        }
    }

    private void settle(List<RecordingRow> done, boolean written) {
        List<Waiter> served;
        Outage outage = null;
        synchronized (this) {
            for (RecordingRow row : done) {
                held -= queue.remove().weight();
                if (row instanceof RecordingRow.Received received) {
                    committedOffset = received.offset() + received.bytes().length();
                }
            }
            long next = queue.isEmpty() || !written
                    ? Long.MAX_VALUE
                    : queue.element().id();
            served = waiters.stream().filter(waiter -> waiter.id < next).toList();
            waiters.removeAll(served);
            if (written
                    && !done.isEmpty()
                    && held < Math.min(BATCH, capacity)
                    && (failing.getAndSet(false) || lost > 0)) {
                outage = new Outage(lost, anew);
                lost = 0;
                anew = false;
            }
        }
        served.forEach(waiter -> waiter.written.complete(null));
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
