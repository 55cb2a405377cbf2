package space.umbilical.codec;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.Quantity;
import space.umbilical.definition.Threshold;

/** One decoded value, with its position in the packet. It is created on demand, for display and export. */
public final class FieldValue {
    private static final int SHOWN_BYTES = 24;

    private final Field field;
    private final long raw;
    private final double number;
    private final int bitOffset;
    private final int bitLength;
    private final byte[] packet;

    FieldValue(Field field, long raw, double number, int bitOffset, int bitLength, byte[] packet) {
        this.field = field;
        this.raw = raw;
        this.number = number;
        this.bitOffset = bitOffset;
        this.bitLength = bitLength;
        this.packet = packet;
    }

    /** The value of this counter after the given number of rollovers. */
    public FieldValue withRollovers(int rollovers) {
        long count = raw + ((long) rollovers << bitLength);
        return rollovers == 0 ? this : new FieldValue(field, count, field.number(count), bitOffset, bitLength, packet);
    }

    /** Decodes a field that lies inside this block of bytes, at the given bit offset from the block's start. */
    public FieldValue subfield(Field inner, int offset) {
        int width = inner.encoding().bits();
        long bits = inner.encoding().read(packet, bitOffset + offset);
        return new FieldValue(inner, bits, inner.number(bits), bitOffset + offset, width, packet);
    }

    public Field field() {
        return field;
    }

    /** See {@link Encoding} for how a {@code long} holds each kind of number. */
    public long raw() {
        return raw;
    }

    /** The engineering value as a number; NaN if it is none. */
    public double number() {
        return number;
    }

    /** The engineering value, for comparing. */
    public Quantity quantity() {
        return Quantity.of(field, raw, number);
    }

    /** Whether there is only a raw value: the calibration is unknown, or is not defined for this raw value. */
    public boolean isUncalibrated() {
        return Double.isNaN(number) && ValueFormatter.isUncalibrated(field, raw);
    }

    /** Whether the calibration is known, but is not defined for this raw value. */
    public boolean isOffScale() {
        return isUncalibrated() && !field.conversion().equals(Calibration.UNKNOWN);
    }

    /** Whether the field's validity condition is false, or the value is derived from an invalid one. */
    public boolean isInvalid() {
        return field.conversion() instanceof Conversion.Invalid;
    }

    /** The label of a special raw value, such as "disabled"; otherwise null. */
    public @Nullable String special() {
        return field.engineering().special().labelFor(raw);
    }

    /** Whether this bit of the packet belongs to the value. Bit 0 is the most significant bit of byte 0. */
    public boolean covers(int packetBit) {
        int bit = field.encoding().order() == Encoding.Order.LSB_FIRST ? packetBit ^ 7 : packetBit;
        return bit >= bitOffset && bit < bitOffset + bitLength;
    }

    public int bitOffset() {
        return bitOffset;
    }

    public int bitLength() {
        return bitLength;
    }

    /** The content of a string or bytes field. See {@link ContentFormat#content}. */
    public byte[] bytes() {
        Extent size = field.shape().size();
        byte[] buffer = Bits.slice(packet, bitOffset, bitLength / 8);
        return size == null ? buffer : field.encoding().format().content(buffer, size);
    }

    /** The raw value in full: a decimal number, a string's text, or bytes in hexadecimal. A byte of a string that is no character is written as \xB0. */
    public String rawText() {
        return switch (field.encoding().kind()) {
            case BYTES -> Hex.plain(bytes());
            case STRING -> escaped(characters());
            default -> field.encoding().text(raw);
        };
    }

    /** Whether it is a string with a byte that is no character of its character set. */
    public boolean isMalformedText() {
        return field.encoding().kind() == Encoding.Kind.STRING
                && !rawText().contentEquals(field.encoding().format().charset().decode(characters()));
    }

    /** A string's bytes, up to its terminator. */
    private ByteBuffer characters() {
        byte[] bytes = bytes();
        return ByteBuffer.wrap(bytes, 0, field.encoding().format().textBytes(bytes));
    }

    private String escaped(ByteBuffer bytes) {
        CharsetDecoder decoder = field.encoding().format().charset().newDecoder();
        CharBuffer text = CharBuffer.allocate(4 * bytes.remaining());
        while (decoder.decode(bytes, text, true).isError()) {
            text.put("\\x" + Hex.plain(new byte[] {bytes.get()}));
        }
        return text.flip().toString();
    }

    /** The engineering value if it is a label, flags or a date; null if it is a number. */
    public @Nullable String symbol() {
        boolean plain = field.conversion() instanceof Conversion.None || field.conversion() instanceof Calibration;
        return plain && !Double.isNaN(number) ? null : ValueFormatter.symbol(field, raw);
    }

    /** The engineering value for display, without its unit. */
    public String text() {
        if (field.encoding().isNumber()) {
            return ValueFormatter.text(field, raw);
        }
        if (field.encoding().kind() == Encoding.Kind.STRING) {
            return rawText();
        }
        int skipped = Math.min(bitLength / 8, field.encoding().format().overhead());
        int count = field.encoding().format().isDelimited() ? bytes().length : bitLength / 8;
        String start = Hex.spaced(Bits.slice(packet, bitOffset + 8 * skipped, Math.min(count, SHOWN_BYTES)));
        return count > SHOWN_BYTES ? start + " ... (" + count + " bytes)" : start;
    }

    /** The engineering value for display, with enough digits to show on which side of each threshold it lies. */
    public String text(List<Threshold> thresholds) {
        return symbol() != null ? text() : quantity().text(text(), thresholds);
    }

    /** The unit that goes with {@link #text()}. */
    public String unit() {
        return ValueFormatter.unit(field, raw);
    }

    /** {@link #text(List)} with its unit. */
    public String withUnit(List<Threshold> thresholds) {
        String text = thresholds.isEmpty() ? text() : text(thresholds);
        return unit().isEmpty() ? text : text + " " + unit();
    }

    /** The engineering value with its unit. */
    @Override
    public String toString() {
        return withUnit(List.of());
    }
}
