package space.umbilical.formats.importing;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.MessageDefinition;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.reader.AssumptionCollector;
import space.umbilical.formats.reader.ConversionReader;
import space.umbilical.formats.reader.DefinitionValidator;
import space.umbilical.formats.reader.LayoutValidator;
import space.umbilical.formats.reader.LimitReader;
import space.umbilical.formats.reader.MessageReader;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/**
 * Collects the content of a MIB or an XTCE file in the same tree that a YAML definition gives. Validation and overlays
 * then work for all three formats. A packet or command that cannot be read, or is not valid, is disabled completely.
 */
public final class ImportBuilder {
    /** The sections that packets and commands share. */
    public final Tree.Mapping tree;

    /** The limits by parameter name. Limits of parameters that are in no packet are dropped at the end. */
    public final Map<String, Tree.Mapping> limits = new LinkedHashMap<>();

    private final List<DefinitionError> notices;
    private final Map<String, Tree.Mapping> packets = new LinkedHashMap<>();
    private final Map<String, PacketDefinition> definitions = new LinkedHashMap<>();
    private final Map<String, Field> parameters = new HashMap<>();
    private final Map<String, Tree.Mapping> commands = new LinkedHashMap<>();
    private final IdentityHashMap<Tree.Mapping, Layout> layouts = new IdentityHashMap<>();
    private final List<Tree.Mapping> disabled = new ArrayList<>();

    public ImportBuilder(Tree.Mapping tree, List<DefinitionError> notices) {
        this.tree = tree;
        this.notices = notices;
    }

    public void notice(SourceLocation location, String subject, String text) {
        DefinitionError notice = new DefinitionError(location, subject, text);
        if (!notices.contains(notice)) {
            notices.add(notice);
        }
    }

    /**
     * Adds a packet or command. It is disabled if it is not valid, or if the reader throws {@link
     * UnsupportedException}.
     */
    public void add(DisabledItem.Kind kind, String name, String title, Supplier<Tree.Mapping> reader) {
        try {
            Tree.Mapping own = reader.get();
            Tree.Mapping message =
                    Tree.Mapping.at(own.location()).with("name", name).with("title", title);
            message.entries().putAll(own.entries());
            Map<String, Tree.Mapping> all = kind == DisabledItem.Kind.PACKET ? packets : commands;
            if (all.containsKey(name)) {
                throw new UnsupportedException(
                        own.location(),
                        "the name is already used at " + all.get(name).location());
            }
            MessageDefinition read = validate(kind, message);
            if (read instanceof PacketDefinition packet) {
                requireAgreement(packet);
                definitions.put(name, packet);
            }
            layouts.put(message, read.layout());
            all.put(name, message);
        } catch (UnsupportedException e) {
            disable(kind, name, title, e);
        }
    }

    /**
     * Appends a field to a packet that has been added, before any padding that takes its rest. If the packet would not be valid, this throws {@link
     * UnsupportedException} and leaves it as it was.
     */
    public void append(Tree.Mapping packet, Tree.Mapping field) {
        List<Tree.Mapping> fields = new ArrayList<>(packet.mappings("fields"));
        long end = fields.stream()
                .takeWhile(entry -> !entry.text("spare").equals("rest"))
                .count();
        fields.add((int) end, field);
        MessageDefinition read =
                validate(DisabledItem.Kind.PACKET, packet.copy().with("fields", fields));
        packet.with("fields", fields);
        definitions.put(read.name(), (PacketDefinition) read);
        layouts.put(packet, read.layout());
    }

    public void disable(DisabledItem.Kind kind, String name, String title, UnsupportedException reason) {
        notices.add(reason.toNotice(name, "; the " + Names.word(kind) + " is disabled"));
        listAsDisabled(kind, name, title, reason);
    }

    /** Lists an item as disabled, without adding a notice. */
    public void listAsDisabled(DisabledItem.Kind kind, String name, String title, UnsupportedException reason) {
        String place = reason.location.toString().replaceFirst(".*[/\\\\]", "");
        disabled.add(Tree.Mapping.at(reason.location)
                .with("name", name)
                .with("kind", Names.word(kind))
                .with("title", title)
                .with("reason", reason.getMessage() + " (" + place + ")"));
    }

    /**
     * Disables packets that conflict with others or depend on a missing parameter. Returns the names of the remaining
     * parameters.
     */
    public Set<String> resolveConflicts() {
        List<DefinitionError> conflicts = new ArrayList<>();
        DefinitionValidator.checkDistinguishable(List.copyOf(definitions.values()), conflicts);
        do {
            conflicts.forEach(conflict -> {
                packets.remove(conflict.subject());
                disable(
                        DisabledItem.Kind.PACKET,
                        conflict.subject(),
                        requireNonNull(definitions.remove(conflict.subject())).title(),
                        new UnsupportedException(conflict.location(), conflict.message()));
            });
            conflicts.clear();
            LimitReader known = new LimitReader(fields().toList(), new AssumptionCollector());
            definitions
                    .values()
                    .forEach(packet -> packet.layout().fields().stream()
                            .flatMap(field -> conditions(field)
                                    .flatMap(known::unknownNames)
                                    .map(problem -> new DefinitionError(
                                            field.notes().location(),
                                            packet.name(),
                                            field.name() + " depends on another value, and " + problem)))
                            .findFirst()
                            .ifPresent(conflicts::add));
        } while (!conflicts.isEmpty());
        return fields().map(Field::name).collect(Collectors.toSet());
    }

    /** The layout of a packet or command that has been added. */
    public Layout layout(Tree.Mapping message) {
        return requireNonNull(layouts.get(message));
    }

    public List<Tree.Mapping> disabled() {
        return disabled;
    }

    public Collection<Tree.Mapping> packets() {
        return packets.values();
    }

