package space.umbilical.config.learn;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.TaggedParameter;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.hex.CommandLogLine;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlWriter;
import space.umbilical.plugin.Instrument;

/**
 * The tags, lengths and checksum start values that real commands show, compared with those of a definition.
 *
 * @param findings what the commands do and do not establish
 * @param overlay gives the definition these constants. It holds nothing else, so it can be merged into another overlay.
 */
public record LearnedConstants(List<Row> rows, List<Finding> findings, String overlay) {
    private static final int MAX_REFUSED_LINES = 10;
    private static final String UNCHECKED_START =
            "The checksum's start value was derived from real commands of one length. A command of another length has yet to check it.";

    /** One constant, with its value in the definition and in the real commands. */
    public record Row(String constant, String defined, String real) {
        public boolean differs() {
            return !defined.equals(real);
        }
    }

    /** Whether the definition has a command with tagged parameters. */
    public static boolean appliesTo(Definition definition) {
        return definition.commands().stream()
                .anyMatch(command -> !TaggedParameter.of(command.layout()).isEmpty());
    }

    /**
     * Throws {@link InputException}, with one reason on each line, if a command is damaged or the commands disagree.
     *
     * @param log one command on each line, in hexadecimal
     */
    public static LearnedConstants from(String log, Instrument instrument) {
        List<Finding> findings = new ArrayList<>();
        List<RealCommand> commands = read(log, instrument.definition(), findings);
        Set<String> before = confirmedIn(instrument.source());
        ConstantEvidence evidence = new ConstantEvidence(instrument.definition(), before, commands);
        evidence.startValues().map(evidence::verdict).forEach(findings::add);
        Instrument corrected = Instrument.of(
                instrument.source().withOverlay(new SourceFile("The real commands", overlay(evidence, Set.of()))));
        Set<String> confirmed = confirm(commands, evidence, corrected, findings);
        findings.addAll(coverage(instrument.definition(), confirmed, before));
        if (evidence.values().keySet().stream().noneMatch(evidence::changes)
                && commands.stream()
                        .anyMatch(command ->
                                !command.definition().layout().warnings().isEmpty())) {
            findings.add(
                    Finding.warning(
                            "learn-unchanged",
                            "These commands have exactly the constants that the definition warns of. If this console wrote them, they prove nothing."));
        }
        List<Row> rows = new ArrayList<>();
        evidence.values()
                .forEach((constant, value) ->
                        rows.add(new Row(constant.title(), constant.text(constant.defined()), constant.text(value))));
        return new LearnedConstants(List.copyOf(rows), List.copyOf(findings), overlay(evidence, confirmed));
    }

    /** How many constants differ, as a sentence. */
    public String summary() {
        return "Constants that differ from the definition: %s of %s."
                .formatted(rows.stream().filter(Row::differs).count(), rows.size());
    }

    private static List<RealCommand> read(String log, Definition definition, List<Finding> findings) {
        List<Integer> skipped = new ArrayList<>();
        Map<Bytes, RealCommand> commands = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        for (CommandLogLine line : CommandLogLine.read(log, skipped::add)) {
            try {
                RealCommand command = RealCommand.of(line, definition);
                commands.putIfAbsent(command.bytes(), command);
            } catch (InputException e) {
                refusals.add("Line %s: %s.".formatted(line.number(), e.getMessage()));
            }
        }
        if (!refusals.isEmpty()) {
            throw new InputException(refusals.stream().limit(MAX_REFUSED_LINES).collect(joining("\n")));
        }
        if (commands.isEmpty()) {
            throw new InputException("There is no command. Give one on each line, in hexadecimal.");
        }
        if (!skipped.isEmpty()) {
            findings.add(Finding.info(
                    "learn-lines-skipped",
                    "Words and received bytes are not commands. Skipped: " + ConstantEvidence.lines(skipped) + "."));
        }
        return List.copyOf(commands.values());
    }

