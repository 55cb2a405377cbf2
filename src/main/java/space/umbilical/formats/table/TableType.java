package space.umbilical.formats.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.reader.MessageReader;

/**
 * The type and size of a row's field.
 *
 * @param kind the prefix of a numeric type in a definition, or "string", "bytes" or "spare"
 * @param bits the size of one element
 * @param count empty for a single value, or a number, "rest", or the name of the field that holds the number
 */
record TableType(String kind, int bits, String count) {
    static final int MAX_BITS = 8 * MessageReader.DEFAULT_MAX_BYTES;

    private static final Pattern ARRAY = Pattern.compile("(?s)([^(\\[]*)[(\\[](.*)[)\\]]");
    private static final Pattern WORD = Pattern.compile("([a-z]+?)(\\d{1,3})?t?(le|be)?");
    private static final Pattern SPARE =
            Pattern.compile("(?i)(spare|reserved|rsvd|pad|padding|fill|filler|unused|not used)[ _]?\\d*");

    /** Each line has a kind, its size if the word implies one, and the words. */
    private static final Map<String, TableType> WORDS = """
        u 0 u ui uint unsigned unsignedint unsignedinteger uinteger ulong unsignedlong enum enumerated enumeration
        u 0 bool boolean flag bitfield bits word
        u 1 bit
        u 8 uchar unsignedchar ubyte
        u 16 ushort unsignedshort
        i 0 i s si int sint signed signedint signedinteger integer long twoscomplement
        i 8 schar signedchar sbyte
        i 16 short signedshort
        sm 0 sm signmagnitude
        oc 0 oc onescomplement
        f 0 f float real ieee ieeefloat floatingpoint
        f 32 single
        f 64 double
        mil 0 mil
        string 0 str string char ascii text
        bytes 0 byte bytes octet octets octetstring block blob
        spare 0 spare fill filler pad padding reserved unused
        """.lines()
            .map(line -> List.of(line.split(" ")))
            .flatMap(line -> line.stream()
                    .skip(2)
                    .map(word -> Map.entry(word, new TableType(line.get(0), Integer.parseInt(line.get(1)), ""))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    /** Throws {@link UnsupportedException} if the type is not known, or does not agree with the size. */
    static TableType of(TableRow row) {
        TableType named = named(row);
        int given = givenBits(row);
        long elements = named.elements();
        boolean integer = List.of("u", "i", "sm", "oc").contains(named.kind);
        int bits;
        if (given == 0) {
            bits = named.bits > 0 ? named.bits : named.impliedBits(row);
        } else if (named.bits > 0 && (given == named.bits * elements || given == named.bits)) {
            bits = named.bits;
        } else if (named.bits == 0
                || (integer && given < named.bits)
                || (given == 8 * named.bits && named.bits <= 8 && isOneLetter(row))) {
            bits = given; // A bit field in a wider word, or a type such as U2 that counts bytes.
        } else {
            throw row.invalid(TableColumn.TYPE, "does not have " + Numbers.count(given, "bit"));
        }
        TableType type = new TableType(named.kind, bits, named.count).normalised(row);
        if (type.totalBits() > MAX_BITS) {
            throw new UnsupportedException(row.location(), "it is larger than a packet can be");
        }
        return type;
    }

    /** The type as its cell alone gives it. Its size is 0 if the cell implies none. */
    static TableType named(TableRow row) {
        Matcher array = ARRAY.matcher(row.text(TableColumn.TYPE));
        String count = array.matches() ? array.group(2) : row.text(TableColumn.COUNT);
        if (array.matches() && row.has(TableColumn.COUNT) && !count.equals(row.text(TableColumn.COUNT))) {
            throw row.invalid(TableColumn.COUNT, "is not the number that the type gives");
        }
        String word = word(row);
        if (word.isEmpty() && isSpareName(row.asWritten(TableColumn.NAME))) {
            return new TableType("spare", 0, count(row, count));
        }
        if (!row.headings().containsKey(TableColumn.TYPE)) {
            return new TableType("u", 0, count(row, count));
        }
        Matcher parts = WORD.matcher(word.replace("ieee754", "ieee"));
        TableType base = WORDS.get(word);
        int bits = base == null ? 0 : base.bits;
        if (base == null && parts.matches()) {
            // The pattern takes a final t for that of uint8_t.
            base = WORDS.getOrDefault(
                    parts.group(1) + (word.startsWith(parts.group(1) + "t") ? "t" : ""), WORDS.get(parts.group(1)));
            bits = parts.group(2) != null ? Integer.parseInt(parts.group(2)) : base == null ? 0 : base.bits;
        }
        if (base == null || (bits != base.bits && List.of("string", "bytes").contains(base.kind))) {
            throw row.invalid(
                    TableColumn.TYPE, "is not a known type, such as uint, int, float, string, bytes or spare");
        }
        return new TableType(
                base.kind, base.kind.equals("f") && (bits == 4 || bits == 8) ? 8 * bits : bits, count(row, count));
    }

    /** The size that the size columns give, or 0. */
    static int givenBits(TableRow row) {
        int bits = row.has(TableColumn.BITS) ? row.integer(TableColumn.BITS, 0, MAX_BITS) : 0;
        int bytes = row.has(TableColumn.BYTES)
                        && !(bits > 0 && row.number(TableColumn.BYTES).doubleValue() == bits / 8.0)
                ? row.integer(TableColumn.BYTES, 0, MAX_BITS / 8)
                : 0;
        if (bits > 0 && bytes > 0) {
            throw row.invalid(TableColumn.BYTES, "is not " + Numbers.count(bits, "bit"));
        }
        if (bits + bytes == 0 && (row.has(TableColumn.BITS) || row.has(TableColumn.BYTES))) {
            throw row.invalid(row.has(TableColumn.BITS) ? TableColumn.BITS : TableColumn.BYTES, "is no size");
        }
        return bits + 8 * bytes;
    }

    /** The size of a single value whose type alone is in doubt, or else 0. */
    static int bitsOfUnknownType(TableRow row) {
        try {
            named(row);
            return 0;
        } catch (UnsupportedException unknown) {
            boolean single = !row.has(TableColumn.COUNT)
                    && !ARRAY.matcher(row.asWritten(TableColumn.TYPE)).matches();
            return single ? givenBits(row) : 0;
        }
    }

    static boolean isSpareName(String name) {
        return name.isEmpty() || SPARE.matcher(name).matches();
    }

    /** Whether the least significant byte is first. It is empty if the row does not say. */
    static Optional<Boolean> isLittleEndian(TableRow row) {
        String word = word(row);
        Optional<Boolean> suffix = word.matches(".*(le|be)") && !WORDS.containsKey(word)
                ? Optional.of(word.endsWith("le"))
                : Optional.empty();
        String order = TableColumn.key(row.text(TableColumn.BYTE_ORDER));
        if (suffix.isPresent() && (order.isEmpty() || !row.headings().containsKey(TableColumn.BYTE_ORDER))) {
            return suffix;
        }
        if (!row.has(TableColumn.BYTE_ORDER)) {
            return Optional.empty();
        }
        boolean little = order.matches("little(endian)?|le|lsb(first)?|intel|21|321|4321|87654321");
        if (!little && !order.matches("big(endian)?|be|msb(first)?|motorola|network|1|12|123|1234|12345678")) {
            throw row.invalid(TableColumn.BYTE_ORDER, "is neither big nor little");
        }
        if (suffix.isPresent() && suffix.get() != little) {
            throw row.invalid(TableColumn.BYTE_ORDER, "contradicts the type");
        }
        return Optional.of(little);
    }

    boolean isNumber() {
        return !List.of("string", "bytes", "spare").contains(kind);
    }

    /** The number of elements, or -1 if it varies. */
    long elements() {
        return count.isEmpty() ? 1 : count.matches("\\d+") ? Long.parseLong(count) : -1;
    }

    /** Negative if the size varies. */
    long totalBits() {
        return bits * elements();
    }

    private int impliedBits(TableRow row) {
        if (kind.equals("f")) {
            return 32;
        }
        if (word(row).matches("char|byte|octet")
                || (!count.isEmpty() && List.of("string", "bytes").contains(kind))) {
            return 8;
        }
        throw new UnsupportedException(row.location(), "it has no size");
    }

    private TableType normalised(TableRow row) {
        if (kind.equals("bytes") && count.isEmpty() && bits <= 8) {
            return new TableType("u", bits, "");
        }
        if (isNumber()) {
            try {
                FieldReader.type(kind + bits);
            } catch (InputException e) {
                throw new UnsupportedException(row.location(), "a number of this type cannot have " + bits + " bits");
            }
        } else if (!kind.equals("spare") && bits % 8 != 0) {
            throw row.invalid(TableColumn.TYPE, "needs whole bytes, and has " + Numbers.count(bits, "bit"));
        } else if (!kind.equals("spare") && bits == 8 * elements()) {
            return new TableType(kind, bits, ""); // As in char[16] of 128 bits.
        }
        return this;
    }

    private static String word(TableRow row) {
        return TableColumn.key(row.text(TableColumn.TYPE).replaceFirst("(?s)[(\\[].*", ""));
    }

    private static boolean isOneLetter(TableRow row) {
        return word(row).matches("[uis]\\d.*");
    }

    /** An array of several dimensions becomes one list of its elements, in the order of the packet. */
    private static String count(TableRow row, String written) {
        String text = written.strip();
        if (text.matches("(?i)expand|rest|\\*")) {
            return "rest";
        }
        if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
            return text;
        }
        long product = 1;
        for (String dimension : text.split("\\s*(,|\\*|]\\[|(?<!^0)x)\\s*", -1)) {
            product *= dimension.matches("\\d{1,6}") ? Integer.parseInt(dimension) : 0;
            if (product == 0 || product > MAX_BITS) {
                throw new UnsupportedException(row.location(), "'" + text + "' is not a number of elements");
            }
        }
        return product == 1 ? "" : String.valueOf(product);
    }
}
