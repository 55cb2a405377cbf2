package space.umbilical.link.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;
import space.umbilical.link.Connector;
import space.umbilical.link.Link;
import space.umbilical.link.LinkPayload;

/** Waits for one TCP peer at a time. The port stays bound between peers. */
final class TcpListener implements Connector {
    private static final int WAIT_MILLIS = 200;

    private final LinkSpec.TcpListen spec;
    private final LinkPayload payload;
    private @Nullable ServerSocket server;

    TcpListener(LinkSpec.TcpListen spec, LinkPayload payload) {
        this.payload = payload;
        this.spec = spec;
    }

    @Override
    public Link open() throws IOException {
        ServerSocket bound = bind();
        try {
            return new TcpLink(bound.accept(), payload);
        } catch (SocketTimeoutException noPeer) {
            throw new IOException(
                    "waiting for a connection to %s:%s"
                            .formatted(bound.getInetAddress().getHostAddress(), bound.getLocalPort()),
                    noPeer);
        }
    }

    private synchronized ServerSocket bind() throws IOException {
        if (server == null) {
            try {
                InetAddress address =
                        spec.host().isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getByName(spec.host());
                server = new ServerSocket(spec.port(), 1, address);
                server.setSoTimeout(WAIT_MILLIS);
            } catch (IOException e) {
                throw new IOException("cannot listen on port " + spec.port() + ": " + e.getMessage(), e);
            }
        }
        return server;
    }

    @Override
    public synchronized void close() {
        if (server != null) {
            TcpLink.closeQuietly(server);
        }
    }
}
