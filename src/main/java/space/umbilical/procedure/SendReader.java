package space.umbilical.procedure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

/** Reads a 'send' line or a 'sequence' block into a command sequence. Every error is an {@link InputException}. */
final class SendReader {
    private static final String FROM = "--from";
    private static final String OVERRIDE = "--override";
    private static final String UNCHECKED = "--unchecked";

    /** The action, with the warnings that its commands have without a link. */
    record Checked(StepAction.Send action, List<Finding> warnings) {}

    private record Words(List<String> plain, Map<String, String> options) {
        static Words of(List<String> given, String keyword, List<String> allowed) {
            Words words = new Words(new ArrayList<>(), new HashMap<>());
            for (String word : LineTokenizer.assignments(given)) {
                String[] option = word.split("[ =]", 2);
                if (!word.startsWith("--")) {
                    words.plain.add(word);
                } else if (!allowed.contains(option[0])
                        || option.length < 2
                        || words.options.put(option[0], option[1]) != null) {
                    throw new InputException("%s takes %s, and not '%s'"
                            .formatted(
                                    keyword,
                                    allowed.isEmpty()
                                            ? "no options"
                                            : allowed.contains(FROM)
                                                    ? "--from FILE and --override REASON, once each"
                                                    : "--override REASON, once",
                                    word));
                }
            }
            return words;
        }

        CommandRequest request() {
            if (plain.isEmpty()) {
                throw new InputException("name the command to send");
            }
            return CommandRequest.of(
                    plain.get(0), plain.subList(1, plain.size()).toArray(String[]::new));
        }
    }

    private final Instrument instrument;
    private final FormatRules rules;
    private final boolean mayBeRefused;

    SendReader(Instrument instrument, FormatRules rules, boolean mayBeRefused) {
        this.instrument = instrument;
        this.rules = rules;
        this.mayBeRefused = mayBeRefused;
    }

    /** @param files finds a builder's file by its name */
    Checked line(List<String> given, Function<String, Path> files) {
        Words words = Words.of(
                given.stream().filter(word -> !word.equals(UNCHECKED)).toList(), "'send'", List.of(FROM, OVERRIDE));
        String from = words.options.get(FROM);
        if (words.plain.isEmpty() == (from == null)) {
            throw new InputException("give either a command or --from FILE");
        }
        boolean unchecked = given.contains(UNCHECKED);
        if (from == null) {
            CommandSequence sequence = CommandSequence.of(words.request());
            return check(rules.checksSingleCommands() && !unchecked ? sequence : sequence.withoutSafeguards(), words);
        }
        if (unchecked) {
            throw new InputException(
                    "a file keeps its checks and undo steps; " + UNCHECKED + " is for a single command");
        }
        if (from.isBlank()) {
            throw new InputException(FROM + " needs the name of a file");
        }
        return check(LoadFile.read(files.apply(from), instrument), words);
    }

    /** The command of a 'send' line inside a sequence. */
    CommandRequest member(List<String> given) {
        Words words = Words.of(given, "a 'send' inside a sequence", List.of());
        check(CommandSequence.of(words.request()), words);
        return words.request();
    }

    Checked sequence(List<String> given, List<CommandRequest> members) {
        Words words = Words.of(given, "'sequence'", List.of(OVERRIDE));
        return check(
                CommandSequence.of(words.plain.isEmpty() ? "Sequence" : String.join(" ", words.plain), members), words);
    }

    private Checked check(CommandSequence given, Words words) {
        CommandSequence sequence = given.withStrict(rules.strict());
        CommandPreview preview = CommandPreview.withoutLink(sequence, instrument.definition(), instrument.commands());
        if (preview.isRefused()) {
            throw new InputException(
                    Finding.anyError(preview.findings()) ? Finding.errors(preview.findings()) : "it holds no command");
        }
        String override = words.options.getOrDefault(OVERRIDE, "");
        return new Checked(
                new StepAction.Send(
                        sequence,
                        override,
                        (preview.hazard() + (override.isEmpty() ? "" : " It may be sent against the mode interlock."))
                                .strip(),
                        mayBeRefused),
                preview.findings().stream()
                        .filter(finding -> finding.severity() == Severity.WARNING)
                        .toList());
    }
}
