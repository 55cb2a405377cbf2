package space.umbilical.formats.mib;

import java.math.BigInteger;
import java.util.List;
import space.umbilical.definition.Numbers;

/**
 * One element of a command header.
 *
 * @param type as in PCDF_TYPE, or one of the two types that stand for what the console fills in
 * @param value the fixed value, or the default
 * @param assumed the reason why the element is a guess, or empty
 */
record MibHeaderElement(
        MibTables.Row row,
        char type,
        int start,
        int bits,
        String name,
        String title,
        BigInteger value,
        String assumed) {
    static final char LENGTH = 'L';
    static final char COUNT = 'C';

    /** @param row a row of the pcdf table */
    static MibHeaderElement of(MibTables tables, MibTables.Row row) {
        int start = row.integer("BIT", 0, 9999);
        int bits = row.integer("LEN", 1, Long.SIZE);
        char type = row.choice("TYPE", "FATSKP");
        if (type == 'F') {
            return fixed(row, start, bits);
        }
        MibTables.Row parameter = tables.referencedRow(row, "PNAME", "pcpc");
        String radix = type == 'K' && parameter.choice("CODE", "UI") == 'I' ? "D" : row.code("RADIX", "H");
        BigInteger value = "KP".indexOf(type) < 0 || row.text("VALUE").isEmpty() ? BigInteger.ZERO : whole(row, radix);
        return new MibHeaderElement(row, type, start, bits, parameter.text("PNAME"), parameter.text("DESC"), value, "");
    }

    /** The import ICD makes a fixed value hexadecimal whatever its radix, but authors do not always know that. */
    private static MibHeaderElement fixed(MibTables.Row row, int start, int bits) {
        BigInteger value = whole(row, "H");
        String text = row.text("VALUE");
        boolean ambiguous =
                row.code("RADIX", "").equals("D") && text.matches("\\d+") && !value.equals(new BigInteger(text));
        boolean decimal = ambiguous && value.bitLength() > bits;
        if (decimal) {
            value = new BigInteger(text);
        }
        if (value.signum() < 0 || value.bitLength() > bits) {
            throw row.invalid("VALUE", "does not fit " + Numbers.count(bits, "bit"));
        }
        String assumed = !ambiguous
                ? ""
                : "A fixed value in pcdf.dat is hexadecimal, but the radix of %s says decimal. It is taken as %s."
                        .formatted(text, decimal ? "decimal, since only that fits" : "hexadecimal");
        return new MibHeaderElement(row, 'F', start, bits, "header." + start, row.text("DESC"), value, assumed);
    }

    private static BigInteger whole(MibTables.Row row, String radix) {
        if (!Numbers.isWhole(row.number("VALUE", radix))) {
            throw row.invalid("VALUE", "is not a whole number");
        }
        return row.number("VALUE", radix).toBigInteger();
    }

    int end() {
        return start + bits;
    }

    /** Cuts a fixed element in two at a bit of the header. Any other element stays whole. */
    List<MibHeaderElement> cutAt(int bit) {
        if (type != 'F' || bit <= start || bit >= end()) {
            return List.of(this);
        }
        int low = end() - bit;
        return List.of(
                new MibHeaderElement(row, type, start, bit - start, name, title, value.shiftRight(low), assumed),
                new MibHeaderElement(
                        row, type, bit, low, "header." + bit, title, value.mod(BigInteger.TWO.pow(low)), assumed));
    }
}
