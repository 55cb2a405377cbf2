package space.umbilical.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Standard output and standard error behind queues, each written by a thread of its own. A write never waits and never
 * throws, so a reader that is slow or gone cannot hold up a live bench. The two streams keep their order relative to each
 * other, unless one of them is blocked.
 */
final class QueuedOutput {
    /** From this many waiting bytes on, a stream counts as full. At twice as many, it drops what is written. */
    static final long CAPACITY = 32L << 20;

    /** How long one stream waits for the other before it takes that one as blocked. */
    private static final Duration ORDER_WAIT = Duration.ofMillis(200);

    /** The number rises across both streams. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Chunk(long number, byte[] bytes) {}

    final Channel out;
    final Channel err;
    private long chunks;
    private boolean closing;

    QueuedOutput(OutputStream out, OutputStream err) {
        this.out = new Channel(out, "stdout");
        this.err = new Channel(err, "stderr");
        Stream.of(this.out, this.err).forEach(channel -> channel.thread.start());
    }

    /** Waits until all has been written, or cannot be. */
    void close() {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        boolean interrupted = Thread.interrupted();
        try {
            out.thread.join();
            err.thread.join();
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** One of the two streams. */
    final class Channel extends OutputStream {
        private final OutputStream target;
        private final Thread thread;
        private final Deque<Chunk> queue = new ArrayDeque<>();
        private long waiting;
        private long writeStart = System.nanoTime();
        private @Nullable IOException failure;

        private Channel(OutputStream target, String name) {
            this.target = target;
            thread = new Thread(this::run, name);
            thread.setDaemon(true);
        }

        boolean isFull() {
            synchronized (QueuedOutput.this) {
                return waiting >= CAPACITY;
            }
        }

        /** Why nothing more can be written, such as a closed pipe. */
        Optional<IOException> failure() {
            synchronized (QueuedOutput.this) {
                return Optional.ofNullable(failure);
            }
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) {
            synchronized (QueuedOutput.this) {
                if (failure == null && waiting < 2 * CAPACITY) {
                    writeStart = queue.isEmpty() ? System.nanoTime() : writeStart;
                    queue.add(new Chunk(chunks++, Arrays.copyOfRange(bytes, from, from + count)));
                    waiting += count;
                    QueuedOutput.this.notifyAll();
                }
            }
        }

        private void run() {
            try {
                for (Chunk chunk = next(); chunk != null; chunk = next()) {
                    target.write(chunk.bytes);
                    target.flush();
                    synchronized (QueuedOutput.this) {
                        waiting -= queue.remove().bytes.length;
                        writeStart = System.nanoTime();
                        QueuedOutput.this.notifyAll();
                    }
                }
            } catch (IOException | InterruptedException e) {
                synchronized (QueuedOutput.this) {
                    failure = e instanceof IOException failed ? failed : new InterruptedIOException();
                    queue.clear();
                    waiting = 0;
                    QueuedOutput.this.notifyAll();
                }
            }
        }

        /** Null once it is closing and all has been written. */
        private @Nullable Chunk next() throws InterruptedException {
            synchronized (QueuedOutput.this) {
                while (queue.isEmpty() && !closing) {
                    QueuedOutput.this.wait();
                }
                Channel other = equals(out) ? err : out;
                long start = System.nanoTime();
                while (!queue.isEmpty()
                        && !other.queue.isEmpty()
                        && other.queue.element().number < queue.element().number
                        && System.nanoTime() - Math.min(start, other.writeStart) < ORDER_WAIT.toNanos()) {
                    QueuedOutput.this.wait(ORDER_WAIT.toMillis());
                }
                return queue.peek();
            }
        }
    }
}
