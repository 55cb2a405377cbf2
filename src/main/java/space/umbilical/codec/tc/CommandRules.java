package space.umbilical.codec.tc;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import space.umbilical.codec.Finding;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;

/** The rules of an instrument that a table cannot state. They apply wherever a command is encoded or explained. */
public interface CommandRules {
    CommandRules NONE = new CommandRules() {};

    /** Extra argument names that the operator may type. {@link #translate} must remove them. */
    default Set<String> shorthands(CommandDefinition command) {
        return Set.of();
    }

    /**
     * The {@linkplain #shorthands shorthands} that a form offers beside the command's own arguments. One that is a time
     * tag also accepts a time relative to {@code now}.
     */
    default List<Field> shorthandFields(CommandDefinition command) {
        return List.of();
    }

    /**
     * May replace typed values with values that the definition can parse, and note that in the findings. The keys are
     * mnemonics.
     */
    default void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {}

    /** Adds findings for a command that has passed the definition's own checks. */
    default void check(Telecommand command, List<Finding> findings) {}

    /** The reverse of {@link #translate}: may replace values with plainer ones that give the same bytes. */
    default void simplify(Telecommand command, Map<String, String> arguments) {}

    /** How long the instrument accepts no further command after this one, and why. */
    record Pause(Duration time, String reason) {
        public static final Pause NONE = new Pause(Duration.ZERO, "");
    }

    default Pause pause(Telecommand command) {
        return Pause.NONE;
    }

    /** What the command will do or cost, in sentences; empty if there is nothing to add to its title. */
    default String effect(Telecommand command) {
        return "";
    }

    /** The command's arguments, for display. */
    default String describeArguments(Telecommand command) {
        return command.describeArguments();
    }
}
