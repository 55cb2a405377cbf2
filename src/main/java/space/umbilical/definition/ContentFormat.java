package space.umbilical.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.BitWriter;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;

/**
 * How the content of a string or bytes field lies in the field. The field's own bytes are called its buffer: they hold
 * the leading size, the content, the terminator and any padding.
 *
 * @param leadingSize the integer before the content that counts its bytes
 * @param terminator the bytes after the content, or none. A string with neither this nor a leading size ends at its
 *     first zero, if it has one.
 * @param number what the text must be, for a string argument that carries a number
 */
public record ContentFormat(
        Charset charset,
        @Nullable Encoding leadingSize,
        Bytes terminator,
        @Nullable NumberText number) {
    public static final ContentFormat PLAIN = new ContentFormat(UTF_8, null, new Bytes(new byte[0]), null);

    private static final List<String> CHARSETS = List.of(
            "UTF-8",
            "US-ASCII",
            "ISO-8859-1",
            "Windows-1252",
            "UTF-16",
            "UTF-16BE",
            "UTF-16LE",
            "UTF-32",
            "UTF-32BE",
            "UTF-32LE");

    /** One of the character sets of XTCE. Throws {@link InputException} for any other. */
    public static Charset charset(String name) {
        return CHARSETS.stream()
                .filter(known -> Names.key(known.replace("-", "")).equals(Names.key(name.replace("-", ""))))
                .findFirst()
                .map(Charset::forName)
                .orElseThrow(() -> new InputException("'" + name + "' is not one of " + String.join(", ", CHARSETS)));
    }

    /** Whether the buffer itself says where the content ends. */
    public boolean isDelimited() {
        return leadingSize != null || terminator.length() > 0;
    }

    /** The bytes that a leading size and a terminator add to the content. */
    public int overhead() {
        return sizeBytes() + terminator.length();
    }

    /** The bytes of one code unit of the character set. A terminator starts only at such a unit. */
    public int unitBytes() {
        return charset.name().startsWith("UTF-16") ? 2 : charset.name().startsWith("UTF-32") ? 4 : 1;
    }

    /** Throws {@link InputException} if the character set lacks a character of the text. */
    public byte[] encode(String text) {
        if (!charset.equals(UTF_8) && !charset.newEncoder().canEncode(text)) {
            throw new InputException("'" + text + "' has a character that " + charset + " does not have");
        }
        return text.getBytes(charset);
    }

    /**
     * The size of the buffer that starts at this bit, by its leading size or its terminator. It is more than the
     * available bytes if the buffer does not end within them.
     */
    public long measure(byte[] packet, int bitOffset, int available) {
        if (leadingSize != null) {
            return available < sizeBytes() ? sizeBytes() : sizeBytes() + leadingSize.read(packet, bitOffset);
        }
        return find(terminator.toArray(), packet, bitOffset, available) + (long) terminator.length();
    }

    /**
     * The content of a buffer. With a terminator, a buffer of a given size is all content, so that what follows the
     * terminator is not lost.
     */
    public byte[] content(byte[] buffer, Extent size) {
        if (leadingSize != null) {
            int end = (int) Math.min(buffer.length, measure(buffer, 0, buffer.length));
            return Arrays.copyOfRange(buffer, Math.min(end, sizeBytes()), end);
        }
        return size instanceof Extent.Delimited ? Arrays.copyOf(buffer, buffer.length - terminator.length()) : buffer;
    }

    /** The number of bytes at the start of the content that are the characters of a string. */
    public int textBytes(byte[] content) {
        return leadingSize != null
                ? content.length
                : find(
                        terminator.length() > 0 ? terminator.toArray() : new byte[unitBytes()],
                        content,
                        0,
                        content.length);
    }

    /**
     * The buffer for this content. A short buffer of fixed size is padded with zeros, and one that the content fills has
     * no terminator. Throws {@link InputException} if the content would not be read back as it is.
     */
    public byte[] buffer(byte[] content, Extent size) {
        int room = size instanceof Extent.Delimited delimited
                ? delimited.maxContent()
                : size instanceof Extent.Fixed fixed && isDelimited() ? fixed.count() - sizeBytes() : Integer.MAX_VALUE;
        long most = leadingSize == null ? room : Math.min(room, Bits.mask(leadingSize.bits()));
        if (content.length > most) {
            throw new InputException("has " + Numbers.count(content.length, "byte") + ", and " + most + " is the most");
        }
        if (size instanceof Extent.Delimited && textBytes(content) < content.length) {
            throw new InputException("holds its own terminator " + Hex.plain(terminator.toArray()));
        }
        BitWriter out = new BitWriter();
        if (leadingSize != null) {
            out.write(leadingSize.bits(), leadingSize.encode(content.length));
        }
        out.write(content);
        if (size instanceof Extent.Fixed fixed) {
            out.write(terminator.toArray());
            return Arrays.copyOf(out.toBytes(), Math.max(fixed.count(), sizeBytes() + content.length));
        }
        if (size instanceof Extent.Delimited) {
            out.write(terminator.toArray());
            if (leadingSize == null
                    && content.length % unitBytes() + measure(out.toBytes(), 0, out.position() / 8)
                            != out.position() / 8) {
                throw new InputException("would not end at its terminator " + Hex.plain(terminator.toArray()));
            }
        }
        return out.toBytes();
    }

    private int sizeBytes() {
        return leadingSize == null ? 0 : leadingSize.bits() / 8;
    }

    /** The index of the first occurrence of the wanted bytes, or the number of available bytes if there is none. */
    private int find(byte[] wanted, byte[] data, int bitOffset, int available) {
        int step = unitBytes();
        for (int at = 0; at + wanted.length <= available; at += step) {
            int same = 0;
            while (same < wanted.length && (byte) Bits.read(data, bitOffset + 8 * (at + same), 8) == wanted[same]) {
                same++;
            }
            if (same == wanted.length) {
                return at;
            }
        }
        return available;
    }
}
