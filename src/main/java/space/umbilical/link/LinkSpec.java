package space.umbilical.link;

import java.util.Locale;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/** A link as the user names it. Its text form is the one that the command line takes. */
public sealed interface LinkSpec permits LinkSpec.Simulator, LinkSpec.Tcp, LinkSpec.TcpListen, SerialSettings {
    record Simulator(boolean cold) implements LinkSpec {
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

    /** Throws {@link InputException} naming the part that is wrong. */
    static LinkSpec parse(String text) {
        String[] parts = text.strip().split(":", 2);
        String rest = parts.length > 1 ? parts[1] : "";
        int colon = rest.lastIndexOf(':');
        String host = rest.substring(0, Math.max(colon, 0));
        String kind = parts[0].toLowerCase(Locale.ROOT);
        if (kind.equals("sim") && (rest.isEmpty() || rest.equalsIgnoreCase("cold"))) {
            return new Simulator(!rest.isEmpty());
        }
        if (kind.equals("serial")) {
            return SerialSettings.parse(rest);
        }
        if (kind.equals("tcp") && !host.isEmpty()) {
            return new Tcp(host, port(rest.substring(colon + 1)));
        }
        if (kind.equals("tcp-listen")) {
            return new TcpListen(host, port(rest.substring(colon + 1)));
        }
        throw new InputException(
                "'" + text + "' is not a link; give sim, sim:cold, serial:PORT, tcp:HOST:PORT or tcp-listen:PORT");
    }

    private static int port(String text) {
        return (int) Numbers.whole(text, 1, 65_535, "the port ");
    }

    /** The way to open it. The simulator is not a transport, and has none here. */
    default Connector connector() {
        if (this instanceof SerialSettings serial) {
            return () -> SerialLink.open(serial);
        }
        if (this instanceof Tcp tcp) {
            return () -> TcpLink.connect(tcp);
        }
        if (this instanceof TcpListen listen) {
            return new TcpListener(listen);
        }
        throw new InputException("'" + this + "' is not a line; give serial:PORT, tcp:HOST:PORT or tcp-listen:PORT");
    }
}
