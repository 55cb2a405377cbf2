package space.umbilical.formats.reader;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.MessageDefinition;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;

/** Finds the mistakes that lie between messages: two that cannot be told apart, or one name for two things. */
public final class DefinitionValidator {
    private DefinitionValidator() {}

    public static void check(Definition definition, List<DefinitionError> errors) {
        for (PacketDefinition packet : definition.packets()) {
            LayoutValidator layout = new LayoutValidator(
                    packet,
                    packet.reassembled()
                            ? Layout.MAX_BYTES
                            : definition.telemetry().maxBytes(),
                    errors);
            layout.run();
            if (packet.event() != null) {
                layout.template(packet.event().text(), packet.notes().location());
            }
        }
        for (CommandDefinition command : definition.commands()) {
            LayoutValidator layout =
                    new LayoutValidator(command, definition.telecommands().maxBytes(), errors);
            layout.run();
            for (Field field : command.layout().fields()) {
                if (field.role() instanceof FieldRole.Counter counter
                        && !counter.repeats().isEmpty()
                        && definition.commands().stream()
                                .noneMatch(other -> other.name().equals(counter.repeats()))) {
                    errors.add(new DefinitionError(
                            field.notes().location(),
                            field.name(),
                            "'repeats' names '" + counter.repeats() + "', which is no command"));
                }
            }
            for (CommandDefinition.Stage stage : command.stages()) {
                if (stage.when() != null) {
                    layout.references(stage.when(), command.notes().location(), true);
                }
            }
        }
        definition.packets().stream()
                .collect(Collectors.partitioningBy(PacketDefinition::reassembled))
                .values()
                .forEach(packets -> distinguishable(packets, errors));
        if (!definition.telecommands().alike()) {
            distinguishable(definition.commands(), errors);
        }
        oneMeaningPerName(definition, errors);
    }

    /** Where one message asks for more fields than another, it wins. With the same fields there is no such rule. */
    public static void distinguishable(List<? extends MessageDefinition> messages, List<DefinitionError> errors) {
        // Where all give single values, only equal ones can clash, which spares a large import comparing each with
        // each.
        boolean plain = messages.stream()
                .allMatch(message -> message.layout().match().values().stream().allMatch(Ranges::isSingle));
        Map<Object, List<MessageDefinition>> byKeys = new HashMap<>();
        for (MessageDefinition message : messages) {
            Map<String, Ranges> match = message.layout().match();
            Object key = plain
                    ? match.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey,
                                    entry -> entry.getValue().lowest().toBigInteger()))
                    : match.keySet();
            List<MessageDefinition> rivals = byKeys.computeIfAbsent(key, keys -> new ArrayList<>());
            rivals.stream()
                    .filter(rival -> rival.layout().match().entrySet().stream()
                            .allMatch(e -> e.getValue().overlaps(requireNonNull(match.get(e.getKey())))))
                    .findFirst()
                    .ifPresent(rival -> errors.add(new DefinitionError(
                            message.notes().location(),
                            message.name(),
                            "its 'match' does not tell it from %s at %s"
                                    .formatted(rival.name(), rival.notes().location()))));
            rivals.add(message);
        }
    }

    /** A parameter has one live value and one history, whichever packet brings it. */
    private static void oneMeaningPerName(Definition definition, List<DefinitionError> errors) {
        Map<String, Field> first = new HashMap<>();
        for (PacketDefinition packet : definition.packets()) {
            for (Field field : packet.layout().fields()) {
                Field other = first.putIfAbsent(field.name(), field);
                if (other != null
                        && !(other.encoding().kind() == field.encoding().kind()
                                && other.meaning().equals(field.meaning()))) {
                    errors.add(new DefinitionError(
                            field.notes().location(),
                            field.name(),
                            "has another type, unit or conversion at %s; give one of them another name"
                                    .formatted(other.notes().location())));
                }
            }
        }
    }
}
