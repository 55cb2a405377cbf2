package space.umbilical.formats.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.NumberText;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/** Reads the size and count of a field, and how the content of a string or of bytes lies in it. */
public final class ShapeReader {
    private ShapeReader() {}

    static Field.Shape read(Section section, Encoding plain) {
        Encoding encoding = plain.with(format(section, plain));
        Extent size = FieldReader.extent(section, "size");
        if (encoding.isNumber() && section.has("size")) {
            section.error("size", "'size' is for strings and bytes");
        } else if (!encoding.isNumber() && !section.has("size")) {
            if (encoding.format().isDelimited()) {
                size = new Extent.Delimited(section.integer("maxSize", 0, Layout.MAX_BYTES, Layout.MAX_BYTES));
            } else {
                section.error("size", "'size' is missing");
            }
        } else if (size instanceof Extent.Fixed fixed
                && fixed.count() < encoding.format().overhead()) {
            section.error("size", "'size' leaves no room for the leading size or the terminator");
        }
        if (section.has("maxSize") && !(size instanceof Extent.Delimited)) {
            section.error("maxSize", "'maxSize' is for a field with 'leadingSize' or 'terminator', and without 'size'");
        }
        return new Field.Shape(encoding, size, FieldReader.extent(section, "count"), null);
    }

    /** The shape of a field that an import has built. Throws {@link InputException} if it is not valid. */
    public static Field.Shape of(Tree.Mapping field) {
        List<DefinitionError> errors = new ArrayList<>();
        Field.Shape shape = read(new Section(field, "", errors), FieldReader.type(field.text("type")));
        if (!errors.isEmpty()) {
            throw new InputException(errors.get(0).message());
        }
        return shape;
    }

    private static ContentFormat format(Section section, Encoding encoding) {
        Encoding leadingSize = section.parsed("leadingSize", ShapeReader::leadingSize);
        Bytes terminator = section.parsed("terminator", ShapeReader::terminator);
        Charset charset = section.parsed("charset", ContentFormat::charset);
        Encoding numberType = section.parsed("number", FieldReader::type);
        NumberText number = null;
        if (numberType != null && numberType.isNumber() && encoding.kind() == Encoding.Kind.STRING) {
            number = new NumberText(
                    numberType, Objects.requireNonNullElse(section.ranges("numberRange"), numberType.range()));
        } else if (numberType != null) {
            section.error("number", "'number' gives the numeric type of a string");
        }
        if (leadingSize == null && terminator == null && charset == null && number == null) {
            return ContentFormat.PLAIN;
        }
        ContentFormat format = new ContentFormat(
                Objects.requireNonNullElse(charset, UTF_8),
                leadingSize,
                Objects.requireNonNullElse(terminator, ContentFormat.PLAIN.terminator()),
                number);
        if (leadingSize != null && terminator != null) {
            section.error("terminator", "only one of leadingSize and terminator can be given");
        } else if (encoding.isNumber() && leadingSize != null) {
            section.error("leadingSize", "'leadingSize' is for strings and bytes");
        } else if (encoding.kind() != Encoding.Kind.STRING && (terminator != null || charset != null)) {
            section.error(terminator == null ? "charset" : "terminator", "'terminator' and 'charset' are for strings");
        } else if (format.terminator().length() % format.unitBytes() != 0) {
            section.error(
                    "terminator",
                    "a character of %s has %s bytes, and so must the terminator"
                            .formatted(charset, format.unitBytes()));
        }
        return format;
    }

    private static Encoding leadingSize(String text) {
        if (!text.matches("(?i)u(8|16|24|32)(le)?")) {
            throw new InputException("'" + text + "' is not one of u8, u16, u24 and u32, with or without le");
        }
        return FieldReader.type(text);
    }

    private static Bytes terminator(String text) {
        String digits =
                text.equals("0") ? "00" : text.replaceFirst("^0[xX]", "").replace(" ", "");
        if (!digits.matches("(\\p{XDigit}{2}){1,8}")) {
            throw new InputException("'" + text + "' is not 1 to 8 bytes in hexadecimal, such as 0x00 or 0x0D0A");
        }
        return new Bytes(Hex.parse(digits));
    }
}
