package space.umbilical.link.transport;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import space.umbilical.framing.Framer;
import space.umbilical.link.Connector;
import space.umbilical.link.Link;

/**
 * Opens a UDP port as a link. Each read and each write is one datagram.
 *
 * <p>With a host, only datagrams from that host are accepted. Without one, the link is up from the first datagram and
 * answers its sender. Another sender counts as a new link.
 */
final class UdpConnector implements Connector {

    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;
    private static final Duration DEADLINE = Duration.ofSeconds(3);
    private static final Duration STALL_TIMEOUT = Duration.ofMillis(500);

    private final LinkSpec.Udp spec;
    private final DatagramPacket datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
    private @Nullable DatagramSocket socket;
    /** Whether a datagram has been received from the socket, but not yet read from the link. */
    private boolean hasUnreadDatagram;

    UdpConnector(LinkSpec.Udp spec) {
        this.spec = spec;
    }

    @Override
    public Link open() throws IOException {
        InetSocketAddress peer = spec.host().isEmpty() ? null : new InetSocketAddress(spec.host(), spec.port());
        if (peer != null && peer.isUnresolved()) {
            throw new IOException("cannot send to " + spec.host() + ": the host is not known");
        }
        DatagramSocket bound = bind(peer);
        if (peer == null && !receive(bound)) {
            throw new IOException("waiting for a datagram to %s:%s"
                    .formatted(bound.getLocalAddress().getHostAddress(), bound.getLocalPort()));
        }
        return new UdpLink(bound, peer == null ? (InetSocketAddress) datagram.getSocketAddress() : peer);
    }

    @Override
    public synchronized void close() {
        if (socket != null) {
            socket.close();
        }
    }

    private synchronized void unbind(DatagramSocket bound) {
        bound.close();
        socket = null;
    }

    /** Binds to loopback, unless a local address is given or the peer is on another host. */
    private synchronized DatagramSocket bind(@Nullable InetSocketAddress peer) throws IOException {
        if (socket == null) {
            try {
                InetAddress address = !spec.localHost().isEmpty()
                        ? InetAddress.getByName(spec.localHost())
                        : peer == null || peer.getAddress().isLoopbackAddress()
                                ? InetAddress.getLoopbackAddress()
                                : null;
                socket = new DatagramSocket(spec.localPort(), address);
                socket.setSoTimeout((int) Link.POLL_INTERVAL.toMillis());
                socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
            } catch (IOException e) {
                throw new IOException("cannot listen on UDP port " + spec.localPort() + ": " + e.getMessage(), e);
            }
        }
        return socket;
    }

    private boolean receive(DatagramSocket bound) throws IOException {
        try {
            if (!hasUnreadDatagram) {
                datagram.setLength(datagram.getData().length);
                bound.receive(datagram);
                hasUnreadDatagram = true;
            }
        } catch (SocketTimeoutException idle) {
            return false;
        }
        return true;
    }

    private final class UdpLink implements Link, DeadlineWriter.Transport {
        private final DatagramSocket bound;
        private final InetSocketAddress peer;
        private final DeadlineWriter writer = new DeadlineWriter(this);

        UdpLink(DatagramSocket bound, InetSocketAddress peer) {
            this.bound = bound;
            this.peer = peer;
        }

        @Override
        public int read(byte[] buffer) throws IOException {
            if (writer.isClosed()) {
                throw sendFailure(null);
            }
            try {
                if (!receive(bound)) {
                    return 0;
                }
            } catch (IOException e) {
                throw writer.isClosed() ? sendFailure(e) : e;
            }
            if (spec.host().isEmpty() && !datagram.getSocketAddress().equals(peer)) {
                throw new IOException("datagrams now come from another sender, " + datagram.getSocketAddress());
            }
            hasUnreadDatagram = false;
            int count = datagram.getAddress().equals(peer.getAddress()) ? datagram.getLength() : 0;
            System.arraycopy(datagram.getData(), 0, buffer, 0, count);
            return count;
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
            for (int at = 0; at < bytes.length && !writer.isClosed(); at += Framer.MAX_DATAGRAM_BYTES) {
                bound.send(new DatagramPacket(bytes, at, Math.min(Framer.MAX_DATAGRAM_BYTES, bytes.length - at), peer));
            }
        }

        private IOException sendFailure(@Nullable IOException cause) {
            return new IOException("a datagram could not be sent to " + peer, cause);
        }

        @Override
        public long unsent() {
            return 0;
        }

        /**
         * The port stays bound for the next link, unless a write is blocked: only closing the socket ends that write.
         */
        @Override
        public void release(boolean complete) {
            if (!complete) {
                unbind(bound);
            }
        }
    }
}
