package space.umbilical.link.transport;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.link.Connector;
import space.umbilical.link.Link;

/**
 * Opens a serial port. Each attempt gets a new port object from the library, because an old one refers to a stale
 * device.
 */
final class SerialConnector implements Connector {
    static final String OS_NAME = System.getProperty("os.name");
    /** The library's default. */
    private static final int SEND_QUEUE_BYTES = 4096;
    /** Only Windows uses this size. Its default of 4,096 bytes lasts 44 ms at 921,600 baud. */
    private static final int RECEIVE_QUEUE_BYTES = 1 << 16;
    /** EWOULDBLOCK on Linux and on macOS: the library has set DTR and RTS, and then found the port locked. */
    private static final Set<Integer> LOCKED_ERROR_CODES = Set.of(11, 35);

    private static final Duration LOCKED_RETRY_INTERVAL = Duration.ofSeconds(10);

    private final SerialSettings settings;
    private long nextAttempt = System.nanoTime();
    private int lastError;

    /** Throws {@link InputException} for a setting that this system would ignore. */
    SerialConnector(SerialSettings settings) {
        settings.requireSupport(OS_NAME);
        this.settings = settings;
    }

    @Override
    public Link open() throws IOException {
        if (System.nanoTime() - nextAttempt < 0) {
            throw failure();
        }
        SerialPort port = find();
        configure(port, settings);
        PortLock lock = PortLock.take(settings.port(), PortLock.DEFAULT_FOLDER);
        if (!port.openPort(0, SEND_QUEUE_BYTES, RECEIVE_QUEUE_BYTES)) {
            lock.close();
            lastError = port.getLastErrorCode();
            nextAttempt =
                    System.nanoTime() + (LOCKED_ERROR_CODES.contains(lastError) ? LOCKED_RETRY_INTERVAL.toNanos() : 0);
            throw failure();
        }
        return new SerialLink(port, settings, lock);
    }

    private IOException failure() {
        return new IOException(settings.port() + " " + reason(lastError));
    }

    private SerialPort find() throws IOException {
        try {
            // For a path that does not exist, the library would look for its last part under /dev, and could open
            // another device.
            if (settings.port().contains("/") && !new File(settings.port()).exists()) {
                throw absent(settings, null);
            }
            return SerialPort.getCommPort(settings.port());
        } catch (SerialPortInvalidPortException e) {
            throw absent(settings, e);
        } catch (LinkageError e) {
            throw new IOException(SerialLink.NO_LIBRARY, e);
        }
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
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
                (int) Link.POLL_INTERVAL.toMillis(),
                0);
        if (!OS_NAME.startsWith("Windows")) {
            // With BRKINT set, a break empties both queues and so truncates a command. The library clears BRKINT only
            // in its RS-485 mode. The next call keeps that mode from reaching the driver.
            port.setRs485ModeParameters(true, true, 0, 0);
        }
        // A port that the operating system has set up for RS-485 keeps that setting.
        port.disableRs485ModeControl();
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

    /** Explains an error code, which is an errno value or a Windows error code. */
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
}
