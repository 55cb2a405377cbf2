package space.umbilical.link.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows the two conventions by which Linux programs share serial ports: a lock on the device, which the serial
 * library takes, and a UUCP lock file, as minicom and cu use. Both are checked without opening the port, because
 * opening sets DTR and RTS.
 */
final class PortLock implements AutoCloseable {
    static final Path DEFAULT_FOLDER = Path.of("/var/lock");
    private static final Path KERNEL_LOCKS = Path.of("/proc/locks");
    /** The start time of a process is known only to about a second. */
    private static final Duration START_TIME_TOLERANCE = Duration.ofSeconds(5);

    private final @Nullable Path file;

    private PortLock(@Nullable Path file) {
        this.file = file;
    }

    /**
     * Locks the port, or throws an exception that names the process which has it. If no lock file can be created, the
     * port is used without one.
     */
    static PortLock take(String port, Path folder) throws IOException {
        Path device;
        try {
            device = Path.of(port.contains("/") ? port : "/dev/" + port).toRealPath();
        } catch (IOException | InvalidPathException noDeviceFile) {
            return new PortLock(null);
        }
        // A pseudo-terminal gets no lock file: programs do not agree on its name, and its number is soon reused.
        Path file = device.startsWith("/dev/pts") ? null : folder.resolve("LCK.." + device.getFileName());
        Optional<String> holder = deviceHolder(device).or(() -> file == null ? Optional.empty() : fileHolder(file));
        if (holder.isPresent()) {
            throw new IOException(
                    port + " is busy: close the other program that has it open (process " + holder.get() + ")");
        }
        try {
            if (file != null) {
                Files.deleteIfExists(file);
                Files.writeString(
                        file, "%10s\n".formatted(ProcessHandle.current().pid()), StandardOpenOption.CREATE_NEW);
            }
            return new PortLock(file);
        } catch (IOException notPermitted) {
            return new PortLock(null);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException notDeleted) {
            // The lock file becomes stale when this process ends.
        }
    }

    /** A row reads "1: FLOCK ADVISORY WRITE 4711 00:05:312 0 EOF", with the file system's device and the inode. */
    private static Optional<String> deviceHolder(Path device) {
        try {
            List<String> rows = Files.readAllLines(KERNEL_LOCKS);
            long fileSystem = (Long) Files.getAttribute(device, "unix:dev");
            String key = "%02x:%02x:%s"
                    .formatted(
                            fileSystem >> 8 & 0xFFF,
                            (fileSystem & 0xFF) | (fileSystem >> 12 & 0xFFF00),
                            Files.getAttribute(device, "unix:ino"));
            return rows.stream()
                    .map(row -> row.split("\\s+", -1))
                    .filter(columns -> columns.length > 5 && columns[1].equals("FLOCK") && columns[5].equals(key))
                    .map(columns -> columns[4])
                    .findFirst();
        } catch (IOException | UnsupportedOperationException notLinux) {
            return Optional.empty();
        }
    }

    /** A lock file is stale if its process has ended, or started after the file was written. */
    private static Optional<String> fileHolder(Path file) {
        try {
            String pid = Files.readString(file).strip().split("\\s", 2)[0];
            Instant written = Files.getLastModifiedTime(file).toInstant();
            return ProcessHandle.of(Long.parseLong(pid))
                    .filter(process ->
                            process.info().startInstant().orElse(written).isBefore(written.plus(START_TIME_TOLERANCE)))
                    .map(process -> pid);
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }
}
