package space.umbilical.formats.mib;

import java.math.BigDecimal;
import java.util.List;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Layout;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/**
 * The field type for a PUS parameter type code (PTC) and format code (PFC).
 *
 * @param bits 0 where the size varies
 * @param fraction the number of fraction bytes, for a CCSDS unsegmented time code; otherwise -1
 */
record MibType(String name, int bits, int fraction) {
    private static final List<Integer> WIDE_INTEGERS = List.of(24, 32, 48, 64);

    /** Reads the type from a row of the pcf or cpc table. */
    static MibType of(MibTables.Row row) {
        int code = row.integer("PTC", 1, 13);
        int format = row.integer("PFC", 0, Layout.MAX_BYTES);
        String order = row.choice("ENDIAN", "BL") == 'L' ? "le" : "";
        if (code == 1 && format == 0) {
            return new MibType("u1", 1, -1);
        } else if ((code == 2 || code == 6) && format >= 1 && format <= Long.SIZE) {
            return new MibType("u" + format + order, format, -1);
        } else if ((code == 3 || code == 4) && format <= 16) {
            int bits = format <= 12 ? format + 4 : WIDE_INTEGERS.get(format - 13);
            return new MibType((code == 3 ? "u" : "i") + bits + order, bits, -1);
        } else if (code == 5 && format >= 1 && format <= 4) {
            int bits = format == 2 ? 64 : format == 4 ? 48 : 32;
            return new MibType((format <= 2 ? "f" : "mil") + bits + order, bits, -1);
        } else if (code == 7 || code == 8) {
            return new MibType(code == 7 ? "bytes" : "string", 8 * format, -1);
        } else if ((code == 9 || code == 10) && format >= 3 && format <= 18 && order.isEmpty()) {
            int bits = 8 * ((format + 1) / 4 + (format + 1) % 4);
            return new MibType((code == 9 ? "u" : "i") + bits, bits, (format + 1) % 4);
        } else if (code == 9 && (format == 1 || format == 2 || format == 30)) {
            return new MibType("bytes", format == 1 ? 48 : 64, -1);
        }
        throw new UnsupportedException(
                row.location(), "the type PTC %s, PFC %s is not supported".formatted(code, format));
    }

    boolean isNumber() {
        return !name.equals("bytes") && !name.equals("string");
    }

    boolean isInteger() {
        return name.startsWith("u") || name.startsWith("i");
    }

    /** Returns an integer unchanged. A real number is returned as the unsigned integer with the same bits. */
    BigDecimal bitsOf(BigDecimal value) {
        if (isInteger() || !isNumber()) {
            return value;
        }
        Encoding encoding = FieldReader.type(name);
        return new BigDecimal(Long.toUnsignedString(encoding.encode(encoding.raw(value))));
    }

    /** Builds the field without a conversion, except that a time gets its time code. */
    Tree.Mapping field(MibTables.Row row, String fieldName) {
        return row.mapping()
                .with("name", fieldName)
                .with("type", name)
                .with("title", row.text("DESCR"))
                .with("size", isNumber() || bits == 0 ? "" : bits / 8)
                .with("time", fraction < 0 ? "" : "cuc-" + fraction);
    }
}
