package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is known about one instrument.
 *
 * @param timeService null if the console cannot keep the on-board clock set
 * @param limitSets the sets of ground limits. The first applies unless the operator selects another.
 * @param notices warnings about the definition, such as the parts of an imported file that were left out
 * @param disabled the imported packets, commands and parameters that cannot be used
 */
public record Definition(
        String name,
        String title,
        String document,
        TelemetrySpec telemetry,
        TelecommandSpec telecommands,
        @Nullable TimeServiceSpec timeService,
        List<LimitSet> limitSets,
        Overview overview,
        List<NamedConstant> constants,
        List<Assumption> assumptions,
        List<DefinitionError> notices,
        List<DisabledItem> disabled)
        implements Named {
    private static final int MAX_LISTED_NOTICES = 10;

    /**
     * The telemetry that the instrument sends.
     *
     * @param header the header of every packet, including packets that have no definition
     * @param modeParameters the parameters that report the instrument's mode
     * @param zeroFill whether zero bytes may appear between packets
     */
    public record TelemetrySpec(
            Layout header,
            int maxBytes,
            List<PacketDefinition> packets,
            List<String> modeParameters,
            boolean zeroFill,
            WireRules wire) {}

    /**
     * The telecommands that the instrument accepts.
     *
     * @param echo the parameters by which an acknowledgement identifies its command. Each maps to the bit offset of the
     *     command field that it repeats.
     * @param padTo the minimum length in bytes. A shorter command is padded with zeros on the link.
     * @param allowsDuplicates whether two commands may have the same fixed values, as they may in an imported definition
     */
    public record TelecommandSpec(
            Layout header,
            int maxBytes,
            List<CommandDefinition> commands,
            Pacing pacing,
            Map<String, Integer> echo,
            int padTo,
            boolean allowsDuplicates) {
        /** Returns the command with the padding that the link needs. */
        public byte[] padded(byte[] command) {
            return Arrays.copyOf(command, Math.max(padTo, command.length));
        }
    }

    /** The highest rate at which the instrument accepts commands. A bit rate of 0 means no limit. */
    public record Pacing(int bitsPerSecond, Duration gap) {
        /** How long the uplink must stay idle after a command of this length. */
        public Duration pauseAfter(int bytes) {
            Duration byRate = bitsPerSecond == 0
                    ? Duration.ZERO
                    : Duration.ofSeconds(8L * bytes).dividedBy(bitsPerSecond);
            return byRate.compareTo(gap) > 0 ? byRate : gap;
        }
    }

    /** The content of the Overview panel: lists of parameters, and plots of parameters or science series. */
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
        return disabled.stream().filter(item -> item.kind() == kind).toList();
    }

    /** The notices as text. If there are many, one line gives their number, so that they do not hide other messages. */
    public List<String> briefNotices() {
        return notices.size() <= MAX_LISTED_NOTICES
                ? notices.stream().map(DefinitionError::toString).toList()
                : List.of(
                        "%s things in the files of %s are not supported, or only in part; 'umbilical check' and the Definition panel name them"
                                .formatted(notices.size(), title));
    }

    /** The parameters without the helper fields that an import has added. */
    public List<Field> listedParameters() {
        return parameters().stream().filter(field -> !field.notes().unlisted()).toList();
    }

    private void refuseDisabled(DisabledItem.Kind kind, String typed) {
        // An item has a short name only if no other system uses that name.
        String shortName = typed.strip().replaceFirst("^/.*/", "");
        for (DisabledItem item : disabled) {
            if (item.kind() == kind
                    && (item.name().equalsIgnoreCase(typed.strip())
                            || item.name().equals(shortName))) {
                throw new InputException(item.name() + " is disabled: " + item.reason());
            }
        }
    }

    /** Whether a packet has exactly that name. The definition in an older recording may lack one that is built in now. */
    public boolean hasPacket(String packetName) {
        return packets().stream().anyMatch(packet -> packet.name().equals(packetName));
    }

    /** The first variant of the packet with that mnemonic or title; see {@link Names#find}. */
    public PacketDefinition packet(String typed) {
        refuseDisabled(DisabledItem.Kind.PACKET, typed);
        return Names.find(typed, packets(), "packet");
    }

    public Optional<NamedConstant> constant(String constantName) {
        return constants.stream()
                .filter(constant -> constant.name().equalsIgnoreCase(constantName))
                .findFirst();
    }

    /** The limit set with exactly that name, as a recording or the settings hold it. */
    public Optional<LimitSet> limitSetNamed(String setName) {
        return limitSets.stream().filter(set -> set.name().equals(setName)).findFirst();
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

    /** The reason for each assumption that affects the bytes of any command, without duplicates. */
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
