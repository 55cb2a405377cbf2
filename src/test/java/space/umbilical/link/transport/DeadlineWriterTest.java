package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import space.umbilical.link.WriteNotBegunException;

@Timeout(60)
class DeadlineWriterTest {
    private static final Duration NEVER = Duration.ofHours(1);
    private static final Duration SOON = Duration.ofMillis(5);

    /** Each write waits for a permit. Like a serial port, it returns without an error when its queue is discarded. */
    private static final class BlockingTransport implements DeadlineWriter.Transport {
        final Semaphore begun = new Semaphore(0);
        final Semaphore permits = new Semaphore(0);
        final Semaphore progressChecks = new Semaphore(0);
        final List<Integer> writes = new CopyOnWriteArrayList<>();
        final List<Boolean> releases = new CopyOnWriteArrayList<>();
        final AtomicLong unsent = new AtomicLong(1_000_000);
        volatile boolean progressing;

        @Override
        public void send(byte[] bytes) {
            writes.add(bytes.length);
            begun.release();
            permits.acquireUninterruptibly();
        }

        @Override
        public long unsent() {
            progressChecks.release();
            return unsent.addAndGet(progressing ? -1 : 0);
        }

        @Override
        public void release(boolean complete) {
            releases.add(complete);
            permits.release();
        }
    }

    private final BlockingTransport transport = new BlockingTransport();
    private final DeadlineWriter writer = new DeadlineWriter(transport);

    @AfterEach
    void close() {
        writer.discard();
    }

    private CompletableFuture<Void> begin(Duration deadline) {
        CompletableFuture<Void> write = writer.write(new byte[1], deadline, SOON);
        transport.begun.acquireUninterruptibly();
        return write;
    }

    @Test
    void aWriteThatBlocksFailsAtItsDeadlineAndClosesTheTransport() {
        assertThatThrownBy(begin(Duration.ofMillis(300))::join)
                .hasRootCauseMessage("the link did not take the bytes within 0.3 s");
        assertThat(transport.releases).containsExactly(false);
    }

    @Test
    void anAbandonedWriteThatMakesProgressEndsAndTheNextNeverBegins() {
        transport.progressing = true;
        CompletableFuture<Void> first = begin(NEVER);
        CompletableFuture<Void> second = writer.write(new byte[2], NEVER, SOON);
        writer.abandon();
        assertThatThrownBy(second::join).hasCauseInstanceOf(WriteNotBegunException.class);
        transport.progressChecks.acquireUninterruptibly(4);
        transport.permits.release(2);
        first.join();
        writer.write(new byte[3], NEVER, SOON).join();
        assertThat(transport.writes).containsExactly(1, 3);
        assertThat(transport.releases).isEmpty();
    }

    @Test
    void anAbandonedWriteThatIsStuckIsDiscardedAndNeverCountsAsSent() {
        CompletableFuture<Void> write = begin(NEVER);
        writer.abandon();
        assertThatThrownBy(write::join).hasMessageContaining("discarded");
        assertThat(transport.releases).containsExactly(false);
        assertThatThrownBy(writer.write(new byte[2], NEVER, SOON)::join)
                .hasCauseInstanceOf(WriteNotBegunException.class);
    }

    @Test
    void closingDiscardsAWriteThatIsStuck() {
        CompletableFuture<Void> write = begin(NEVER);
        writer.close();
        assertThatThrownBy(write::join).hasCauseInstanceOf(IOException.class);
        assertThat(transport.releases).containsExactly(false);
    }
}
