package space.umbilical.link.transport;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.link.Connection;
import space.umbilical.link.Link;
import space.umbilical.link.LinkPayload;

/**
 * Passes packets on to a TCP or UDP port, for another program to listen in. What that sends is thrown away. Whoever
 * gives it packets never waits: those that the listener is too slow for are dropped, and reported. Thread-safe.
 */
public final class PacketForwarder implements AutoCloseable {
    private static final int WAITING = 8192;
    private static final Duration LAST_CHANCE = Duration.ofSeconds(2);

    private final LinkSpec target;
    private final Connection connection;
    private final Consumer<String> news;
    private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(WAITING);
    private final AtomicLong dropped = new AtomicLong();
    private final Thread writer = new Thread(this::write, "forward");
    private volatile boolean closed;

    /** The news are about the listener's coming and going, and about losses. */
    public PacketForwarder(LinkSpec target, Consumer<String> news) {
        this.target = check(target);
        this.news = news;
        connection = new Connection(target.connector(LinkPayload.TELEMETRY), new Connection.Listener() {
            @Override
            public void up() {
                news.accept("Packets are forwarded to " + target);
            }

            @Override
            public void down(String reason) {
                news.accept("Nothing is forwarded to " + target + ": " + reason);
            }

            @Override
            public void received(byte[] buffer, int count) {
                // Forwarding accepts no commands.
            }
        });
        connection.poll();
        for (Thread thread : List.of(writer, new Thread(this::read, "forward-reader"))) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Throws {@link InputException} unless packets can be forwarded there. */
    public static LinkSpec check(LinkSpec target) {
        if (!(target instanceof LinkSpec.Tcp
                || target instanceof LinkSpec.TcpListen
                || (target instanceof LinkSpec.Udp udp && !udp.host().isEmpty()))) {
            throw new InputException("Packets cannot be forwarded to '" + target
                    + "'; give tcp-listen:PORT, tcp:HOST:PORT or udp:HOST:PORT");
        }
        return target;
    }

    public LinkSpec target() {
        return target;
    }

    public boolean isUp() {
        return connection.isUp();
    }

    /** While nobody listens, packets are not kept. */
    public void accept(byte[] packet) {
        if (connection.isUp() && !queue.offer(packet)) {
            dropped.incrementAndGet();
        }
    }

    /** Gives the packets that are waiting a moment to leave. */
    @Override
    public void close() {
        closed = true;
        try {
            writer.join(LAST_CHANCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        connection.close();
    }

    private void read() {
        while (!closed) {
            connection.poll();
        }
    }

    private void write() {
        try {
            while (!closed || !queue.isEmpty()) {
                byte[] packet = queue.poll(Link.POLL.toMillis(), TimeUnit.MILLISECONDS);
                if (packet != null) {
                    connection
                            .writer()
                            .apply(packet)
                            .handle((nothing, failure) -> dropped.addAndGet(failure == null ? 0 : 1))
                            .join();
                }
                if (queue.isEmpty() && dropped.get() > 0) {
                    news.accept(Numbers.count(dropped.getAndSet(0), "packet") + " could not be forwarded to " + target);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
