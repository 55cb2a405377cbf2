package space.umbilical.formats;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;

/** One XTCE parameter and its type, as the field that a YAML definition would write. */
final class XtceParameter {
    private final XtceIndex index;
    private final XmlElement type;
    private final Tree.Mapping field;
    private final Map<String, String> valuesByLabel = new HashMap<>();
    private int bits = -1;
    private @Nullable Encoding integer;
    private Tree.@Nullable Mapping limit;

    /** @throws XmlElement.Unsupported if anything in it would be misread */
    XtceParameter(XmlElement parameter, XtceIndex index) {
        this.index = index;
        parameter.allow("ParameterProperties");
        parameter.child("ParameterProperties").ifPresent(p -> p.allow("SystemName", "PhysicalAddressSet"));
        type = index.type(parameter);
        type.allowOnly("baseType", "");
        field = Tree.Mapping.at(parameter.location);
        String name = index.nameOf(parameter);
        String title = parameter.attribute("shortDescription", parameter.text("ShortDescription"));
        field.put("name", name);
        field.put("title", title.isEmpty() ? name.substring(name.lastIndexOf('.') + 1) : title);
        field.put("description", parameter.text("LongDescription"));
        if (!type.tag.matches("(Integer|Float|Enumerated|Boolean|String|Binary)ParameterType")) {
            throw type.unsupported();
        }
        type.children().forEach(this::read);
        if (field.text("type").isEmpty()) {
            throw new XmlElement.Unsupported(type, "the type has no data encoding");
        }
        if (type.tag.equals("BooleanParameterType")) {
            Tree.Mapping labels = Tree.Mapping.at(type.location);
            label(labels, "0", type.attribute("zeroStringValue", "False"));
            label(labels, "1", type.attribute("oneStringValue", "True"));
            field.put("labels", labels);
        }
    }

    String name() {
        return field.text("name");
    }

    /** A new copy each time. */
    Tree.Mapping field() {
        return field.copy();
    }

    /** -1 if the size varies. */
    int bits() {
        return bits;
    }

    Optional<Tree.Mapping> limit() {
        return Optional.ofNullable(limit);
    }

    /** Every raw value, for comparisons. */
    Ranges range(XmlElement comparison) {
        if (integer == null) {
            throw new XmlElement.Unsupported(comparison, "a comparison with anything but an integer is not supported");
        }
        return integer.range();
    }

    /** The raw value that a comparison means. */
    BigDecimal rawValue(XmlElement comparison) {
        String value = comparison.attribute("value");
        if (!comparison.isTrue("useCalibratedValue", true)) {
            return comparison.number(value);
        }
        if (field.entries().containsKey("calibration")) {
            throw new XmlElement.Unsupported(comparison, "a comparison with a calibrated value is not supported");
        }
        return comparison.number(valuesByLabel.getOrDefault(value, value));
    }

    private void read(XmlElement part) {
        switch (part.tag) {
            case "UnitSet" ->
                field.put(
                        "unit",
                        part.children().stream().map(XtceParameter::unit).collect(joining(" ")));
            case "IntegerDataEncoding" -> integerEncoding(part);
            case "FloatDataEncoding" -> floatEncoding(part);
            case "StringDataEncoding", "BinaryDataEncoding" -> sizedEncoding(part);
            case "EnumerationList" -> enumeration(part);
            case "DefaultAlarm" -> limit = XtceAlarm.limit(part);
            case "ValidRange" ->
                index.notice(part, "ValidRange is not applied: values outside it are shown like any other");
            case "ToString", "SizeRangeInCharacters" -> {} // They change no value and raise no alarm.
            default -> throw part.unsupported();
        }
    }

    private static String unit(XmlElement unit) {
        String power = unit.attribute("power", "1");
        return unit.text() + (unit.number(power).compareTo(BigDecimal.ONE) == 0 ? "" : "^" + power);
    }

    private void integerEncoding(XmlElement encoding) {
        String name = encoding.attribute("encoding", "unsigned");
        Encoding.Kind kind = switch (name) {
            case "unsigned" -> Encoding.Kind.UNSIGNED;
            case "twosComplement", "twosCompliment", "signed" -> Encoding.Kind.TWOS_COMPLEMENT;
            case "signMagnitude" -> Encoding.Kind.SIGN_MAGNITUDE;
            default -> throw new XmlElement.Unsupported(encoding, "the encoding " + name + " is not supported");
        };
        integer = number(encoding, kind, "8");
    }

    private void floatEncoding(XmlElement encoding) {
        if (!encoding.attribute("encoding", "IEEE754").matches("IEEE[-_]?754(_1985)?")) {
            encoding.allowOnly("encoding", "IEEE754");
        }
        number(encoding, Encoding.Kind.FLOAT, "32");
    }

