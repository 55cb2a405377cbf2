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
    static final int MOVE_RELATIVE = 0x01;
    static final int MOVE_ABSOLUTE = 0x02;
    static final int TAKE_IMAGE = 0x03;
    static final int TAKE_TEST_IMAGE = 0x04;
    static final int SET_IMAGING_PARAMETER = 0x06;
    static final int SET_TABLE = 0x07;
    static final int SET_TEMPERATURES = 0x09;
    static final int SET_GPIO = 0x0A;
    static final int DUMP = 0x0B;
    static final int SET_TM_RATE = 0x0C;
    static final int UPDATE_HK = 0x0E;
    static final int CREATE_TABLE = 0x16;
    static final int ENTER_MODE = 0xA3;
    static final int MODIFY_CONFIG = 0xE5;
    static final int INITIATE_UPDATE = 0xF0;
    static final int UPLOAD_IMAGE = 0xF1;
    static final int PERFORM_UPDATE = 0xF2;
    static final int REBOOT = 0xFF;

    /** The length in bytes of each parameter, by command code. */
    private static final Map<Integer, List<Integer>> LENGTHS = Map.ofEntries(
            Map.entry(MOVE_RELATIVE, List.of(4, 1, 4, 8)),
            Map.entry(MOVE_ABSOLUTE, List.of(4, 4, 8)),
            Map.entry(TAKE_IMAGE, List.of(4, 8, 1)),
            Map.entry(TAKE_TEST_IMAGE, List.of(4, 8, 1)),
            Map.entry(SET_IMAGING_PARAMETER, List.of(4, 1, 1, 1, 8)),
            Map.entry(CREATE_TABLE, List.of(4, 1, 1)),
            Map.entry(SET_TABLE, List.of(1, 53)),
            Map.entry(REBOOT, List.of(4, 8, 1, 1)),
            Map.entry(INITIATE_UPDATE, List.of(4, 2, 1, 4)),
            Map.entry(UPLOAD_IMAGE, List.of(4, 2, 46)),
            Map.entry(PERFORM_UPDATE, List.of(4, 16)),
            Map.entry(SET_TEMPERATURES, List.of(4, 1, 4, 1, 4, 1, 4, 1, 4, 1, 4)),
            Map.entry(SET_GPIO, List.of(4, 1, 1)),
            Map.entry(DUMP, List.of(4, 1, 1, 4, 4)),
            Map.entry(SET_TM_RATE, List.of(4, 1)),
            Map.entry(ENTER_MODE, List.of(4, 4)),
            Map.entry(UPDATE_HK, List.of(4, 1, 8)),
            Map.entry(MODIFY_CONFIG, List.of(4, 2, 46)));

    final int code;

    private final List<byte[]> values = new ArrayList<>();

    /**
     * Throws {@link CassisCommandFailure} if the command is malformed or its CRC is wrong. Bytes after the CRC are
     * padding.
     */
    CassisCommand(byte[] bytes, FrameConstants constants) {
        int end = bytes.length < 6 ? Integer.MAX_VALUE - 2 : (bytes[1] & 0xFF) + constants.uncounted() - 2;
        CassisCommandFailure.throwUnless(
                end >= 4
                        && end + 2 <= bytes.length
                        && bytes[0] == (byte) 0xF0
                        && Checksum.CRC16.of(constants.commandCrcInit(), bytes, 0, end)
                                == Bits.read(bytes, 8 * end, 16),
                CassisCommandFailure.CRC);
        code = bytes[2] & 0xFF;
        for (int at = 4; at + 2 <= end; ) {
            int next = at + 2 + Math.max(0, (bytes[at + 1] & 0xFF) - constants.lengthAdds());
            values.add(Arrays.copyOfRange(bytes, at + 2, Math.min(end, next)));
            at = next;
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
            case MOVE_RELATIVE -> 3;
            case MOVE_ABSOLUTE -> 2;
            case TAKE_IMAGE, TAKE_TEST_IMAGE, REBOOT -> 1;
            default -> -1;
        };
        return index < 0 ? 0 : (number(index) & Bits.mask(56)) / 0x1p24;
    }
}
