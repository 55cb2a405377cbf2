package space.umbilical.formats.importing;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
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
 * Gathers what a MIB or an XTCE file holds into the tree that a YAML definition would give, so that checks and overlays
 * apply to all three. A packet or command that cannot be read, or would not pass those checks, is disabled whole.
 */
public final class ImportBuilder {
    /** The sections that packets and commands share. */
    public final Tree.Mapping tree;

    /** By parameter. Those of parameters that end up in no packet are dropped. */
    public final Map<String, Tree.Mapping> limits = new LinkedHashMap<>();

    private final List<DefinitionError> notices;
    private final Map<String, Tree.Mapping> packets = new LinkedHashMap<>();
    private final Map<String, PacketDefinition> definitions = new LinkedHashMap<>();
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

    /** The reader may throw {@link UnsupportedException}. */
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
            MessageDefinition read = vet(kind, message);
            if (read instanceof PacketDefinition packet) {
                definitions.put(name, packet);
            }
            layouts.put(message, read.layout());
            all.put(name, message);
        } catch (UnsupportedException e) {
            disable(kind, name, title, e);
        }
    }

    public void disable(DisabledItem.Kind kind, String name, String title, UnsupportedException reason) {
        notices.add(reason.about(name, "; the " + Names.word(kind) + " is disabled"));
        list(kind, name, title, reason);
    }

    /** The same without a notice. */
    public void list(DisabledItem.Kind kind, String name, String title, UnsupportedException reason) {
        String place = reason.location.toString().replaceFirst(".*[/\\\\]", "");
        disabled.add(Tree.Mapping.at(reason.location)
                .with("name", name)
                .with("kind", Names.word(kind))
                .with("title", title)
                .with("reason", reason.getMessage() + " (" + place + ")"));
    }

    /** Disables the packets that cannot stand beside the others. Gives the names of the parameters that are left. */
    public Set<String> settle() {
        List<DefinitionError> clashes = new ArrayList<>();
        DefinitionValidator.distinguishable(List.copyOf(definitions.values()), clashes);
        do {
            clashes.forEach(clash -> {
                packets.remove(clash.subject());
                disable(
                        DisabledItem.Kind.PACKET,
                        clash.subject(),
                        requireNonNull(definitions.remove(clash.subject())).title(),
                        new UnsupportedException(clash.location(), clash.message()));
            });
            clashes.clear();
            LimitReader known = new LimitReader(fields().toList(), new AssumptionCollector());
            definitions
                    .values()
                    .forEach(packet -> packet.layout().fields().stream()
                            .flatMap(field -> conditions(field)
                                    .flatMap(known::strangers)
                                    .map(problem -> new DefinitionError(
                                            field.notes().location(),
                                            packet.name(),
                                            field.name() + " depends on another value, and " + problem)))
                            .findFirst()
                            .ifPresent(clashes::add));
        } while (!clashes.isEmpty());
        return fields().map(Field::name).collect(Collectors.toSet());
    }

    /** Of one of its packets or commands. */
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

    /** Throws {@link DefinitionErrorsException} if nothing is left. */
    public Tree.Mapping finish(String limitSet) {
        limits.keySet().retainAll(settle());
        if (packets.isEmpty() && commands.isEmpty()) {
            notices.add(new DefinitionError(tree.location(), "", "there is no packet or command that can be read"));
            throw new DefinitionErrorsException(notices);
        }
        PusVerification.complete(this);
        if (!commands.isEmpty()) {
            tree.open("telecommands").with("alike", true);
        }
        tree.with("packets", packets.values()).with("commands", commands.values());
        List<Tree.Mapping> used = Stream.of("packets", "commands")
                .flatMap(key -> tree.mappings(key).stream())
                .flatMap(Tree::walk)
                .toList();
        Stream.of("calibrations", "labels")
                .filter(tree::has)
                .forEach(section -> tree.put(section, named(section, used)));
        if (!limits.isEmpty()) {
            tree.with(
                    "limits",
                    List.of(Tree.Mapping.at(tree.location())
                            .with("name", limitSet)
                            .with("parameters", new Tree.Mapping(new LinkedHashMap<>(limits), tree.location()))));
        }
        return tree.with("disabled", disabled);
    }

    /** Bits that are always the same, as fields of whole numbers. */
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

    private Stream<Field> fields() {
        return definitions.values().stream().flatMap(packet -> packet.layout().fields().stream());
    }

    private Stream<Expression> conditions(Field field) {
        Tree.Mapping limit = limits.get(field.name());
        return Stream.concat(
                field.meaning().conditions(),
                limit == null
                        ? Stream.empty()
                        : LimitReader.limit(new Section(limit, "", new ArrayList<>()), 1, "", false)
                                .conditions());
    }

    /** Reads and checks one message as if it were the only one. */
    private MessageDefinition vet(DisabledItem.Kind kind, Tree.Mapping message) {
        Tree.Mapping bare = message.copy();
        bare.entries().remove("stages"); // Which there are depends on the packets.
        Tree.Mapping alone = Tree.Mapping.at(tree.location())
                .with("headers", tree.mapping("headers"))
                .with("timeCodes", tree.mapping("timeCodes"))
                .with(Names.word(kind) + "s", List.of(bare));
        List<Tree.Mapping> parts = message.walk().toList();
        Stream.of("calibrations", "labels").forEach(section -> alone.put(section, named(section, parts)));
        List<DefinitionError> errors = new ArrayList<>();
        Section root = new Section(alone, "", errors);
        AssumptionCollector assumptions = new AssumptionCollector();
        MessageReader reader = new MessageReader(root, new ConversionReader(root, assumptions), assumptions);
        MessageDefinition read = kind == DisabledItem.Kind.PACKET
                ? reader.telemetry().packets().get(0)
                : reader.telecommands(List.of()).commands().get(0);
        if (errors.isEmpty()) {
            new LayoutValidator(read, MessageReader.USUAL_MAX_BYTES, errors).run();
        }
        for (Field field : kind == DisabledItem.Kind.PACKET ? read.layout().fields() : List.<Field>of()) {
            Tree.Mapping limit = limits.get(field.name());
            if (limit != null) {
                Section section = new Section(limit, field.name(), errors);
                LimitReader.limit(section, 1, "", false);
                if (!field.encoding().isNumber()) {
                    section.mistake("", "only a number can have limits");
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

    /** Those of a section's entries that the fields refer to. */
    public Tree.Mapping named(String section, List<Tree.Mapping> fields) {
        Tree.Mapping all = tree.mapping(section);
        Tree.Mapping some = Tree.Mapping.at(all.location());
        fields.stream()
                .map(field -> field.text(section.equals("labels") ? section : "calibration"))
                .filter(all::has)
                .forEach(name -> some.put(name, all.mapping(name)));
        return some;
    }
}
