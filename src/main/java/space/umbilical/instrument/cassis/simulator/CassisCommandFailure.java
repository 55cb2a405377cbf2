package space.umbilical.instrument.cassis.simulator;

/** Why a command fails. The ICD lists no error codes, so these numbers are the simulator's own. */
final class CassisCommandFailure extends RuntimeException {
    static final int CRC = 1;
    static final int UNKNOWN_COMMAND = 2;
    static final int PARAMETER = 3;
    static final int QUEUE_FULL = 4;
    static final int MODE = 5;
    static final int UPDATE_SEQUENCE = 6;
    static final int HASH = 7;
    static final int NO_TABLE = 8;
    static final int MOTOR = 9;

    private static final long serialVersionUID = 1;

    final int code;

    CassisCommandFailure(int code) {
        super(null, null, false, false);
        this.code = code;
    }

    static void throwUnless(boolean condition, int code) {
        if (!condition) {
            throw new CassisCommandFailure(code);
        }
    }
}
