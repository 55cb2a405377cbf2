package space.umbilical.bits;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bytes as hexadecimal text, and back. */
public final class Hex {
    private static final HexFormat PLAIN = HexFormat.of().withUpperCase();
    private static final HexFormat SPACED = PLAIN.withDelimiter(" ");
    private static final Pattern GROUP = Pattern.compile("[^\\s\\h,;:]+");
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
     * @throws IllegalArgumentException naming the group and its byte offset
     */
    public static byte[] parse(String text) {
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
