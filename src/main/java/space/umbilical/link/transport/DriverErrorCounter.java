package space.umbilical.link.transport;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;
import space.umbilical.link.LineError;

/**
 * Reads a Linux serial driver's own error counts. The serial library reads them only after POLLERR, which a bad byte
 * does not cause. Thread-safe.
 */
final class DriverErrorCounter implements LineErrorCounter {
    private static final int TIOCGICOUNT = 0x545D;

    // The size of struct serial_icounter_struct, and the positions of its members, in ints.
    private static final int COUNTS = 20;
    private static final int RX = 4;
    private static final int FRAME = 6;
    private static final int OVERRUN = 7;
    private static final int PARITY = 8;
    private static final int BRK = 9;
    private static final int BUF_OVERRUN = 10;

    private final Predicate<int[]> driver;
    /** The driver counts from the time at which it found the device, and not from the opening of the port. */
    private int[] previous = new int[COUNTS];

    private boolean usable;

    /** The driver fills the array with its counts, or returns false. */
    DriverErrorCounter(Predicate<int[]> driver) {
        this.driver = driver;
        usable = driver.test(previous);
    }

    /** Uses the library's own descriptor of the open port, because opening it again would set DTR and RTS. */
    static LineErrorCounter of(String port) {
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            Path device = Path.of(port).toRealPath();
            for (Path link : descriptors) {
                if (leadsTo(link, device)) {
                    int descriptor = Integer.parseInt(String.valueOf(link.getFileName()));
                    Function ioctl = Function.getFunction(Platform.C_LIBRARY_NAME, "ioctl");
                    return new DriverErrorCounter(counts ->
                            ioctl.invokeInt(new Object[] {descriptor, new NativeLong(TIOCGICOUNT), counts}) == 0);
                }
            }
            return NONE;
        } catch (IOException | LinkageError countsStayUnknown) {
            return NONE;
        }
    }

    private static boolean leadsTo(Path link, Path device) {
        try {
            return Files.readSymbolicLink(link).equals(device);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    /**
     * Some drivers answer with zeros although they count nothing. A count of zero is therefore reported only by a driver
     * that also counts the bytes it receives.
     */
    @Override
    public synchronized Map<LineError, Long> take() {
        int[] counts = new int[COUNTS];
        if (!usable || !driver.test(counts)) {
            return Map.of();
        }
        Map<LineError, Long> errors = new EnumMap<>(LineError.class);
        errors.put(LineError.PARITY, increase(counts, PARITY));
        errors.put(LineError.FRAMING, increase(counts, FRAME));
        errors.put(LineError.OVERRUN, increase(counts, OVERRUN) + increase(counts, BUF_OVERRUN));
        errors.put(LineError.BREAK, increase(counts, BRK));
        if (counts[RX] == 0) {
            errors.values().removeIf(count -> count == 0);
        }
        previous = counts;
        return errors;
    }

    /** The descriptor's number may be given to another file after this. */
    @Override
    public synchronized void stop() {
        usable = false;
    }

    /** The counts wrap at 32 bits. Some drivers set them back to zero, which is no increase. */
    private long increase(int[] counts, int position) {
        return Math.max(0, counts[position] - previous[position]);
    }
}
