package space.umbilical;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.cli.MainCommand;
import space.umbilical.cli.Terminal;

/** One run of the command line, where no window can be opened. */
public record Cli(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Cli run(Object... args) {
        return answering("", args);
    }

    /** With that on its standard input. */
    public static Cli answering(String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = MainCommand.execute(
                Stream.of(args).map(String::valueOf).toArray(String[]::new),
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err),
                request -> Optional.of("there is no display"));
        return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Splits a line into words as a shell would, for single quotes and spaces. */
    public static List<String> words(String line) {
        return Pattern.compile("(?:'[^']*'|\\\\'|[^\\s'])+")
                .matcher(line)
                .results()
                .map(word -> word.group().replaceAll("'([^']*)'|\\\\(')", "$1$2"))
                .toList();
    }

    public static JsonNode json(String line) {
        try {
            return JSON.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<JsonNode> objects() {
        return out.lines().map(Cli::json).toList();
    }
}
