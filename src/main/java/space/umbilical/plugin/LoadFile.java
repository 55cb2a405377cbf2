package space.umbilical.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.YamlParser;

/**
 * Reads and writes the files that builders save. Each starts with its {@code kind}, its {@code format} version and its
 * {@code instrument}. The kind {@code commands} is a plain list; an instrument's builders add their own kinds.
 */
public final class LoadFile {
    private static final String COMMANDS = "commands";
    private static final int FORMAT = 1;

    /** A command from a list, with the findings about how the file spells it. */
    public record ListedCommand(CommandRequest request, List<Finding> findings) {}

    private LoadFile() {}

    /**
     * Reads a file of any kind as a command sequence, titled with the file's name. Throws {@link InputException} with
     * file and line.
     */
    public static CommandSequence read(Path file, Instrument instrument) {
        String title = String.valueOf(file.getFileName());
        Optional<CommandSequence> table = instrument.plugin().readTable(file, instrument);
        if (table.isPresent()) {
            return table.get().titled(title);
        }
        Map<String, Function<Section, CommandSequence>> readers =
                new TreeMap<>(instrument.plugin().loadReaders(instrument));
        readers.put(COMMANDS, root -> sequence(commands(root, instrument, true)));
        return read(file, instrument, readers).titled(title);
    }

    /** Reads a list of commands without checking their values, so that wrong values can be corrected in a form. */
    public static List<CommandRequest> readUnchecked(Path file, Instrument instrument) {
        return sequence(readWithFindings(file, instrument)).requests();
    }

    /**
     * Reads a list of commands without checking their values, and keeps the findings about their spelling in the file.
     */
    public static List<ListedCommand> readWithFindings(Path file, Instrument instrument) {
        return read(file, instrument, Map.of(COMMANDS, root -> commands(root, instrument, false)));
    }

    /**
     * Checks the header, and passes the rest to the reader for the file's kind.
     *
     * @throws DefinitionErrorsException for errors in the content. A file that is not of an expected kind gives a plain
     *     {@link InputException}.
     */
    public static <T> T read(Path file, Instrument instrument, Map<String, Function<Section, T>> readers) {
        Section root;
        try {
            root = Section.of(TextFiles.read(file));
            checkHeader(root, instrument, readers.keySet());
        } catch (DefinitionErrorsException wrongKindOfFile) {
            throw new InputException(String.valueOf(wrongKindOfFile.getMessage()), wrongKindOfFile);
        }
        T content = requireNonNull(readers.get(root.text("kind", "").toLowerCase(Locale.ROOT)))
                .apply(root);
        root.rejectUnknownKeys();
        root.throwIfErrors();
        return content;
    }

    private static void checkHeader(Section root, Instrument instrument, Set<String> kinds) {
        root.checkFormatVersion("format", FORMAT);
        String kind = root.requiredText("kind");
        String name = instrument.definition().name();
        String statedInstrument = root.text("instrument", name);
        if (!statedInstrument.equalsIgnoreCase(name)) {
            root.error("instrument", "the file is for " + statedInstrument + ", not for " + name);
        }
        if (root.has("kind") && !kinds.contains(kind.toLowerCase(Locale.ROOT))) {
            root.error("kind", "the kind is '%s', but here it must be %s".formatted(kind, String.join(" or ", kinds)));
        }
        root.throwIfErrors();
    }

    /** The header of a file of this kind. */
    public static String header(String kind, Instrument instrument) {
        return "kind: " + kind + "\nformat: " + FORMAT + "\ninstrument: "
                + YamlParser.quote(instrument.definition().name()) + "\n";
    }

    /** Writes a list of commands. If a value is ambiguous, it writes nothing and throws {@link InputException}. */
    public static void write(Path file, Instrument instrument, List<CommandRequest> requests) {
        StringBuilder text = new StringBuilder(header(COMMANDS, instrument)).append("commands:\n");
        for (CommandRequest request : requests) {
            AmbiguityDetector.throwIfAmbiguous(
                    "Not saved. ", instrument.commands().encode(request, 0).findings());
            text.append("  - name: ")
                    .append(YamlParser.quote(request.command()))
                    .append('\n');
            text.append(request.arguments().isEmpty() ? "" : "    arguments:\n");
            request.arguments().forEach((name, value) -> {
                // The reader strips a value and replaces no-break spaces. A text that this would change is written as
                // bytes.
                boolean survivesReading =
                        value.equals(value.replace('\u00A0', ' ').strip());
                String written =
                        survivesReading || !isText(instrument, request.command(), name, value) ? value : asBytes(value);
                text.append("      " + YamlParser.quote(name) + ": " + YamlParser.quote(written) + "\n");
            });
        }
        TextFiles.write(file, text.toString());
    }

    private static CommandSequence sequence(List<ListedCommand> commands) {
        return CommandSequence.of(
                        "", commands.stream().map(ListedCommand::request).toList())
                .with(commands.stream()
                        .flatMap(command -> command.findings().stream())
                        .toList());
    }

    private static List<ListedCommand> commands(Section root, Instrument instrument, boolean checked) {
        root.require(COMMANDS);
        List<ListedCommand> commands = new ArrayList<>();
        for (Section item : root.sections(COMMANDS)) {
            String command = item.requiredText("name");
            Section values = item.section("arguments");
            Map<String, String> arguments = new LinkedHashMap<>();
            List<Finding> lostSpaces = new ArrayList<>();
            for (String name : values.keysWithValues()) {
                String value = values.text(name, "");
                String written = values.unstripped(name);
                arguments.put(name, value);
                if (!written.equals(value) && isText(instrument, command, name, value)) {
                    lostSpaces.add(AmbiguityDetector.warning(
                            "ambiguous-spaces",
                            values.location(name) + ": " + name,
                            written,
                            new AmbiguityDetector.Reading("the text without the spaces at its ends", value),
                            new AmbiguityDetector.Reading("the text with them", asBytes(written))));
                }
            }
            CommandRequest request = new CommandRequest(command, arguments);
            item.rejectUnknownKeys();
            List<Finding> findings =
                    checked ? instrument.commands().encode(request, 0).findings() : List.of();
            if (Finding.anyError(findings)) {
                item.error("name", Finding.errors(findings));
            }
            commands.add(new ListedCommand(request, lostSpaces));
        }
        return commands;
    }

    /** Whether the value is the text of a single string, in which spaces are significant. */
    private static boolean isText(Instrument instrument, String name, String argument, String value) {
        try {
            CommandDefinition command = instrument.definition().command(name);
            Field field = Names.find(argument, command.arguments(), "argument");
            return field.encoding().kind() == Encoding.Kind.STRING
                    && command.layout().depth(field) == 0
                    && !value.startsWith(ArgumentParser.RAW);
        } catch (InputException reportedByTheEncoder) {
            return false;
        }
    }

    private static String asBytes(String text) {
        return ArgumentParser.RAW + Hex.plain(text.getBytes(StandardCharsets.UTF_8));
    }
}