    private Encoding number(XmlElement encoding, Encoding.Kind kind, String usualBits) {
        encoding.allow("DefaultCalibrator");
        encoding.allowAttributes("sizeInBits", "encoding", "bitOrder", "byteOrder", "changeThreshold");
        encoding.allowOnly("bitOrder", "mostSignificantBitFirst");
        bits = encoding.number(encoding.attribute("sizeInBits", usualBits)).intValue();
        if (kind == Encoding.Kind.FLOAT ? bits != 32 && bits != 64 : bits < 1 || bits > 64) {
            throw new XmlElement.Unsupported(encoding, "a number of " + bits + " bits is not supported");
        }
        boolean littleEndian =
                bits % 8 == 0 && encoding.attribute("byteOrder", "").equals("leastSignificantByteFirst");
        if (!littleEndian) {
            encoding.allowOnly("byteOrder", "mostSignificantByteFirst");
        }
        Encoding result = new Encoding(kind, bits, littleEndian);
        field.put("type", result.toString());
        encoding.child("DefaultCalibrator").ifPresent(this::calibrator);
        return result;
    }

    private void calibrator(XmlElement calibrator) {
        calibrator.allow("PolynomialCalibrator");
        if (!type.tag.matches("(Integer|Float)ParameterType")) {
            throw new XmlElement.Unsupported(calibrator, "a calibrator on " + type.tag + " is not supported");
        }
        List<BigDecimal> coefficients = new ArrayList<>(List.of(BigDecimal.ZERO));
        for (XmlElement term : calibrator.required("PolynomialCalibrator").children()) {
            BigDecimal exponent = term.number(term.attribute("exponent"));
            if (!Numbers.isWhole(exponent) || exponent.signum() < 0 || exponent.doubleValue() > 32) {
                throw new XmlElement.Unsupported(term, "the exponent " + exponent + " is not supported");
            }
            int power = exponent.intValue();
            while (coefficients.size() <= power) {
                coefficients.add(BigDecimal.ZERO);
            }
            coefficients.set(power, coefficients.get(power).add(term.number(term.attribute("coefficient"))));
        }
        Tree.Mapping calibration = Tree.Mapping.at(calibrator.location);
        calibration.put(
                "polynomial",
                coefficients.stream()
                        .map(c -> new Tree.Scalar(c.toString(), calibrator.location))
                        .toList());
        field.put("calibration", calibration);
    }

    private void enumeration(XmlElement list) {
        Tree.Mapping labels = Tree.Mapping.at(list.location);
        for (XmlElement item : list.children()) {
            item.allowOnly("maxValue", item.attribute("value"));
            label(labels, item.attribute("value"), item.attribute("label", item.attribute("value")));
        }
        field.put("labels", labels);
    }

    private void label(Tree.Mapping labels, String value, String label) {
        labels.put(value, label);
        valuesByLabel.put(label, value);
    }

    private void sizedEncoding(XmlElement encoding) {
        boolean text = encoding.tag.equals("StringDataEncoding");
        if (!type.tag.equals(text ? "StringParameterType" : "BinaryParameterType")) {
            throw new XmlElement.Unsupported(encoding, encoding.tag + " in " + type.tag + " is not supported");
        }
        encoding.allow("SizeInBits");
        encoding.allowOnly("bitOrder", "mostSignificantBitFirst");
        if (!encoding.attribute("encoding", "").equals("US-ASCII")) {
            encoding.allowOnly("encoding", "UTF-8");
        }
        field.put("type", text ? "string" : "bytes");
        XmlElement size = encoding.required("SizeInBits");
        if (text) {
            size.allow("Fixed");
            size = size.required("Fixed");
        }
        size.allow("FixedValue", "DynamicValue");
        if (size.child("DynamicValue").isPresent()) {
            field.put("size", dynamicBytes(size.required("DynamicValue")));
            return;
        }
        bits = size.number(size.required("FixedValue").text()).intValue();
        if (bits <= 0 || bits % 8 != 0) {
            throw new XmlElement.Unsupported(
                    size, "a size of " + bits + " bits is not supported: it must be whole bytes");
        }
        field.put("size", Integer.toString(bits / 8));
    }

    private String dynamicBytes(XmlElement dynamic) {
        XmlElement reference = dynamic.required("ParameterInstanceRef");
        reference.allowOnly("instance", "0");
        String name = "`" + index.nameOf(index.parameter(reference)) + "`";
        XmlElement line = dynamic.child("LinearAdjustment").orElse(dynamic);
        return "(%s * %s + %s) / 8"
                .formatted(
                        reference.isTrue("useCalibratedValue", true) ? name : "raw(" + name + ")",
                        line.number(line.attribute("slope", "1")).toPlainString(),
                        line.number(line.attribute("intercept", "0")).toPlainString());
    }
}
