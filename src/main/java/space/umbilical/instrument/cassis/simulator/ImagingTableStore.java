package space.umbilical.instrument.cassis.simulator;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import space.umbilical.bits.Bits;
import space.umbilical.simulation.BigEndianWriter;

/** The imaging tables, each packed as in 3.7. */
final class ImagingTableStore {
    private static final int BYTES = 53;

    private final Map<Long, byte[]> tables = new HashMap<>();

    ImagingTableStore() {
        reset();
    }

    void reset() {
        tables.clear();
        byte[] table = new BigEndianWriter()
                .u16(150)
                .u8(6)
                .u32(350_000)
                .u8(0, 4)
                .padTo(BYTES)
                .toArray();
        for (int window = 0; window < 4; window++) {
            set(table, 0x0B + 2 * window, 768L << 16 | (420 + 360L * window));
            set(table, 0x0C + 2 * window, 1279L << 16 | (484 + 360L * window));
        }
        tables.put(0L, table);
    }

    /** A copy of the table. Throws {@link CassisCommandFailure} if there is no such table. */
    byte[] get(long number) {
        CassisCommandFailure.throwUnless(tables.containsKey(number), CassisCommandFailure.NO_TABLE);
        return requireNonNull(tables.get(number)).clone();
    }

    void put(long number, byte[] table) {
        tables.put(number, table);
    }

    void create(long number, long source) {
        put(number, get(tables.containsKey(source) ? source : 0));
    }

    void change(long number, long source, int parameter, long value) {
        if (!tables.containsKey(number)) {
            create(number, source);
        }
        set(requireNonNull(tables.get(number)), parameter, value);
    }

    /** A table parameter by its id in 3.5. A window's corner is given as 65536 * column + row. */
    static int value(byte[] table, int parameter) {
        int[] range = bitRange(parameter);
        long bits = Bits.read(table, range[0], range[1]);
        return (int) (range[1] == 24 ? bits >> 13 << 16 | (bits >> 1 & 0x7FF) : Math.min(Integer.MAX_VALUE, bits));
    }

    private static void set(byte[] table, int parameter, long value) {
        int[] range = bitRange(parameter);
        Bits.write(
                table, range[0], range[1], range[1] == 24 ? (value >> 16 & 0x7FF) << 13 | (value & 0x7FF) << 1 : value);
    }

    /** The parameter's offset and width in the packed table, both in bits. */
    private static int[] bitRange(int parameter) {
        return switch (parameter) {
            case 0 -> new int[] {0, 16};
            case 1 -> new int[] {16, 8};
            case 2 -> new int[] {24, 32};
            case 3, 4 -> new int[] {32 + 8 * parameter, 8};
            case 0x17 -> new int[] {384, 8};
            case 0x1E -> new int[] {416, 8};
            default ->
                parameter <= 0x0A
                        ? new int[] {52 + 4 * parameter, 4}
                        : parameter <= 0x16
                                ? new int[] {96 + 24 * (parameter - 0x0B), 24}
                                : new int[] {392 + 4 * (parameter - 0x18), 4};
        };
    }
}
