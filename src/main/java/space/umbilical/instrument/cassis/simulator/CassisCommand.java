package space.umbilical.instrument.cassis.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;

/**
 * A received command, with its parameters by position. Parameter tags are ignored, so that an overlay can change them.
 */
final class CassisCommand {
    /** The length in bytes of each parameter, by command code. */
    private static final Map<Integer, List<Integer>> LENGTHS = Map.ofEntries(
            Map.entry(0x01, List.of(4, 1, 4, 8)),
            Map.entry(0x02, List.of(4, 4, 8)),
            Map.entry(0x03, List.of(4, 8, 1)),
            Map.entry(0x04, List.of(4, 8, 1)),
            Map.entry(0x06, List.of(4, 1, 1, 1, 8)),
            Map.entry(0x16, List.of(4, 1, 1)),
            Map.entry(0x07, List.of(1, 53)),
            Map.entry(0xFF, List.of(4, 8, 1, 1)),
            Map.entry(0xF0, List.of(4, 2, 1, 4)),
            Map.entry(0xF1, List.of(4, 2, 46)),
            Map.entry(0xF2, List.of(4, 16)),
            Map.entry(0x09, List.of(4, 1, 4, 1, 4, 1, 4, 1, 4, 1, 4)),
            Map.entry(0x0A, List.of(4, 1, 1)),
            Map.entry(0x0B, List.of(4, 1, 1, 4, 4)),
            Map.entry(0x0C, List.of(4, 1)),
            Map.entry(0xA3, List.of(4, 4)),
            Map.entry(0x0E, List.of(4, 1, 8)),
            Map.entry(0xE5, List.of(4, 2, 46)));

    final int code;

    private final List<byte[]> values = new ArrayList<>();

    /**
     * Throws {@link CassisCommandFailure} if the command is malformed or its CRC is wrong. Bytes after the CRC are
     * padding.
     */
    CassisCommand(byte[] bytes) {
        int end = bytes.length < 6 ? Integer.MAX_VALUE - 2 : 2 + (bytes[1] & 0xFF);
        CassisCommandFailure.throwUnless(
                end >= 4
                        && end + 2 <= bytes.length
                        && bytes[0] == (byte) 0xF0
                        && Checksum.CRC16.of(bytes, 0, end) == Bits.read(bytes, 8 * end, 16),
                CassisCommandFailure.CRC);
        code = bytes[2] & 0xFF;
        for (int at = 4; at + 2 <= end; at += 2 + (bytes[at + 1] & 0xFF)) {
            values.add(Arrays.copyOfRange(bytes, at + 2, Math.min(end, at + 2 + (bytes[at + 1] & 0xFF))));
        }
    }

    void check() {
        CassisCommandFailure.throwUnless(LENGTHS.containsKey(code), CassisCommandFailure.UNKNOWN_COMMAND);
        CassisCommandFailure.throwUnless(
                values.stream().map(value -> value.length).toList().equals(LENGTHS.get(code)),
                CassisCommandFailure.PARAMETER);
    }

    OptionalLong id() {
        return !values.isEmpty() && values.get(0).length == 4 ? OptionalLong.of(number(0)) : OptionalLong.empty();
    }

    byte[] bytes(int index) {
        return values.get(index);
    }

    long number(int index) {
        return Bits.read(bytes(index), 0, 8 * bytes(index).length);
    }

    /** The parameter's value. Throws {@link CassisCommandFailure} if it is above the maximum. */
    int choice(int index, int max) {
        CassisCommandFailure.throwUnless(number(index) <= max, CassisCommandFailure.PARAMETER);
        return (int) number(index);
    }

    /** The time tag in on-board seconds, or 0 if the command has none. */
    double timeTag() {
        int index = switch (code) {
            case 0x01 -> 3;
            case 0x02 -> 2;
            case 0x03, 0x04, 0xFF -> 1;
            default -> -1;
        };
        return index < 0 ? 0 : (number(index) & Bits.mask(56)) / 0x1p24;
    }
}
