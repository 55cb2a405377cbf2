package space.umbilical.formats.cosmos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Located;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;

/** An item of a packet or a parameter of a command, as the configuration gives it. Sizes and offsets are in bits. */
final class CosmosItem implements Located {
    enum Type {
        UINT,
        INT,
        FLOAT,
        STRING,
        BLOCK,
        DERIVED
    }

    /** One value of a line, whose meaning depends on the item's type. */
    record Value(ConfigLine line, int index) {
        String text() {
            return line.text(index);
        }
    }

    final ConfigLine line;
    final Type type;
    int bits;
    /** The size of a whole array. */
    final @Nullable Integer arrayBits;

    final boolean littleEndian;
    String name;
    /** A negative offset counts from the end. */
    int offset;

    String description = "";
    String unit = "";
    boolean hex;
    boolean identifies;
    boolean required;
    boolean hidden;

    @Nullable
    Value minimum;

    @Nullable
    Value maximum;

    /** The default of a parameter, or the value that identifies a packet. */
    @Nullable
    Value value;

    /** The STATE lines by the name of the state, and the LIMITS lines by the name of the set. */
    final Map<String, ConfigLine> states = new LinkedHashMap<>();

    final Map<String, ConfigLine> limits = new LinkedHashMap<>();

    /** The lines of the read conversion of an item, or of the write conversion of a parameter. */
    final List<ConfigLine> conversion = new ArrayList<>();

    @Nullable
    ConfigLine variableSize;

    /** The keys that make the field a length, a counter, a checksum or a constant of the interface. */
    final Map<String, Object> role = new LinkedHashMap<>();

    CosmosItem(
            ConfigLine line,
            String name,
            Type type,
            int offset,
            int bits,
            @Nullable Integer arrayBits,
            boolean littleEndian) {
        this.line = line;
        this.name = name;
        this.type = type;
        this.offset = offset;
        this.bits = bits;
        this.arrayBits = arrayBits;
        this.littleEndian = littleEndian;
    }

    /** Reads a line such as ITEM or APPEND_ID_PARAMETER. An appended item has no offset yet. */
    static CosmosItem of(ConfigLine line, boolean defaultLittleEndian) {
        boolean array = line.keyword.contains("ARRAY");
        boolean identifies = line.keyword.contains("ID_");
        boolean parameter = line.keyword.endsWith("PARAMETER");
        int sizeAt = line.keyword.startsWith("APPEND") ? 1 : 2;
        Type type = Stream.of(Type.values())
                .filter(known -> known.name().equals(line.name(sizeAt + 1)))
                .findFirst()
                .orElseThrow(() -> line.error("the type " + line.text(sizeAt + 1) + " is not supported"));
        boolean ranged = parameter && !array && type != Type.STRING && type != Type.BLOCK;
        int descriptionAt = sizeAt + 2 + (ranged ? 3 : array || parameter || identifies ? 1 : 0);
        line.requireSize(descriptionAt, descriptionAt + 2);
        CosmosItem item = new CosmosItem(
                line,
                line.name(0),
                type,
                sizeAt == 1 ? 0 : line.integer(1),
                line.integer(sizeAt),
                array ? line.integer(sizeAt + 2) : null,
                line.size() > descriptionAt + 1 ? line.isLittleEndian(descriptionAt + 1) : defaultLittleEndian);
        item.description = line.quotedDescription(descriptionAt);
        item.identifies = identifies;
        if (ranged) {
            item.minimum = new Value(line, sizeAt + 2);
            item.maximum = new Value(line, sizeAt + 3);
        }
        if (!array && (parameter || identifies)) {
            item.value = new Value(line, descriptionAt - 1);
        }
        if (identifies && item.bits == 0 && !item.isNumber()) {
            // It identifies the packet only if it has exactly this content.
            item.bits = 8 * item.bytes(new Value(line, descriptionAt - 1)).length;
        }
        return item;
    }

