package space.umbilical.formats.xtce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts one XTCE meta-command, with everything that it inherits, to a command. */
public final class XtceCommand implements XtceContainer.Direction {
    /** The name of the AncillaryData that describes, in YAML, the checksum at the end of a command. */
    public static final String TRAILER = "umbilical-trailer";

    private static final String HEADER = "space-packet";
    private static final int MAX_ANCESTORS = 32;
    private static final int ACK_BIT = 52;

    private final XtceIndex index;
    private final Map<String, XmlElement> arguments = new HashMap<>();
    private final Map<String, XmlElement> assignments = new HashMap<>();
    private final Set<String> hazards = new LinkedHashSet<>();

    private XtceCommand(XtceIndex index) {
        this.index = index;
    }

    /** Throws {@link UnsupportedException} if any part of the command could not be encoded correctly. */
    static Tree.Mapping read(XmlElement element, XtceIndex index) {
        return new XtceCommand(index).command(element);
    }

    private Tree.Mapping command(XmlElement element) {
        if (!element.tag.equals("MetaCommand")) {
            throw element.unsupported();
        }
        inherit(element, 0);
        XtceContainer container = new XtceContainer(containerOf(element), index, this);
        assignments.values().stream().findFirst().ifPresent(unused -> {
            throw new UnsupportedException(
                    unused, "the argument " + unused.attribute("argumentName") + " is not in the command");
        });
        container.match.forEach((name, values) -> container.placed.stream()
                .map(XtceContainer.PlacedField::field)
                .filter(field -> field.text("name").equals(name) && values.isSingle())
                .findFirst()
                .orElseThrow(() -> new UnsupportedException(
                        element, "its restriction gives " + name + " no single value at a fixed place"))
                .with("value", values)
                .entries()
                .remove("default"));
        List<Tree.Mapping> fields = container.layoutEntries;
        Tree.Mapping command = Tree.Mapping.at(element.location)
                .with("description", element.text("LongDescription"))
                .with("hazard", String.join(" ", hazards));
        SpacePacketHeader header = new SpacePacketHeader(container.placed);
        Tree.Mapping trailer = XtceField.extensionKeys(element, TRAILER);
        if (header.isPresent()) {
            boolean hasLengthRole = header.at(32, 16).orElseThrow().has("length");
            header.assignRoles(fields);
            acknowledgements(header, element).ifPresent(fields::add);
            if (!hasLengthRole) {
                index.builder
                        .tree
                        .getOrCreate("headers")
                        .getOrCreate(HEADER)
                        .with(
                                "assumed",
                                "XTCE does not say what a control system adds to a command. The length and the sequence count of a space packet are filled in, and no checksum is added.");
                command.with("header", HEADER);
            }
        }
        if (trailer.has("name")) {
            fields.add(trailer);
        }
        return command.with("fields", fields);
    }

    /**
     * Finds the command's container. A command that only assigns arguments may use the container of its base command.
     */
    private XmlElement containerOf(XmlElement element) {
        Optional<XmlElement> own = element.child("CommandContainer");
        Optional<XmlElement> base = element.child("BaseMetaCommand").map(index::command);
        if (own.isPresent()
                && own.get().child("BaseContainer").isEmpty()
                && base.flatMap(found -> found.child("CommandContainer"))
                        .filter(found -> !found.children("EntryList").isEmpty())
                        .isPresent()) {
            throw new UnsupportedException(
                    own.get(),
                    "it has no BaseContainer, so it is unclear whether the entries of its base command come first");
        }
        return own.orElseGet(() ->
                containerOf(base.orElseThrow(() -> new UnsupportedException(element, "it has no CommandContainer"))));
    }

