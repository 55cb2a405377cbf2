package space.umbilical.formats.xtce.write;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.formats.xml.XmlWriter;
import space.umbilical.formats.xtce.XtceCommand;
import space.umbilical.formats.xtce.XtceField;

/**
 * Writes commands as XTCE meta-commands, without inheritance. A final checksum is left for the control system to add.
 */
final class XtceCommandWriter {
    private final Definition definition;
    private final BiConsumer<String, String> losses;
    private final Function<Field, Optional<String>> defaults;
    private final XtceTypeWriter types;

    XtceCommandWriter(
            Definition definition, Function<Field, Optional<String>> defaults, BiConsumer<String, String> losses) {
        this.definition = definition;
        this.defaults = defaults;
        this.losses = losses;
        types = new XtceTypeWriter("Argument", losses);
    }

    /** Returns an empty list if there are no commands. */
    List<XmlWriter> write() {
        List<XmlWriter> commands = new ArrayList<>();
        Set<String> usedNames = new HashSet<>();
        for (CommandDefinition command : definition.commands()) {
            try {
                commands.add(command(command, XtceTypeWriter.uniqueName(command.name(), usedNames)));
            } catch (UnsupportedException e) {
                losses.accept(e.getMessage() + ", so these commands are left out", command.name());
            }
        }
        return commands.isEmpty()
                ? List.of()
                : List.of(new XmlWriter("CommandMetaData")
                        .add("ArgumentTypeSet", types.types)
                        .add("MetaCommandSet", commands));
    }

    private XmlWriter command(CommandDefinition command, String name) {
        Layout layout = command.layout();
        List<LayoutEntry> entries = new ArrayList<>(layout.entries().stream()
                .filter(entry -> entry.fixedBits() != 0)
                .toList());
        XmlWriter element = new XmlWriter("MetaCommand").with("name", name).with("shortDescription", command.title());
        if (entries.get(entries.size() - 1) instanceof Field last
                && last.role() instanceof FieldRole.ChecksumField
                && last.encoding().isNumber()) {
            entries.remove(entries.size() - 1);
            element.add(
                    "AncillaryDataSet",
                    List.of(XmlWriter.text(
                                    "AncillaryData",
                                    "{name: %s, type: %s, hex: true, %s}"
                                            .formatted(
                                                    YamlParser.quote(last.name()),
                                                    last.encoding(),
                                                    XtceTypeWriter.role(last).orElseThrow()))
                            .with("name", XtceCommand.TRAILER)));
            losses.accept("the checksum at the end of a command, which the control system must add", command.name());
        }
        List<XmlWriter> arguments = new ArrayList<>();
        List<XmlWriter> list = new ArrayList<>();
        Map<String, Ranges> match = new HashMap<>(layout.match());
        List<LayoutEntry> flat = entries.stream()
                .flatMap(entry -> unrolled(entry, command, match))
                .toList();
        for (LayoutEntry entry : flat) {
            Ranges fixed = entry instanceof Field field ? match.get(field.name()) : null;
            if (entry instanceof Field field
                    && fixed != null
                    && field.encoding().order() == Encoding.Order.LSB_FIRST) {
                throw new UnsupportedException(field.notes().location(), "a fixed value in a little-endian bit field");
            } else if (entry instanceof LayoutEntry.Spare && entry.fixedBits() % 8 != 0 && hasLsbFirstField(layout)) {
                throw new UnsupportedException(command.notes().location(), "spare bits among little-endian bit fields");
            } else if (entry instanceof Field field && fixed != null) {
                list.add(constant(field.encoding().encode(field.encoding().raw(fixed.lowest())), entry)
                        .with("name", XtceTypeWriter.validName(field.name())));
            } else if (entry instanceof LayoutEntry.Spare && entry.fixedBits() > 0) {
                list.add(constant(0, entry));
            } else if (entry instanceof Field field && field.shape().count() == null && needsOwnSize(field, command)) {
                String size = XtceTypeWriter.validName(field.name()) + "_bytes";
                XmlWriter bits = new XmlWriter("DynamicValue")
                        .add(new XmlWriter("ArgumentInstanceRef").with("argumentRef", size))
                        .add(new XmlWriter("LinearAdjustment").with("slope", 8).with("intercept", 0));
                arguments.add(
                        new XmlWriter("Argument").with("name", size).with("argumentTypeRef", unsigned(Short.SIZE)));
                arguments.add(new XmlWriter("Argument")
                        .with("name", XtceTypeWriter.validName(field.name()))
                        .with("argumentTypeRef", types.register(types.sized(field, bits), field.name()))
                        .with("shortDescription", field.title())
                        .add(
                                "AncillaryDataSet",
                                List.of(XmlWriter.text("AncillaryData", "{size: rest}")
                                        .with("name", XtceField.EXTENSION_NAME))));
                list.add(new XmlWriter("ArgumentRefEntry").with("argumentRef", XtceTypeWriter.validName(field.name())));
                losses.accept(
                        "the size of some data, which is given in an argument of its own that is not sent",
                        command.name());
            } else {
                String argument = XtceTypeWriter.validName(
                        entry instanceof Field field
                                ? field.name()
                                : entry instanceof LayoutEntry.Group group ? nameOf(group) : "");
                String type = type(entry, command);
                arguments.add(
                        entry instanceof Field field
                                ? types.declaration(field, argument, type)
                                        .with("initialValue", initialValue(field, command))
                                : new XmlWriter("Argument")
                                        .with("name", argument)
                                        .with("argumentTypeRef", type));
                list.add(new XmlWriter("ArgumentRefEntry").with("argumentRef", argument));
            }
        }
        element.add("ArgumentList", arguments)
                .add(new XmlWriter("CommandContainer")
                        .with("name", name + "-container")
                        .add(new XmlWriter("EntryList").addAll(list)));
        if (command.isHazardous()) {
            element.add(new XmlWriter("DefaultSignificance")
                    .with("consequenceLevel", "critical")
                    .with(
                            "reasonForWarning",
                            Stream.concat(
                                            Stream.of(command.hazard()),
                                            layout.fields().stream()
                                                    .flatMap(field -> field.input().hazards().values().stream()))
                                    .distinct()
                                    .collect(joining(" "))
                                    .strip()));
            if (command.hazard().isEmpty()) {
                losses.accept(
                        "that only some values are hazardous, so that the whole command is critical", command.name());
            }
        }
        if (layout.fields().stream().anyMatch(field -> !field.input().choices().isEmpty())) {
            losses.accept("the choices of a string, which then takes any text", command.name());
        }
        if (!command.modes().valid().isEmpty()) {
            losses.accept("the modes in which a command is valid", command.name());
        }
        if (layout.entries().stream().anyMatch(entry -> entry.fixedBits() == 0)) {
            losses.accept("rules between arguments", command.name());
        }
        return element;
    }

