package space.umbilical.formats.reader;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.TimeCode;
import space.umbilical.definition.TimeServiceSpec;
import space.umbilical.formats.tree.Section;

/** Reads the section {@code timeService}. */
final class TimeServiceReader {
    private static final Duration SHORTEST_PERIOD = Duration.ofSeconds(10);
    private static final Duration DEFAULT_ANSWER_TIME = Duration.ofSeconds(5);

    private TimeServiceReader() {}

    /**
     * Null if there is none. A service whose command or packets do not fit gives a notice and not an error, because an
     * overlay may have changed them without knowing of the service.
     */
    static @Nullable TimeServiceSpec read(
            Section root,
            List<CommandDefinition> commands,
            List<PacketDefinition> packets,
            List<DefinitionError> notices) {
        if (!root.has("timeService")) {
            return null;
        }
        Section section = root.section("timeService");
        String name = section.requiredText("command");
        List<String> after = section.list("after", text -> text);
        Duration within = Objects.requireNonNullElse(section.duration("within"), DEFAULT_ANSWER_TIME);
        section.require("every");
        Duration every = Objects.requireNonNullElse(section.duration("every"), SHORTEST_PERIOD);
        String flag = section.text("unsynchronised", "");
        section.rejectUnknownKeys();
        if (every.compareTo(SHORTEST_PERIOD) < 0) {
            section.error("every", "the shortest period is " + Numbers.text(SHORTEST_PERIOD));
        }
        try {
            CommandDefinition command = Names.find(name, commands, "command");
            Set<String> answered = after.stream()
                    .map(typed -> answerable(Names.find(typed, packets, "packet")))
                    .collect(Collectors.toUnmodifiableSet());
            String unsynchronised = flag.isEmpty()
                    ? ""
                    : Names.find(
                                    flag,
                                    packets.stream()
                                            .flatMap(packet -> packet.layout().fields().stream())
                                            .toList(),
                                    "parameter")
                            .name();
            return new TimeServiceSpec(command.name(), timeArgument(command), answered, within, every, unsynchronised);
        } catch (InputException e) {
            notices.add(new DefinitionError(section.location(), "timeService", "it cannot be used: " + e.getMessage()));
            return null;
        }
    }

    private static String answerable(PacketDefinition packet) {
        if (packet.verifies() != null) {
            throw new InputException(packet.name() + " reports on commands, so each update would cause another");
        }
        return packet.name();
    }

    private static String timeArgument(CommandDefinition command) {
        List<Field> times = command.arguments().stream()
                .filter(field ->
                        !field.input().timeTag() && field.conversion() instanceof TimeCode code && code.epoch() != null)
                .toList();
        if (times.size() != 1) {
            throw new InputException(
                    command.name() + " needs exactly one argument that is a time with an epoch, and not a time tag");
        }
        return times.get(0).name();
    }
}
