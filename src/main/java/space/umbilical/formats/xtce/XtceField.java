package space.umbilical.formats.xtce;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlParser;

/** Converts the encoding, unit and conversion of one XTCE parameter or argument to the tree of a YAML field. */
public final class XtceField {
    /** The name of the AncillaryData that holds, in YAML, the keys that XTCE cannot express. */
    public static final String EXTENSION_NAME = "umbilical";

    /** What Yamcs writes where the schema requires a dynamic size that a string does not have. */
    public static final String NO_PARAMETER = "_yamcs_ignore";

    final Tree.Mapping field;

    /** The raw values of each label. */
    final Map<String, List<Ranges.Interval>> labels = new LinkedHashMap<>();

    /** The element that gives the size of a string or of bytes, if another field holds that size. */
    @Nullable
    XmlElement dynamicSize;

    @Nullable
    Encoding number;

    /** Why the calibrator could not be read, if it could not. */
    @Nullable
    UnsupportedException unreadCalibrator;

    /** Whether the value has no bits. */
    boolean isEmpty;

    /** Whether the field is an element of exactly one array or repetition. */
    boolean isList;

    /** The P-field that is sent before a CUC time. */
    OptionalInt pField = OptionalInt.empty();

    private final XmlElement type;
    final String kind;

    /** Throws {@link UnsupportedException} if any part of the type could not be read correctly. */
    XtceField(XtceIndex.Item item) {
        type = item.type();
        kind = type.tag.replaceFirst("(Parameter|Argument|Agument)Type$", "");
        XmlElement declaration = item.declaration();
        String title = declaration.attribute("shortDescription", declaration.text("ShortDescription"));
        field = Tree.Mapping.at(declaration.location)
                .with("name", item.name())
                .with(
                        "title",
                        title.isEmpty() ? item.name().substring(item.name().lastIndexOf('.') + 1) : title);
        field.with("description", declaration.text("LongDescription"));
        if (!kind.matches("Integer|Float|Enumerated|Boolean|String|Binary|AbsoluteTime|RelativeTime")) {
            throw type.unsupported();
        }
        type.children().forEach(this::read);
        if (unreadCalibrator != null) {
            field.entries().remove("unit");
        }
        if (kind.equals("Boolean")) {
            label(truthLabel(false), BigDecimal.ZERO, BigDecimal.ZERO);
            labelTrue();
        }
        if (!labels.isEmpty() && (number == null || !number.isInteger())) {
            field.entries().remove("labels");
            describe(
                    field,
                    labels.entrySet().stream()
                            .map(label -> new Ranges(label.getValue()) + " is " + label.getKey())
                            .collect(joining(", ", "", ".")));
        }
        field.entries().putAll(extensionKeys(declaration, EXTENSION_NAME).entries());
    }

    static Tree.Mapping extensionKeys(XmlElement element, String name) {
        List<DefinitionError> errors = new ArrayList<>();
        String text = element.ancillary(name);
        Tree.Mapping keys = text.isEmpty()
                ? Tree.Mapping.at(element.location)
                : YamlParser.parse(new SourceFile(element.location.toString(), text), errors);
        if (!errors.isEmpty()) {
            throw new UnsupportedException(element, errors.get(0).message());
        }
        return keys;
    }

    /** Adds a reason for which the field is marked as assumed. */
    static void assume(Tree.Mapping field, String reason) {
        field.with("assumed", (field.text("assumed") + " " + reason).strip());
    }

    /** Adds a sentence to the field's description. */
    static void describe(Tree.Mapping field, String sentence) {
        field.with("description", (field.text("description") + " " + sentence).strip());
    }

    /** Throws {@link UnsupportedException} if the field has an engineering value that cannot be computed. */
    boolean isCalibrated() {
        if (unreadCalibrator != null) {
            throw unreadCalibrator;
        }
        return field.has("calibration")
                || field.has("time")
                || !contextCalibrators().isEmpty();
    }

    List<XmlElement> contextCalibrators() {
        return type.children().stream()
                .flatMap(part -> part.children("ContextCalibratorList").stream())
                .toList();
    }

