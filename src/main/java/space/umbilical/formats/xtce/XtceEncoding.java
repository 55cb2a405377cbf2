package space.umbilical.formats.xtce;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/** Converts an XTCE data encoding to the keys of a YAML field that say how its value lies in a packet. */
final class XtceEncoding {
    /** The algorithms that come with Yamcs for bytes that have a leading size. */
    private static final Pattern LEADING_SIZE =
            Pattern.compile("org\\.yamcs\\.algo\\.LeadingSizeBinary(?:De|En)coder ?\\( ?([0-9]+) ?\\)");

    private static final Pattern REMAINING =
            Pattern.compile("org\\.yamcs\\.algo\\.RemainingBinaryDecoder(?: ?\\( ?\\))?");

    /** Null for a string or bytes. */
    @Nullable
    Encoding number;

    /** The element that gives the size of a string or of bytes, if another field holds that size. */
    @Nullable
    XmlElement dynamicSize;

    /** Whether the value has no bits. */
    boolean isEmpty;

    private final XmlElement element;
    private final Tree.Mapping field;

    /** @param kind the kind of the type, such as "Integer" */
    XtceEncoding(XmlElement element, String kind, Tree.Mapping field) {
        this.element = element;
        this.field = field;
        if (!element.attribute("bitOrder", "mostSignificantBitFirst").matches("(most|least)SignificantBitFirst")) {
            element.requireDefault("bitOrder", "mostSignificantBitFirst");
        }
        if (element.attribute("bitOrder", "").startsWith("least")) {
            XtceField.assume(
                    field, "Its bitOrder is leastSignificantBitFirst. As in Yamcs, the bits are not reversed.");
        }
        String name = element.attribute("encoding", "").toLowerCase(Locale.ROOT);
        switch (element.tag) {
            case "StringDataEncoding" -> string(element);
            case "BinaryDataEncoding" -> binary(kind);
            default -> {
                if (name.equals("string") && element.child("DefaultCalibrator").isEmpty()) {
                    element.allowChildren("StringDataEncoding");
                    string(element.required("StringDataEncoding"));
                } else {
                    number(name);
                }
            }
        }
    }

    /** The text of the algorithm that converts a binary encoding in this direction, or empty. */
    static String algorithm(XmlElement encoding) {
        String tag =
                encoding.isInside("ArgumentTypeSet") ? "ToBinaryTransformAlgorithm" : "FromBinaryTransformAlgorithm";
        return encoding.child(tag)
                .map(algorithm -> algorithm.required("AlgorithmText").text())
                .orElse("");
    }

    private void number(String name) {
        element.allowChildren("DefaultCalibrator", "ContextCalibratorList", "ErrorDetectCorrect", "ByteOrderList");
        element.allowAttributes("sizeInBits", "encoding", "bitOrder", "byteOrder", "changeThreshold");
        boolean real = element.tag.equals("FloatDataEncoding");
        int bits = element.number(element.attribute("sizeInBits", real ? "32" : "8"))
                .intValue();
        String family = real
                ? name.matches("|ieee[-_]?754(_1985)?") ? "f" : name.equals("milstd_1750a") ? "mil" : ""
                : switch (name) {
                    case "", "unsigned" -> "u";
                    case "twoscomplement", "twoscompliment", "signed" -> "i";
                    case "onescomplement", "onescompliment" -> "oc";
                    case "signmagnitude" -> "sm";
                    case "packedbcd" -> "pbcd";
                    case "bcd" -> "bcd";
                    default -> "";
                };
        if (family.isEmpty()) {
            throw new UnsupportedException(
                    element, "the encoding " + element.attribute("encoding") + " is not supported");
        }
        number(family, bits);
    }

    private void number(String family, int bits) {
        if (bits == 0) {
            isEmpty = true;
            return;
        }
        try {
            number = FieldReader.type(family + bits + (!isLittleEndian(element) ? "" : bits % 8 == 0 ? "le" : "lsb"));
        } catch (InputException e) {
            throw new UnsupportedException(element, "a number of " + bits + " bits is not supported");
        }
        field.with("type", number);
    }

    /** XTCE 1.1 lists the significance of each byte in elements, and later versions may do so in the attribute. */
    private static boolean isLittleEndian(XmlElement encoding) {
        String order = encoding.child("ByteOrderList").isPresent()
                ? encoding.children("ByteOrderList").stream()
                        .map(part -> part.attribute("byteSignificance"))
                        .collect(joining(","))
                : encoding.attribute("byteOrder", "mostSignificantByteFirst").replace(" ", "");
        int bytes = order.split(",", -1).length;
        if (order.equals("mostSignificantByteFirst")
                || order.equals(IntStream.range(0, bytes)
                        .mapToObj(i -> String.valueOf(bytes - 1 - i))
                        .collect(joining(",")))) {
            return false;
        }
        if (order.equals("leastSignificantByteFirst")
                || order.equals(
                        IntStream.range(0, bytes).mapToObj(String::valueOf).collect(joining(",")))) {
            return true;
        }
        throw new UnsupportedException(encoding, "the byte order " + order + " is not supported");
    }

