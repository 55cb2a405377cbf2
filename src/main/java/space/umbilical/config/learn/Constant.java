package space.umbilical.config.learn;

import space.umbilical.bits.Hex;

/**
 * A constant that real commands reveal.
 *
 * @param command the command that a tag belongs to; empty for a constant that commands share
 * @param field empty for what all parameter lengths add
 * @param bits the width with which a value is written in hexadecimal; 0 for decimal
 * @param defined its value in the definition
 */
record Constant(Kind kind, String command, String field, int bits, long defined) {
    enum Kind {
        LENGTH,
        PARAMETER_LENGTH,
        START_VALUE,
        TAG
    }

    boolean isShared() {
        return command.isEmpty();
    }

    String title() {
        return switch (kind) {
            case LENGTH -> "Bytes that " + field + " does not count";
            case PARAMETER_LENGTH -> "Bytes that a parameter's length adds";
            case START_VALUE -> "Start value of " + field;
            case TAG -> "Tag of " + field + " in " + command;
        };
    }

    String text(long value) {
        return bits == 0 ? String.valueOf(value) : Hex.number(value, bits);
    }
}
