package space.umbilical;

import java.util.Arrays;

/** MERMAG's answers, written from the ICD's tables, for tests that play the instrument themselves. */
public final class MermagPackets {
    private MermagPackets() {}

    public static byte[] accepted(byte[] command) {
        return Fixtures.tm(89, 1, 0, 1, 1, echo(command));
    }

    public static byte[] executed(byte[] command) {
        return Fixtures.tm(89, 1, 0, 1, 7, echo(command));
    }

    /** For an illegal service type. */
    public static byte[] rejected(byte[] command) {
        return Fixtures.tm(89, 1, 0, 1, 2, echo(command) + "0003" + type(command));
    }

    /** For an illegal 16-bit parameter. */
    public static byte[] failed(byte[] command) {
        return Fixtures.tm(89, 1, 0, 1, 8, echo(command) + "CB20" + type(command) + "00 00 0040");
    }

    /** Event 52054. */
    public static byte[] mode(int mode) {
        return Fixtures.tm(89, 7, 0, 5, 1, "CB56 %02X00".formatted(mode));
    }

    /** Event 52022 or 52023, for the memory that the command names. */
    public static byte[] checksum(byte[] command, boolean right) {
        String memory = Fixtures.hex(Arrays.copyOfRange(command, 10, 12));
        return right
                ? Fixtures.tm(89, 7, 0, 5, 1, "CB36" + memory + "1234 1234")
                : Fixtures.tm(89, 7, 0, 5, 2, "CB37" + memory + "1234 BAD0");
    }

    /** The answer to a connection test. */
    public static byte[] connectionReport() {
        return Fixtures.tm(89, 7, 0, 17, 2, "");
    }

    public static int sequenceCount(byte[] command) {
        return ((command[2] & 0x3F) << 8) | (command[3] & 0xFF);
    }

    /** The service and subtype, as in "206,16". */
    public static String service(byte[] command) {
        return (command[7] & 0xFF) + "," + (command[8] & 0xFF);
    }

    /** What stands between the header and the checksum. */
    public static String data(byte[] command) {
        return Fixtures.hex(Arrays.copyOfRange(command, 10, command.length - 2));
    }

    private static String echo(byte[] command) {
        return Fixtures.hex(Arrays.copyOf(command, 4));
    }

    private static String type(byte[] command) {
        return Fixtures.hex(Arrays.copyOfRange(command, 7, 9));
    }
}