    /** The raw values that a text stands for: a label, a truth value or a number. */
    List<Ranges.Interval> valuesOf(String text, XmlElement place) {
        String label = kind.equals("Boolean") && text.matches("(?i)true|false") && !labels.containsKey(text)
                ? truthLabel(text.equalsIgnoreCase("true"))
                : text;
        return labels.containsKey(label)
                ? labels.get(label)
                : List.of(new Ranges.Interval(place.number(text), place.number(text)));
    }

    String truthLabel(boolean truth) {
        return truth ? type.attribute("oneStringValue", "True") : type.attribute("zeroStringValue", "False");
    }

    /** A parameter is true for any value but zero. An argument that is true is sent as 1. */
    private void labelTrue() {
        Encoding encoding = number;
        if (encoding == null || !encoding.isInteger() || !type.tag.endsWith("ParameterType") || encoding.bits() == 1) {
            label(truthLabel(true), BigDecimal.ONE, BigDecimal.ONE);
            return;
        }
        Ranges all = encoding.range();
        label(truthLabel(true), BigDecimal.ONE, all.highest());
        if (all.lowest().signum() < 0) {
            label(truthLabel(true), all.lowest(), BigDecimal.ONE.negate());
        }
    }

    private void read(XmlElement part) {
        switch (part.tag) {
            case "UnitSet" ->
                field.with("unit", part.children().stream().map(XtceField::unit).collect(joining(" ")));
            case "IntegerDataEncoding", "FloatDataEncoding", "StringDataEncoding", "BinaryDataEncoding" ->
                encoding(part);
            case "Encoding" -> time(part);
            case "EnumerationList" ->
                part.children()
                        .forEach(item -> label(
                                item.attribute("label", item.attribute("value")),
                                item.number(item.attribute("value")),
                                item.number(item.attribute("maxValue", item.attribute("value")))));
            // The first four are read with the container or command. The others change no value and raise no alarm.
            case "DefaultAlarm",
                    "ContextAlarmList",
                    "ValidRange",
                    "ValidRangeSet",
                    "ReferenceTime",
                    "ToString",
                    "SizeRangeInCharacters" -> {}
            default -> throw part.unsupported();
        }
    }

    private static String unit(XmlElement unit) {
        String power = unit.attribute("power", "1");
        return unit.text() + (unit.number(power).compareTo(BigDecimal.ONE) == 0 ? "" : "^" + power);
    }

    /** A parameter whose calibrator cannot be read is shown in counts. */
    private void calibrator(XmlElement calibrator) {
        try {
            field.put("calibration", XtceCalibrator.read(calibrator));
        } catch (UnsupportedException e) {
            if (calibrator.isInside("CommandMetaData") || !contextCalibrators().isEmpty()) {
                throw e;
            }
            unreadCalibrator = e;
            field.getOrCreate("calibration").with("unknown", "Its calibrator cannot be read: " + e.getMessage() + ".");
        }
    }

    private void encoding(XmlElement encoding) {
        if (XtceTime.isCuc(encoding)) {
            pField = XtceTime.cuc(encoding, field);
            number = FieldReader.type(field.text("type"));
            return;
        }
        XtceEncoding read = new XtceEncoding(encoding, kind, field);
        number = read.number;
        dynamicSize = read.dynamicSize;
        isEmpty = read.isEmpty;
        encoding.child("DefaultCalibrator").ifPresent(this::calibrator);
        if ((field.has("calibration") || !contextCalibrators().isEmpty()) && !kind.matches("Integer|Float")) {
            throw new UnsupportedException(encoding, "a calibrator on " + type.tag + " is not supported");
        }
        encoding.child("ErrorDetectCorrect")
                .ifPresent(detection -> XtceChecksum.read(
                        detection, number == null ? 0 : number.bits(), field.getOrCreate("checksum")));
    }

    /** A time that is encoded as bytes or as a string is shown as it is. */
    private void time(XmlElement encoding) {
        encoding.children().forEach(this::read);
        if (number != null && !field.has("time")) {
            XtceTime.scale(type, encoding, number, field);
        }
    }

    private void label(String label, BigDecimal first, BigDecimal last) {
        field.getOrCreate("labels").with(Ranges.between(first, last).toString(), label);
        labels.computeIfAbsent(label, key -> new ArrayList<>()).add(new Ranges.Interval(first, last));
    }
}
