package space.umbilical.codec;

import static java.util.stream.Collectors.joining;

import java.util.List;
import space.umbilical.definition.Severity;

/**
 * Something to tell the operator about a command or packet. An error refuses a command, and marks a packet damaged.
 *
 * @param code names the kind of finding. It stays the same from release to release, while the message may be reworded.
 */
public record Finding(Severity severity, String code, String message) {
    private static final String AMBIGUOUS = "ambiguous-";

    public static Finding info(String code, String message) {
        return new Finding(Severity.INFO, code, message);
    }

    public static Finding warning(String code, String message) {
        return new Finding(Severity.WARNING, code, message);
    }

    public static Finding error(String code, String message) {
        return new Finding(Severity.ERROR, code, message);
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

    /** Whether the finding says that the input has a second reasonable reading. Such codes start with "ambiguous-". */
    public boolean isAmbiguity() {
        return code.startsWith(AMBIGUOUS);
    }

    public Finding asError() {
        return error(code, message);
    }

    @Override
    public String toString() {
        return severity.word() + ": " + message;
    }
}
