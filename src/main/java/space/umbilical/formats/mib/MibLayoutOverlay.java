package space.umbilical.formats.mib;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Named;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.formats.importing.FixedBits;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/**
 * Applies the packets and commands of a MIB to a base definition. They replace assumed layouts and add missing ones.
 * All other layouts are only compared.
 */
final class MibLayoutOverlay {
    private final Tree.Mapping base;
    private final Definition definition;
    private final ImportBuilder mib;
    private final Tree.Mapping changes;
    private final Map<String, Tree.Mapping> baseFields;
    private final Set<String> parameters;
    private final Map<String, Tree.Mapping> packets = new LinkedHashMap<>();
    private final List<Tree.Mapping> commands = new ArrayList<>();

    /** @param baseFields the source trees of the base definition's fields, by name */
    MibLayoutOverlay(
            Tree.Mapping base,
            Definition definition,
            ImportBuilder mib,
            Tree.Mapping changes,
            Map<String, Tree.Mapping> baseFields) {
        this.base = base;
        this.definition = definition;
        this.mib = mib;
        this.changes = changes;
        this.baseFields = baseFields;
        parameters = definition.parameters().stream().map(Field::name).collect(Collectors.toSet());
    }

    void apply() {
        applyOrDisable(DisabledItem.Kind.PACKET, mib.packets(), this::packet);
        Set<String> original = definition.commands().stream().map(Named::name).collect(Collectors.toSet());
        mib.commands().stream()
                .filter(command -> original.contains(command.text("name")))
                .findFirst()
                .ifPresent(this::header);
        applyOrDisable(DisabledItem.Kind.COMMAND, mib.commands(), command -> {
            if (original.contains(command.text("name"))) {
                compare(definition.command(command.text("name")), command);
            } else {
                addCommand(command);
            }
        });
        changes.with("packets", packets.values()).with("commands", commands);
    }

    private void applyOrDisable(
            DisabledItem.Kind kind, Collection<Tree.Mapping> messages, Consumer<Tree.Mapping> action) {
        for (Tree.Mapping message : messages) {
            try {
                action.accept(message);
            } catch (UnsupportedException e) {
                mib.disable(kind, message.text("name"), message.text("title"), e);
            }
        }
    }

    private void packet(Tree.Mapping imported) {
        Layout layout = mib.layout(imported);
        FixedBits bits = new FixedBits(layout);
        List<PacketDefinition> matching = definition.packets().stream()
                .filter(packet -> !packet.reassembled()
                        && bits.conflictingFields(packet.layout()).isEmpty())
                .toList();
        List<PacketDefinition> named = definition.packets().stream()
                .filter(packet -> packet.name().equals(imported.text("name")))
                .toList();
        if (matching.isEmpty() && named.isEmpty()) {
            addPacket(imported, bits);
        } else if (matching.isEmpty()) {
            mib.notice(
                    imported.location(),
                    imported.text("name"),
                    "the MIB identifies it by other values than " + definition.title() + " does, and is not followed");
        } else if (matching.size() > 1
                || packets.containsKey(matching.get(0).name())
                || sourceTree(matching.get(0)).has("variants")) {
            matching.stream()
                    .flatMap(original -> misplaced(original.layout(), layout))
                    .findFirst()
                    .ifPresent(problem -> mib.notice(
                            imported.location(), imported.text("name"), problem + ", and the MIB is not followed"));
        } else {
            complete(matching.get(0), imported);
        }
    }

