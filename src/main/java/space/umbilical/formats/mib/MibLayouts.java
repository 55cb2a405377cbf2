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
 * The packets and commands of a MIB, as changes to another definition. They replace the layouts that are assumed, add
 * those that are missing, and are compared with the rest.
 */
final class MibLayouts {
    private final Tree.Mapping base;
    private final Definition definition;
    private final ImportBuilder mib;
    private final Tree.Mapping changes;
    private final Map<String, Tree.Mapping> written;
    private final Set<String> parameters;
    private final Map<String, Tree.Mapping> packets = new LinkedHashMap<>();
    private final List<Tree.Mapping> commands = new ArrayList<>();

    /** @param written the base's fields as it writes them, by name */
    MibLayouts(
            Tree.Mapping base,
            Definition definition,
            ImportBuilder mib,
            Tree.Mapping changes,
            Map<String, Tree.Mapping> written) {
        this.base = base;
        this.definition = definition;
        this.mib = mib;
        this.changes = changes;
        this.written = written;
        parameters = definition.parameters().stream().map(Field::name).collect(Collectors.toSet());
    }

    void apply() {
        each(DisabledItem.Kind.PACKET, mib.packets(), this::packet);
        Set<String> ours = definition.commands().stream().map(Named::name).collect(Collectors.toSet());
        mib.commands().stream()
                .filter(command -> ours.contains(command.text("name")))
                .findFirst()
                .ifPresent(this::header);
        each(DisabledItem.Kind.COMMAND, mib.commands(), command -> {
            if (ours.contains(command.text("name"))) {
                compare(definition.command(command.text("name")), command);
            } else {
                addCommand(command);
            }
        });
        changes.with("packets", packets.values()).with("commands", commands);
    }

    private void each(DisabledItem.Kind kind, Collection<Tree.Mapping> messages, Consumer<Tree.Mapping> action) {
        for (Tree.Mapping message : messages) {
            try {
                action.accept(message);
            } catch (UnsupportedException e) {
                mib.disable(kind, message.text("name"), message.text("title"), e);
            }
        }
    }

    private void packet(Tree.Mapping theirs) {
        Layout layout = mib.layout(theirs);
        FixedBits bits = new FixedBits(layout);
        List<PacketDefinition> alike = definition.packets().stream()
                .filter(packet -> !packet.reassembled()
                        && bits.contradictions(packet.layout()).isEmpty())
                .toList();
        List<PacketDefinition> named = definition.packets().stream()
                .filter(packet -> packet.name().equals(theirs.text("name")))
                .toList();
        if (alike.isEmpty() && named.isEmpty()) {
            addPacket(theirs, bits);
        } else if (alike.isEmpty()) {
            mib.notice(
                    theirs.location(),
                    theirs.text("name"),
                    "the MIB identifies it otherwise than " + definition.title() + " does, and is not followed");
        } else if (alike.size() > 1
                || packets.containsKey(alike.get(0).name())
                || asWritten(alike.get(0)).has("variants")) {
            alike.stream()
                    .flatMap(ours -> misplaced(ours.layout(), layout))
                    .findFirst()
                    .ifPresent(problem -> mib.notice(
                            theirs.location(), theirs.text("name"), problem + ", and the MIB is not followed"));
        } else {
            complete(alike.get(0), theirs);
        }
    }

