package space.umbilical.monitoring;

import java.util.Locale;
import space.umbilical.definition.Severity;

/** Where a value stands against its limits. */
public enum LimitLevel {
    OK,
    /** Outside the warning limits, or outside the alarm limits but not yet often enough in a row. */
    WARNING,
    ALARM;

    /** Of an alarm that was logged with that severity. */
    static LimitLevel of(Severity severity) {
        return severity == Severity.ERROR ? ALARM : WARNING;
    }

    Severity severity() {
        return this == ALARM ? Severity.ERROR : this == WARNING ? Severity.WARNING : Severity.INFO;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
