package space.umbilical.formats.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.definition.InputException;

/** One command from a log that has a command on each line. Lines count from 1. */
public record CommandLogLine(int number, Bytes bytes) {
    /**
     * Reads the commands of a log. Time stamps, labels such as TX, and comments are left out. Throws {@link
     * InputException} for a line whose bytes cannot be read.
     *
     * @param skipped takes the number of each line that holds only words, or is labelled as received
     */
    public static List<CommandLogLine> read(String text, IntConsumer skipped) {
        List<CommandLogLine> commands = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int number = 1; number <= lines.size(); number++) {
            TerminalLogLine line = TerminalLogLine.of(number, lines.get(number - 1));
            if (line.isText() || line.direction() == TerminalLogLine.Direction.RECEIVED) {
                skipped.accept(number);
            } else if (!line.data().isEmpty()) {
                try {
                    commands.add(new CommandLogLine(number, new Bytes(Hex.parse(line.data()))));
                } catch (IllegalArgumentException e) {
                    throw new InputException("Line " + number + ": " + e.getMessage(), e);
                }
            }
        }
        return commands;
    }
}