    private void complete(PacketDefinition ours, Tree.Mapping theirs) {
        Layout layout = ours.layout();
        Tree.Mapping change = Tree.Mapping.at(theirs.location()).with("name", ours.name());
        boolean ended = layout.fields().stream()
                .anyMatch(field -> field.role() instanceof FieldRole.Check
                        && layout.envelope().contains(field.name()));
        List<Tree.Mapping> fields = theirs.mappings("fields").stream()
                .filter(line -> !layout.envelope().contains(line.text("name"))
                        && !(line.has("checksum") ? ended : line.has("unlisted") && line.has("at")))
                .toList();
        if (ours.notes().isAssumed()
                && layout.envelope().containsAll(layout.match().keySet())
                && fields.stream().anyMatch(line -> line.has("type") || line.has("group"))) {
            packets.put(
                    ours.name(),
                    change.with("fields", fields.stream().map(this::inOurWords).toList()));
            return;
        }
        misplaced(layout, mib.layout(theirs))
                .forEach(problem ->
                        mib.notice(theirs.location(), ours.name(), problem + ", and the MIB is not followed"));
        List<Tree.Mapping> own = asWritten(ours).mappings("fields");
        long room = LayoutEntry.fixedBits(layout.entries()) - (ended ? Short.SIZE : 0);
        List<Tree.Mapping> more = fields.stream()
                .filter(line -> line.has("type")
                        && line.has("at")
                        && !line.has("count")
                        && !parameters.contains(line.text("name")))
                .filter(line -> Long.parseLong(line.text("at"))
                                + mib.layout(theirs)
                                        .field(line.text("name"))
                                        .orElseThrow()
                                        .elementBits()
                        <= room)
                .toList();
        if (!more.isEmpty() && !own.isEmpty()) {
            packets.put(
                    ours.name(),
                    change.with(
                                    "fields",
                                    Stream.concat(own.stream(), more.stream()).toList())
                            .with("assumed", ours.notes().assumed()));
        }
    }

    private void addPacket(Tree.Mapping theirs, FixedBits bits) {
        Layout header = definition.telemetry().header();
        if (!bits.contradictions(header).isEmpty()
                || header.fields().stream().noneMatch(field -> field.role() instanceof FieldRole.Length)) {
            throw new UnsupportedException(
                    theirs.location(), "it does not start as the packets of " + definition.title() + " do");
        }
        Tree.Mapping packet = theirs.copy();
        Stream.of("header", "match", "verifies").forEach(packet.entries()::remove);
        bits.valuesIn(header).forEach(packet.open("match")::with);
        Stream.of("PI1", "PI2")
                .forEach(name ->
                        packet.open("match").with(name, theirs.mapping("match").text(name)));
        packets.put(
                theirs.text("name"),
                packet.with(
                        "fields",
                        theirs.mappings("fields").stream()
                                .filter(line -> !header.envelope().contains(line.text("name")))
                                .map(this::inOurWords)
                                .toList()));
    }

    /** A parameter has one meaning, so one that we have keeps ours, at the MIB's place. */
    private Tree.Mapping inOurWords(Tree.Mapping line) {
        Tree.Mapping ours =
                parameters.contains(line.text("name")) && !line.has("unlisted") ? written.get(line.text("name")) : null;
        if (ours == null) {
            return line.has("fields")
                    ? line.copy()
                            .with(
                                    "fields",
                                    line.mappings("fields").stream()
                                            .map(this::inOurWords)
                                            .toList())
                    : line;
        }
        if (!ours.text("type").equals(line.text("type"))) {
            throw new UnsupportedException(
                    line.location(), line.text("name") + " has another type in " + definition.title());
        }
        Tree.Mapping placed = ours.copy();
        Stream.of("spareBefore", "value", "count", "size").forEach(placed.entries()::remove);
        Stream.of("at", "count", "step", "size").forEach(key -> placed.with(key, line.text(key)));
        return placed;
    }

    /** Where the MIB's header has the shape of ours, ours keeps its fields and takes the MIB's values. */
    private void header(Tree.Mapping command) {
        String name = base.mapping("telecommands").text("header");
        Tree.Mapping ours = base.mapping("headers").mapping(name);
        if (!ours.has("assumed") || ours.has("extends")) {
            return;
        }
        Tree.Mapping theirs = mib.tree.mapping("headers").mapping(command.text("header"));
        Tree.Mapping change = changes.open("headers").open(name);
        change.put("assumed", new Tree.Nil(theirs.location()));
        change.put("trailer", theirs.mappings("trailer"));
        if (hasOurHeader(command)) {
            Map<String, BigDecimal> values = new FixedBits(mib.layout(command))
                    .valuesIn(definition.telecommands().header());
            change.with(
                    "fields",
                    ours.mappings("fields").stream()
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
                    theirs.mappings("fields").stream()
                            .map(field -> field.text("name").equals("APID")
                                    ? field.copy()
                                            .with(
                                                    "value",
                                                    command.mapping("match").text("APID"))
                                    : field)
                            .toList());
        }
    }

