package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.link.Link;
import space.umbilical.link.LinkPayload;

/** A peer that has a small window and does not read leaves bytes unacknowledged, as a pulled cable does. */
@Timeout(60)
@EnabledOnOs(OS.LINUX)
class TcpLinkTest {
    private static final int BEYOND_THE_WINDOW = 20_000;

    private final Socket socket = new Socket();
    private final Socket peer;

    TcpLinkTest() throws IOException {
        try (ServerSocket server = new ServerSocket()) {
            server.setReceiveBufferSize(1024);
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            socket.setSendBufferSize(5 * BEYOND_THE_WINDOW);
            socket.connect(server.getLocalSocketAddress());
            peer = server.accept();
        }
    }

    @AfterEach
    void close() throws IOException {
        socket.close();
        peer.close();
    }

    private void awaitFirstBytes() throws IOException {
        while (peer.getInputStream().available() == 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void assertThatTheRestNeverArrives() {
        ByteArrayOutputStream got = new ByteArrayOutputStream();
        assertThatThrownBy(() -> peer.getInputStream().transferTo(got)).isInstanceOf(SocketException.class);
        assertThat(got.size()).isLessThan(BEYOND_THE_WINDOW);
    }

    @Test
    void aWriteEndsOnlyWhenItIsAcknowledgedAndReceptionGoesOnMeanwhile() throws IOException {
        try (Link link = new TcpLink(socket, LinkPayload.COMMANDS)) {
            CompletableFuture<Void> write = link.write(new byte[BEYOND_THE_WINDOW]);
            awaitFirstBytes();
            assertThat(link.read(new byte[1])).isZero();
            peer.getOutputStream().write(7);
            while (link.read(new byte[1]) == 0) {
                assertThat(write).isNotDone();
            }
            assertThat(write).isNotDone();
            assertThat(peer.getInputStream().readNBytes(BEYOND_THE_WINDOW)).hasSize(BEYOND_THE_WINDOW);
            write.join();
        }
    }

    @Test
    void anAbandonedWriteThatIsNotAcknowledgedIsDiscardedWithTheLink() throws IOException {
        try (Link link = new TcpLink(socket, LinkPayload.COMMANDS)) {
            CompletableFuture<Void> write = link.write(new byte[BEYOND_THE_WINDOW]);
            awaitFirstBytes();
            link.abandonWrite();
            assertThatThrownBy(write::join).hasMessageContaining("discarded");
            assertThatThrownBy(() -> link.read(new byte[1])).hasMessageContaining("a write was blocked");
            assertThatTheRestNeverArrives();
        }
    }

    @Test
    void whenTheProgramIsKilledTheSystemDiscardsWhatIsUnsent() throws IOException {
        try (Link link = new TcpLink(socket, LinkPayload.COMMANDS)) {
            CompletableFuture<Void> write = link.write(new byte[BEYOND_THE_WINDOW]);
            awaitFirstBytes();
            socket.close();
            assertThatTheRestNeverArrives();
            link.abandonWrite();
            assertThatThrownBy(write::join).hasCauseInstanceOf(IOException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCommandWrittenJustBeforeClosingArrives(boolean seesAcknowledgements) throws IOException {
        Link link = new TcpLink(socket, LinkPayload.COMMANDS, seesAcknowledgements ? TcpSendQueue.of(socket) : null);
        CompletableFuture<Void> write = link.write(new byte[] {1, 2, 3});
        link.close();
        write.join();
        assertThat(peer.getInputStream().readAllBytes()).containsExactly(1, 2, 3);
    }

    @Test
    void whereAcknowledgementsCannotBeSeenClosingStillDiscards() throws IOException {
        try (Link link = new TcpLink(socket, LinkPayload.COMMANDS, null)) {
            link.write(new byte[BEYOND_THE_WINDOW]).join();
        }
        assertThatTheRestNeverArrives();
    }

    @Test
    void telemetryDoesNotWaitForASlowListenerAndStillReachesIt() throws IOException {
        try (Link link = new TcpLink(socket, LinkPayload.TELEMETRY)) {
            link.write(new byte[BEYOND_THE_WINDOW]).join();
        }
        assertThat(peer.getInputStream().readAllBytes()).hasSize(BEYOND_THE_WINDOW);
    }
}