    public Collection<Tree.Mapping> commands() {
        return commands.values();
    }

    /** Returns the finished tree. Throws {@link DefinitionErrorsException} if it has no usable packet or command. */
    public Tree.Mapping finish(String limitSet) {
        limits.keySet().retainAll(resolveConflicts());
        if (packets.isEmpty() && commands.isEmpty()) {
            notices.add(new DefinitionError(tree.location(), "", "there is no packet or command that can be read"));
            throw new DefinitionErrorsException(notices);
        }
        PusVerification.complete(this);
        if (!commands.isEmpty()) {
            tree.getOrCreate("telecommands").with("alike", true);
        }
        tree.with("packets", packets.values()).with("commands", commands.values());
        List<Tree.Mapping> used = Stream.of("packets", "commands")
                .flatMap(key -> tree.mappings(key).stream())
                .flatMap(Tree::walk)
                .toList();
        Stream.of("calibrations", "labels")
                .filter(tree::has)
                .forEach(section -> tree.put(section, referencedEntries(section, used)));
        if (!limits.isEmpty()) {
            tree.with(
                    "limits",
                    List.of(Tree.Mapping.at(tree.location())
                            .with("name", limitSet)
                            .with("parameters", new Tree.Mapping(new LinkedHashMap<>(limits), tree.location()))));
        }
        return tree.with("disabled", disabled);
    }

    /** Represents constant bits as integer fields of at most 64 bits each. */
    public static List<Tree.Mapping> constant(
            SourceLocation location, String name, String title, int bits, BigInteger value) {
        if (value.signum() < 0 || value.bitLength() > bits) {
            throw new UnsupportedException(
                    location, "the value " + value + " does not fit " + Numbers.count(bits, "bit"));
        }
        List<Tree.Mapping> parts = new ArrayList<>();
        for (int left = bits; left > 0; left -= Long.SIZE) {
            int width = Math.min(left, Long.SIZE);
            parts.add(Tree.Mapping.at(location)
                    .with("name", parts.isEmpty() ? name : name + "." + (parts.size() + 1))
                    .with("type", "u" + width)
                    .with("title", title)
                    .with("hex", width > 8 ? "true" : "")
                    .with("value", value.shiftRight(left - width).mod(BigInteger.TWO.pow(width))));
        }
        return parts;
    }

    /** One name for two different parameters would make the whole definition invalid. */
    private void requireAgreement(PacketDefinition packet) {
        List<Field> own = packet.layout().fields();
        for (Field field : own) {
            Field other = parameters.getOrDefault(field.name(), field);
            if (!DefinitionValidator.agree(other, field)) {
                throw new UnsupportedException(
                        field.notes().location(),
                        "%s has another type, unit or conversion at %s"
                                .formatted(field.name(), other.notes().location()));
            }
        }
        own.forEach(field -> parameters.putIfAbsent(field.name(), field));
    }

    private Stream<Field> fields() {
        return definitions.values().stream().flatMap(packet -> packet.layout().fields().stream());
    }

    private Stream<Expression> conditions(Field field) {
        Tree.Mapping limit = limits.get(field.name());
        return Stream.concat(
                field.engineering().conditions(),
                limit == null
                        ? Stream.empty()
                        : LimitReader.limit(new Section(limit, "", new ArrayList<>()))
                                .conditions());
    }

    /** Reads and validates one packet or command on its own. */
    private MessageDefinition validate(DisabledItem.Kind kind, Tree.Mapping message) {
        Tree.Mapping withoutStages = message.copy();
        withoutStages.entries().remove("stages"); // The available stages depend on the packets.
        Tree.Mapping standalone = Tree.Mapping.at(tree.location())
                .with("headers", tree.mapping("headers"))
                .with("timeCodes", tree.mapping("timeCodes"))
                .with(Names.word(kind) + "s", List.of(withoutStages));
        List<Tree.Mapping> parts = message.walk().toList();
        Stream.of("calibrations", "labels")
                .forEach(section -> standalone.put(section, referencedEntries(section, parts)));
        List<DefinitionError> errors = new ArrayList<>();
        Section root = new Section(standalone, "", errors);
        AssumptionCollector assumptions = new AssumptionCollector();
        MessageReader reader = new MessageReader(root, new ConversionReader(root, assumptions), assumptions);
        MessageDefinition read = kind == DisabledItem.Kind.PACKET
                ? reader.telemetry().packets().get(0)
                : reader.telecommands(List.of()).commands().get(0);
        if (errors.isEmpty()) {
            new LayoutValidator(read, MessageReader.DEFAULT_MAX_BYTES, errors).run();
        }
        for (Field field : kind == DisabledItem.Kind.PACKET ? read.layout().fields() : List.<Field>of()) {
            Tree.Mapping limit = limits.get(field.name());
            if (limit != null) {
                Section section = new Section(limit, field.name(), errors);
                LimitReader.limit(section);
                if (!field.encoding().isNumber()) {
                    section.error("", "only a number can have limits");
                }
            }
        }
        if (!errors.isEmpty()) {
            DefinitionError first = errors.get(0);
            throw new UnsupportedException(
                    first.location(),
                    (first.subject().isEmpty() || first.subject().equals(read.name()) ? "" : first.subject() + ": ")
                            + first.message());
        }
        return read;
    }

    /** The entries of a shared section that these fields refer to. */
    public Tree.Mapping referencedEntries(String section, List<Tree.Mapping> fields) {
        Tree.Mapping all = tree.mapping(section);
        Tree.Mapping referenced = Tree.Mapping.at(all.location());
        fields.stream()
                .map(field -> field.text(section.equals("labels") ? section : "calibration"))
                .filter(all::has)
                .forEach(name -> referenced.put(name, all.mapping(name)));
        return referenced;
    }
}
