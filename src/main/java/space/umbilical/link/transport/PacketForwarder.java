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
 * Forwards packets to a TCP or UDP port for another program. Bytes from that program are discarded. The caller never
 * waits: if the receiver is too slow, packets are dropped and the loss is reported. Thread-safe.
 */
public final class PacketForwarder implements AutoCloseable {
    private static final int QUEUE_CAPACITY = 8192;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final LinkSpec target;
    private final Connection connection;
    private final Consumer<String> log;
    private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUE_CAPACITY);
    private final AtomicLong dropped = new AtomicLong();
    private final Thread writer = new Thread(this::write, "forward");
    private volatile boolean closed;

    /** @param log is told when the receiver connects or disconnects, and when packets are dropped */
    public PacketForwarder(LinkSpec target, Consumer<String> log) {
        this.target = check(target);
        this.log = log;
        connection = new Connection(target.connector(LinkPayload.TELEMETRY), new Connection.Listener() {
            @Override
            public void up() {
                log.accept("Packets are forwarded to " + target);
            }

            @Override
            public void down(String reason) {
                log.accept("Nothing is forwarded to " + target + ": " + reason);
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

    /** Queues a packet. It is discarded if no receiver is connected. */
    public void accept(byte[] packet) {
        if (connection.isUp() && !queue.offer(packet)) {
            dropped.incrementAndGet();
        }
    }

    /** Waits a short time for the queued packets to be sent. */
    @Override
    public void close() {
        closed = true;
        try {
            writer.join(CLOSE_TIMEOUT.toMillis());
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
                byte[] packet = queue.poll(Link.POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
                if (packet != null) {
                    connection
                            .writer()
                            .apply(packet)
                            .handle((nothing, failure) -> dropped.addAndGet(failure == null ? 0 : 1))
                            .join();
                }
                if (queue.isEmpty() && dropped.get() > 0) {
                    log.accept(Numbers.count(dropped.getAndSet(0), "packet") + " could not be forwarded to " + target);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
