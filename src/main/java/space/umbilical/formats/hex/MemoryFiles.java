package space.umbilical.formats.hex;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;

/** Reads the bytes of a patch: from hexadecimal text, plain or in Intel's records, or from any other file as it is. */
public final class MemoryFiles {
    private static final long MOST_BYTES = 16 << 20;

    private MemoryFiles() {}

    public static boolean isText(Path file) {
        return file.toString().matches("(?is).*\\.(hex|ihx|txt)");
    }

    /** Throws {@link InputException}. */
    public static byte[] read(Path file) {
        if (!isText(file)) {
            return TextFiles.bytes(file, MOST_BYTES);
        }
        List<String> lines = TextFiles.read(file)
                .text()
                .lines()
                .map(line -> line.replaceFirst("(#|//).*", "").strip())
                .toList();
        if (lines.stream().anyMatch(line -> line.startsWith(":"))) {
            return IntelHexReader.read(file, lines);
        }
        HexCapture text = HexCapture.read(file);
        // A patch must be nothing but its bytes. Offsets that follow on leave no doubt, and nor does a title above
        // them.
        boolean dump = text.notices().stream().anyMatch(notice -> notice.code().equals("hex-offsets"));
        for (CaptureNotice notice : text.notices()) {
            if (!(dump && Set.of("hex-offsets", "hex-line-passed-over").contains(notice.code()))) {
                throw new InputException(
                        notice.message() + ". A patch must hold only its bytes, and comments behind #");
            }
        }
        return text.bytes().toArray();
    }
}