    private void inherit(XmlElement command, int ancestors) {
        if (ancestors > MAX_ANCESTORS) {
            throw new UnsupportedException(command, "the command inherits from itself");
        }
        command.child("BaseMetaCommand").ifPresent(base -> {
            inherit(index.command(base), ancestors + 1);
            base.children("ArgumentAssignmentList")
                    .forEach(assignment -> assignments.put(assignment.attribute("argumentName"), assignment));
        });
        for (XmlElement part : command.children()) {
            switch (part.tag) {
                case "BaseMetaCommand", "CommandContainer", "SystemName" -> {}
                case "ArgumentList" ->
                    part.children().forEach(argument -> arguments.put(argument.attribute("name"), argument));
                case "DefaultSignificance" -> {
                    String level = part.attribute("consequenceLevel", "normal");
                    if (!level.matches("normal|none")) {
                        hazards.add(part.attribute("reasonForWarning", "Its significance is " + level + "."));
                    }
                }
                case "TransmissionConstraintList", "ContextSignificanceList", "Interlock" -> {
                    index.notice(part, part.tag + " is not checked, so its commands must be armed");
                    hazards.add("Its definition has a " + part.tag + " in line " + part.location.line()
                            + ", which you must check yourself.");
                }
                case "VerifierSet", "ParameterToSetList", "ParametersToSuspendAlarmsOnSet" ->
                    index.notice(part, part.tag + " is not applied");
                default -> throw part.unsupported();
            }
        }
    }

    /**
     * A derived field for the PUS acknowledge flags. It is named 'ack', because command verification looks for that
     * name.
     */
    private static Optional<Tree.Mapping> acknowledgements(SpacePacketHeader header, XmlElement element) {
        Tree.Mapping ack = Tree.Mapping.at(element.location).with("name", "ack").with("title", "Acknowledge flags");
        if (header.at(ACK_BIT + 4, 8).isEmpty()
                || header.at(ACK_BIT + 12, 8).isEmpty()
                || header.constant(4, 1).orElse(1) == 0
                || header.at(ACK_BIT, 4)
                        .filter(field -> field.text("name").equals("ack"))
                        .isPresent()) {
            return Optional.empty();
        }
        return header.constant(ACK_BIT, 4).stream()
                .mapToObj(flags -> ack.with("formula", flags))
                .findFirst()
                .or(() -> header.at(ACK_BIT, 4)
                        .map(field -> ack.with("formula", Expression.nameInFormula(field.text("name"), true))));
    }

    @Override
    public XtceIndex.Item item(XmlElement referrer) {
        String reference = referrer.attribute("argumentRef", "");
        if (reference.isEmpty()) {
            return index.parameter(referrer);
        }
        String name = arguments.containsKey(reference) ? reference : reference.replaceFirst("\\..*", "");
        XmlElement argument = arguments.get(name);
        if (argument == null) {
            throw new UnsupportedException(referrer, "argumentRef '" + reference + "' is not defined");
        }
        return index.member(
                new XtceIndex.Item(name, argument, index.type(argument, "argumentTypeRef")),
                reference.substring(name.length()),
                referrer);
    }

    @Override
    public List<Tree.Mapping> complete(XtceIndex.Item item, XtceField source, XtceConditions conditions) {
        Tree.Mapping field = source.field;
        XmlElement type = item.type();
        XmlElement assignment = assignments.remove(item.name());
        String value = assignment == null ? item.initialValue() : assignment.attribute("argumentValue");
        List<XmlElement> ranges = Stream.concat(
                        type.child("ValidRange").stream(), type.children("ValidRangeSet").stream())
                .toList();
        if (field.has("calibration") || !source.contextCalibrators().isEmpty()) {
            if (assignment != null || !ranges.isEmpty()) {
                throw new UnsupportedException(
                        type,
                        "a fixed value or a range is not supported together with a calibrator, because XTCE does not define the calibrator's direction");
            }
            field.entries().remove("unit");
            return List.of(
                    field.with(
                            "calibration",
                            Tree.Mapping.at(type.location)
                                    .with(
                                            "unknown",
                                            "Programs disagree on whether the calibrator of an argument leads to the raw value or from it, so counts are taken.")));
        }
        if (field.text("type").equals("string") && !field.has("textLength")) {
            field.with("textLength", textLength(type, source.bits));
        }
        Encoding encoding = source.number;
        if (encoding != null && !field.has("range")) {
            field.with(
                    "range",
                    ranges.stream().map(range -> range(range, encoding)).toList());
        }
        if (value.isEmpty() || field.has("length") || field.has("counter") || field.has("checksum")) {
            return List.of(field);
        }
        XmlElement place = assignment == null ? item.declaration() : assignment;
        if (encoding == null) {
            return content(field, value, place, assignment != null);
        }
        if (field.has("time") && assignment == null) {
            return List.of(field);
        }
        BigDecimal raw = source.valuesOf(value, place).get(0).low();
        if (field.has("time") || !encoding.range().contains(raw) || (encoding.isInteger() && !Numbers.isWhole(raw))) {
            throw new UnsupportedException(place, "the value " + value + " is not supported for " + item.name());
        }
        if (assignment == null && !item.isConstant()) {
            return List.of(
                    field.with("default", source.labels.containsKey(value) && !value.contains(",") ? value : raw));
        }
        return encoding.isInteger()
                ? List.of(field.with("value", raw))
                : ImportBuilder.constant(
                        place.location,
                        field.text("name"),
                        field.text("title"),
                        encoding.bits(),
                        new BigInteger(Long.toUnsignedString(encoding.encode(encoding.raw(raw)))));
    }

