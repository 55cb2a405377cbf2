package space.umbilical.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;

/** A serial port, through jSerialComm. Each opening asks for the port anew: an old object keeps a stale device. */
public final class SerialLink implements Link {
    /** A port that the system lists. */
    public record Port(String name, String description) {}

    private static final int BITS_PER_BYTE = 12;
    private static final long LOOK_NANOS = 1_000_000;
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** The library closes every port when the program exits, which must not be reported as a pulled cable. */
    private static final AtomicBoolean EXITING = new AtomicBoolean();

    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    private final SerialPort port;
    private final SerialSettings settings;
    private final DeadlineWriter writer = new DeadlineWriter(this::writeNow, this::close);
    private volatile boolean closed;
    private boolean flowing;

    private SerialLink(SerialPort port, SerialSettings settings) {
        this.port = port;
        this.settings = settings;
    }

    public static List<Port> ports() {
        try {
            return Stream.of(SerialPort.getCommPorts())
                    .map(port -> new Port(
                            port.getSystemPortPath().startsWith("/")
                                    ? port.getSystemPortPath()
                                    : port.getSystemPortName(),
                            port.getPortDescription()))
                    .sorted(Comparator.comparing(Port::name))
                    .toList();
        } catch (LinkageError e) {
            throw new InputException(noLibrary(), e);
        }
    }

    static Link open(SerialSettings settings) throws IOException {
        SerialPort port;
        try {
            // Given a path that is not there, the library would try its last part under /dev: another device.
            if (settings.port().contains("/") && !new File(settings.port()).exists()) {
                throw absent(settings, null);
            }
            port = SerialPort.getCommPort(settings.port());
        } catch (SerialPortInvalidPortException e) {
            throw absent(settings, e);
        } catch (LinkageError e) {
            throw new IOException(noLibrary(), e);
        }
        if (!HOOKED.getAndSet(true)) {
            // The library closes its ports when these have ended, and an aborted procedure may still have to make the
            // instrument safe.
            SerialPort.addShutdownHook(new Thread(() -> {
                Exit.awaitWindUp();
                EXITING.set(true);
            }));
        }
        configure(port, settings);
        if (!port.openPort(0)) {
            throw new IOException(settings.port() + " " + reason(port.getLastErrorCode()));
        }
        return new SerialLink(port, settings);
    }

    private static void configure(SerialPort port, SerialSettings settings) {
        int parity = switch (settings.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case MARK -> SerialPort.MARK_PARITY;
            case SPACE -> SerialPort.SPACE_PARITY;
        };
        port.setComPortParameters(
                settings.baud(),
                8,
                settings.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                parity);
        port.setFlowControl(
                switch (settings.flow()) {
                    case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
                    case RTSCTS -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
                    case DTRDSR -> SerialPort.FLOW_CONTROL_DTR_ENABLED | SerialPort.FLOW_CONTROL_DSR_ENABLED;
                });
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, (int) POLL.toMillis(), 0);
        if (!settings.dtr()) {
            port.clearDTR();
        }
        if (!settings.rts()) {
            port.clearRTS();
        }
    }

    private static IOException absent(SerialSettings settings, @Nullable Throwable cause) {
        return new IOException(
                settings.port() + " does not exist: plug in the adapter, or see 'umbilical ports'", cause);
    }

    /** The codes are errno, or Windows' own. */
    static String reason(int code) {
        return switch (code) {
            case 2 -> "does not exist: plug in the adapter, or see 'umbilical ports'";
            case 1, 13 -> "may not be opened by this user: on Linux, join the dialout group and log in again";
            case 5, 11, 16, 35 ->
                "is busy: close the other program that has it open, or unplug the adapter and plug it in again";
            case 21, 25 -> "is not a serial port";
            default -> "cannot be opened with these settings (system error " + code + ")";
        };
    }

    private static String noLibrary() {
        return "The serial library could not be loaded: the temporary folder must allow programs to run";
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        if (flowing && fallsQuiet()) {
            flowing = false;
            return 0;
        }
        // When the far end goes, isOpen() stays true: only the result of the read tells.
        int count = closed ? -1 : port.readBytes(buffer, buffer.length);
        if (count < 0 && EXITING.get()) {
            LockSupport.parkNanos(POLL.toNanos());
            return 0;
        }
        if (count < 0) {
            throw writer.explain(new IOException(settings.port() + " has gone: check the cable"));
        }
        flowing = count > 0;
        return count;
    }

    /** The port's own timeout counts in tenths of a second, and a framer may be holding a packet until the line is quiet. */
    private boolean fallsQuiet() {
        long end = System.nanoTime() + POLL.toNanos() + 1_000_000_000L * BITS_PER_BYTE / settings.baud();
        while (!closed && port.bytesAvailable() == 0) {
            if (System.nanoTime() - end >= 0) {
                return true;
            }
            LockSupport.parkNanos(LOOK_NANOS);
        }
        return false;
    }

    @Override
    public CompletableFuture<Void> write(byte[] bytes) {
        return writer.write(bytes, GRACE.plusMillis(1000L * BITS_PER_BYTE * bytes.length / settings.baud()));
    }

    private void writeNow(byte[] bytes) throws IOException {
        int count = port.writeBytes(bytes, bytes.length);
        if (count != bytes.length) {
            throw new IOException("only %s of %s bytes left".formatted(Math.max(count, 0), bytes.length));
        }
    }

    @Override
    public void close() {
        closed = true;
        port.closePort();
        writer.close();
    }
}
