package space.umbilical.link.transport;

import java.util.Locale;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.link.Connector;
import space.umbilical.link.LinkPayload;

/** A link as the user names it. Its text form is the one that the command line takes. */
public sealed interface LinkSpec
        permits LinkSpec.Simulated, LinkSpec.Tcp, LinkSpec.TcpListen, LinkSpec.Udp, SerialSettings {
    record Simulated(boolean cold) implements LinkSpec {
        @Override
        public String toString() {
            return cold ? "sim:cold" : "sim";
        }
    }

    record Tcp(String host, int port) implements LinkSpec {
        @Override
        public String toString() {
            return "tcp:" + host + ":" + port;
        }
    }

    /** Listens on loopback where the host is empty. */
    record TcpListen(String host, int port) implements LinkSpec {
        @Override
        public String toString() {
            return "tcp-listen:" + (host.isEmpty() ? "" : host + ":") + port;
        }
    }

    /**
     * A UDP link. Without a host it listens, and answers whoever sends. A local port of 0 means any free port.
     *
     * @param stream whether the sender splits a byte stream into datagrams at arbitrary places, as a serial server may
     */
    record Udp(String host, int port, String localHost, int localPort, boolean stream) implements LinkSpec {
        private static final String STREAM = "datagrams=stream";

        /**
         * Parses {@code PORT}, {@code HOST:PORT}, {@code HOST:PORT?local=[HOST:]PORT} or {@code ?local=[HOST:]PORT}.
         * Each form may end with the option {@value #STREAM}.
         */
        static Udp parse(String whole) {
            String text = whole.replaceFirst("[?&]" + STREAM + "$", "");
            String[] parts = (text.contains(":") || text.contains("?") ? text : "?local=" + text).split("\\?", 2);
            if (parts.length > 1 && (!parts[1].startsWith("local=") || parts[1].contains("&"))) {
                throw new InputException("'" + parts[1]
                        + "' is not a UDP setting; give local=PORT or local=HOST:PORT, and after it " + STREAM);
            }
            String local = parts.length > 1 ? parts[1].substring("local=".length()) : "";
            if (!parts[0].isEmpty() && hostOf(parts[0]).isEmpty()) {
                throw new InputException("'" + parts[0] + "' is not HOST:PORT");
            }
            return new Udp(
                    hostOf(parts[0]),
                    parts[0].isEmpty() ? 0 : portOf(parts[0]),
                    hostOf(local),
                    parts.length > 1 ? portOf(local) : 0,
                    !text.equals(whole));
        }

        @Override
        public String toString() {
            String local = (localHost.isEmpty() ? "" : localHost + ":") + localPort;
            String endpoints = (host.isEmpty() && localHost.isEmpty()
                    ? local
                    : (host.isEmpty() ? "" : host + ":" + port) + (localPort == 0 ? "" : "?local=" + local));
            return "udp:" + endpoints + (stream ? (endpoints.contains("?") ? "&" : "?") + STREAM : "");
        }
    }

    /**
     * Throws {@link InputException} naming the part that is wrong, or a setting that this operating system would
     * ignore.
     */
    static LinkSpec parse(String text) {
        LinkSpec link = parseStored(text);
        if (link instanceof SerialSettings serial) {
            serial.requireSupport(SerialConnector.OS_NAME);
        }
        return link;
    }

    /**
     * Parses a link that may have been saved on another operating system. Support is checked only when the link is
     * opened.
     */
    static LinkSpec parseStored(String text) {
        String[] parts = text.strip().split(":", 2);
        String rest = parts.length > 1 ? parts[1] : "";
        String host = hostOf(rest);
        String kind = parts[0].toLowerCase(Locale.ROOT);
        if (kind.equals("sim") && (rest.isEmpty() || rest.equalsIgnoreCase("cold"))) {
            return new Simulated(!rest.isEmpty());
        }
        if (kind.equals("serial")) {
            return SerialSettings.parse(rest);
        }
        if (kind.equals("tcp") && !host.isEmpty()) {
            return new Tcp(host, portOf(rest));
        }
        if (kind.equals("tcp-listen")) {
            return new TcpListen(host, portOf(rest));
        }
        if (kind.equals("udp")) {
            return Udp.parse(rest);
        }
        throw new InputException(
                "'" + text
                        + "' is not a link; give sim, sim:cold, serial:PORT, tcp:HOST:PORT, tcp-listen:PORT, udp:PORT or udp:HOST:PORT");
    }

    /** Whether each read returns one datagram, and packets end with their datagram. */
    default boolean hasDatagrams() {
        return this instanceof Udp udp && !udp.stream();
    }

    private static String hostOf(String address) {
        return address.substring(0, Math.max(address.lastIndexOf(':'), 0));
    }

    private static int portOf(String address) {
        return (int) Numbers.parseWhole(address.substring(address.lastIndexOf(':') + 1), 1, 65_535, "the port ");
    }

    /** Returns the connector that opens this link for sending commands. */
    default Connector connector() {
        return connector(LinkPayload.COMMANDS);
    }

    /**
     * Returns the connector that opens this link. Throws {@link InputException} for the simulator, and for a setting
     * that this operating system would ignore.
     */
    default Connector connector(LinkPayload payload) {
        if (this instanceof SerialSettings serial) {
            return new SerialConnector(serial);
        }
        if (this instanceof Tcp tcp) {
            return () -> TcpLink.connect(tcp, payload);
        }
        if (this instanceof TcpListen listen) {
            return new TcpListener(listen, payload);
        }
        if (this instanceof Udp udp) {
            return new UdpConnector(udp);
        }
        throw new InputException(
                "'" + this + "' is not a real link; give serial:PORT, tcp:HOST:PORT, tcp-listen:PORT or udp:HOST:PORT");
    }
}
