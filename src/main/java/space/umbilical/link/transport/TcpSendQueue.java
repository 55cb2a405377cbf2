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

/**
 * Reads how many bytes of one socket its peer has not acknowledged. Java has no call for this, but Linux lists it under
 * /proc.
 */
final class TcpSendQueue {
    private static final int IPV6_BYTES = 16;
    /** A row can be missed while other sockets are opened and closed. */
    private static final int MAX_ATTEMPTS = 3;

    private final Path table;
    /** The local and remote address of the socket, as they are written in its row. */
    private final String endpoints;

    private TcpSendQueue(String table, Socket socket, int addressBytes) {
        this.table = Path.of("/proc/self/net", table);
        endpoints = " " + endpoint(socket.getLocalAddress(), socket.getLocalPort(), addressBytes) + " "
                + endpoint(socket.getInetAddress(), socket.getPort(), addressBytes) + " ";
    }

    /** Null where the system does not list the socket. */
    static @Nullable TcpSendQueue of(Socket socket) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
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
        // The file is not read through a channel, because an interrupt of the thread would close that.
        try (BufferedReader rows = new BufferedReader(new FileReader(table.toFile(), StandardCharsets.US_ASCII))) {
            for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                int at = row.indexOf(endpoints);
                if (at >= 0) {
                    // The state follows, and then tx_queue:rx_queue.
                    String[] columns = row.substring(at + endpoints.length()).split("[ :]", 3);
                    return OptionalLong.of(Long.parseLong(columns[1], 16));
                }
            }
            return OptionalLong.empty();
        } catch (IOException notLinux) {
            return OptionalLong.empty();
        }
    }

    /**
     * Linux prints an address as 32-bit words in the processor's byte order. In tcp6, an IPv4 address is mapped to
     * IPv6.
     */
    private static String endpoint(InetAddress address, int port, int addressBytes) {
        byte[] addressValue = address.getAddress();
        ByteBuffer bytes = ByteBuffer.allocate(Math.max(addressBytes, addressValue.length));
        if (addressValue.length < addressBytes) {
            bytes.putShort(addressBytes - addressValue.length - Short.BYTES, (short) -1);
        }
        bytes.put(bytes.capacity() - addressValue.length, addressValue).order(ByteOrder.nativeOrder());
        StringBuilder text = new StringBuilder();
        while (bytes.hasRemaining()) {
            text.append("%08X".formatted(bytes.getInt()));
        }
        return text + ":%04X".formatted(port);
    }
}
