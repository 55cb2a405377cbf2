package space.umbilical.ui.telemetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import space.umbilical.bench.Device;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.TimeCode;
import space.umbilical.monitoring.ParameterState;

/** Chooses and orders the parameters that the panels show first. Needs no screen. */
public final class DefaultOverview {
    private static final int MAX_GROUPS = 4;
    private static final int GROUP_SIZE = 10;
    private static final int MAX_PLOTS = 3;

    private DefaultOverview() {}

    /** The definition's overview, or else the first few measurements of its first few packets. */
    static Definition.Overview overview(Definition definition) {
        Definition.Overview declared = definition.overview();
        if (!declared.groups().isEmpty() || !declared.plots().isEmpty()) {
            return declared;
        }
        List<Definition.Selection> groups = new ArrayList<>();
        List<Definition.Selection> plots = new ArrayList<>();
        Set<String> shown = new HashSet<>();
        Comparator<PacketDefinition> housekeepingFirst = Comparator.comparing(
                        (PacketDefinition packet) -> packet.period() == null)
                .thenComparing(packet -> packet.event() != null || packet.verifies() != null);
        for (PacketDefinition packet :
                definition.packets().stream().sorted(housekeepingFirst).toList()) {
            List<Field> fields = packet.layout().fields().stream()
                    .filter(field -> !field.notes().unlisted()
                            && !(field.conversion() instanceof TimeCode)
                            && !packet.layout().match().containsKey(field.name())
                            && shown.add(field.name()))
                    .filter(field -> field.encoding().isNumber()
                            && !packet.layout().sharedFields().contains(field.name())
                            && packet.layout().depth(field) == 0)
                    .toList();
            for (int from = 0; from < fields.size() && groups.size() < MAX_GROUPS; from += GROUP_SIZE) {
                List<String> names = fields.subList(from, Math.min(fields.size(), from + GROUP_SIZE)).stream()
                        .map(Field::name)
                        .toList();
                groups.add(new Definition.Selection(packet.title() + (from == 0 ? "" : ", continued"), names));
            }
            fields.stream()
                    .sorted(Comparator.comparing(
                            field -> field.encoding().isInteger() && !(field.conversion() instanceof Calibration)))
                    .limit(MAX_PLOTS - plots.size())
                    .forEach(field -> plots.add(new Definition.Selection(field.title(), List.of(field.name()))));
        }
        return new Definition.Overview(groups, plots);
    }

    /** All parameters: those of the overview, then those of periodic packets, then the rest, and last the headers. */
    public static List<Field> parameters(Definition definition) {
        Map<String, Integer> ranks = new HashMap<>();
        definition
                .overview()
                .groups()
                .forEach(group -> group.names().forEach(name -> ranks.putIfAbsent(name, ranks.size())));
        definition.packets().stream()
                .filter(packet -> packet.period() != null)
                .forEach(packet ->
                        packet.layout().fields().forEach(field -> ranks.putIfAbsent(field.name(), ranks.size())));
        Set<String> envelope = definition.packets().stream()
                .flatMap(packet -> packet.layout().sharedFields().stream())
                .collect(Collectors.toSet());
        return definition.parameters().stream()
                .sorted(Comparator.comparing((Field field) -> envelope.contains(field.name()))
                        .thenComparing(field -> ranks.getOrDefault(field.name(), Integer.MAX_VALUE)))
                .toList();
    }

    /** The device's parameter states, in the order of {@link #parameters}. */
    static List<ParameterState> parameterStates(Device device) {
        return parameters(device.definition()).stream()
                .flatMap(field -> device.monitor().parameter(field.name()).stream())
                .toList();
    }
}
