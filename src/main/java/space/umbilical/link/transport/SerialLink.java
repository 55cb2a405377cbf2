package space.umbilical.link.transport;

import com.fazecast.jSerialComm.SerialPort;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;
import space.umbilical.link.LineError;
import space.umbilical.link.Link;

/** A serial port, through jSerialComm.  */
public final class SerialLink implements Link, DeadlineWriter.Transport {
    /** A port that the system lists. */
    public record Port(String name, String description) {}

    static final String NO_LIBRARY =
            "The serial library could not be loaded: the temporary folder must allow programs to run";

    private static final int BITS_PER_BYTE = 12;
    private static final long POLL_NANOS = 1_000_000;
    private static final Duration DEADLINE_MARGIN = Duration.ofSeconds(2);
    private static final Duration STALL_TIMEOUT = Duration.ofMillis(300);
    /** An adapter may hold this many bytes, and shows no progress while it sends them. */
    private static final int ADAPTER_BYTES = 512;
    /**
     * A slice fits the operating system's queue. A longer write would block there, and refill the queue after a
     * discard.
     */
    private static final int SLICE_BYTES = 4000;

    private static final int BACKLOG_BYTES = 1 << 18;
    private static final long BACKLOG_NANOS = 100_000_000;
    private static final long BACKLOG_PAUSE_NANOS = 3_000_000;

    /** The library closes every port when the program exits, which must not be reported as a pulled cable. */
    private static final AtomicBoolean EXITING = new AtomicBoolean();

    private static final AtomicBoolean SHUTDOWN_HOOK_ADDED = new AtomicBoolean();

    private final SerialPort port;
    private final SerialSettings settings;
    private final PortLock lock;
    private final byte[] beforeOpening;
    private final LineErrorCounter errors;
    private final DeadlineWriter writer = new DeadlineWriter(this);
    /** The bytes of the current write that have not been passed to the port yet. */
    private volatile int pendingBytes;

    private boolean receiving;

    /** Takes over a port that has just been opened. */
    SerialLink(SerialPort port, SerialSettings settings, PortLock lock) {
        this.port = port;
        this.settings = settings;
        this.lock = lock;
        if (!SHUTDOWN_HOOK_ADDED.getAndSet(true)) {
            SerialPort.addShutdownHook(new Thread(() -> EXITING.set(true)));
        }
        beforeOpening = readBacklog();
        errors = countErrors(port);
    }

    private static LineErrorCounter countErrors(SerialPort port) {
        if (SerialConnector.OS_NAME.startsWith("Windows")) {
            LineErrorListener listener = new LineErrorListener();
            port.addDataListener(listener);
            return listener;
        }
        return SerialConnector.OS_NAME.equals("Linux")
                ? DriverErrorCounter.of(port.getSystemPortPath())
                : LineErrorCounter.NONE;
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
            throw new InputException(NO_LIBRARY, e);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        if (receiving && becomesIdle()) {
            receiving = false;
            return 0;
        }
        // When the adapter is unplugged, isOpen() stays true. Only the result of the read shows the loss.
        int count = writer.isClosed() ? -1 : port.readBytes(buffer, buffer.length);
        if (count < 0 && EXITING.get()) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            return 0;
        }
        if (count < 0) {
            writer.discard();
            throw writer.explain(new IOException(settings.port() + " has gone: check the cable"));
        }
        receiving = count > 0;
        return count;
    }

    /**
     * Waits briefly for more bytes. The port's own timeout counts in tenths of a second, which is too long: a framer
     * may be holding a packet until the link is idle.
     */
    private boolean becomesIdle() {
        long end = System.nanoTime() + POLL_INTERVAL.toNanos() + 1_000_000_000L * BITS_PER_BYTE / settings.baud();
        while (!writer.isClosed() && port.bytesAvailable() == 0) {
            if (System.nanoTime() - end >= 0) {
                return true;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return false;
    }

    @Override
    public CompletableFuture<Void> write(byte[] bytes) {
        return writer.write(
                bytes,
                DEADLINE_MARGIN.plus(transmissionTime(bytes.length)),
                STALL_TIMEOUT.plus(transmissionTime(Math.min(bytes.length, ADAPTER_BYTES))));
    }

    @Override
    public void abandonWrite() {
        writer.abandon();
    }

    @Override
    public byte[] bytesBeforeOpening() {
        return beforeOpening.clone();
    }

    @Override
    public Map<LineError, Long> takeErrors() {
        return errors.take();
    }

    @Override
    public void close() {
        writer.close();
    }

    /** The library's write returns when the driver has sent the slice. */
    @Override
    public void send(byte[] bytes) throws IOException {
        for (int at = 0; at < bytes.length && !writer.isClosed(); at += SLICE_BYTES) {
            byte[] slice = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + SLICE_BYTES));
            pendingBytes = bytes.length - at - slice.length;
            int count = port.writeBytes(slice, slice.length);
            if (count != slice.length) {
                throw new IOException("at most %s of %s bytes left".formatted(at + Math.max(count, 0), bytes.length));
            }
        }
        // The library's wait ends early on a signal, on the loss of the port, and when the port is closed at program
        // exit.
        int queued = port.bytesAwaitingWrite();
        while (queued > 0 && !writer.isClosed()) {
            LockSupport.parkNanos(POLL_NANOS);
            queued = port.bytesAwaitingWrite();
        }
        if (queued < 0 || EXITING.get()) {
            throw new IOException("the port was lost or closed while the bytes were being sent");
        }
    }

    @Override
    public long unsent() {
        return (long) pendingBytes + Math.max(0, port.bytesAwaitingWrite());
    }

    @Override
    public void release(boolean complete) {
        if (!complete) {
            // Closing empties the queue too, but on Windows it first waits for the library's event thread.
            port.flushIOBuffers();
        }
        errors.stop();
        port.closePort();
        lock.close();
    }

    private Duration transmissionTime(int bytes) {
        return Duration.ofMillis(1000L * BITS_PER_BYTE * bytes / settings.baud());
    }

    /**
     * Reads the bytes that were waiting. A long backlog arrives in pieces, so reading continues until there is a pause.
     */
    private byte[] readBacklog() {
        ByteArrayOutputStream backlog = new ByteArrayOutputStream();
        byte[] buffer = new byte[BACKLOG_BYTES];
        long end = System.nanoTime() + BACKLOG_NANOS;
        while (port.bytesAvailable() > 0 && backlog.size() < BACKLOG_BYTES && System.nanoTime() - end < 0) {
            backlog.write(buffer, 0, Math.max(0, port.readBytes(buffer, buffer.length)));
            if (port.bytesAvailable() == 0) {
                LockSupport.parkNanos(BACKLOG_PAUSE_NANOS);
            }
        }
        return backlog.toByteArray();
    }
}
