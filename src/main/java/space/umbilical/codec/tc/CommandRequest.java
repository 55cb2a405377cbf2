package space.umbilical.codec.tc;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;

/** A command as the operator gives it: its mnemonic or title, and its arguments as typed. */
public record CommandRequest(String command, Map<String, String> arguments) {
    public CommandRequest {
        arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
    }

    /**
     * Parses words of the form {@code NAME=VALUE}. Throws {@link InputException} for any other word, or a name given
     * twice.
     */
    public static CommandRequest of(String command, String... assignments) {
        Map<String, String> arguments = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new InputException("'" + assignment + "' is not of the form NAME=VALUE");
            }
            String name = assignment.substring(0, equals);
            if (arguments.put(name, assignment.substring(equals + 1)) != null) {
                throw new InputException(name + " is given twice");
            }
        }
        return new CommandRequest(command, arguments);
    }

    /** The command and its arguments as words for a POSIX shell. */
    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(command), arguments.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()))
                .map(word -> word.matches("[\\w=.,:+/-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
    }
}
