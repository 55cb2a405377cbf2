package space.umbilical.codec.tc;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldEncoder;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.RawValue;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/** Checks, encodes and explains one instrument's commands. Immutable, and shared between threads. */
public final class CommandCodec {
    /**
     * A command that was given as bytes.
     *
     * @param command null if the bytes are no known command
     */
    public record Explanation(@Nullable Telecommand command, List<Finding> findings) {}

    private final Definition definition;
    private final CommandRules rules;
    private final LayoutCatalog<CommandDefinition> catalog;

    /** Throws {@link DefinitionErrorsException} if a default is not a value that its argument can take. */
    public CommandCodec(Definition definition, CommandRules rules) {
        this.definition = definition;
        this.rules = rules;
        Definition.TelecommandSpec telecommands = definition.telecommands();
        catalog = new LayoutCatalog<>(
                telecommands.header(), telecommands.maxBytes(), telecommands.padTo() > 0, telecommands.commands());
        List<DefinitionError> errors = new ArrayList<>();
        for (CommandDefinition command : definition.commands()) {
            for (Field field : command.arguments()) {
                try {
                    ArgumentParser.defaultValue(field, command.layout().depth(field));
                } catch (InputException e) {
                    errors.add(new DefinitionError(
                            field.notes().location(), field.name(), "'default': " + e.getMessage()));
                }
            }
        }
        if (!errors.isEmpty()) {
            throw new DefinitionErrorsException(errors);
        }
    }

    public LayoutCatalog<CommandDefinition> catalog() {
        return catalog;
    }

    /** The command's arguments, for display. */
    public String describeArguments(Telecommand command) {
        return rules.describeArguments(command);
    }

    /**
     * The pause after this command: the one from the definition's command rate, or the command's own if that is longer.
     */
    public CommandRules.Pause pause(Telecommand command) {
        Duration paced =
                definition.telecommands().pacing().pauseAfter(command.fields().length());
        CommandRules.Pause own = rules.pause(command);
        return own.time().compareTo(paced) > 0 ? own : new CommandRules.Pause(paced, "");
    }

    /** What the command will do or cost; empty if there is nothing to add to its title. */
    public String effect(Telecommand command) {
        return rules.effect(command);
    }

    /** The request that gives these bytes again, as an operator would type it. */
    public CommandRequest request(Telecommand command) {
        Map<String, String> arguments = new LinkedHashMap<>(command.request().arguments());
        rules.simplify(command, arguments);
        return new CommandRequest(command.definition().name(), arguments);
    }

    /** Returns the request with its arguments named by mnemonic. Throws {@link InputException} for an unknown name. */
    public CommandRequest withMnemonics(CommandRequest request) {
        CommandDefinition command = definition.command(request.command());
        List<Finding> findings = new ArrayList<>();
        return throwIfRefused(new CommandRequest(command.name(), mnemonics(command, request, findings)), findings);
    }

    /** See {@link CommandRules#shorthandFields}. */
    public List<Field> shorthandFields(CommandDefinition command) {
        return rules.shorthandFields(command);
    }

    /** Returns the request with mnemonics, and without the shorthands that a form does not offer. */
    public CommandRequest expandShorthands(CommandRequest request) {
        CommandDefinition command = definition.command(request.command());
        List<Finding> findings = new ArrayList<>();
        Map<String, String> typed = mnemonics(command, request, findings);
        Set<String> hidden = new HashSet<>(rules.shorthands(command));
        rules.shorthandFields(command).forEach(field -> hidden.remove(field.name()));
        if (!Collections.disjoint(typed.keySet(), hidden)) {
            rules.translate(command, typed, findings);
        }
        return throwIfRefused(new CommandRequest(command.name(), typed), findings);
    }

    private static CommandRequest throwIfRefused(CommandRequest request, List<Finding> findings) {
        if (Finding.anyError(findings)) {
            throw new InputException(Finding.errors(findings));
        }
        return request;
    }

    /** How many values the sequence count has before it wraps. */
    public long sequenceModulus() {
        return catalog.entries().stream()
                .map(entry -> entry.compiled().plan())
                .filter(plan -> plan.counterSlot() >= 0)
                .mapToLong(plan -> 1L
                        << Math.min(
                                62, plan.field(plan.counterSlot()).encoding().bits()))
                .min()
                .orElse(1);
    }

