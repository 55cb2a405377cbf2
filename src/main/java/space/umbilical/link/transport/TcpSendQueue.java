package space.umbilical.link.transport;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The bytes of one socket that its peer has not acknowledged, as Linux lists them under /proc. Java has no call for it. */
final class TcpSendQueue {
    private static final int IPV6_BYTES = 16;
    /** A row can be missed while other sockets come and go. */
    private static final int TRIES = 3;

    private final Path table;
    /** The socket's two ends, as they stand in its row. */
    private final String ends;

    private TcpSendQueue(String table, Socket socket, int addressBytes) {
        this.table = Path.of("/proc/self/net", table);
        ends = " " + end(socket.getLocalAddress(), socket.getLocalPort(), addressBytes) + " "
                + end(socket.getInetAddress(), socket.getPort(), addressBytes) + " ";
    }

    /** Null where the system does not list the socket. */
    static @Nullable TcpSendQueue of(Socket socket) {
        for (int attempt = 0; attempt < TRIES; attempt++) {
            for (TcpSendQueue queue : List.of(
                    new TcpSendQueue("tcp6", socket, IPV6_BYTES),
                    new TcpSendQueue("tcp", socket, socket.getInetAddress().getAddress().length))) {
                if (queue.length().isPresent()) {
                    return queue;
                }
            }
        }
        return null;
    }

    /** Empty if the row is not found, as after a reset. */
    OptionalLong length() {
        // Not through a channel, which an interrupt of the thread would close.
        try (BufferedReader rows = new BufferedReader(new FileReader(table.toFile(), StandardCharsets.US_ASCII))) {
            for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                int at = row.indexOf(ends);
                if (at >= 0) {
                    // The state follows, and then tx_queue:rx_queue.
                    String[] columns = row.substring(at + ends.length()).split("[ :]", 3);
                    return OptionalLong.of(Long.parseLong(columns[1], 16));
                }
            }
            return OptionalLong.empty();
        } catch (IOException notLinux) {
            return OptionalLong.empty();
        }
    }

    /** An address is printed as 32-bit words in the processor's byte order. In tcp6, one of IPv4 is mapped to IPv6. */
    private static String end(InetAddress address, int port, int addressBytes) {
        byte[] own = address.getAddress();
        ByteBuffer bytes = ByteBuffer.allocate(Math.max(addressBytes, own.length));
        if (own.length < addressBytes) {
            bytes.putShort(addressBytes - own.length - Short.BYTES, (short) -1);
        }
        bytes.put(bytes.capacity() - own.length, own).order(ByteOrder.nativeOrder());
        StringBuilder text = new StringBuilder();
        while (bytes.hasRemaining()) {
            text.append("%08X".formatted(bytes.getInt()));
        }
        return text + ":%04X".formatted(port);
    }
}
