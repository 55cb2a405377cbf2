package space.umbilical.framing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.bits.Checksums;
import space.umbilical.bits.Crc;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/** The checksum at the end of a frame. Without an algorithm, the frame has none. */
record FrameCheck(@Nullable Checksum algorithm, boolean littleEndian) {
    static final FrameCheck NONE = new FrameCheck(null, false);
    static final FrameCheck CRC16 = new FrameCheck(Checksum.CRC16, false);

    private static final Pattern BY_PARAMETERS =
            Pattern.compile("crc:(8|16|24|32),(\\w+),(\\w+),(true|false),(true|false),(\\w+)");

    /** A hash and a checksum that belongs into a header are not offered. */
    static List<String> names() {
        return Stream.concat(
                        Stream.of(FramingSetting.NONE),
                        Checksums.names().stream().filter(name -> !name.equals("md5") && !name.equals("cfs")))
                .toList();
    }

    /** Throws {@link InputException} if it is no check. */
    static String standardName(String typed) {
        Checksum algorithm = algorithm(typed);
        return algorithm == null
                ? FramingSetting.NONE
                : Checksums.nameOf(algorithm)
                        .orElse(typed.toLowerCase(Locale.ROOT).replace(" ", ""));
    }

    static FrameCheck of(String name, String order) {
        Checksum algorithm = algorithm(name);
        return new FrameCheck(
                algorithm,
                order.equals("auto") ? algorithm instanceof Crc crc && crc.reflectOut() : order.equals("little"));
    }

    private static @Nullable Checksum algorithm(String typed) {
        if (typed.equalsIgnoreCase(FramingSetting.NONE)) {
            return null;
        }
        Matcher parts = BY_PARAMETERS.matcher(typed.toLowerCase(Locale.ROOT).replace(" ", ""));
        if (parts.matches()) {
            int bits = Integer.parseInt(parts.group(1));
            IntToLongFunction number = group -> Numbers.parseWhole(parts.group(group), 0, Bits.mask(bits), "");
            return new Crc(
                    bits,
                    number.applyAsLong(2),
                    number.applyAsLong(3),
                    parts.group(4).equals("true"),
                    parts.group(5).equals("true"),
                    number.applyAsLong(6));
        }
        return Checksums.named(typed)
                .filter(named -> named.bits() <= Integer.SIZE)
                .orElseThrow(() -> new InputException(
                        "'%s' is neither none, nor a checksum such as crc16, crc16-x25 or crc32, nor crc:BITS,POLYNOMIAL,INIT,REFIN,REFOUT,XOROUT%s"
                                .formatted(typed, Names.suggestion(typed, names()))));
    }

    int bytes() {
        return algorithm == null ? 0 : algorithm.bits() / Byte.SIZE;
    }

    /** The check of the bytes from {@code from} up to {@code to}, as it is sent. */
    byte[] of(byte[] data, int from, int to) {
        byte[] check = new byte[bytes()];
        if (algorithm != null) {
            long value = algorithm.of(data, from, to);
            int bits = algorithm.bits();
            Bits.write(check, 0, bits, littleEndian ? Bits.toLittleEndian(value, bits) : value);
        }
        return check;
    }

    /** Whether the bytes at {@code to} are the check of those from {@code from} up to there. */
    boolean isValid(byte[] data, int from, int to) {
        return Arrays.equals(of(data, from, to), 0, bytes(), data, to, to + bytes());
    }
}
