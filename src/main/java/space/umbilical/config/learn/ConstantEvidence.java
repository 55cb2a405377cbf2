package space.umbilical.config.learn;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TaggedParameter;

/** The constants on which some real commands agree, and how far the commands prove them. */
final class ConstantEvidence {
    private static final int MAX_NAMED_LINES = 6;

    private final Definition definition;
    private final Set<String> confirmed;
    private final List<RealCommand> commands;
    private final Map<Constant, Long> values = new LinkedHashMap<>();

    /**
     * Throws {@link InputException} if the commands contradict each other, or those that were confirmed before.
     *
     * @param commands no two have the same bytes
     * @param confirmed the commands that the definition marks as confirmed
     */
    ConstantEvidence(Definition definition, Set<String> confirmed, List<RealCommand> commands) {
        this.definition = definition;
        this.confirmed = confirmed;
        this.commands = commands;
        List<String> conflicts = new ArrayList<>();
        List<Constant> constants = commands.stream()
                .flatMap(command -> command.constants().keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(Constant::kind))
                .toList();
        for (Constant constant : constants) {
            Map<Long, List<RealCommand>> byValue = showing(constant)
                    .collect(groupingBy(
                            command -> requireNonNull(command.constants().get(constant)),
                            LinkedHashMap::new,
                            toList()));
            if (byValue.size() > 1) {
                conflicts.add(conflict(constant, byValue));
            }
            values.put(constant, byValue.keySet().iterator().next());
        }
        if (!conflicts.isEmpty()) {
            throw new InputException(String.join("\n", conflicts));
        }
        values.keySet().forEach(this::checkName);
        values.keySet().stream().filter(this::changes).forEach(this::checkChange);
    }

    Map<Constant, Long> values() {
        return Collections.unmodifiableMap(values);
    }

    boolean changes(Constant constant) {
        return requireNonNull(values.get(constant)) != constant.defined();
    }

    Stream<Constant> startValues() {
        return values.keySet().stream().filter(constant -> constant.kind() == Constant.Kind.START_VALUE);
    }

    /** Whether a checksum shows that the command is not damaged. That needs a start value from another source. */
    boolean isIntact(RealCommand command) {
        return startValues()
                .filter(command.constants()::containsKey)
                .anyMatch(start -> showing(start).count() > 1
                        || wasKnown(start)
                        || (!changes(start) && confirmedWith(start).findAny().isPresent()));
    }

    /**
     * Whether the start value holds for commands of any length. With commands of one length, a final XOR or other
     * covered bytes would look like another start value.
     */
    boolean holdsForAnyLength(Constant start) {
        return wasKnown(start) || lengths(start).size() > 1;
    }

    /** What the commands do and do not establish about the start value. */
    Finding verdict(Constant start) {
        String subject =
                "The start value %s of %s".formatted(start.text(requireNonNull(values.get(start))), start.field());
        String lengths = lengths(start).stream().map(String::valueOf).collect(joining(", "));
        if (holdsForAnyLength(start)) {
            return Finding.info(
                    "learn-start-checked",
                    lengths(start).size() > 1
                            ? "%s is checked: it fits commands of different lengths (%s bytes)."
                                    .formatted(subject, lengths)
                            : subject + " is checked: it was expected, and it fits.");
        }
        return showing(start).anyMatch(this::isIntact)
                ? Finding.warning(
                        "learn-start-one-length",
                        "%s is checked only for commands of %s bytes. With one length, a final XOR or other covered bytes would look the same. Add a command of another length."
                                .formatted(subject, lengths))
                : Finding.warning(
                        "learn-start-unchecked",
                        subject
                                + " is not checked. One command alone always yields some start value, even if it is damaged. Add a command of another length.");
    }

    /** Whether the value is the algorithm's own, or one that the definition already gave as a fact. */
    private boolean wasKnown(Constant start) {
        Field field = fieldOf(start);
        return field.role() instanceof FieldRole.ChecksumField check
                && (requireNonNull(values.get(start)) == check.algorithm().standardInit()
                        || (!changes(start) && !field.notes().isAssumed()));
    }

