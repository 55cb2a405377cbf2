package space.umbilical.monitoring;

import java.util.Locale;

/** Where a value stands against its limits. */
public enum Level {
    OK,
    /** Outside the warning limits, or outside the alarm limits but not yet often enough in a row. */
    WARNING,
    ALARM;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
