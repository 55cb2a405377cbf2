package space.umbilical.formats.cosmos;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.Names;
import space.umbilical.formats.tree.Tree;

/**
 * Chooses the names in the definition. In COSMOS a name is unique only inside its target or packet. An item keeps its
 * short name if no other packet uses that, and otherwise goes by /TARGET/PACKET/ITEM.
 */
final class CosmosNames {
    private static final int MAX_TITLE = 48;

    private final Map<String, Long> packetNames;
    private final Map<String, Long> descriptions;
    private final Map<String, List<CosmosItem>> items = new HashMap<>();
    /** The names that every packet uses for the same field of its header. They are one parameter. */
    private final Set<String> shared = new HashSet<>();

    private final boolean severalTargets;

    /** @param packets all commands, or all telemetry packets */
    CosmosNames(List<CosmosPacket> packets) {
        severalTargets =
                packets.stream().map(packet -> packet.target.name).distinct().count() > 1;
        packetNames = counts(packets.stream().map(packet -> packet.name));
        descriptions = counts(packets.stream()
                .flatMap(packet -> Stream.concat(
                        Stream.of(packet.line.description(3)),
                        packet.command
                                ? Stream.empty()
                                : packet.items.values().stream().map(item -> item.description))));
        Map<String, Set<Object>> meanings = new HashMap<>();
        for (CosmosPacket packet : packets) {
            for (CosmosItem item : packet.items.values()) {
                items.computeIfAbsent(item.name, name -> new ArrayList<>()).add(item);
                boolean inHeader = item.type != CosmosItem.Type.DERIVED
                        && item.offset >= 0
                        && item.offset < packet.headerBits
                        && item.isNumber()
                        && item.conversion.isEmpty()
                        && item.limits.isEmpty()
                        && item.states.values().stream().allMatch(line -> line.size() == 2);
                meanings.computeIfAbsent(item.name, name -> new HashSet<>())
                        .add(
                                inHeader
                                        ? List.of(
                                                item.offset,
                                                item.totalBits(),
                                                item.type,
                                                item.unit,
                                                item.hex,
                                                item.states.values().stream()
                                                        .map(line -> line.description(0) + " " + line.description(1))
                                                        .toList())
                                        : item);
            }
        }
        meanings.forEach((name, all) -> {
            if (all.size() == 1 && requireNonNull(items.get(name)).size() > 1) {
                shared.add(name);
            }
        });
    }

    static String qualified(CosmosPacket packet) {
        return "/" + packet.target.name + "/" + packet.name;
    }

    String of(CosmosPacket packet) {
        return packetNames.getOrDefault(Names.key(packet.name), 0L) > 1 ? qualified(packet) : packet.name;
    }

    String of(CosmosPacket packet, String item) {
        return packet.command
                        || shared.contains(item)
                        || items.getOrDefault(item, List.of()).size() <= 1
                ? item
                : qualified(packet) + "/" + item;
    }

    String title(CosmosPacket packet) {
        String description = packet.line.description(3);
        return isTitle(description, descriptions)
                ? description
                : of(packet).equals(packet.name) ? "" : packet.target.name + " " + packet.name;
    }

    /** Adds the title, the description and the qualified name. */
    void describe(CosmosPacket packet, CosmosItem item, Tree.Mapping field) {
        boolean isShort = of(packet, item.name).equals(item.name);
        boolean titled = isShort
                && isTitle(
                        item.description,
                        packet.command
                                ? counts(packet.items.values().stream().map(other -> other.description))
                                : descriptions);
        field.with(
                "title",
                titled
                        ? item.description
                        : isShort
                                ? ""
                                : item.name + " (" + (severalTargets ? packet.target.name + " " : "") + packet.name
                                        + ")");
        if (shared.contains(item.name) && !packet.command) {
            field.entries().remove("title");
            field.with("description", requireNonNull(items.get(item.name)).get(0).description);
        } else {
            field.with("description", titled ? "" : item.description)
                    .with("qualifiedName", packet.command || !isShort ? "" : qualified(packet) + "/" + item.name);
        }
    }

    /** A description is shown as the title if it is short, and tells its item from all others. */
    private static boolean isTitle(String description, Map<String, Long> counts) {
        return !description.isEmpty()
                && description.length() <= MAX_TITLE
                && counts.getOrDefault(Names.key(description), 0L) == 1;
    }

    private static Map<String, Long> counts(Stream<String> texts) {
        return texts.collect(Collectors.groupingBy(Names::key, Collectors.counting()));
    }
}