    /** A binary encoding of a type that is a number, or of less than whole bytes, is read as an unsigned integer. */
    private void binary(String kind) {
        element.allowChildren(
                "SizeInBits", "FromBinaryTransformAlgorithm", "ToBinaryTransformAlgorithm", "ByteOrderList");
        String algorithm = algorithm(element);
        Matcher leading = LEADING_SIZE.matcher(algorithm);
        field.with("type", kind.equals("String") ? "string" : "bytes");
        if (leading.matches()) {
            field.with("leadingSize", "u" + leading.group(1));
            return;
        }
        if (!algorithm.isEmpty() && !REMAINING.matcher(algorithm).matches()) {
            throw new UnsupportedException(element, "an encoding by a custom algorithm is not supported");
        }
        Optional<XmlElement> size = element.child("SizeInBits").filter(given -> algorithm.isEmpty());
        size.ifPresent(given -> given.allowChildren("FixedValue", "DynamicValue"));
        dynamicSize = size.flatMap(XtceEncoding::dynamicValue).orElse(null);
        int bits = size.flatMap(given -> given.child("FixedValue"))
                .map(XtceEncoding::bits)
                .orElse(-1);
        if (bits == 0) {
            sizeZero();
        } else if (bits < 0) {
            field.with("size", dynamicSize == null ? "rest" : "");
        } else if (bits <= Long.SIZE && (bits % 8 != 0 || kind.matches("Integer|Enumerated|Boolean"))) {
            number("u", bits);
        } else {
            fixedSize(bits);
        }
    }

    private void string(XmlElement encoding) {
        encoding.allowChildren("SizeInBits", "Variable", "ByteOrderList");
        XmlElement size = encoding.child("Variable").orElseGet(() -> encoding.required("SizeInBits"));
        size.allowChildren("Fixed", "FixedValue", "DynamicValue", "TerminationChar", "LeadingSize");
        XmlElement buffer = size.child("Fixed").orElse(size);
        if (size.child("Fixed").isPresent()) {
            buffer.allowChildren("FixedValue", "DynamicValue");
        }
        dynamicSize = dynamicValue(buffer).orElse(null);
        int fixedBits = buffer.child("FixedValue").map(XtceEncoding::bits).orElse(-1);
        boolean sized = dynamicSize != null || fixedBits > 0;
        field.with("type", "string");
        int unitBytes = charset(encoding);
        int overhead = 0;
        if (size.child("LeadingSize").isPresent()) {
            XmlElement leading = size.required("LeadingSize");
            int bits = leading.integer(leading.attribute("sizeInBitsOfSizeTag", "16"), 1, Long.SIZE);
            field.with("leadingSize", "u" + bits + (bits > 8 && isLittleEndian(encoding) ? "le" : ""));
            overhead = bits / 8;
        }
        String terminator = size.text("TerminationChar");
        if (terminator.matches("\\p{XDigit}{2}") && unitBytes > 1) {
            String zeros = "00".repeat(unitBytes - 1);
            terminator = field.text("charset").endsWith("LE") ? terminator + zeros : zeros + terminator;
        }
        // A string in a buffer ends at its first zero in any case.
        if (!terminator.isEmpty() && !(terminator.matches("(00)+") && (sized || overhead > 0))) {
            field.with("terminator", "0x" + terminator);
            overhead = terminator.length() / 2;
        }
        if (fixedBits > 0) {
            fixedSize(fixedBits);
        } else if (fixedBits == 0 && overhead == 0) {
            sizeZero();
        } else if (!sized && overhead == 0) {
            throw new UnsupportedException(size, "the string has no size, leading size or terminator");
        } else if (!sized && !size.attribute("maxSizeInBits", "").isEmpty()) {
            double most = size.number(size.attribute("maxSizeInBits")).doubleValue() / 8 - overhead;
            field.with("maxSize", most >= 0 && most < Layout.MAX_BYTES ? (Object) (int) most : "");
        }
    }

    /** Sets the character set, and returns the size of its code units. ASCII is read as UTF-8, which contains it. */
    private int charset(XmlElement encoding) {
        String name = encoding.attribute("encoding", "UTF-8").toUpperCase(Locale.ROOT);
        int unitBytes = name.startsWith("UTF-16") ? 2 : name.startsWith("UTF-32") ? 4 : 1;
        boolean littleEndian = name.matches("UTF-(16|32)") && isLittleEndian(encoding);
        field.with("charset", name.matches("UTF-8|US-ASCII") ? "" : name + (littleEndian ? "LE" : ""));
        return unitBytes;
    }

    /** Files that were converted from COSMOS keep its way to write "all that is left". */
    private void sizeZero() {
        XtceField.assume(
                field.with("size", "rest"), "Its size is given as 0, which is taken to mean the rest of the packet.");
    }

    private void fixedSize(int bits) {
        if (bits % 8 != 0) {
            throw new UnsupportedException(
                    element, "a size of " + bits + " bits is not supported: it must be whole bytes");
        }

        field.with("size", bits / 8);
    }

    private static int bits(XmlElement fixedValue) {
        return fixedValue.integer(fixedValue.text(), Integer.MIN_VALUE, 8 * Layout.MAX_BYTES);
    }

    private static Optional<XmlElement> dynamicValue(XmlElement size) {
        return size.child("DynamicValue")
                .filter(value -> value.children().stream()
                        .noneMatch(reference -> reference
                                .attribute("parameterRef", reference.attribute("argumentRef", ""))
                                .equals(XtceField.NO_PARAMETER)));
    }
}
