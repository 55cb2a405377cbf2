package space.umbilical.definition;

import org.jspecify.annotations.Nullable;

/**
 * What the operator should do about an alarm.
 *
 * @param action the words that are shown with the alarm, or empty
 * @param procedure the name of a procedure that the alarm offers, or empty
 * @param location where the procedure was named. A user's procedure lies beside that file.
 */
public record Advice(
        String action, String procedure, @Nullable SourceLocation location) {
    public static final Advice NONE = of("");

    public static Advice of(String action) {
        return new Advice(action, "", null);
    }
}
