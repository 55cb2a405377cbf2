package space.umbilical.framing;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;

/** Fixed bytes of a frame, of which some may vary. It is written in hexadecimal, with xx for a byte that varies. */
final class BytePattern {
    static final BytePattern EMPTY = new BytePattern(new int[0]);

    private static final int VARIES = -1;
    private static final int MAX_BYTES = 64;

    private final int[] bytes;

    private BytePattern(int[] bytes) {
        this.bytes = bytes;
    }

    /** Throws {@link InputException}. */
    static BytePattern parse(String text) {
        if (text.equalsIgnoreCase(FramingSetting.NONE)) {
            return EMPTY;
        }
        String digits = text.toUpperCase(Locale.ROOT).replaceAll("\\b0X|[\\s:,_]", "");
        if (digits.length() > 2 * MAX_BYTES || !digits.matches("([0-9A-F]{2}|XX)+")) {
            throw new InputException(
                    "'%s' is not 1 to %s hexadecimal bytes, such as EB90, with xx for a byte that varies"
                            .formatted(text, MAX_BYTES));
        }
        return new BytePattern(IntStream.range(0, digits.length() / 2)
                .map(i -> digits.charAt(2 * i) == 'X' ? VARIES : Integer.parseInt(digits, 2 * i, 2 * i + 2, 16))
                .toArray());
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** This pattern, followed by so many bytes that vary. */
    BytePattern skipping(int count) {
        int[] longer = Arrays.copyOf(bytes, bytes.length + count);
        Arrays.fill(longer, bytes.length, longer.length, VARIES);
        return new BytePattern(longer);
    }

    int length() {
        return bytes.length;
    }

    int fixedBytes() {
        return (int) IntStream.of(bytes).filter(value -> value != VARIES).count();
    }

    boolean varies() {
        return fixedBytes() < bytes.length;
    }

    /** Whether the pattern fits the bytes from this position, as far as they come before {@code end}. */
    boolean matches(byte[] data, int at, int end) {
        for (int i = 0; i < bytes.length && at + i < end; i++) {
            if (bytes[i] != VARIES && bytes[i] != (data[at + i] & 0xFF)) {
                return false;
            }
        }
        return true;
    }

    /** The bytes, with zeros for those that vary. */
    byte[] toArray() {
        byte[] array = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            array[i] = (byte) Math.max(0, bytes[i]);
        }
        return array;
    }

    @Override
    public String toString() {
        return bytes.length == 0
                ? FramingSetting.NONE
                : IntStream.of(bytes)
                        .mapToObj(value -> value == VARIES ? "xx" : "%02X".formatted(value))
                        .collect(joining());
    }
}
