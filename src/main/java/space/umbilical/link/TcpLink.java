package space.umbilical.link;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A TCP connection, whichever end opened it. */
final class TcpLink implements Link {
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    private final Socket socket;
    private final DeadlineWriter writer;

    TcpLink(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout((int) POLL.toMillis());
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        // A pulled network cable closes nothing: only unanswered probes show it.
        if (socket.supportedOptions().contains(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE, 1);
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPINTERVAL, 1);
            socket.setOption(jdk.net.ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
        }
        writer = new DeadlineWriter(socket.getOutputStream()::write, this::close);
    }

    static Link connect(LinkSpec.Tcp spec) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(spec.host(), spec.port()), (int) DEADLINE.toMillis());
            return new TcpLink(socket);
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
        } catch (SocketTimeoutException quiet) {
            return 0;
        } catch (IOException e) {
            throw writer.explain(e);
        }
    }

    @Override
    public CompletableFuture<Void> write(byte[] bytes) {
        return writer.write(bytes, DEADLINE);
    }

    @Override
    public void close() {
        writer.close();
        closeQuietly(socket);
    }

    static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyGone) {
            // The descriptor is released all the same.
        }
    }
}
