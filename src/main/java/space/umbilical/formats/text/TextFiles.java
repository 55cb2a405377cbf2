package space.umbilical.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import space.umbilical.definition.InputException;

/** Reads and writes the user's text files. */
public final class TextFiles {
    private static final long MAX_BYTES = 64L << 20;

    private TextFiles() {}

    /**
     * Reads a file as UTF-8, or as UTF-16 if it has a byte-order mark or zero bytes at its start, or else as
     * Windows-1252. All line endings become LF.
     */
    public static SourceFile read(Path file) {
        return new SourceFile(
                file.toString(),
                decode(file, bytes(file, MAX_BYTES)).replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** Reads a whole file. Throws {@link InputException} if it is longer than the limit. */
    public static byte[] bytes(Path file, long maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Math.toIntExact(maxBytes + 1));
            if (bytes.length > maxBytes) {
                throw new InputException("Cannot read " + file + ": it is longer than " + maxBytes + " bytes");
            }
            return bytes;
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        }
    }

    /** Replaces the file atomically, so that a crash or a full disk leaves the old file intact. */
    public static void write(Path file, String text) {
        refuseSpreadsheetName(file);
        Path temporary = file.resolveSibling(file.getFileName() + ".saving");
        try {
            Files.writeString(temporary, text);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
    }

    /** Throws {@link InputException} for the name of a workbook, which text would destroy or only pretend to be. */
    public static void refuseSpreadsheetName(Path file) {
        if (file.toString().matches("(?is).*\\.(xls[xmb]?|ods)")) {
            throw new InputException("Cannot write " + file
                    + ": the console writes text, not workbooks. Choose another ending, such as .csv");
        }
    }

    /** Like {@link #write}, but first creates the folder if it does not exist. */
    public static void writeWithFolder(Path file, String text) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
        write(file, text);
    }

    private static String decode(Path file, byte[] bytes) {
        Charset charset = UTF_8;
        if (bytes.length >= 2) {
            if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
                charset = StandardCharsets.UTF_16LE;
            } else if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)) {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notUnicode) {
            String lenient = new String(bytes, charset);
            if (!charset.equals(UTF_8) || lenient.chars().anyMatch(c -> c > 127 && c != '\uFFFD')) {
                long line = lenient.substring(0, Math.max(0, lenient.indexOf('\uFFFD')))
                                .chars()
                                .filter(c -> c == '\n')
                                .count()
                        + 1;
                throw new InputException(
                        "%s:%s: this line is not %s, as the rest of the file is".formatted(file, line, charset),
                        notUnicode);
            }
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