    /** The lengths of the commands that the start value is known to fit. */
    private SortedSet<Integer> lengths(Constant start) {
        return Stream.concat(
                        showing(start).map(RealCommand::definition),
                        confirmedWith(start).filter(command -> !changes(start)))
                .map(command -> command.layout().fixedBytes())
                .collect(toCollection(TreeSet::new));
    }

    private void checkChange(Constant constant) {
        String change = "%s: these commands give %s, and the definition has %s."
                .formatted(
                        constant.title(),
                        constant.text(requireNonNull(values.get(constant))),
                        constant.text(constant.defined()));
        String contradicted = confirmedWith(constant)
                .map(CommandDefinition::name)
                .filter(name -> commands.stream()
                        .noneMatch(command -> command.definition().name().equals(name) && isIntact(command)))
                .collect(joining(", "));
        if (!contradicted.isEmpty()) {
            throw new InputException(
                    "%s Real commands have confirmed that for %s. A line may be damaged. If the flight software has changed, give new commands of those kinds too, at least two in all."
                            .formatted(change, contradicted));
        }
    }

    /** An overlay changes a field by its name, so it would also change any other field of that name. */
    private void checkName(Constant constant) {
        if (constant.isShared() && !constant.field().isEmpty()) {
            FieldRole role = fieldOf(constant).role();
            for (CommandDefinition command : definition.commands()) {
                if (command.layout()
                        .field(constant.field())
                        .filter(field -> !field.role().equals(role))
                        .isPresent()) {
                    throw new InputException(
                            "%s: %s has another kind of field with that name. Give one of them a new name first."
                                    .formatted(constant.title(), command.name()));
                }
            }
        }
    }

    private String conflict(Constant constant, Map<Long, List<RealCommand>> byValue) {
        List<Map.Entry<Long, List<RealCommand>>> groups = byValue.entrySet().stream()
                .sorted(Comparator.comparing(group -> -group.getValue().size()))
                .toList();
        String seen = groups.stream()
                .limit(MAX_NAMED_LINES)
                .map(group -> constant.text(group.getKey()) + " in "
                        + lines(group.getValue().stream().map(RealCommand::line).toList()))
                .collect(joining("; "));
        boolean dependsOnLength = showing(constant)
                .collect(groupingBy(
                        command -> command.bytes().length(),
                        mapping(command -> command.constants().get(constant), toSet())))
                .values()
                .stream()
                .allMatch(found -> found.size() == 1);
        String cause;
        if (groups.get(0).getValue().size() > 1 && groups.get(1).getValue().size() == 1) {
            cause =
                    "A line that is alone with its value is probably damaged, or from another version of the flight software.";
        } else if (constant.kind() == Constant.Kind.START_VALUE && dependsOnLength) {
            cause =
                    "Either a line is damaged, or the checksum differs in more than its start value, such as in a final XOR or in the bytes that it covers.";
        } else {
            cause = "A line is damaged, or the commands differ from the definition in more than their constants.";
        }
        return "%s: the commands disagree. It is %s. %s".formatted(constant.title(), seen, cause);
    }

    /** Line numbers in words, such as "lines 1, 4". */
    static String lines(List<Integer> numbers) {
        return (numbers.size() == 1 ? "line " : "lines ")
                + numbers.stream().limit(MAX_NAMED_LINES).map(String::valueOf).collect(joining(", "))
                + (numbers.size() > MAX_NAMED_LINES ? " and " + (numbers.size() - MAX_NAMED_LINES) + " more" : "");
    }

    private Stream<RealCommand> showing(Constant constant) {
        return commands.stream().filter(command -> command.constants().containsKey(constant));
    }

    /** The commands that were confirmed before, and that have this constant. */
    private Stream<CommandDefinition> confirmedWith(Constant constant) {
        return definition.commands().stream()
                .filter(command -> confirmed.contains(command.name()))
                .filter(command -> switch (constant.kind()) {
                    case TAG -> command.name().equals(constant.command());
                    case PARAMETER_LENGTH ->
                        !TaggedParameter.of(command.layout()).isEmpty();
                    case LENGTH, START_VALUE ->
                        command.layout().field(constant.field()).isPresent();
                });
    }

    private Field fieldOf(Constant constant) {
        return showing(constant)
                .findFirst()
                .flatMap(command -> command.definition().layout().field(constant.field()))
                .orElseThrow();
    }
}