    private void complete(PacketDefinition original, Tree.Mapping imported) {
        Layout layout = original.layout();
        Tree.Mapping change = Tree.Mapping.at(imported.location()).with("name", original.name());
        boolean hasTrailerChecksum = layout.fields().stream()
                .anyMatch(field -> field.role() instanceof FieldRole.ChecksumField
                        && layout.sharedFields().contains(field.name()));
        List<Tree.Mapping> fields = imported.mappings("fields").stream()
                .filter(entry -> !layout.sharedFields().contains(entry.text("name"))
                        && !(entry.has("checksum") ? hasTrailerChecksum : entry.has("unlisted") && entry.has("at")))
                .toList();
        if (original.notes().isAssumed()
                && layout.sharedFields().containsAll(layout.match().keySet())
                && fields.stream().anyMatch(entry -> entry.has("type") || entry.has("group"))) {
            packets.put(
                    original.name(),
                    change.with(
                            "fields",
                            fields.stream().map(this::withBaseDefinition).toList()));
            return;
        }
        misplaced(layout, mib.layout(imported))
                .forEach(problem ->
                        mib.notice(imported.location(), original.name(), problem + ", and the MIB is not followed"));
        List<Tree.Mapping> own = sourceTree(original).mappings("fields");
        long room = LayoutEntry.fixedBits(layout.entries()) - (hasTrailerChecksum ? Short.SIZE : 0);
        List<Tree.Mapping> additional = fields.stream()
                .filter(entry -> entry.has("type")
                        && entry.has("at")
                        && !entry.has("count")
                        && !parameters.contains(entry.text("name")))
                .filter(entry -> Long.parseLong(entry.text("at"))
                                + mib.layout(imported)
                                        .field(entry.text("name"))
                                        .orElseThrow()
                                        .elementBits()
                        <= room)
                .toList();
        if (!additional.isEmpty() && !own.isEmpty()) {
            packets.put(
                    original.name(),
                    change.with(
                                    "fields",
                                    Stream.concat(own.stream(), additional.stream())
                                            .toList())
                            .with("assumed", original.notes().assumed()));
        }
    }

    private void addPacket(Tree.Mapping imported, FixedBits bits) {
        Layout header = definition.telemetry().header();
        if (!bits.conflictingFields(header).isEmpty()
                || header.fields().stream().noneMatch(field -> field.role() instanceof FieldRole.Length)) {
            throw new UnsupportedException(
                    imported.location(), "it does not start as the packets of " + definition.title() + " do");
        }
        Tree.Mapping packet = imported.copy();
        Stream.of("header", "match", "verifies").forEach(packet.entries()::remove);
        bits.valuesIn(header).forEach(packet.getOrCreate("match")::with);
        Stream.of("PI1", "PI2")
                .forEach(name -> packet.getOrCreate("match")
                        .with(name, imported.mapping("match").text(name)));
        packets.put(
                imported.text("name"),
                packet.with(
                        "fields",
                        imported.mappings("fields").stream()
                                .filter(entry -> !header.sharedFields().contains(entry.text("name")))
                                .map(this::withBaseDefinition)
                                .toList()));
    }

    /**
     * A parameter must be the same in every packet. One that the base defines keeps that definition, and takes only its
     * position from the MIB.
     */
    private Tree.Mapping withBaseDefinition(Tree.Mapping entry) {
        Tree.Mapping original = parameters.contains(entry.text("name")) && !entry.has("unlisted")
                ? baseFields.get(entry.text("name"))
                : null;
        if (original == null) {
            return entry.has("fields")
                    ? entry.copy()
                            .with(
                                    "fields",
                                    entry.mappings("fields").stream()
                                            .map(this::withBaseDefinition)
                                            .toList())
                    : entry;
        }
        if (!original.text("type").equals(entry.text("type"))) {
            throw new UnsupportedException(
                    entry.location(), entry.text("name") + " has another type in " + definition.title());
        }
        Tree.Mapping placed = original.copy();
        Stream.of("spareBefore", "value", "count", "size").forEach(placed.entries()::remove);
        Stream.of("at", "count", "step", "size").forEach(key -> placed.with(key, entry.text(key)));
        return placed;
    }

    /**
     * Replaces an assumed command header. If the MIB's header has the same layout, the base keeps its field names and
     * takes only the values.
     */
    private void header(Tree.Mapping command) {
        String name = base.mapping("telecommands").text("header");
        Tree.Mapping original = base.mapping("headers").mapping(name);
        if (!original.has("assumed") || original.has("extends")) {
            return;
        }
        Tree.Mapping imported = mib.tree.mapping("headers").mapping(command.text("header"));
        Tree.Mapping change = changes.getOrCreate("headers").getOrCreate(name);
        change.put("assumed", new Tree.Nil(imported.location()));
        change.put("trailer", imported.mappings("trailer"));
        if (hasBaseHeader(command)) {
            Map<String, BigDecimal> values = new FixedBits(mib.layout(command))
                    .valuesIn(definition.telecommands().header());
            change.with(
                    "fields",
                    original.mappings("fields").stream()
                            .map(field -> {
                                Tree.Mapping corrected = field.copy();
                                Stream.of("value", "default")
                                        .filter(key -> field.has(key) && values.containsKey(field.text("name")))
                                        .forEach(key ->
                                                corrected.with(key, requireNonNull(values.get(field.text("name")))));
                                return corrected;
                            })
                            .toList());
        } else {
            change.with(
                    "fields",
                    imported.mappings("fields").stream()
                            .map(field -> field.text("name").equals("APID")
                                    ? field.copy()
                                            .with(
                                                    "value",
                                                    command.mapping("match").text("APID"))
                                    : field)
                            .toList());
        }
    }