    /** The kinds of which every real command is intact, and is encoded to the same bytes by the corrected definition. */
    private static Set<String> confirm(
            List<RealCommand> commands, ConstantEvidence evidence, Instrument corrected, List<Finding> findings) {
        Set<String> confirmed = new LinkedHashSet<>();
        Set<String> doubtful = new HashSet<>();
        for (RealCommand command : commands) {
            String name = command.definition().name();
            List<Finding> problems =
                    corrected.commands().explain(command.bytes().toArray()).findings();
            if (Finding.anyError(problems)) {
                if (doubtful.add(name)) {
                    findings.add(Finding.warning(
                            "learn-not-reproduced",
                            "Even with these constants, the console would not send the %s of line %s: %s."
                                    .formatted(name, command.line(), Finding.errors(problems))));
                }
            } else if (evidence.isIntact(command)) {
                confirmed.add(name);
            } else if (evidence.startValues().noneMatch(command.constants()::containsKey) && doubtful.add(name)) {
                findings.add(Finding.warning(
                        "learn-no-checksum", name + " has no CRC or sum, so damage to it cannot be seen."));
            }
        }
        confirmed.removeAll(doubtful);
        return confirmed;
    }

    private static List<Finding> coverage(Definition definition, Set<String> confirmed, Set<String> before) {
        List<Finding> findings = new ArrayList<>();
        if (!confirmed.isEmpty()) {
            findings.add(Finding.info(
                    "learn-confirmed",
                    "Confirmed: %s. With these constants, the console encodes exactly the bytes given. That does not show what the values mean."
                            .formatted(String.join(", ", confirmed))));
        }
        String open = definition.commands().stream()
                .filter(command -> !TaggedParameter.of(command.layout()).isEmpty())
                .map(CommandDefinition::name)
                .filter(name -> !confirmed.contains(name) && !before.contains(name))
                .collect(joining(", "));
        if (!open.isEmpty()) {
            findings.add(Finding.warning(
                    "learn-unconfirmed", "Each kind of command has its own tags. Not yet confirmed: " + open + "."));
        }
        return findings;
    }

    private static Set<String> confirmedIn(DefinitionSource source) {
        return Section.of(new SourceFile("", source.yaml())).sections("commands").stream()
                .filter(command -> command.flag("confirmed"))
                .map(command -> command.text("name", ""))
                .collect(toSet());
    }

    /** Every constant is written, even if it is unchanged, so that the overlay does not depend on other overlays. */
    private static String overlay(ConstantEvidence evidence, Set<String> confirmed) {
        SourceLocation nowhere = new SourceLocation("", 0);
        Tree.Mapping overlay = Tree.Mapping.at(nowhere);
        Map<String, Tree.Mapping> commands = new LinkedHashMap<>();
        Function<String, Tree.Mapping> command = name ->
                commands.computeIfAbsent(name, key -> Tree.Mapping.at(nowhere).with("name", key));
        Function<Constant, Tree.Mapping> argument =
                constant -> overlay.getOrCreate("arguments").getOrCreate(constant.field());
        evidence.values().forEach((constant, value) -> {
            String text = constant.text(value);
            switch (constant.kind()) {
                case TAG ->
                    command.apply(constant.command()).getOrCreate("tags").with(constant.field(), text);
                case PARAMETER_LENGTH -> overlay.getOrCreate("telecommands").with("tagLengthAdds", text);
                case LENGTH -> argument.apply(constant).getOrCreate("length").with("uncounted", text);
                case START_VALUE -> {
                    argument.apply(constant).getOrCreate("checksum").with("init", text);
                    argument.apply(constant)
                            .with(
                                    "assumed",
                                    evidence.holdsForAnyLength(constant) ? new Tree.Nil(nowhere) : UNCHECKED_START);
                }
            }
        });
        confirmed.forEach(name -> command.apply(name).with("confirmed", true));
        return YamlWriter.write(Tree.Mapping.at(nowhere), overlay.with("commands", commands.values()));
    }
}