    /** The sequence count of the first command that is sent. */
    public long firstSequence() {
        return definition.commands().stream()
                .flatMap(command -> counter(command).stream())
                .mapToLong(FieldRole.Counter::first)
                .max()
                .orElse(0);
    }

    /** The command's sequence counter; empty if it has none. */
    public Optional<FieldRole.Counter> counter(CommandDefinition command) {
        CodecPlan plan = catalog.plan(command);
        return plan.counterSlot() < 0
                ? Optional.empty()
                : Optional.of((FieldRole.Counter) plan.field(plan.counterSlot()).role());
    }

    /** Never throws: every reason for a refusal is among the findings. */
    public EncodeResult encode(CommandRequest request, long sequence) {
        List<Finding> findings = new ArrayList<>();
        Telecommand command = null;
        try {
            command = build(definition.command(request.command()), request, sequence, findings);
        } catch (InputException e) {
            findings.add(Finding.error("command-invalid", String.valueOf(e.getMessage())));
        }
        return new EncodeResult(Finding.anyError(findings) ? null : command, findings);
    }

    /** The finding for an argument that was not given. */
    public static Finding missing(Field argument) {
        return Finding.error(
                "argument-missing", argument.describe() + " is missing: give " + ArgumentFormatter.allowed(argument));
    }

    /**
     * Decodes back-to-back commands from hexadecimal text. Throws {@link InputException} unless all of them are valid.
     */
    public List<Telecommand> parseHex(String hex) {
        byte[] bytes = ArgumentParser.hex(hex);
        List<Telecommand> commands = new ArrayList<>();
        for (int at = 0; at < bytes.length || commands.isEmpty(); ) {
            byte[] rest = Arrays.copyOfRange(bytes, at, bytes.length);
            int length = firstCommandLength(rest);
            Explanation explanation = explain(Arrays.copyOf(rest, length));
            if (explanation.command() == null || Finding.anyError(explanation.findings())) {
                throw new InputException("The command at byte " + at + ": " + Finding.errors(explanation.findings()));
            }
            commands.add(explanation.command());
            at += isPadded(rest, length) ? definition.telecommands().padTo() : length;
        }
        return commands;
    }

    /** The length of the first command, or of all the bytes if that cannot be told or no bytes follow it. */
    private int firstCommandLength(byte[] bytes) {
        LayoutCatalog.Entry<CommandDefinition> entry = catalog.identify(bytes);
        long stated = entry == null || bytes.length < entry.compiled().lengthFieldEnd()
                ? -1
                : entry.compiled().statedLength(bytes, 0);
        return stated > 0 && stated < bytes.length ? (int) stated : bytes.length;
    }

    /** Whether a command of this length is followed by the link's zero padding. */
    private boolean isPadded(byte[] bytes, int length) {
        int padTo = definition.telecommands().padTo();
        return length < padTo
                && padTo <= bytes.length
                && IntStream.range(length, padTo).allMatch(at -> bytes[at] == 0);
    }

    /** Decodes a command, with or without the link's padding, and applies every check that encoding it would. */
    public Explanation explain(byte[] given) {
        boolean padded =
                given.length == definition.telecommands().padTo() && isPadded(given, firstCommandLength(given));
        byte[] bytes = padded ? Arrays.copyOf(given, firstCommandLength(given)) : given;
        LayoutCatalog.Entry<CommandDefinition> entry = catalog.identify(bytes);
        if (entry == null) {
            return new Explanation(null, List.of(Finding.error("unknown-command", describeUnknown(bytes))));
        }
        // Of several commands that encode to exactly these bytes, take the one that changes the fewest defaults.
        return catalog.entries().stream()
                .filter(other -> definition.telecommands().allowsDuplicates()
                        && other.compiled().signature().length() <= bytes.length
                        && other.compiled().signature().matches(bytes, 0, bytes.length))
                .map(other -> explain(other, bytes))
                .filter(explanation -> !Finding.anyError(explanation.findings()))
                .min(Comparator.comparing(
                        explanation -> requireNonNull(explanation.command()),
                        Comparator.<Telecommand>comparingInt(found ->
                                        -found.definition().layout().match().size())
                                .thenComparingLong(CommandCodec::changedDefaults)))
                .orElseGet(() -> explain(entry, bytes));
    }

