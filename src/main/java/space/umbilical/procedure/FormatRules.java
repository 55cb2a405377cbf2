package space.umbilical.procedure;

/**
 * How the lines of one file are read.
 *
 * @param format the file's own format
 * @param strict whether ambiguous input is an error. A called file inherits that from its caller.
 */
record FormatRules(long format, boolean strict) {
    static final int NEWEST = 2;

    /**
     * The rules of a called file.
     *
     * @param shippedWithArguments whether the file comes with the instrument and is given values. Its format is our choice
     *     and not the user's, so it must not refuse a value that it used to take.
     */
    FormatRules ofCalled(long calledFormat, boolean shippedWithArguments) {
        return new FormatRules(calledFormat, strict || (calledFormat >= 2 && !shippedWithArguments));
    }

    /** Whether a single command has the telemetry checks of its form. */
    boolean checksSingleCommands() {
        return format >= 2;
    }

    /** Whether 'expect no packet' also fails for a packet that came during the step before. */
    boolean countsEarlyPackets() {
        return format >= 2;
    }
}
