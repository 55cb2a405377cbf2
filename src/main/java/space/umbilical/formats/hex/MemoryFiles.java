package space.umbilical.formats.hex;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;

/** Reads the bytes of a memory patch from plain hexadecimal text, Intel HEX or a binary file. */
public final class MemoryFiles {
    private static final long MAX_BYTES = 16 << 20;

    private MemoryFiles() {}

    public static boolean isText(Path file) {
        return file.toString().matches("(?is).*\\.(hex|ihx|txt)");
    }

    /** Throws {@link InputException}. */
    public static byte[] read(Path file) {
        if (!isText(file)) {
            return TextFiles.bytes(file, MAX_BYTES);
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
        // A patch must contain only its bytes. A dump with contiguous offsets is unambiguous, so its offsets and title
        // are allowed.
        boolean dump = text.notices().stream().anyMatch(notice -> notice.code().equals("hex-offsets"));
        for (CaptureNotice notice : text.notices()) {
            if (!(dump && Set.of("hex-offsets", "hex-line-passed-over").contains(notice.code()))) {
                throw new InputException(notice.message() + ". A patch must hold only its bytes, and comments after #");
            }
        }
        return text.bytes().toArray();
    }
}