    private static long changedDefaults(Telecommand command) {
        return command.definition().arguments().stream()
                .filter(field -> field.encoding().isNumber()
                        && command.definition().layout().depth(field) == 0)
                .filter(field -> Stream.ofNullable(field.input().defaultValue())
                        .anyMatch(preset -> command.fields()
                                .find(field.name())
                                .filter(value -> !ArgumentParser.isValue(field, preset, value.raw()))
                                .isPresent()))
                .count();
    }

    private Explanation explain(LayoutCatalog.Entry<CommandDefinition> entry, byte[] bytes) {
        Telecommand command =
                new Telecommand(entry.definition(), entry.compiled().plan().decode(bytes));
        EncodeResult reencoded = encode(command.request(), command.sequence());
        Set<Finding> findings = new LinkedHashSet<>(command.fields().problems());
        // Bytes cannot be ambiguous, so the warnings about typed text do not apply.
        reencoded.findings().stream().filter(finding -> !finding.isAmbiguity()).forEach(findings::add);
        if (reencoded.command() != null && !Finding.anyError(List.copyOf(findings))) {
            byte[] encoded = reencoded.command().bytes();
            if (!Arrays.equals(bytes, encoded)) {
                findings.add(Finding.error(
                        "bytes-differ", "no arguments give these bytes: " + difference(command.fields(), encoded)));
            }
        }
        return new Explanation(command, List.copyOf(findings));
    }

    /** Says where, and why, a decoded command differs from the bytes that its own arguments encode to. */
    private static String difference(DecodedFields given, byte[] encoded) {
        byte[] bytes = given.bytes();
        if (bytes.length != encoded.length) {
            return "there are %s bytes, but the arguments shown give %s".formatted(bytes.length, encoded.length);
        }
        int at = Arrays.mismatch(bytes, encoded);
        int bit = 8 * at + Integer.numberOfLeadingZeros((bytes[at] ^ encoded[at]) << 24);
        String cause = given.values().stream()
                .filter(value -> value.covers(bit))
                .findFirst()
                .map(CommandCodec::whyNotEncodable)
                .orElse("a spare bit is set");
        return "%s. Byte %s is %s, but the arguments shown give %s"
                .formatted(cause, at, Hex.number(bytes[at], 8), Hex.number(encoded[at], 8));
    }

    /** Some encodings have several bit patterns for one value, and the encoder writes only one of them. */
    private static String whyNotEncodable(FieldValue value) {
        Encoding encoding = value.field().encoding();
        boolean hasNegativeZero =
                encoding.kind() == Encoding.Kind.SIGN_MAGNITUDE || encoding.kind() == Encoding.Kind.ONES_COMPLEMENT;
        String pattern;
        if (hasNegativeZero && value.raw() == 0) {
            pattern = "a negative zero";
        } else if (encoding.mil1750()) {
            pattern = "a float that is not normalised";
        } else if (encoding.kind() == Encoding.Kind.FLOAT && Double.isNaN(encoding.toDouble(value.raw()))) {
            pattern = "a signalling NaN";
        } else {
            pattern = "a bit pattern that the encoder does not write";
        }
        return value.field().describe() + " holds " + pattern;
    }

    private String describeUnknown(byte[] bytes) {
        DecodedFields header = catalog.header().plan().decodePrefix(bytes);
        String read = header.values().stream()
                .map(v -> v.field().name() + "=" + v.rawText())
                .collect(joining(" "));
        String detail = bytes.length < catalog.header().minBytes()
                ? ": its header alone has " + catalog.header().minBytes()
                : read.isEmpty() ? "" : "; the header reads " + read;
        return "these %s are not a command of %s%s"
                .formatted(Numbers.count(bytes.length, "byte"), definition.title(), detail);
    }

