package space.umbilical.formats.cosmos;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.InputException;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlWriter;

/** Imports COSMOS targets as a definition tree. */
public final class CosmosReader {
    private final List<CosmosTarget> targets;
    private final ImportBuilder builder;
    private final Tree.Mapping headers;
    private final Map<String, String> headerNames = new HashMap<>();
    private final Map<String, Map<String, Tree.Mapping>> limitSets = new LinkedHashMap<>();

    /** A packet or command that could be read. */
    private record Message(CosmosPacket packet, Tree.Mapping tree, CosmosLayout.Identity identity) {}

    private CosmosReader(List<SourceFile> files, List<DefinitionError> notices) {
        targets = CosmosTarget.readAll(new CosmosFiles(files, path -> Optional.empty()), notices);
        if (targets.isEmpty()) {
            throw new InputException(
                    files.get(0).name() + " is a partial of a COSMOS target; name the target's folder");
        }
        CosmosTarget first = targets.get(0);
        // The name is in upper case, so that it never matches a built-in instrument.
        Tree.Mapping tree =
                Tree.Mapping.at(first.location).with("name", targets.size() == 1 ? first.name : commonName(first));
        headers = tree.getOrCreate("headers");
        builder = new ImportBuilder(tree, notices);
    }

    /** Throws {@link InputException} if the packets of several targets cannot be told apart. */
    public static Tree.Mapping read(List<SourceFile> files, List<DefinitionError> notices) {
        return new CosmosReader(files, notices).definition();
    }

    /** The name of the plugin or project that holds the targets. */
    private static String commonName(CosmosTarget target) {
        String folder =
                CosmosFiles.lastPart(target.location.file().replaceFirst("(^|/)(config/)?(targets/)?[^/]*$", ""));
        return folder.matches("\\.*") ? "TARGETS" : folder.toUpperCase(Locale.ROOT);
    }

    private Tree.Mapping definition() {
        readAll(false);
        readAll(true);
        builder.limits.putAll(limitSets.getOrDefault(CosmosParameter.DEFAULT_SET, Map.of()));
        Set<String> parameters = builder.resolveConflicts();
        Tree.Mapping tree = builder.finish(CosmosParameter.DEFAULT_SET);
        addLimitSets(tree, parameters);
        // COSMOS reads every packet on its own, whatever its sequence flags say.
        tree.getOrCreate("telemetry").with("segments", "ignore");
        Set<String> used = new HashSet<>();
        for (String list : List.of("packets", "commands")) {
            Map<String, Long> counts = tree.mappings(list).stream()
                    .collect(Collectors.groupingBy(
                            message -> message.text("header"), TreeMap::new, Collectors.counting()));
            counts.keySet()
                    .forEach(name -> Stream.iterate(
                                    name,
                                    headers::has,
                                    header -> headers.mapping(header).text("extends"))
                            .forEach(used::add));
            // With a common header, the console can step over a packet that is not defined.
            counts.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .filter(name -> headers.mapping(name).has("fields"))
                    .ifPresent(name -> tree.getOrCreate(list.equals("packets") ? "telemetry" : "telecommands")
                            .with("header", name));
        }
        headers.entries().keySet().retainAll(used);
        return tree;
    }

    /** A parameter that a set does not mention keeps the limits of DEFAULT. */
    private void addLimitSets(Tree.Mapping tree, Set<String> parameters) {
        Map<String, Tree.Mapping> defaults = limitSets.getOrDefault(CosmosParameter.DEFAULT_SET, Map.of());
        List<Tree.Mapping> sets = new ArrayList<>();
        Stream.concat(Stream.of(CosmosParameter.DEFAULT_SET), limitSets.keySet().stream())
                .distinct()
                .forEach(name -> {
                    Map<String, Tree> limits = new LinkedHashMap<>(defaults);
                    limits.putAll(limitSets.getOrDefault(name, Map.of()));
                    limits.keySet().retainAll(parameters);
                    sets.add(Tree.Mapping.at(tree.location())
                            .with("name", name)
                            .with("parameters", new Tree.Mapping(limits, tree.location())));
                });
        if (!limitSets.isEmpty()) {
            tree.with("limits", sets);
        }
    }

    private void readAll(boolean commands) {
        DisabledItem.Kind kind = commands ? DisabledItem.Kind.COMMAND : DisabledItem.Kind.PACKET;
        List<CosmosPacket> packets = targets.stream()
                .flatMap(target -> target.all(commands).values().stream())
                .toList();
        Map<CosmosPacket, List<ProtocolFields.Doubt>> doubts = new HashMap<>();
        packets.forEach(packet -> attempt(packet, () -> doubts.put(packet, ProtocolFields.apply(packet, builder))));
        CosmosNames names = new CosmosNames(packets);
        Map<CosmosPacket, Message> messages = new LinkedHashMap<>();
        packets.forEach(packet -> attempt(
                packet, () -> messages.put(packet, message(packet, names, requireNonNull(doubts.get(packet))))));
        if (!commands) {
            checkIdentities(List.copyOf(messages.values()));
        }
        for (CosmosPacket packet : packets) {
            builder.add(kind, names.of(packet), names.title(packet), () -> {
                if (packet.problem != null) {
                    throw packet.problem;
                }
                return requireNonNull(messages.get(packet))
                        .tree()
                        .with("assumed", String.join(" ", packet.assumptions));
            });
        }
    }

    private static void attempt(CosmosPacket packet, Runnable step) {
        try {
            if (packet.problem == null) {
                step.run();
            }
        } catch (UnsupportedException e) {
            packet.fail(e);
        }
    }

