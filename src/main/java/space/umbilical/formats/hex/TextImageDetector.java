package space.umbilical.formats.hex;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import space.umbilical.bits.Bytes;

/**
 * Detects a software image that is a text encoding of the binary, such as Intel HEX. An upload sends the file's bytes
 * as they are, so the instrument would receive the characters instead of the program. Only the content is examined,
 * not the file's name.
 */
public final class TextImageDetector {
    /** The code of the warning. It marks an ambiguity, so strict mode and the window refuse the upload. */
    public static final String CODE = "ambiguous-image-text";

    private static final Pattern COMMENT = Pattern.compile("(#|//).*");
    private static final Pattern INTEL_RECORD = Pattern.compile(":\\p{XDigit}{10,}");
    private static final Pattern S_RECORD = Pattern.compile("[Ss][0-9]\\p{XDigit}{8,}");
    private static final Pattern DUMP_LINE = Pattern.compile("\\p{XDigit}{4,}:\\s+\\p{XDigit}{2}.*");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");
    private static final Pattern DIGITS = Pattern.compile("\\p{XDigit}+");
    private static final Pattern PREFIXED_NUMBER = Pattern.compile("0[xX]\\p{XDigit}+");
    /** Control characters other than white space and Ctrl-Z, with which some older tools end a text file. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\s\\x1A]]");

    private TextImageDetector() {}

    /** The message of the warning, or empty if the image looks binary. */
    public static Optional<String> warning(Bytes image) {
        String text = decode(image.toArray());
        List<String> lines = text.lines()
                .map(line -> COMMENT.matcher(line)
                        .replaceFirst("")
                        .replace("\032", "")
                        .strip())
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        // The first record is enough, so that a file which is truncated, damaged or padded is detected too.
        String first = lines.get(0);
        if (INTEL_RECORD.matcher(first).matches()) {
            return message("Intel HEX", "'objcopy -I ihex -O binary FILE image.bin'");
        }
        if (S_RECORD.matcher(first).matches()) {
            return message("Motorola S-records", "'objcopy -I srec -O binary FILE image.bin'");
        }
        if (CONTROL.matcher(text).find()) {
            return Optional.empty();
        }
        if (DUMP_LINE.matcher(first).matches()) {
            return message("a hexadecimal dump", "'xxd -r FILE image.bin'");
        }
        return lines.stream().flatMap(SEPARATOR::splitAsStream).allMatch(TextImageDetector::isHexBytes)
                ? message("hexadecimal text", "'xxd -r -p FILE image.bin' if it holds only pairs of digits")
                : Optional.empty();
    }

    /** Decodes UTF-16 if there is a byte order mark for it, and UTF-8 otherwise. */
    private static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
        return new String(bytes, mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8).replaceFirst("^\\uFEFF", "");
    }

    private static boolean isHexBytes(String token) {
        return (token.length() % 2 == 0 && DIGITS.matcher(token).matches())
                || PREFIXED_NUMBER.matcher(token).matches();
    }

    private static Optional<String> message(String format, String conversion) {
        return Optional.of(
                "The image looks like %s. The file is sent as it is, so the instrument would receive its text, not the bytes that the text stands for. Convert it to binary first, for example with %s."
                        .formatted(format, conversion));
    }
}
