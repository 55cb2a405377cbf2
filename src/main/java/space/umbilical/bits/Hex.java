package space.umbilical.bits;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts between bytes and hexadecimal text. */
public final class Hex {
    private static final HexFormat PLAIN = HexFormat.of().withUpperCase();
    private static final HexFormat SPACED = PLAIN.withDelimiter(" ");
    private static final Pattern GROUP = Pattern.compile("[^\\s\\h,;:{}\\[\\]]+");

    /** A line of xxd, or of hexdump -C: the offset, the bytes, and the same as text. */
    private static final Pattern DUMP_LINE = Pattern.compile(
            "\\s*(\\p{XDigit}{7,8})(?:: (\\p{XDigit}++(?: \\p{XDigit}++)*+)(?:  .*)?|  ([\\p{XDigit} ]+)\\|.*\\|)\\s*");

    private static final Pattern TIME_STAMP = Pattern.compile("(\\[[0-2]\\d:[0-5]\\d:[0-6]\\d])\\h*\\p{XDigit}");

    private static final int MAX_DUMP_LINE_LENGTH = 300;
    private static final Pattern DIGITS = Pattern.compile("(?i)(?:0x)?([0-9a-f]+)h?");

    private Hex() {}

    public static String plain(byte[] bytes) {
        return PLAIN.formatHex(bytes);
    }

    public static String spaced(byte[] bytes) {
        return SPACED.formatHex(bytes);
    }

    /** A number as {@code 0x00FF}, with as many digits as a field of that width has. */
    public static String number(long value, int bits) {
        return "0x" + PLAIN.toHexDigits(value & Bits.mask(bits), (bits + 3) / 4);
    }

    /**
     * Reads groups of whole bytes, each with or without {@code 0x} or a closing {@code H}. A group with an odd number
     * of digits is refused, since a lost digit would shift every byte after it.
     *
     * The output of xxd and of hexdump -C is read without its offsets and text.
     *
     * @throws IllegalArgumentException naming the group and its byte offset
     */
    public static byte[] parse(String text) {
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        return !lines.isEmpty() && isDumpLine(lines.get(0)) ? parseDump(lines) : parseGroups(text);
    }

    /** Whether the line has the format of xxd or hexdump -C. */
    public static boolean isDumpLine(String line) {
        return line.length() < MAX_DUMP_LINE_LENGTH && DUMP_LINE.matcher(line).matches();
    }

    /** Parses a dump. Its offsets must be contiguous, so that a lost line or an omitted repetition is detected. */
    private static byte[] parseDump(List<String> lines) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long first = -1;
        for (String line : lines) {
            Matcher parts = DUMP_LINE.matcher(isDumpLine(line) ? line : line.strip() + "   ||");
            long offset = parts.matches() ? Long.parseLong(parts.group(1), 16) : -1;
            first = first < 0 ? offset : first;
            if (offset != first + bytes.size()) {
                throw new IllegalArgumentException(
                        "the dump breaks off at byte %s: a line is missing, or stands for repeated ones (hexdump needs -v)"
                                .formatted(bytes.size()));
            }
            bytes.writeBytes(parseGroups(Objects.requireNonNullElse(parts.group(2), parts.group(3))));
        }
        return bytes.toByteArray();
    }

    private static byte[] parseGroups(String text) {
        Matcher stamp = TIME_STAMP.matcher(text);
        if (stamp.find()) {
            throw new IllegalArgumentException("'" + stamp.group(1) + "' is a time stamp; give only the bytes");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Matcher group = GROUP.matcher(text); group.find(); ) {
            Matcher digits = DIGITS.matcher(group.group());
            boolean hex = digits.matches();
            if (!hex || digits.group(1).length() % 2 != 0) {
                String shown = group.group().length() > 40 ? group.group().substring(0, 40) + "..." : group.group();
                throw new IllegalArgumentException("'%s' at byte %s %s"
                        .formatted(shown, bytes.size(), hex ? "has an odd number of hex digits" : "is not hex"));
            }
            bytes.writeBytes(PLAIN.parseHex(digits.group(1)));
        }
        return bytes.toByteArray();
    }
}