    private boolean hasBaseHeader(Tree.Mapping command) {
        Layout original = definition.telecommands().header();
        Layout imported = mib.layout(command);
        long bits = mib.tree.mapping("headers").mapping(command.text("header")).mappings("fields").stream()
                .mapToLong(field -> FieldReader.type(field.text("type")).bits())
                .sum();
        return bits == LayoutEntry.fixedBits(original.entries())
                && !new FixedBits(imported).setsSpareBitOf(original)
                && Stream.of("service", "subtype", "ack", "length")
                        .allMatch(name -> Objects.equals(
                                original.fixedOffsets().get(name),
                                imported.fixedOffsets().get(name)));
    }

    /** Compares a command with the MIB. The ICD's layout is kept, but is marked as assumed if the MIB disagrees. */
    private void compare(CommandDefinition original, Tree.Mapping imported) {
        Layout layout = mib.layout(imported);
        if (!hasBaseHeader(imported) && changes.has("headers")) {
            return;
        }
        Set<String> header = changes.has("headers")
                ? definition.telecommands().header().match().keySet()
                : Set.of();
        Optional<String> problem = Stream.of(
                        misplaced(original.layout(), layout),
                        new FixedBits(layout)
                                .conflictingFields(original.layout()).stream()
                                        .filter(name -> !header.contains(name))
                                        .map(name -> name + " has another value in the MIB"),
                        Stream.of("it has %s bytes in the MIB and %s here"
                                        .formatted(
                                                layout.fixedBytes(),
                                                original.layout().fixedBytes()))
                                .filter(text -> Math.min(
                                                        layout.fixedBytes(),
                                                        original.layout().fixedBytes())
                                                >= 0
                                        && layout.fixedBytes()
                                                != original.layout().fixedBytes()))
                .flatMap(found -> found)
                .findFirst();
        Tree.Mapping change = Tree.Mapping.at(imported.location()).with("name", original.name());
        if (problem.isPresent()) {
            mib.notice(imported.location(), original.name(), problem.get() + "; the command is marked as assumed");
            change.with(
                    "assumed",
                    "The MIB disagrees about " + original.name() + ": " + problem.get() + ". The ICD is followed.");
        }
        change.with("hazard", original.isHazardous() ? "" : imported.text("hazard"));
        if (change.entries().size() > 1) {
            commands.add(change);
        }
    }

    private void addCommand(Tree.Mapping imported) {
        Layout header = definition.telecommands().header();
        FixedBits bits = new FixedBits(mib.layout(imported));
        Tree.Mapping command = imported.copy();
        command.entries().remove("stages");
        Tree.Mapping template = mib.tree.mapping("headers").mapping(imported.text("header"));
        // With the base's header, the command shares the sequence count of the other commands.
        if (hasBaseHeader(imported) && bits.conflictingFields(header).isEmpty() && template.has("trailer")) {
            Stream.of("header", "match").forEach(command.entries()::remove);
            bits.valuesIn(header).forEach(command.getOrCreate("match")::with);
        } else {
            changes.getOrCreate("headers").put(imported.text("header"), template);
            if (!mib.layout(imported).sharedFields().contains("ack")) {
                base.mapping("telecommands")
                        .mapping("stages")
                        .entries()
                        .keySet()
                        .forEach(stage -> command.getOrCreate("stages").with(stage, "never"));
            }
        }
        changes.getOrCreate("telecommands").with("alike", true);
        commands.add(command);
    }

    private Tree.Mapping sourceTree(PacketDefinition packet) {
        return base.mappings("packets").stream()
                .filter(candidate -> candidate.text("name").equals(packet.name()))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<String> misplaced(Layout original, Layout imported) {
        Map<String, Integer> offsets = imported.fixedOffsets();
        return original.fixedOffsets().entrySet().stream()
                .filter(place -> !original.sharedFields().contains(place.getKey())
                        && !place.getValue().equals(offsets.getOrDefault(place.getKey(), place.getValue())))
                .map(place -> "%s is at bit %s in the MIB and at %s here"
                        .formatted(place.getKey(), offsets.get(place.getKey()), place.getValue()));
    }
}
