package space.umbilical.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import space.umbilical.definition.InputException;

/**
 * Tracks the recordings that this program has open, so that they are never opened as plain files.
 *
 * <p>On Unix, closing any descriptor of a file drops all the locks that SQLite holds on it. Another program could then
 * checkpoint and delete the write-ahead log while it is still being written.
 */
final class OpenRecordings {
    private static final Map<Path, Integer> OPEN = new HashMap<>();

    private OpenRecordings() {}

    /** Returns the key to pass to {@link #closed}. */
    static synchronized Path opened(Path file) {
        OPEN.merge(key(file), 1, Integer::sum);
        return key(file);
    }

    static synchronized void closed(Path key) {
        OPEN.computeIfPresent(key, (path, count) -> count == 1 ? null : count - 1);
    }

    /**
     * Whether the file is open as a database, or starts with these bytes. Throws {@link InputException} if it cannot be
     * read.
     */
    static synchronized boolean isOpenOrStartsWith(Path file, byte[] start) {
        if (OPEN.containsKey(key(file))) {
            return true;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(start.length), start);
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        }
    }

    private static Path key(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException gone) {
            return file.toAbsolutePath();
        }
    }
}
