package space.umbilical.procedure;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;

/** What may be typed next in a line of a procedure. */
public final class ProcedureCompleter {
    /** The text replaces the partial word. */
    public record Offer(String text, String about) {}

    private ProcedureCompleter() {}

    /** The partial word at the end of the text. */
    public static String partialWord(String typed) {
        return typed.replaceFirst("(?s).*\\s", "");
    }

    /** Offers that start with the partial word come first. Then come those whose name or title contains it. */
    public static List<Offer> offers(Instrument instrument, String typed) {
        String begun = partialWord(typed).toLowerCase(Locale.ROOT);
        List<String> before = Stream.of(
                        typed.substring(0, typed.length() - partialWord(typed).length())
                                .split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
        try {
            return typed.contains("#")
                    ? List.of()
                    : all(instrument, before, partialWord(typed))
                            .distinct()
                            .filter(offer -> (offer.text + " " + (begun.length() > 2 ? offer.about : ""))
                                            .toLowerCase(Locale.ROOT)
                                            .contains(begun)
                                    && !offer.text.equalsIgnoreCase(begun))
                            .sorted(Comparator.comparing(offer ->
                                    !offer.text.toLowerCase(Locale.ROOT).startsWith(begun)))
                            .toList();
        } catch (InputException notKnownYet) {
            return List.of();
        }
    }

    /**
     * The lines that send these commands. If they have checks or undo steps, they are put in a 'sequence' block, which
     * keeps them.
     */
    public static String lines(CommandSequence sequence, Instrument instrument) {
        String warnings = sequence.findings().stream()
                .filter(finding -> finding.severity() == Severity.WARNING)
                .map(finding -> "# " + finding.toString().replaceAll("\\R", " ") + "\n")
                .collect(joining());
        boolean plain = CommandPreview.withoutLink(sequence, instrument.definition(), instrument.commands())
                .safeguards(instrument.safeguardRules())
                .isEmpty();
        String sends = sequence.requests().stream()
                .map(request -> (plain ? "" : "  ") + "send " + request + "\n")
                .collect(joining());
        // A comment at the top of the file would become its title.
        return (plain ? sends : "sequence " + sequence.title().replaceAll("[^\\w ]", "") + "\n" + sends + "end\n")
                + warnings;
    }

    private static Stream<Offer> all(Instrument instrument, List<String> before, String begun) {
        Definition definition = instrument.definition();
        if (before.isEmpty()) {
            return words(ProcedureCompiler.KEYWORDS);
        }
        String last = before.get(before.size() - 1).toLowerCase(Locale.ROOT);
        return switch (before.get(0).toLowerCase(Locale.ROOT)) {
            case "send" ->
                before.size() == 1
                        ? Stream.concat(named(definition.commands()), words(List.of("--from")))
                        : arguments(definition.command(before.get(1)), before, begun);
            case "call" ->
                before.size() > 1
                        ? Stream.empty()
                        : words(ProcedureCompiler.shipped(instrument).stream()
                                .map(file -> String.valueOf(file.getFileName()).replace(ProcedureCompiler.ENDING, ""))
                                .toList());
            case "expect" ->
                switch (last) {
                    case "packet" -> named(definition.packets());
                    case "or" ->
                        before.contains("packet") && !before.contains("with")
                                ? named(definition.packets())
                                : Stream.empty();
                    case "no" -> words(List.of("packet"));
                    case "expect" ->
                        Stream.concat(
                                words(List.of("packet", "no packet", "no errors", "refusal")),
                                named(definition.parameters()));
                    case "with", "and" -> named(definition.parameters());
                    case "=", "==", "!=", "is" ->
                        words(labels(Names.find(before.get(before.size() - 2), definition.parameters(), "parameter")));
                    default -> words(List.of("within", "between", "with", "and", "or", "for"));
                };
            default -> Stream.empty();
        };
    }

    private static Stream<Offer> arguments(CommandDefinition command, List<String> before, String begun) {
        if (begun.contains("=")) {
            String name = begun.substring(0, begun.indexOf('='));
            return words(labels(Names.find(name, command.arguments(), "argument")).stream()
                    .map(label -> name + "=" + label)
                    .toList());
        }
        return command.ownArguments().stream()
                .filter(field -> before.stream().noneMatch(word -> word.startsWith(field.name() + "=")))
                .map(field -> new Offer(field.name() + "=", field.title() + ": " + ArgumentFormatter.allowed(field)));
    }

    private static List<String> labels(Field field) {
        return Stream.concat(
                        ArgumentFormatter.choices(field).values().stream(), field.input().choices().keySet().stream())
                .toList();
    }

    private static Stream<Offer> words(List<String> words) {
        return words.stream().map(word -> new Offer(word, ""));
    }

    private static Stream<Offer> named(List<? extends Named> things) {
        return things.stream().map(thing -> new Offer(thing.name(), thing.title()));
    }
}
