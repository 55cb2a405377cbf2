package space.umbilical.codec;

import static java.util.stream.Collectors.joining;

import java.util.List;
import space.umbilical.definition.Severity;

/** Something to tell the operator about a command or packet. An error refuses a command, and marks a packet damaged. */
public record Finding(Severity severity, String message) {
    public static Finding info(String message) {
        return new Finding(Severity.INFO, message);
    }

    public static Finding warning(String message) {
        return new Finding(Severity.WARNING, message);
    }

    public static Finding error(String message) {
        return new Finding(Severity.ERROR, message);
    }

    public static boolean anyError(List<Finding> findings) {
        for (Finding finding : findings) {
            if (finding.severity == Severity.ERROR) {
                return true;
            }
        }
        return false;
    }

    /** The messages of the errors, as one text. */
    public static String errors(List<Finding> findings) {
        return findings.stream()
                .filter(f -> f.severity == Severity.ERROR)
                .map(Finding::message)
                .collect(joining("; "));
    }

    @Override
    public String toString() {
        return severity.word() + ": " + message;
    }
}
