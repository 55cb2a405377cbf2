package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Everything that is known about one instrument.
 *
 * @param limitSets the first applies unless the operator picks another
 * @param notices what an imported file holds that was left out
 * @param disabled the packets, commands and parameters that this concerns
 */
public record Definition(
        String name,
        String title,
        String document,
        Telemetry telemetry,
        Telecommands telecommands,
        List<LimitSet> limitSets,
        Overview overview,
        List<Assumption> assumptions,
        List<DefinitionError> notices,
        List<DisabledItem> disabled)
        implements Named {
    private static final int FEW_NOTICES = 10;

    /**
     * What the instrument sends.
     *
     * @param header what every packet starts with, defined or not
     * @param modeParameters the parameters that report the instrument's mode
     * @param zeroFill whether zeros may stand between its packets
     */
    public record Telemetry(
            Layout header,
            int maxBytes,
            List<PacketDefinition> packets,
            List<String> modeParameters,
            boolean zeroFill) {}

    /**
     * What the instrument takes.
     *
     * @param echo for each parameter by which an acknowledgement names its command, the bit offset in the command
     *     that it repeats
     * @param padTo the link adds zeros to a command that has fewer bytes
     * @param alike whether two commands may have the same fixed values, as they may in an imported definition
     */
    public record Telecommands(
            Layout header,
            int maxBytes,
            List<CommandDefinition> commands,
            Pacing pacing,
            Map<String, Integer> echo,
            int padTo,
            boolean alike) {
        /** A command as it goes to the link. */
        public byte[] padded(byte[] command) {
            return Arrays.copyOf(command, Math.max(padTo, command.length));
        }
    }

    /** The fastest that the instrument takes commands. A rate of 0 is no limit. */
    public record Pacing(int bitsPerSecond, Duration gap) {
        /** How long the line must rest after a command of that length. */
        public Duration after(int bytes) {
            Duration byRate = bitsPerSecond == 0
                    ? Duration.ZERO
                    : Duration.ofSeconds(8L * bytes).dividedBy(bitsPerSecond);
            return byRate.compareTo(gap) > 0 ? byRate : gap;
        }
    }

    /** What the first panel shows: lists of parameters, and plots of parameters or science series. */
    public record Overview(List<Selection> groups, List<Selection> plots) {}

    public record Selection(String title, List<String> names) {}

    public List<PacketDefinition> packets() {
        return telemetry.packets();
    }

    public List<CommandDefinition> commands() {
        return telecommands.commands();
    }

    /** Every telemetry parameter once, in the order of first appearance. */
    public List<Field> parameters() {
        Map<String, Field> parameters = new LinkedHashMap<>();
        Stream.concat(Stream.of(telemetry.header()), packets().stream().map(PacketDefinition::layout))
                .flatMap(layout -> layout.fields().stream())
                .forEach(field -> parameters.putIfAbsent(field.name(), field));
        return List.copyOf(parameters.values());
    }

    /** The command with that mnemonic or title; see {@link Names#find}. */
    public CommandDefinition command(String typed) {
        refuseDisabled(DisabledItem.Kind.COMMAND, typed);
        return Names.find(typed, commands(), "command");
    }

    public List<DisabledItem> disabled(DisabledItem.Kind kind) {
        return disabled.stream().filter(one -> one.kind() == kind).toList();
    }

    /** The notices; or their number, where they would drown everything else. */
    public List<String> briefNotices() {
        return notices.size() <= FEW_NOTICES
                ? notices.stream().map(DefinitionError::toString).toList()
                : List.of(
                        "%s things in the files of %s are not supported, or only in part; 'umbilical check' and the Definition panel name them"
                                .formatted(notices.size(), title));
    }

    /** The parameters that its author wrote. */
    public List<Field> listedParameters() {
        return parameters().stream().filter(field -> !field.notes().unlisted()).toList();
    }

    private void refuseDisabled(DisabledItem.Kind kind, String typed) {
        for (DisabledItem one : disabled) {
            if (one.kind() == kind && one.name().equalsIgnoreCase(typed.strip())) {
                throw new InputException(one.name() + " is disabled: " + one.reason());
            }
        }
    }

    /** The first variant of the packet with that mnemonic or title; see {@link Names#find}. */
    public PacketDefinition packet(String typed) {
        refuseDisabled(DisabledItem.Kind.PACKET, typed);
        return Names.find(typed, packets(), "packet");
    }

    /** The limit set with that name or title; see {@link Names#find}. */
    public LimitSet limitSet(String typed) {
        try {
            return Names.find(typed, limitSets, "limit set");
        } catch (InputException e) {
            String known = limitSets.stream().map(Named::name).collect(joining(", "));
            throw new InputException(
                    "There is no limit set '%s'; %s has %s".formatted(typed, title, known.isEmpty() ? "none" : known),
                    e);
        }
    }

    /** The reason of every assumption that the bytes of a command rest on, each once. */
    public List<String> commandAssumptions() {
        return commands().stream()
                .flatMap(command -> command.assumptions().stream())
                .distinct()
                .toList();
    }

    /** The names of the instrument's modes. */
    public Labels modes() {
        return parameters().stream()
                .filter(field -> telemetry.modeParameters().contains(field.name()))
                .map(field -> field.conversion() instanceof Labels labels ? labels : Labels.EMPTY)
                .findFirst()
                .orElse(Labels.EMPTY);
    }
}
