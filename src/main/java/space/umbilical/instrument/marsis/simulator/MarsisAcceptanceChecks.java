package space.umbilical.instrument.marsis.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.plugin.MemoryService;

/** Applies the six acceptance checks of 4.1 to one command, in their order. */
final class MarsisAcceptanceChecks {
    // Each command code has the service type in its upper byte, and the subtype in its lower byte.
    static final int ENABLE_HK = 0x0305;
    static final int DISABLE_HK = 0x0306;
    static final int PATCH = 0x0602;
    static final int DUMP = 0x0605;
    static final int SET_TIME = 0x0901;
    static final int LOAD_OST = 0xCE01;
    static final int LOAD_PARAMETERS = 0xCE02;
    static final int SET_STANDBY_DURATION = 0xCF01;

    private static final int DATA_OFFSET = 10;
    private static final Set<Integer> KNOWN_CODES =
            Set.of(ENABLE_HK, DISABLE_HK, PATCH, DUMP, SET_TIME, LOAD_OST, LOAD_PARAMETERS, SET_STANDBY_DURATION);

    /** A failure id, and its third and fourth parameter. */
    record Failure(int id, long third, long fourth) {}

    /** A memory block of the command. A dump command's blocks have no data. */
    record Block(long start, int length, Bytes data) {}

    /** What the checks need to know of the instrument. */
    record State(
            int mode, boolean hasTime, boolean scienceCode, boolean flashBusy, boolean patchesQueued, long standby) {}

    final List<Block> blocks = new ArrayList<>();

    private final byte[] command;

    MarsisAcceptanceChecks(byte[] command) {
        this.command = command;
    }

    /** Reads a big-endian number, or all ones if the command is too short. */
    long read(int at, int bytes) {
        return at + bytes > command.length ? Bits.mask(8 * bytes) : Bits.read(command, 8 * at, 8 * bytes);
    }

    /** The service type and subtype, as in {@link #PATCH}. */
    int code() {
        return (int) read(7, 2);
    }

    int memory() {
        return (int) read(DATA_OFFSET, 1);
    }

    /**
     * Whether this is a load of the master's parameter table that starts at that row. Rows 38 and 57 act as commands.
     */
    boolean isAtRow(int row) {
        return code() == LOAD_PARAMETERS && memory() == MarsisMemory.MASTER_PROGRAM && read(DATA_OFFSET + 2, 4) == row;
    }

    @Nullable
    Failure check(State state) {
        if (command.length < DATA_OFFSET + 2 || command.length != read(4, 2) + 7) {
            return new Failure(1, read(4, 2), command.length);
        }
        long crc = Checksum.CRC16.of(command, 0, command.length - 2);
        if (crc != read(command.length - 2, 2)) {
            return new Failure(2, read(command.length - 2, 2), crc);
        }
        long process = (read(0, 2) >> 4) & 0x7F;
        if ((read(0, 2) & 15) != 12
                || process < 76
                || process > (code() >> 8 == 6 ? 79 : code() == LOAD_PARAMETERS ? 78 : 76)) {
            return new Failure(3, 0xFFFF, 0xFFFF);
        }
        if (!KNOWN_CODES.contains(code())) {
            return new Failure(4, 0xFFFF, 0xFFFF);
        }
        boolean flash = code() == DUMP && MarsisMemory.isFlash(memory());
        int reason = !(state.mode == 1 || (state.mode == 4 && code() == DUMP))
                ? 2
                : !state.hasTime && code() != SET_TIME
                        ? 1
                        : isAtRow(57) && !state.patchesQueued ? 4 : flash && state.flashBusy ? 6 : 0;
        if (reason != 0) {
            return new Failure(5, state.mode, reason);
        }
        return switch (code()) {
            case ENABLE_HK, DISABLE_HK ->
                read(DATA_OFFSET, 1) != 0
                        ? invalidData(DATA_OFFSET, 1)
                        : read(DATA_OFFSET + 1, 1) != 0 ? invalidData(DATA_OFFSET + 1, 1) : null;
            case SET_TIME -> null;
            case SET_STANDBY_DURATION -> read(DATA_OFFSET, 4) > state.standby ? null : invalidData(DATA_OFFSET, 4);
            default -> flash && !state.scienceCode ? invalidData(DATA_OFFSET, 1) : blocks(process);
        };
    }

    private @Nullable Failure blocks(long process) {
        MemoryService.Space space = MarsisMemory.of(memory()).orElse(null);
        boolean fits = switch (code()) {
            case LOAD_OST -> memory() == 177;
            case LOAD_PARAMETERS -> Set.of(177, 180, 184).contains(memory());
            case PATCH -> !MarsisMemory.isFlash(memory());
            default -> true;
        };
        if (space == null || !fits || (code() != DUMP && process != MarsisMemory.process(memory()))) {
            return invalidData(DATA_OFFSET, 1);
        }
        long count = read(DATA_OFFSET + 1, 1);
        if (count < 1
                || count
                        > switch (code()) {
                            case LOAD_OST -> 13;
                            case LOAD_PARAMETERS -> 19;
                            case PATCH -> 29;
                            default -> 39;
                        }) {
            return invalidData(DATA_OFFSET + 1, 1);
        }
        int at = DATA_OFFSET + 2;
        while (blocks.size() < count) {
            long start = read(at, 4);
            int length = (int) read(at + 4, 2);
            int end = at + 6 + (code() == DUMP ? 0 : length * space.wordBytes());
            if (end > command.length - 2) {
                return invalidData(DATA_OFFSET + 1, 1);
            }
            boolean inRange = length > 0
                    && switch (code()) {
                        case LOAD_OST -> start % 2 + length % 2 == 0 && start + length < 1024;
                        case LOAD_PARAMETERS -> start + length < (memory() == 177 ? 364 : 4656);
                        default ->
                            start >= (code() == PATCH ? space.firstWritable() : space.first())
                                    && space.lastAddress(start, length) <= space.last();
                    };
            if (!inRange
                    || (isAtRow(38) && read(at + 6, 6) != 0xFFF2C0DE2FFFL)
                    || (isAtRow(57) && read(at + 6, 6) != 0xFFFFDEADFFFFL)) {
                return invalidData(at, 4);
            }
            blocks.add(new Block(start, length, new Bytes(Arrays.copyOfRange(command, at + 6, end))));
            at = end;
        }
        return at == command.length - 2 ? null : invalidData(DATA_OFFSET + 1, 1);
    }

    private Failure invalidData(int at, int bytes) {
        return new Failure(6, at, read(at, bytes) & 0xFFFF);
    }
}
