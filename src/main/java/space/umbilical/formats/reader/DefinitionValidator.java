package space.umbilical.formats.reader;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

/**
 * Validates each layout, and then finds conflicts between them: two that cannot be distinguished, or one name for two
 * different parameters.
 */
public final class DefinitionValidator {
    private DefinitionValidator() {}

    static void check(Definition definition, List<DefinitionError> errors) {
        for (PacketDefinition packet : definition.packets()) {
            LayoutValidator layout = new LayoutValidator(
                    packet,
                    packet.reassembled()
                            ? Layout.MAX_BYTES
                            : definition.telemetry().maxBytes(),
                    errors);
            layout.run();
            if (packet.event() != null) {
                layout.checkTemplate(packet.event().text(), packet.notes().location());
                for (PacketDefinition.Event.Case option : packet.event().cases()) {
                    layout.checkReferences(option.when(), packet.notes().location(), true);
                    layout.checkTemplate(option.event().text(), packet.notes().location());
                }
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
                            "'repeats' names '" + counter.repeats() + "', which is not a command"));
                }
            }
            for (CommandDefinition.Stage stage : command.stages()) {
                if (stage.when() != null) {
                    layout.checkReferences(stage.when(), command.notes().location(), true);
                }
            }
        }
        definition.packets().stream()
                .collect(Collectors.partitioningBy(PacketDefinition::reassembled))
                .values()
                .forEach(packets -> checkDistinguishable(packets, errors));
        if (!definition.telecommands().allowsDuplicates()) {
            checkDistinguishable(definition.commands(), errors);
        }
        checkParametersAgree(definition, errors);
    }

    /**
     * Reports messages that match the same values of the same fields. A message that matches on more fields takes
     * precedence, so that is not a conflict.
     */
    public static void checkDistinguishable(List<? extends MessageDefinition> messages, List<DefinitionError> errors) {
        // Only matches that agree on the fields that always have a single value can conflict. Grouping them avoids
        // comparing every pair in a large import.
        Set<String> ranged = messages.stream()
                .flatMap(message -> message.layout().match().entrySet().stream())
                .filter(entry -> !entry.getValue().isSingle())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Map<Object, List<MessageDefinition>> byKeys = new HashMap<>();
        for (MessageDefinition message : messages) {
            Map<String, Ranges> match = message.layout().match();
            Object key = match.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            entry -> ranged.contains(entry.getKey())
                                    ? BigInteger.ZERO
                                    : entry.getValue().lowest().toBigInteger()));
            List<MessageDefinition> candidates = byKeys.computeIfAbsent(key, keys -> new ArrayList<>());
            candidates.stream()
                    .filter(other -> other.layout().match().entrySet().stream()
                            .allMatch(e -> e.getValue().overlaps(requireNonNull(match.get(e.getKey())))))
                    .findFirst()
                    .ifPresent(other -> errors.add(new DefinitionError(
                            message.notes().location(),
                            message.name(),
                            "its 'match' does not tell it from %s at %s"
                                    .formatted(other.name(), other.notes().location()))));
            candidates.add(message);
        }
    }

    /** Whether two fields of the same name can be one parameter. */
    public static boolean agree(Field first, Field second) {
        return first.encoding().kind() == second.encoding().kind()
                && first.engineering().equals(second.engineering());
    }

    /** A parameter has one live value and one history, so it must have the same type and conversion in every packet. */
    private static void checkParametersAgree(Definition definition, List<DefinitionError> errors) {
        Map<String, Field> first = new HashMap<>();
        for (PacketDefinition packet : definition.packets()) {
            for (Field field : packet.layout().fields()) {
                Field other = first.putIfAbsent(field.name(), field);
                if (other != null && !agree(other, field)) {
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
