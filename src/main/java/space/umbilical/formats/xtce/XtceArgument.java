package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.reader.ShapeReader;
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
        Encoding encoding = source.number;
        if (field.text("type").equals("string") && !source.labels.isEmpty()) {
            source.labels.forEach(
                    (label, values) -> field.getOrCreate("choices").with(label, text(source, label, type)));
            value = value.isEmpty() ? value : text(source, value, type);
        } else if (field.text("type").equals("string") && source.kind.matches("Integer|Float")) {
            Encoding number = numberType(type, source.kind);
            field.with("number", number)
                    .with(
                            "numberRange",
                            ranges.stream().map(range -> range(range, number)).toList());
        } else if (encoding == null && !source.kind.matches("String|Binary|.*Time")) {
            throw new UnsupportedException(type, "a number that is sent as bytes is not supported");
        }
        if (field.has("calibration") || !source.contextCalibrators().isEmpty()) {
            Map<Boolean, List<XmlElement>> inEngineering =
                    ranges.stream().collect(Collectors.partitioningBy(XtceArgument::appliesToCalibrated));
            List<XmlElement> engineering = requireNonNull(inEngineering.get(true));
            if (!XtceArgumentCalibration.complete(type, source, engineering, ranges.isEmpty())) {
                if (assignment != null || !engineering.isEmpty()) {
                    throw new UnsupportedException(
                            type,
                            "a fixed value or a range is not supported with a calibrator that depends on other values or cannot be inverted");
                }
                value = "";
            }
            ranges = requireNonNull(inEngineering.get(false));
        }
        if (field.text("type").equals("string") && !field.has("textLength")) {
            field.with("textLength", textLength(type, shape(field)));
        }
        if (field.has("labels") && !source.labels.isEmpty()) {
            field.with("labels", XtceArgumentLabels.of(source));
        } else if (encoding != null && !source.labels.isEmpty()) {
            field.with(
                    "range",
                    source.labels.values().stream()
                            .map(values -> values.get(0).low())
                            .toList());
        }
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

    /** The type of a number that is sent as text. */
    private static Encoding numberType(XmlElement type, String kind) {
        int bits = type.integer(type.attribute("sizeInBits", "32"), 1, 2 * Long.SIZE);
        return FieldReader.type(
                kind.equals("Float")
                        ? bits > Float.SIZE ? "f64" : "f32"
                        : (type.isTrue("signed", true) ? "i" : "u") + Math.min(bits, Long.SIZE));
    }

    /** What is sent for a label in a string. As in Yamcs, that is the label of a truth value, and otherwise the number. */
    private static String text(XtceField source, String label, XmlElement place) {
        BigDecimal value = source.valuesOf(label, place).get(0).low();
        return source.kind.equals("Boolean") ? source.truthLabel(value.signum() != 0) : value.toPlainString();
    }

    private static boolean appliesToCalibrated(XmlElement range) {
        String attribute = "validRangeAppliesToCalibrated";
        return range.isTrue(attribute, requireNonNull(range.parent).isTrue(attribute, true));
    }

    private static List<Tree.Mapping> withValue(
            XtceIndex.Item item, XtceField source, String value, @Nullable XmlElement assignment) {
        Tree.Mapping field = source.field;
        Encoding encoding = source.number;
        XmlElement place = assignment == null ? item.declaration() : assignment;
        if (encoding == null) {
            if (source.isList && XtceValues.isList(value)) {
                throw new UnsupportedException(place, "a list of strings or of bytes is not supported as a value");
            }
            return content(field, value, place, assignment != null);
        }
        if (assignment == null && !item.isConstant()) {
            List<String> values =
                    XtceValues.isList(value) && source.isList ? XtceValues.elements(value) : List.of(value);
            if (values.size() < 2 && XtceValues.isList(value) && source.isList) {
                throw new UnsupportedException(place, "a list of less than two elements is not supported as a value");
            }
            return List.of(field.with(
                    "default",
                    values.stream()
                            .map(one -> defaultText(source, encoding, one, place))
                            .collect(joining(","))));
        }
        BigDecimal raw = raw(source, encoding, value, place);
        List<Tree.Mapping> entries = new ArrayList<>(
                encoding.isInteger()
                        ? List.of(field.with("value", raw))
                        : ImportBuilder.constant(
                                place.location,
                                field.text("name"),
                                field.text("title"),
                                encoding.bits(),
                                new BigInteger(Long.toUnsignedString(encoding.encode(encoding.raw(raw))))));
        if (field.mapping("calibration").has("warn")) {
            entries.add(Tree.Mapping.at(place.location)
                    .with("check", "0")
                    .with(
                            "warning",
                            "%s is fixed at %s, which is sent as %s counts. %s"
                                    .formatted(item.name(), value, raw, field.text("assumed"))));
        }
        return entries;
    }

    /** A default, as an operator would type it. */
    private static String defaultText(XtceField source, Encoding encoding, String value, XmlElement place) {
        Tree.Mapping field = source.field;
        BigDecimal raw = raw(source, encoding, value, place);
        if (!source.labels.isEmpty()
                && source.labels.values().stream()
                        .noneMatch(values -> values.stream()
                                .anyMatch(interval -> interval.low().compareTo(raw) == 0))) {
            throw new UnsupportedException(place, "its initial value " + value + " has no label");
        }
        Ranges range = new Section(field, "", new ArrayList<>()).ranges("range");
        if (range != null && !range.contains(raw)) {
            throw new UnsupportedException(place, "its initial value " + value + " is outside its range " + range);
        }
        if (field.mapping("calibration").has("unit")
                && !field.mapping("calibration").text("unit").matches(".*,.*|[0-9].*|counts")) {
            return place.number(value).toPlainString() + " "
                    + field.mapping("calibration").text("unit");
        }
        if (field.has("calibration") || field.has("time")) {
            return field.has("time")
                    ? "raw:" + raw
                    : "eng:" + place.number(value).toPlainString();
        }
        return field.mapping("labels").text(raw.toPlainString()).equals(value) && !value.contains(",")
                ? value
                : raw.toString();
    }

    private static BigDecimal raw(XtceField source, Encoding encoding, String value, XmlElement place) {
        Tree.Mapping field = source.field;
        BigDecimal raw = field.has("calibration")
                ? XtceArgumentCalibration.raw(field, value, place)
                : field.has("time")
                        ? ticks(field, value, place)
                        : source.valuesOf(value, place).get(0).low();
        if (!encoding.range().contains(raw) || (encoding.isInteger() && !Numbers.isWhole(raw))) {
            throw new UnsupportedException(place, "the value " + value + " is not supported for " + field.text("name"));
        }
        return raw;
    }

    /** The value of an absolute time is a date, and that of a relative time is a duration such as PT1.5S. */
    private static BigDecimal ticks(Tree.Mapping field, String value, XmlElement place) {
        try {
            TimeCode code = (TimeCode) FieldReader.of(field).conversion();
            BigDecimal ticks = code.epoch() == null
                    ? BigDecimal.valueOf(Duration.parse(value).toNanos(), 9)
                            .multiply(BigDecimal.valueOf(code.ticksPerSecond()))
                    : code.ticks(OffsetDateTime.parse(value.matches(".*T[0-9:.]+") ? value + "Z" : value)
                            .toInstant());
            return ticks.setScale(0, RoundingMode.HALF_EVEN);
        } catch (DateTimeParseException | ArithmeticException | InputException e) {
            throw new UnsupportedException(place, "the value " + value + " is not supported for " + field.text("name"));
        }
    }

    private static List<Tree.Mapping> content(Tree.Mapping field, String value, XmlElement place, boolean fixed) {
        boolean text = field.text("type").equals("string");
        if (!text && !value.matches("(\\p{XDigit}{2})+")) {
            throw new UnsupportedException(place, "'" + value + "' is not hexadecimal");
        }
        Field.Shape shape = shape(field);
        ContentFormat format = shape.encoding().format();
        Extent size = requireNonNull(shape.size());
        try {
            byte[] bytes = text
                    ? format.encode(
                            format.number() == null ? value : format.number().text(value))
                    : Hex.parse(value);
            if (!fixed) {
                return List.of(field.with("default", (text ? "raw:" : "") + Hex.plain(bytes)));
            }
            // As in Yamcs, a short value is padded with zeros.
            byte[] buffer = format.buffer(bytes, size);
            if (size instanceof Extent.Computed
                    || (size instanceof Extent.Fixed room && buffer.length != room.count())) {
                throw new UnsupportedException(place, "the value does not fit a fixed size of " + field.text("name"));
            }
            return ImportBuilder.constant(
                    place.location,
                    field.text("name"),
                    field.text("title"),
                    8 * buffer.length,
                    new BigInteger(1, buffer));
        } catch (InputException e) {
            throw new UnsupportedException(place, "the value of " + field.text("name") + ": " + e.getMessage());
        }
    }

    private static Field.Shape shape(Tree.Mapping field) {
        try {
            return ShapeReader.of(field);
        } catch (InputException e) {
            throw new UnsupportedException(field.location(), field.text("name") + ": " + e.getMessage());
        }
    }

    /**
     * The allowed length of the text, from the type's size range and terminator. It is empty if the type has neither.
     */
    private static String textLength(XmlElement type, Field.Shape shape) {
        ContentFormat format = shape.encoding().format();
        int bytes = shape.size() instanceof Extent.Fixed fixed ? fixed.count() : -1;
        boolean terminated = bytes > 0
                && format.leadingSize() == null
                && type.child("StringDataEncoding")
                        .flatMap(encoding -> encoding.child("SizeInBits"))
                        .flatMap(size -> size.child("TerminationChar"))
                        .isPresent();
        Optional<XmlElement> sizes = type.child("SizeRangeInCharacters");
        if (!terminated && sizes.isEmpty()) {
            return "";
        }
        Encoding count = new Encoding(Encoding.Kind.UNSIGNED, Integer.SIZE, false);
        BigDecimal unit = BigDecimal.valueOf(format.unitBytes());
        BigDecimal room = BigDecimal.valueOf(
                terminated
                        ? Math.max(0, bytes - Math.max(format.unitBytes(), format.overhead()))
                        : bytes > 0 ? bytes : Layout.MAX_BYTES);
        BigDecimal max = sizes.flatMap(range -> end(range, "max", count))
                .map(unit::multiply)
                .orElse(room)
                .min(room);
        BigDecimal min = sizes.flatMap(range -> end(range, "min", count))
                .map(unit::multiply)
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
