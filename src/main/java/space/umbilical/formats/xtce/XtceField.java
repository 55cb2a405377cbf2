package space.umbilical.formats.xtce;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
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

    /** The element that gives the size of a string or of bytes, if the size varies. */
    @Nullable
    XmlElement dynamicSize;

    @Nullable
    Encoding number;

    /** The size in bits, or -1 if it varies. */
    int bits = -1;

    private final XmlElement type;
    private final String kind;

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
        if (kind.equals("Boolean")) {
            label(truthLabel(false), BigDecimal.ZERO, BigDecimal.ZERO);
            labelTrue();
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

    boolean isCalibrated() {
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

    private String truthLabel(boolean truth) {
        return truth ? type.attribute("oneStringValue", "True") : type.attribute("zeroStringValue", "False");
    }

    /** A parameter is true for any value but zero. An argument that is true is sent as 1. */
    private void labelTrue() {
        Encoding encoding = number;
        if (encoding == null || !encoding.isInteger() || !type.tag.endsWith("ParameterType") || bits == 1) {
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
            case "IntegerDataEncoding" -> integerEncoding(part);
            case "FloatDataEncoding" -> floatEncoding(part);
            case "StringDataEncoding", "BinaryDataEncoding" -> sizedEncoding(part);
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

    private void integerEncoding(XmlElement encoding) {
        String name = encoding.attribute("encoding", "unsigned");
        number(
                encoding,
                switch (name) {
                    case "unsigned" -> Encoding.Kind.UNSIGNED;
                    case "twosComplement", "twosCompliment", "signed" -> Encoding.Kind.TWOS_COMPLEMENT;
                    case "onesComplement", "onesCompliment" -> Encoding.Kind.ONES_COMPLEMENT;
                    case "signMagnitude" -> Encoding.Kind.SIGN_MAGNITUDE;
                    default -> throw new UnsupportedException(encoding, "the encoding " + name + " is not supported");
                },
                "8");
    }

    private void floatEncoding(XmlElement encoding) {
        if (!encoding.attribute("encoding", "IEEE754").matches("IEEE[-_]?754(_1985)?|MILSTD_1750A")) {
            encoding.requireDefault("encoding", "IEEE754");
        }
        number(encoding, Encoding.Kind.FLOAT, "32");
    }

    private void number(XmlElement encoding, Encoding.Kind family, String defaultBits) {
        encoding.allowChildren("DefaultCalibrator", "ContextCalibratorList", "ErrorDetectCorrect");
        encoding.allowAttributes("sizeInBits", "encoding", "bitOrder", "byteOrder", "changeThreshold");
        encoding.requireDefault("bitOrder", "mostSignificantBitFirst");
        bits = encoding.number(encoding.attribute("sizeInBits", defaultBits)).intValue();
        boolean mil = encoding.attribute("encoding", "").equals("MILSTD_1750A");
        if (family == Encoding.Kind.FLOAT ? bits != 32 && bits != (mil ? 48 : 64) : bits < 1 || bits > 64) {
            throw new UnsupportedException(encoding, "a number of " + bits + " bits is not supported");
        }
        boolean littleEndian =
                bits % 8 == 0 && encoding.attribute("byteOrder", "").equals("leastSignificantByteFirst");
        if (!littleEndian) {
            encoding.requireDefault("byteOrder", "mostSignificantByteFirst");
        }
        number = new Encoding(
                family,
                bits,
                littleEndian ? Encoding.Order.LITTLE_ENDIAN : Encoding.Order.BIG_ENDIAN,
                mil,
                ContentFormat.PLAIN);
        field.with("type", number);
        encoding.child("DefaultCalibrator")
                .ifPresent(calibrator -> field.put("calibration", XtceCalibrator.read(calibrator)));
        if ((field.has("calibration") || !contextCalibrators().isEmpty()) && !kind.matches("Integer|Float")) {
            throw new UnsupportedException(encoding, "a calibrator on " + type.tag + " is not supported");
        }
        encoding.child("ErrorDetectCorrect").ifPresent(this::checksum);
    }

    /** Only the PUS CRC is supported, with any start value. It must cover everything before the field. */
    private void checksum(XmlElement detection) {
        detection.allowChildren("CRC");
        XmlElement crc = detection.required("CRC");
        crc.requireDefault("bitsFromReference", "0");
        crc.requireDefault("reference", "start");
        boolean isPusCrc = crc.text("Polynomial").matches("(01)?1021")
                && crc.text("InitRemainder").matches("\\p{XDigit}{1,4}")
                && crc.text("FinalXOR").matches("0*");
        if (!isPusCrc || crc.isTrue("reflectData", false) || crc.isTrue("reflectRemainder", false)) {
            throw new UnsupportedException(crc, "this CRC is not supported");
        }
        String init = crc.text("InitRemainder");
        field.getOrCreate("checksum")
                .with("algorithm", "crc16")
                .with("init", init.equalsIgnoreCase("FFFF") ? "" : "0x" + init);
    }

    /**
     * Reads a time encoding. With an epoch that counts leap seconds, the value is shown as seconds and not as a date.
     */
    private void time(XmlElement encoding) {
        encoding.requireDefault("units", "seconds");
        encoding.children().forEach(this::read);
        BigDecimal scale = encoding.number(encoding.attribute("scale", "1"));
        BigDecimal offset = encoding.number(encoding.attribute("offset", "0"));
        double ticks = 1 / scale.doubleValue();
        if (number == null
                || !number.isInteger()
                || offset.signum() != 0
                || ticks < 1
                || ticks > Integer.MAX_VALUE
                || Math.abs(ticks - Math.rint(ticks)) > 1e-9 * ticks) {
            field.with("unit", "s")
                    .getOrCreate("calibration")
                    .with("polynomial", List.of(offset.toString(), scale.toString()));
            return;
        }
        String epoch = type.child("ReferenceTime")
                .map(reference -> reference.text("Epoch"))
                .orElse("")
                .replace("UNIX", "1970-01-01")
                .replaceFirst("Z$", "");
        field.getOrCreate("time")
                .with("ticksPerSecond", Math.round(ticks))
                .with(
                        "epoch",
                        epoch.matches("[0-9-]{10}")
                                ? epoch + "T00:00:00Z"
                                : epoch.matches("[0-9-]{10}T[0-9:.]+") ? epoch + "Z" : "");
    }

    private void label(String label, BigDecimal first, BigDecimal last) {
        field.getOrCreate("labels").with(Ranges.between(first, last).toString(), label);
        labels.computeIfAbsent(label, key -> new ArrayList<>()).add(new Ranges.Interval(first, last));
    }

    private void sizedEncoding(XmlElement encoding) {
        boolean text = encoding.tag.equals("StringDataEncoding");
        if (!kind.equals(text ? "String" : "Binary")) {
            throw new UnsupportedException(encoding, encoding.tag + " in " + type.tag + " is not supported");
        }
        encoding.allowChildren("SizeInBits", "Variable");
        encoding.requireDefault("bitOrder", "mostSignificantBitFirst");
        if (!encoding.attribute("encoding", "").equals("US-ASCII")) {
            encoding.requireDefault("encoding", "UTF-8");
        }
        field.with("type", text ? "string" : "bytes");
        XmlElement size = encoding.child("Variable").orElseGet(() -> encoding.required("SizeInBits"));
        size.allowChildren(
                "Fixed",
                "FixedValue",
                "DynamicValue",
                size.text("TerminationChar").equals("00") ? "TerminationChar" : "");
        size = size.child("Fixed").orElse(size);
        dynamicSize = size.child("DynamicValue").orElse(null);
        if (dynamicSize == null
                && size.tag.equals("Variable")
                && size.child("FixedValue").isEmpty()) {
            throw new UnsupportedException(size, "a string ended only by its terminator is not supported");
        }
        if (dynamicSize == null) {
            bits = size.number(size.required("FixedValue").text()).intValue();
            if (bits <= 0 || bits % 8 != 0) {
                throw new UnsupportedException(
                        size, "a size of " + bits + " bits is not supported: it must be whole bytes");
            }
            field.with("size", bits / 8);
        }
    }
}