    CosmosItem copy(String otherName) {
        CosmosItem copy = new CosmosItem(line, otherName, type, offset, bits, arrayBits, littleEndian);
        copy.description = description;
        copy.unit = unit;
        copy.hex = hex;
        copy.identifies = identifies;
        copy.required = required;
        copy.hidden = hidden;
        copy.minimum = minimum;
        copy.maximum = maximum;
        copy.value = value;
        copy.states.putAll(states);
        copy.limits.putAll(limits);
        copy.conversion.addAll(conversion);
        copy.variableSize = variableSize;
        return copy;
    }

    @Override
    public SourceLocation location() {
        return line.location();
    }

    UnsupportedException error(String what) {
        return line.error(name + " " + what);
    }

    boolean isInteger() {
        return type == Type.UINT || type == Type.INT;
    }

    boolean isNumber() {
        return isInteger() || type == Type.FLOAT;
    }

    /** The whole size. If it is 0 or less, the item reaches up to that many bits before the end. */
    int totalBits() {
        return arrayBits == null ? bits : arrayBits;
    }

    boolean takesRest() {
        return totalBits() <= 0 && variableSize == null;
    }

    /** Whether COSMOS takes it as a little-endian bit field, and it has bits in more than one byte. */
    boolean runsBackwards() {
        boolean word = offset % 8 == 0 && (bits == 8 || bits == 16 || bits == 32 || bits == 64);
        return littleEndian && isInteger() && !word && Math.floorMod(offset, 8) + bits > 8;
    }

    /** The values that the type holds. COSMOS reads a signed number of one bit as 0 or 1. */
    Encoding encoding() {
        if (bits < 1 || bits > Long.SIZE || (type == Type.FLOAT && bits != 32 && bits != 64)) {
            throw error("has %s bits, which is not supported for %s".formatted(bits, type));
        }
        return FieldReader.type((type == Type.FLOAT ? "f" : type == Type.INT && bits > 1 ? "i" : "u") + bits);
    }

    /** A number, or a constant such as MAX_UINT16. An infinity becomes the largest double. */
    BigDecimal number(Value given) {
        String text = given.text().toUpperCase(Locale.ROOT);
        Matcher constant = Pattern.compile("(MIN|MAX)(?:_(UINT|INT|FLOAT)(8|16|32|64))?|(NEG|POS)_INFINITY")
                .matcher(text);
        if (constant.matches() && !text.matches(".*FLOAT(8|16)")) {
            Encoding of = constant.group(4) != null
                    ? Encoding.REAL
                    : constant.group(2) == null
                            ? encoding()
                            : FieldReader.type(constant.group(2).substring(0, 1) + constant.group(3));
            // The largest 32-bit float of COSMOS is rounded down.
            Ranges range = of.toString().equals("f32")
                    ? Ranges.between(new BigDecimal("-3.402823e38"), new BigDecimal("3.402823e38"))
                    : of.range();
            return text.startsWith("MIN") || text.startsWith("NEG") ? range.lowest() : range.highest();
        }
        return Numbers.parse(text)
                .filter(number -> text.matches("[-+.0-9E]+|0X\\p{XDigit}+") && Double.isFinite(number.doubleValue()))
                .orElseThrow(() -> given.line().error("'" + given.text() + "' is not a number"));
    }

    /** The content of a string or block. Hexadecimal without quotes stands for bytes, and anything else is text. */
    byte[] bytes(Value given) {
        String text = given.text();
        if (given.line().isQuoted(given.index()) || !text.matches("0[xX].*")) {
            return text.getBytes(UTF_8);
        }
        if (!text.matches("..\\p{XDigit}+") || !given.line().keyword.matches(".*(ITEM|PARAMETER)")) {
            throw given.line().error("it is not certain whether COSMOS takes " + text + " as text or as bytes");
        }
        return Hex.parse((text.length() % 2 == 0 ? "" : "0") + text.substring(2));
    }
}
