package space.umbilical.definition;

import java.util.Locale;

/** How much attention something needs, least first. */
public enum Severity {
    INFO,
    WARNING,
    ERROR;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
