package space.umbilical.codec;

import java.util.List;
import java.util.Map;
import space.umbilical.definition.CommandDefinition;

/** The rules of an instrument that a table cannot state. They apply wherever a command is encoded or explained. */
public interface CommandRules {
    CommandRules NONE = new CommandRules() {};

    /** May replace typed values, by mnemonic, with ones that the definition can read, and say so in the findings. */
    default void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {}

    /** Adds what it finds in a command that has passed the definition's own checks. */
    default void check(Telecommand command, List<Finding> findings) {}

    /** The command's arguments, for people. */
    default String inWords(Telecommand command) {
        return command.argumentsInWords();
    }
}