    /** A group that cannot become an XTCE array is written once, and its count is fixed at one. */
    private Stream<LayoutEntry> unrolled(LayoutEntry entry, CommandDefinition command, Map<String, Ranges> match) {
        if (entry instanceof LayoutEntry.Group group
                && !isArray(group, command)
                && group.count() instanceof Extent.Computed count
                && count.expression() instanceof Expression.Reference counter) {
            match.put(counter.name(), Ranges.between(BigDecimal.ONE, BigDecimal.ONE));
            losses.accept("more than one block in a command whose blocks vary in size", command.name());
            return members(group).stream().flatMap(member -> unrolled(member, command, match));
        }
        return Stream.of(entry);
    }

    /** A FixedValueEntry has no byte order, so it cannot share a byte with such a field. */
    private static boolean hasLsbFirstField(Layout layout) {
        return layout.fields().stream().anyMatch(field -> field.encoding().order() == Encoding.Order.LSB_FIRST);
    }

    private static boolean isArray(LayoutEntry.Group group, CommandDefinition command) {
        return members(group).stream()
                .allMatch(member -> member.fixedBits() > 0
                        && (member instanceof LayoutEntry.Spare
                                || (member instanceof Field field
                                        && field.isSettable()
                                        && !command.layout().match().containsKey(field.name()))));
    }

    private static boolean needsOwnSize(Field field, CommandDefinition command) {
        Extent size = field.shape().size();
        return size instanceof Extent.Rest
                || (size instanceof Extent.Computed computed
                        && computed.expression()
                                .names()
                                .anyMatch(name -> command.layout()
                                        .field(name)
                                        .orElseThrow()
                                        .isDerived()));
    }

    private String unsigned(long bits) {
        return types.register(
                types.type("Integer")
                        .with("signed", false)
                        .add(new XmlWriter("IntegerDataEncoding").with("sizeInBits", bits)),
                "u" + bits);
    }

    private static XmlWriter constant(long value, LayoutEntry entry) {
        int bits = (int) entry.fixedBits();
        return new XmlWriter("FixedValueEntry")
                .with(
                        "binaryValue",
                        "00".repeat(Math.max(0, (bits + 7) / 8 - Long.BYTES))
                                + HexFormat.of()
                                        .withUpperCase()
                                        .toHexDigits(value, 2 * Math.min(Long.BYTES, (bits + 7) / 8)))
                .with("sizeInBits", bits);
    }

