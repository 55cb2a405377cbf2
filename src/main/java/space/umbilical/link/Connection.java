package space.umbilical.link;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a link open. It waits for an absent port, reports why the link is down, and opens it again after a loss.
 *
 * <p>One thread calls {@link #poll} in a loop, and the listener is called on that thread. Any thread may write or
 * close.
 */
public final class Connection implements AutoCloseable {
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(500);

    public interface Listener {
        void up();

        /** Called when the link is lost, and again whenever the reason changes. */
        void down(String reason);

        /** The count is 0 when the link is idle. The buffer is reused. */
        void received(byte[] buffer, int count);

        /** See {@link Link#bytesBeforeOpening}. */
        default void receivedBeforeOpening(byte[] bytes) {}

        /** Called after each read, once for each kind of error that the link can report. The count is usually 0. */
        default void lineErrors(LineError kind, long count) {}
    }

    private final Connector connector;
    private final InstantSource clock;
    private final Consumer<Duration> pause;
    private final Listener listener;
    private final byte[] buffer = new byte[1 << 16];
    private final AtomicReference<@Nullable Link> link = new AtomicReference<>();
    private volatile boolean closed;
    private String reason = "";
    private Instant nextAttempt = Instant.MIN;

    public Connection(Connector connector, Listener listener) {
        this(
                connector,
                listener,
                () -> Instant.EPOCH.plusNanos(System.nanoTime()),
                time -> LockSupport.parkNanos(time.toNanos()));
    }

    /**
     * @param clock times the attempts to open the link, and must not jump
     * @param pause waits between the attempts
     */
    public Connection(Connector connector, Listener listener, InstantSource clock, Consumer<Duration> pause) {
        this.clock = clock;
        this.pause = pause;
        this.connector = connector;
        this.listener = listener;
    }

    public boolean isUp() {
        return link.get() != null;
    }

    /** Reads once, or tries to open the link once. */
    public void poll() {
        Link open = link.get();
        try {
            if (open != null) {
                listener.received(buffer, open.read(buffer));
                open.takeErrors().forEach(listener::lineErrors);
            } else if (closed || clock.instant().isBefore(nextAttempt)) {
                pause.accept(Link.POLL_INTERVAL);
            } else {
                Link opened = connector.open();
                link.set(opened);
                reason = "";
                if (closed) {
                    // The connection was closed while the link was being opened.
                    close();
                } else {
                    listener.up();
                    byte[] waiting = opened.bytesBeforeOpening();
                    if (waiting.length > 0) {
                        listener.receivedBeforeOpening(waiting);
                    }
                }
            }
        } catch (IOException e) {
            closeLink();
            nextAttempt = clock.instant().plus(RETRY_INTERVAL);
            if (!closed && !reason.equals(e.getMessage())) {
                reason = String.valueOf(e.getMessage());
                listener.down(reason);
            }
        }
    }

    /**
     * Returns a writer for the link that is up now, which never writes to a later link. If the link is down, writes
     * fail at once.
     */
    public Function<byte[], CompletableFuture<Void>> writer() {
        Link open = link.get();
        return open == null
                ? bytes -> CompletableFuture.failedFuture(new WriteNotBegunException("the link is down"))
                : open::write;
    }

    /** See {@link Link#abandonWrite}. */
    public void abandonWrite() {
        Link open = link.get();
        if (open != null) {
            open.abandonWrite();
        }
    }

    private void closeLink() {
        Link open = link.getAndSet(null);
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        closeLink();
        connector.close();
    }
}