    private boolean hasOurHeader(Tree.Mapping command) {
        Layout ours = definition.telecommands().header();
        Layout theirs = mib.layout(command);
        long bits = mib.tree.mapping("headers").mapping(command.text("header")).mappings("fields").stream()
                .mapToLong(field -> FieldReader.type(field.text("type")).bits())
                .sum();
        return bits == LayoutEntry.fixedBits(ours.entries())
                && !new FixedBits(theirs).setsSpareBitOf(ours)
                && Stream.of("service", "subtype", "ack", "length")
                        .allMatch(name -> Objects.equals(
                                ours.fixedOffsets().get(name),
                                theirs.fixedOffsets().get(name)));
    }

    /** What the ICD states stays, but is in doubt from then on if the MIB says otherwise. */
    private void compare(CommandDefinition ours, Tree.Mapping theirs) {
        Layout layout = mib.layout(theirs);
        if (!hasOurHeader(theirs) && changes.has("headers")) {
            return;
        }
        Set<String> header = changes.has("headers")
                ? definition.telecommands().header().match().keySet()
                : Set.of();
        Optional<String> problem = Stream.of(
                        misplaced(ours.layout(), layout),
                        new FixedBits(layout)
                                .contradictions(ours.layout()).stream()
                                        .filter(name -> !header.contains(name))
                                        .map(name -> name + " has another value in the MIB"),
                        Stream.of("it has %s bytes in the MIB and %s here"
                                        .formatted(
                                                layout.fixedBytes(),
                                                ours.layout().fixedBytes()))
                                .filter(text -> Math.min(
                                                        layout.fixedBytes(),
                                                        ours.layout().fixedBytes())
                                                >= 0
                                        && layout.fixedBytes() != ours.layout().fixedBytes()))
                .flatMap(found -> found)
                .findFirst();
        Tree.Mapping change = Tree.Mapping.at(theirs.location()).with("name", ours.name());
        if (problem.isPresent()) {
            mib.notice(theirs.location(), ours.name(), problem.get() + "; the command is marked as assumed");
            change.with(
                    "assumed",
                    "The MIB disagrees about " + ours.name() + ": " + problem.get() + ". The ICD is followed.");
        }
        change.with("hazard", ours.isHazardous() ? "" : theirs.text("hazard"));
        if (change.entries().size() > 1) {
            commands.add(change);
        }
    }

    private void addCommand(Tree.Mapping theirs) {
        Layout header = definition.telecommands().header();
        FixedBits bits = new FixedBits(mib.layout(theirs));
        Tree.Mapping command = theirs.copy();
        command.entries().remove("stages");
        Tree.Mapping template = mib.tree.mapping("headers").mapping(theirs.text("header"));
        // Under our header it shares the sequence count of our commands.
        if (hasOurHeader(theirs) && bits.contradictions(header).isEmpty() && template.has("trailer")) {
            Stream.of("header", "match").forEach(command.entries()::remove);
            bits.valuesIn(header).forEach(command.open("match")::with);
        } else {
            changes.open("headers").put(theirs.text("header"), template);
            if (!mib.layout(theirs).envelope().contains("ack")) {
                base.mapping("telecommands")
                        .mapping("stages")
                        .entries()
                        .keySet()
                        .forEach(stage -> command.open("stages").with(stage, "never"));
            }
        }
        changes.open("telecommands").with("alike", true);
        commands.add(command);
    }

    private Tree.Mapping asWritten(PacketDefinition packet) {
        return base.mappings("packets").stream()
                .filter(one -> one.text("name").equals(packet.name()))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<String> misplaced(Layout ours, Layout theirs) {
        Map<String, Integer> offsets = theirs.fixedOffsets();
        return ours.fixedOffsets().entrySet().stream()
                .filter(place -> !ours.envelope().contains(place.getKey())
                        && !place.getValue().equals(offsets.getOrDefault(place.getKey(), place.getValue())))
                .map(place -> "%s is at bit %s in the MIB and at %s here"
                        .formatted(place.getKey(), offsets.get(place.getKey()), place.getValue()));
    }
}
