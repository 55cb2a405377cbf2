package space.umbilical.link.transport;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import space.umbilical.link.Link;
import space.umbilical.link.LinkPayload;

/** A TCP connection, whichever end opened it. */
final class TcpLink implements Link, DeadlineWriter.Transport {
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    /** Well above the 200 ms for which a peer may delay an acknowledgement. */
    private static final Duration STALL_TIMEOUT = Duration.ofMillis(500);

    private static final long MIN_POLL_NANOS = 100_000;
    private static final long MAX_POLL_NANOS = 5_000_000;
    private static final int SLICE_BYTES = 1 << 16;

    private final Socket socket;
    private final LinkPayload payload;
    /** Null where acknowledgements are not awaited, or cannot be seen. */
    private final @Nullable TcpSendQueue queue;

    private final DeadlineWriter writer = new DeadlineWriter(this);
    /** The bytes of the current write that have not been passed to the socket yet. */
    private volatile int pendingBytes;
    /** The time of the last write, from {@link System#nanoTime}. Null before the first write. */
    private volatile @Nullable Long lastWrite;

    TcpLink(Socket socket, LinkPayload payload) throws IOException {
        this(socket, payload, payload == LinkPayload.COMMANDS ? TcpSendQueue.of(socket) : null);
    }

    TcpLink(Socket socket, LinkPayload payload, @Nullable TcpSendQueue queue) throws IOException {
        this.socket = socket;
        this.payload = payload;
        this.queue = queue;
        // Set from the start, so that the operating system also discards unsent commands if the program is killed.
        socket.setSoLinger(payload == LinkPayload.COMMANDS, 0);
        socket.setSoTimeout((int) POLL_INTERVAL.toMillis());
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        // A pulled network cable does not close the socket. Only unanswered keep-alive probes reveal it.
        if (socket.supportedOptions().contains(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE, 1);
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPINTERVAL, 1);
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
        }
    }

    static Link connect(LinkSpec.Tcp spec, LinkPayload payload) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(spec.host(), spec.port()), (int) DEADLINE.toMillis());
            return new TcpLink(socket, payload);
        } catch (IOException e) {
            socket.close();
            String reason = e instanceof UnknownHostException ? "the host is not known" : e.getMessage();
            throw new IOException("cannot connect to %s:%s: %s".formatted(spec.host(), spec.port(), reason), e);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        try {
            int count = socket.getInputStream().read(buffer);
            if (count < 0) {
                throw new EOFException("the far end closed the connection");
            }
            return count;
        } catch (SocketTimeoutException idle) {
            return 0;
        } catch (EOFException ended) {
            throw writer.explain(ended);
        } catch (IOException e) {
            writer.discard();
            throw writer.explain(e);
        }
    }

    @Override
    public CompletableFuture<Void> write(byte[] bytes) {
        return writer.write(bytes, DEADLINE, STALL_TIMEOUT);
    }

    @Override
    public void abandonWrite() {
        writer.abandon();
    }

    @Override
    public void close() {
        writer.close();
    }

    @Override
    public void send(byte[] bytes) throws IOException {
        pendingBytes = bytes.length;
        for (int at = 0; at < bytes.length; at += SLICE_BYTES) {
            socket.getOutputStream().write(bytes, at, Math.min(SLICE_BYTES, bytes.length - at));
            pendingBytes = Math.max(0, bytes.length - at - SLICE_BYTES);
        }
        lastWrite = System.nanoTime();
        for (long wait = MIN_POLL_NANOS;
                queue != null && queue.length().orElse(1) > 0;
                wait = Math.min(2 * wait, MAX_POLL_NANOS)) {
            if (writer.isClosed()) {
                throw new IOException("the far end did not acknowledge the bytes");
            }
            LockSupport.parkNanos(wait);
        }
    }

    @Override
    public long unsent() {
        return pendingBytes + (queue == null ? 0 : queue.length().orElse(0));
    }

    /** With a linger time of 0, closing resets the connection and discards what is unsent. */
    @Override
    public void release(boolean complete) {
        try {
            Long last = lastWrite;
            if (complete && payload == LinkPayload.COMMANDS) {
                if (queue != null || last == null) {
                    socket.setSoLinger(false, 0);
                } else {
                    // Acknowledgements cannot be seen here. Wait long enough for a working link to deliver the last
                    // command and the end of the stream.
                    socket.shutdownOutput();
                    TimeUnit.NANOSECONDS.sleep(
                            Math.max(POLL_INTERVAL.toNanos(), last + STALL_TIMEOUT.toNanos() - System.nanoTime()));
                }
            }
        } catch (IOException alreadyReset) {
            // Nothing is left to deliver.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closeQuietly(socket);
    }

    static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyGone) {
            // The descriptor is released anyway.
        }
    }
}
