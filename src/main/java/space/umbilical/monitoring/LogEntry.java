package space.umbilical.monitoring;

import space.umbilical.definition.Severity;

/**
 * A line of the event log.
 *
 * @param subject an event packet's mnemonic, an alarm's key or a limit set's name, as the kind says; or empty
 * @param action what the ICD asks the operator to do, or empty
 * @param code the stable code of the finding or alarm that it reports, or empty
 * @param device the name of the device that it is about; empty if it is about the whole bench
 */
public record LogEntry(
        double time,
        Severity severity,
        Kind kind,
        String subject,
        String text,
        String action,
        String code,
        String device) {
    public LogEntry(
            double time, Severity severity, Kind kind, String subject, String text, String action, String code) {
        this(time, severity, kind, subject, text, action, code, "");
    }

    public LogEntry(double time, Severity severity, Kind kind, String subject, String text, String action) {
        this(time, severity, kind, subject, text, action, "");
    }

    /** A recording stores these names. */
    public enum Kind {
        /** An event packet. */
        EVENT,
        /** Anything else that follows from the telemetry alone. */
        FINDING,
        CONSOLE,
        NOTE,
        /** An alarm was raised. This is recorded, but has no line in the log. */
        ALARM,
        ACKNOWLEDGED,
        SHELVED,
        LIMITS,
        LINK_LOST,
        /** The time of day has jumped. The entry has the later of the two times. */
        CLOCK,
        /** The recording has resumed. */
        GAP
    }

    /** The event packet's mnemonic; empty for any other line. */
    public String packet() {
        return kind == Kind.EVENT ? subject : "";
    }

    LogEntry about(String other) {
        return new LogEntry(time, severity, kind, subject, text, action, code, other);
    }

    @Override
    public String toString() {
        return severity.word() + ": " + (packet().isEmpty() ? "" : packet() + " ") + text
                + (action.isEmpty() ? "" : " [" + action + "]");
    }
}