    private static List<LayoutEntry> members(LayoutEntry.Group group) {
        return group.entries().stream().filter(entry -> entry.fixedBits() != 0).toList();
    }

    private static String nameOf(LayoutEntry.Group group) {
        return members(group).size() == 1 && members(group).get(0) instanceof Field only ? only.name() : group.name();
    }

    private String initialValue(Field field, CommandDefinition command) {
        if (field.role() instanceof FieldRole.Length length) {
            int bytes = command.layout().fixedBytes();
            if (bytes < 0) {
                losses.accept(
                        "the length of a command that varies, which the control system must fill in", command.name());
            }
            return String.valueOf(bytes < 0 ? 0 : (bytes - length.uncounted()) / length.step());
        }
        if (field.role() instanceof FieldRole.ChecksumField) {
            losses.accept("a checksum inside a command, which becomes an argument", command.name());
        }
        return field.role() instanceof FieldRole.Counter counter
                ? String.valueOf(counter.first())
                : field.shape().count() != null ? "" : defaults.apply(field).orElse("");
    }

    private String type(LayoutEntry entry, CommandDefinition command) {
        if (entry instanceof Field field) {
            Extent count = field.shape().count();
            Extent size = field.shape().size();
            String element = types.register(
                    size == null
                            ? number(field)
                            : types.sized(field, size instanceof Extent.Delimited ? null : amount(size, 8, 0, command)),
                    field.name());
            return count == null ? element : array(element, count, field.name(), command);
        }
        if (!(entry instanceof LayoutEntry.Group group)) {
            throw new UnsupportedException(command.notes().location(), "parts that depend on an argument");
        }
        List<LayoutEntry> members = members(group);
        if (!isArray(group, command)) {
            throw new UnsupportedException(
                    group.location(), "a group with fixed values or with parts whose size varies");
        }
        if (members.size() == 1) {
            return array(type(members.get(0), command), group.count(), group.name(), command);
        }
        Set<String> usedNames = new HashSet<>();
        XmlWriter aggregate = types.type("Aggregate")
                .add(
                        "MemberList",
                        members.stream()
                                .map(member -> member instanceof Field field
                                        ? new XmlWriter("Member")
                                                .with("name", XtceTypeWriter.uniqueName(field.name(), usedNames))
                                                .with("typeRef", type(field, command))
                                                .with(
                                                        "initialValue",
                                                        defaults.apply(field).orElse(""))
                                        : new XmlWriter("Member")
                                                .with("name", XtceTypeWriter.uniqueName("spare", usedNames))
                                                .with("initialValue", 0)
                                                .with("typeRef", unsigned(member.fixedBits())))
                                .toList());
        return array(types.register(aggregate, group.name()), group.count(), group.name(), command);
    }

    private XmlWriter number(Field field) {
        XmlWriter type = types.number(field, List.of());
        XtceTypeWriter.range(field).ifPresent(range -> {
            type.add(
                    "ValidRangeSet",
                    List.of(new XmlWriter("ValidRange")
                            .with("minInclusive", range.lowest().toPlainString())
                            .with("maxInclusive", range.highest().toPlainString())));
            // XTCE allows several ranges, but Yamcs then refuses the whole file.
            if (range.intervals().size() > 1) {
                losses.accept("the gaps in the range of an argument", field.name());
            }
        });
        return type;
    }

    private String array(String element, Extent count, String hint, CommandDefinition command) {
        XmlWriter dimension = new XmlWriter("Dimension")
                .add(new XmlWriter("StartingIndex").add(XmlWriter.text("FixedValue", 0)))
                .add(new XmlWriter("EndingIndex").add(amount(count, 1, -1, command)));
        return types.register(
                types.type("Array").with("arrayTypeRef", element).add("DimensionList", List.of(dimension)),
                hint + "_Array");
    }

    private static XmlWriter amount(Extent extent, int factor, int added, CommandDefinition command) {
        if (extent instanceof Extent.Rest) {
            throw new UnsupportedException(
                    command.notes().location(), "an argument that takes the rest of the command");
        }
        return new XtceFormulaWriter(
                        command.layout()::field,
                        field -> XtceTypeWriter.validName(field.name()),
                        command.notes().location())
                .amount(
                        extent instanceof Extent.Computed computed
                                ? computed.expression()
                                : new Expression.Constant(((Extent.Fixed) extent).count()),
                        factor,
                        added,
                        true);
    }
}