    private static List<Tree.Mapping> content(Tree.Mapping field, String value, XmlElement place, boolean fixed) {
        boolean text = field.text("type").equals("string");
        if (!text && !value.matches("(\\p{XDigit}{2})+")) {
            throw new UnsupportedException(place, "'" + value + "' is not hexadecimal");
        }
        byte[] bytes = text ? value.getBytes(UTF_8) : Hex.parse(value);
        if (!fixed) {
            return List.of(field.with("default", (text ? "raw:" : "") + Hex.plain(bytes)));
        }
        int size = field.text("size").matches("[0-9]+") ? Integer.parseInt(field.text("size")) : -1;
        if (text ? bytes.length > size : bytes.length != size) {
            throw new UnsupportedException(place, "the value does not fill a fixed size of " + field.text("name"));
        }
        return ImportBuilder.constant(
                place.location,
                field.text("name"),
                field.text("title"),
                8 * size,
                new BigInteger(1, Arrays.copyOf(bytes, size)));
    }

    /**
     * The allowed length of the text, from the type's size range and terminator. It is empty if the type has neither.
     */
    private static String textLength(XmlElement type, int bits) {
        boolean terminated = bits > 0
                && type.child("StringDataEncoding")
                        .flatMap(encoding -> encoding.child("SizeInBits"))
                        .flatMap(size -> size.child("TerminationChar"))
                        .isPresent();
        Optional<XmlElement> sizes = type.child("SizeRangeInCharacters");
        if (!terminated && sizes.isEmpty()) {
            return "";
        }
        Encoding count = new Encoding(Encoding.Kind.UNSIGNED, Integer.SIZE, false);
        BigDecimal room = BigDecimal.valueOf(terminated ? bits / 8 - 1 : bits > 0 ? bits / 8 : Layout.MAX_BYTES);
        BigDecimal max =
                sizes.flatMap(range -> end(range, "max", count)).orElse(room).min(room);
        BigDecimal min = sizes.flatMap(range -> end(range, "min", count))
                .orElse(BigDecimal.ZERO)
                .min(max);
        return Ranges.between(min, max).toString();
    }

    private static String range(XmlElement range, Encoding encoding) {
        Ranges whole = encoding.range();
        return Ranges.between(
                        end(range, "min", encoding).orElse(whole.lowest()).max(whole.lowest()),
                        end(range, "max", encoding).orElse(whole.highest()).min(whole.highest()))
                .toString();
    }

    private static Optional<BigDecimal> end(XmlElement range, String side, Encoding encoding) {
        int inwards = side.equals("min") ? 1 : -1;
        String open = range.attribute(side + "Exclusive", "");
        String text = range.attribute(side + "Inclusive", open);
        if (text.isEmpty() || text.endsWith("INF")) {
            return Optional.empty();
        }
        BigDecimal end = range.number(text);
        if (encoding.isInteger()) {
            BigDecimal whole = end.setScale(0, inwards > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
            return Optional.of(
                    !open.isEmpty() && whole.compareTo(end) == 0 ? whole.add(BigDecimal.valueOf(inwards)) : whole);
        }
        return Optional.of(
                open.isEmpty() || !Double.isFinite(end.doubleValue())
                        ? end
                        : BigDecimal.valueOf(Math.nextAfter(end.doubleValue(), inwards * Double.POSITIVE_INFINITY)));
    }
}
