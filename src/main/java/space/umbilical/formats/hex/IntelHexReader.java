package space.umbilical.formats.hex;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.definition.InputException;

/** Reads one contiguous block of memory from Intel HEX, and validates the file up to its end record. */
final class IntelHexReader {
    /** The bytes of a record besides its data: length, address (2), type and checksum. */
    private static final int OVERHEAD = 5;

    private static final int DATA_OFFSET = 4;
    private static final int DATA = 0;
    private static final int END = 1;
    private static final int SEGMENT = 2;
    private static final int LINEAR = 4;
    /**
     * The number of data bytes in records of types 1 to 5. Types 3 and 5 give a start address, which is not part of a
     * patch.
     */
    private static final List<Integer> SIZES = List.of(0, 2, 4, 2, 4);
    /** Some older tools end a text file with Ctrl-Z. */
    private static final String END_OF_TEXT = "\032";

    private static final String END_RECORD = ":00000001FF";
    /** A colon, the length, the address, a known type, and then the data with the checksum. */
    private static final Pattern RECORD = Pattern.compile(":(\\p{XDigit}{2})\\p{XDigit}{4}0[0-5](\\p{XDigit}++)");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private long base;
    private boolean segmented;
    private long nextAddress = -1;
    private boolean ended;

    private IntelHexReader() {}

    /** Whether the text has an end record, or its first line with a leading colon has the form and length of a record. */
    static boolean looksLikeIntelHex(String text) {
        List<String> candidates = text.lines()
                .map(String::strip)
                .filter(line -> line.startsWith(":"))
                .toList();
        if (candidates.isEmpty()) {
            return false;
        }
        Matcher first = RECORD.matcher(candidates.get(0));
        return (first.matches() && first.group(2).length() == 2 * (Integer.parseInt(first.group(1), 16) + 1))
                || candidates.stream().anyMatch(END_RECORD::equalsIgnoreCase);
    }

    /** The lines must already be free of comments. Throws {@link InputException} with the line number. */
    static byte[] read(Path file, List<String> lines) {
        IntelHexReader reader = new IntelHexReader();
        int lineNumber = 0;
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            try {
                if (!line.isEmpty() && !(reader.ended && line.equals(END_OF_TEXT))) {
                    lineNumber = index + 1;
                    reader.readRecord(line);
                }
            } catch (IllegalArgumentException e) {
                throw new InputException(file + ":" + lineNumber + ": " + e.getMessage(), e);
            }
        }
        if (!reader.ended) {
            throw new InputException(file + ":" + lineNumber
                    + ": the end record :00000001FF does not follow, so the file may be truncated");
        }
        return reader.out.toByteArray();
    }

    private void readRecord(String line) {
        if (ended) {
            throw new IllegalArgumentException(
                    "this line comes after the end record; give each piece of a patch its own file");
        }
        if (!line.startsWith(":")) {
            throw new IllegalArgumentException(
                    "this line does not start with a colon, as every record of Intel HEX does");
        }
        byte[] bytes = Hex.parse(line.substring(1));
        int size = bytes.length - OVERHEAD;
        if (size < 0
                || size != (bytes[0] & 0xFF)
                || (IntStream.range(0, bytes.length).map(i -> bytes[i]).sum() & 0xFF) != 0) {
            throw new IllegalArgumentException("the record's length or checksum is wrong");
        }
        int type = bytes[3] & 0xFF;
        if (type > SIZES.size()) {
            throw new IllegalArgumentException("Intel HEX has no record type %02X".formatted(type));
        }
        if (type != DATA && size != SIZES.get(type - 1)) {
            throw new IllegalArgumentException(
                    "a record of type %02X has %s data bytes, not %s".formatted(type, SIZES.get(type - 1), size));
        }
        ended = type == END;
        if (type == SEGMENT || type == LINEAR) {
            segmented = type == SEGMENT;
            base = Bits.read(bytes, 8 * DATA_OFFSET, 16) << (segmented ? 4 : 16);
        } else if (type == DATA && size > 0) {
            long offset = Bits.read(bytes, 8, 16);
            if (nextAddress >= 0 && base + offset != nextAddress) {
                throw new IllegalArgumentException(
                        "the record does not start where the previous one ends; give each piece of a patch its own file");
            }
            if (segmented && offset + size > 1 << 16) {
                throw new IllegalArgumentException("the record wraps round to the start of its segment");
            }
            out.write(bytes, DATA_OFFSET, size);
            nextAddress = base + offset + size;
        }
    }
}
