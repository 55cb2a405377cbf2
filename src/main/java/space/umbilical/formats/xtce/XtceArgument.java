package space.umbilical.formats.xtce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/** Gives the field of an XTCE argument its range, and its default or its assigned value. */
final class XtceArgument {
    private XtceArgument() {}

    /**
     * Returns the layout entries of the argument.
     *
     * @param assignment the ArgumentAssignment that fixes its value, if there is one
     */
    static List<Tree.Mapping> complete(
            XtceIndex.Item item, XtceField source, @Nullable XmlElement assignment, XtceIndex index) {
        Tree.Mapping field = source.field;
        XmlElement type = item.type();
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
        if (assignment != null || item.isConstant()) {
            return withValue(item, source, value, assignment);
        }
        try {
            return withValue(item, source, value, null);
        } catch (UnsupportedException e) {
            index.notice(
                    item.declaration(),
                    "%s has no default, and must be given: %s".formatted(item.name(), e.getMessage()));
            return List.of(field);
        }
    }

    private static List<Tree.Mapping> withValue(
            XtceIndex.Item item, XtceField source, String value, @Nullable XmlElement assignment) {
        Tree.Mapping field = source.field;
        Encoding encoding = source.number;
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
            if (!source.labels.isEmpty()
                    && source.labels.values().stream().noneMatch(values -> new Ranges(values).contains(raw))) {
                throw new UnsupportedException(place, "its initial value " + value + " has no label");
            }
            Ranges range = new Section(field, "", new ArrayList<>()).ranges("range");
            if (range != null && !range.contains(raw)) {
                throw new UnsupportedException(place, "its initial value " + value + " is outside its range " + range);
            }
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