    private @Nullable Telecommand build(
            CommandDefinition command, CommandRequest request, long sequence, List<Finding> findings) {
        Map<String, String> typed = mnemonics(command, request, findings);
        rules.translate(command, typed, findings);
        CodecPlan plan = catalog.plan(command);
        Map<String, RawValue> values = parse(command, typed, findings);
        if (plan.counterSlot() >= 0
                && !typed.containsKey(plan.field(plan.counterSlot()).name())) {
            Field counter = plan.field(plan.counterSlot());
            if (!counter.allowed().contains(BigDecimal.valueOf(sequence))) {
                findings.add(Finding.error(
                        "sequence-range",
                        "the sequence count %s is outside its range %s".formatted(sequence, counter.allowed())));
            }
            values.put(counter.name(), RawValue.of(sequence));
        }
        FieldEncoder encoder = new FieldEncoder(plan, values);
        byte[] bytes = encoder.run();
        encoder.missing.stream()
                .filter(field ->
                        !typed.containsKey(field.name()) && !request.arguments().containsKey(field.name()))
                .forEach(field -> findings.add(missing(field)));
        if (Finding.anyError(findings)) {
            return null; // The zeros that stand in for refused values would only cause more findings.
        }
        encoder.conflicts.forEach(conflict -> findings.add(Finding.error("size-conflict", conflict)));
        if (encoder.conflicts.isEmpty()) {
            encoder.missing.forEach(field ->
                    findings.add(Finding.error("list-gap", field.describe() + " has an empty place in its list")));
        }
        typed.keySet().stream()
                .filter(name -> !encoder.written.contains(name))
                .forEach(name -> findings.add(
                        Finding.error("argument-unused", name + " is not part of the command with these values")));
        if (bytes.length > catalog.maxBytes()) {
            findings.add(Finding.error(
                    "command-too-long",
                    "the command would have %s bytes, and %s is the most".formatted(bytes.length, catalog.maxBytes())));
        }
        if (Finding.anyError(findings)) {
            return null;
        }
        // The rules see what the instrument will see: the values as they read back from the bytes.
        Telecommand result = new Telecommand(command, plan.decode(bytes));
        findings.addAll(result.fields().problems());
        if (!Finding.anyError(findings)) {
            rules.check(result, findings);
        }
        return result;
    }

    private Map<String, String> mnemonics(CommandDefinition command, CommandRequest request, List<Finding> findings) {
        List<Field> arguments = Stream.concat(command.arguments().stream(), shorthandFields(command).stream())
                .toList();
        Map<String, String> typed = new LinkedHashMap<>();
        request.arguments().forEach((name, text) -> {
            for (String shorthand : rules.shorthands(command)) {
                if (Names.key(shorthand).equals(Names.key(name))) {
                    if (typed.put(shorthand, text) != null) {
                        findings.add(Finding.error("argument-twice", shorthand + " is given twice"));
                    }
                    return;
                }
            }
            try {
                Field field = Names.find(name, arguments, "argument");
                if (typed.put(field.name(), text) != null) {
                    findings.add(Finding.error("argument-twice", field.describe() + " is given twice"));
                }
            } catch (InputException e) {
                String known = Stream.concat(shorthandFields(command).stream(), command.ownArguments().stream())
                        .map(Field::name)
                        .collect(joining(", "));
                findings.add(Finding.error(
                        "argument-unknown",
                        "%s (%s takes %s)"
                                .formatted(e.getMessage(), command.name(), known.isEmpty() ? "none" : known)));
            }
        });
        return typed;
    }

    private static void warnOfAssumedCalibration(Field field, @Nullable String text, List<Finding> findings) {
        if (text != null
                && field.input().entry().warn()
                && field.notes().isAssumed()
                && !ArgumentParser.split(text).stream().allMatch(value -> ArgumentParser.isCounts(field, value))) {
            findings.add(Finding.warning(
                    "calibration-assumed",
                    "%s: '%s' is converted by an assumed calibration. %s"
                            .formatted(field.describe(), text, field.notes().assumed())));
        }
    }

    private static Map<String, RawValue> parse(
            CommandDefinition command, Map<String, String> typed, List<Finding> findings) {
        Map<String, RawValue> values = new HashMap<>();
        for (Field field : command.arguments()) {
            String text = typed.get(field.name());
            int depth = command.layout().depth(field);
            try {
                RawValue value = text == null
                        ? ArgumentParser.defaultValue(field, depth)
                        : ArgumentParser.parse(field, text, depth, findings);
                if (value != null) {
                    values.put(field.name(), value);
                    warnOfAssumedCalibration(field, text == null ? field.input().defaultValue() : text, findings);
                }
            } catch (InputException e) {
                findings.add(Finding.error("argument-invalid", field.describe() + ": " + e.getMessage()));
            }
        }
        return values;
    }
}