    private Message message(CosmosPacket packet, CosmosNames names, List<ProtocolFields.Doubt> doubts) {
        for (CosmosItem item : packet.items.values()) {
            if (item.type == CosmosItem.Type.DERIVED) {
                derived(packet, item, names);
            }
        }
        CosmosLayout layout = new CosmosLayout(packet, builder, item -> names.of(packet, item));
        layout.build((item, field) -> {
            names.describe(packet, item, field);
            if (packet.command) {
                new CosmosArgument(packet, item, field, builder).complete(layout.match);
            } else {
                parameter(packet, item, field, names);
            }
        });
        String description = packet.line.description(3);
        Tree.Mapping tree = Tree.Mapping.at(packet.location())
                .with("qualifiedName", CosmosNames.qualified(packet))
                .with("description", description.equals(names.title(packet)) ? "" : description)
                .with("header", header(packet, layout.entries.subList(0, layout.headerEntries), doubts))
                .with("match", layout.match)
                .with("fields", layout.entries.subList(layout.headerEntries, layout.entries.size()));
        if (packet.command) {
            tree.with("group", targets.size() > 1 ? packet.target.name : "")
                    .with("hazard", String.join(" ", packet.hazards));
        } else if (packet.allowsShort) {
            builder.notice(
                    packet.location(),
                    packet.name,
                    "ALLOW_SHORT is not applied; a packet that lacks items is reported as too short");
        }
        return new Message(packet, tree, layout.identity);
    }

    private void derived(CosmosPacket packet, CosmosItem item, CosmosNames names) {
        UnsupportedException reason =
                item.conversion.isEmpty() || item.conversion.get(0).keyword.contains("POLY")
                        ? item.error("is DERIVED, and needs Ruby or Python")
                        : item.conversion.get(0).needsCode();
        if (packet.command) {
            throw reason;
        }
        builder.disable(DisabledItem.Kind.PARAMETER, names.of(packet, item.name), item.description, reason);
    }

    private void parameter(CosmosPacket packet, CosmosItem item, Tree.Mapping field, CosmosNames names) {
        item.role.computeIfPresent(
                "counter",
                (key, counter) ->
                        Tree.Mapping.at(item.location()).with("per", List.of(names.of(packet, counter.toString()))));
        CosmosParameter parameter = new CosmosParameter(item, field, builder);
        parameter.complete();
        parameter.limits.forEach((set, limit) ->
                limitSets.computeIfAbsent(set, name -> new LinkedHashMap<>()).put(field.text("name"), limit));
        boolean ignored = item.hidden || packet.target.ignoredItems.contains(item.name);
        field.with("unlisted", ignored && parameter.limits.isEmpty() ? "true" : "");
    }

    /** Each assumption becomes a header without fields, so that an overlay can confirm it once for all packets. */
    private String header(CosmosPacket packet, List<Tree.Mapping> fields, List<ProtocolFields.Doubt> doubts) {
        String name = "";
        for (ProtocolFields.Doubt doubt : doubts) {
            name = sharedHeader(
                    doubt.name(),
                    Tree.Mapping.at(packet.target.location)
                            .with("extends", name)
                            .with("assumed", doubt.reason())
                            .with("warn", doubt.warn() ? "true" : ""));
        }
        if (!fields.isEmpty()) {
            name = sharedHeader(
                    packet.command ? "command" : "packet",
                    Tree.Mapping.at(fields.get(0).location())
                            .with("extends", name)
                            .with("fields", fields));
        }
        return name.isEmpty() ? "none" : name;
    }

    private String sharedHeader(String kind, Tree.Mapping header) {
        return headerNames.computeIfAbsent(YamlWriter.write(Tree.Mapping.at(header.location()), header), text -> {
            String name = kind;
            for (int i = 2; headers.has(name); i++) {
                name = kind + "-" + i;
            }
            headers.put(name, header);
            return name;
        });
    }

    /** Of two packets with the same identifiers, the later one is read, as in OpenC3, unless it is HIDDEN. */
    private void checkIdentities(List<Message> messages) {
        Map<CosmosLayout.Identity, CosmosPacket> owners = new HashMap<>();
        for (Message message : messages) {
            CosmosPacket packet = message.packet();
            if (targets.size() > 1) {
                messages.stream()
                        .filter(other -> !other.packet().target.equals(packet.target)
                                && other.identity().overlaps(message.identity()))
                        .findFirst()
                        .ifPresent(other -> {
                            throw ambiguity(packet, other.packet());
                        });
            }
            CosmosPacket earlier = owners.putIfAbsent(message.identity(), packet);
            if (earlier != null) {
                CosmosPacket kept = packet.hidden ? earlier : packet;
                CosmosPacket dropped = packet.hidden ? packet : earlier;
                dropped.fail(dropped.line.error("no identifier tells it from " + kept.name));
                kept.assumptions.add(dropped.name + " has the same identifiers, and is taken to be this packet.");
                owners.put(message.identity(), kept);
            }
        }
    }

    private InputException ambiguity(CosmosPacket one, CosmosPacket other) {
        return new InputException(
                "These COSMOS targets cannot share a link, because the same bytes could be %s of %s or %s of %s. Name the folder of one target, such as %s. The targets are %s"
                        .formatted(
                                one.name,
                                one.target.name,
                                other.name,
                                other.target.name,
                                one.target.location,
                                targets.stream().map(target -> target.name).collect(joining(", "))));
    }
}
