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
 * Knows which recordings this program has open. On Unix, closing any other descriptor of a file drops all the locks that
 * SQLite holds on it, and another program could then fold in and delete the log that is still being written.
 */
final class OpenRecordings {
    private static final Map<Path, Integer> OPEN = new HashMap<>();

    private OpenRecordings() {}

    /** Returns the key with which to say that it is closed. */
    static synchronized Path opened(Path file) {
        OPEN.merge(key(file), 1, Integer::sum);
        return key(file);
    }

    static synchronized void closed(Path key) {
        OPEN.computeIfPresent(key, (path, count) -> count == 1 ? null : count - 1);
    }

    /** Whether it is open as a database, or else starts with those bytes. Throws {@link InputException}. */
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
