package space.umbilical.framing;

import java.util.Optional;
import space.umbilical.bits.Bits;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/**
 * A frame of a sync word, a length field, a prefix, the content, a check and a trailer. All but the content may be empty.
 *
 * @param uncounted the content has this many bytes more than the length field says
 * @param checkFrom the offset in the frame of the first byte that the check covers
 * @param commands the value of the setting "uplink"
 */
record SyncFormat(
        BytePattern sync,
        int lengthBytes,
        boolean lengthIsLittleEndian,
        int uncounted,
        BytePattern prefix,
        FrameCheck check,
        int checkFrom,
        BytePattern trailer,
        String commands)
        implements FrameFormat {
    /** The framing "sync". */
    static final SyncFormat STANDARD = new SyncFormat(
            BytePattern.parse("1ACFFC1D"),
            4,
            false,
            0,
            BytePattern.EMPTY,
            FrameCheck.CRC16,
            4,
            BytePattern.EMPTY,
            "framed");

    static SyncFormat of(FramingValues values) {
        String type = values.text("length");
        int lengthBytes = type.equals(FramingSetting.NONE) ? 0 : Integer.parseInt(type.replaceAll("\\D", "")) / 8;
        if (lengthBytes == 0) {
            values.refuse("needs a length field", "counts", "plus");
        }
        BytePattern sync = values.pattern("sync");
        BytePattern prefix = values.pattern("prefix").skipping(values.number("skip"));
        BytePattern trailer = values.pattern("trailer");
        FrameCheck check = values.check();
        int rest = prefix.length() + check.bytes() + trailer.length();
        int afterLength = sync.length() + lengthBytes;
        if (afterLength + rest == 0) {
            throw new InputException(
                    "the framing custom needs a sync word, a length, a prefix or another part, as in custom?sync=EB90&length=u16");
        }
        int counted = switch (values.text("counts")) {
            case "rest" -> rest;
            case "frame" -> afterLength + rest;
            default -> 0;
        };
        int checkFrom = switch (values.text("check-from")) {
            case "length" -> sync.length();
            case "prefix" -> afterLength;
            case "packet" -> afterLength + prefix.length();
            default -> 0;
        };
        return new SyncFormat(
                sync,
                lengthBytes,
                type.endsWith("le"),
                Integer.parseInt(values.text("plus")) - counted,
                prefix,
                check,
                checkFrom,
                trailer,
                values.text("uplink"));
    }

    int headerBytes() {
        return sync.length() + lengthBytes + prefix.length();
    }

    /** The bytes after the content. */
    int tailBytes() {
        return check.bytes() + trailer.length();
    }

    /** Whether the fixed bytes of the header fit, as far as they come before {@code end}. */
    boolean matchesHeader(byte[] data, int at, int end) {
        return sync.matches(data, at, end) && prefix.matches(data, at + sync.length() + lengthBytes, end);
    }

    /** The length of the content, according to the length field of the frame at this position. */
    long contentBytes(byte[] data, int at) {
        int bits = 8 * lengthBytes;
        long field = Bits.read(data, 8 * (at + sync.length()), bits);
        return (lengthIsLittleEndian ? Bits.fromLittleEndian(field, bits) : field) + uncounted;
    }

    @Override
    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return new SyncFramer(this, recognizer, sink);
    }

    @Override
    public FrameWriter writer() {
        return (packet, now) -> {
            byte[] start = BytePattern.join(sync.toArray(), lengthField(packet.length), prefix.toArray(), packet);
            return BytePattern.join(start, check.of(start, checkFrom, start.length), trailer.toArray());
        };
    }

    @Override
    public FrameFormat uplink() {
        return commands.equals("packets") ? BARE : this;
    }

    @Override
    public Optional<String> uplinkRefusal() {
        return commands.equals("framed") && (sync.varies() || prefix.varies() || trailer.varies())
                ? Optional.of(
                        "The framing has bytes that vary or are skipped, so it does not say what a command must have there."
                                + " Connect again with its setting uplink=zero-filled or uplink=packets.")
                : Optional.empty();
    }

    private byte[] lengthField(int contentBytes) {
        byte[] field = new byte[lengthBytes];
        if (lengthBytes > 0) {
            int bits = 8 * lengthBytes;
            long value = (long) contentBytes - uncounted;
            if (value < 0 || value > Bits.mask(bits)) {
                throw new InputException("the framing's length field of %s cannot hold the length of a packet of %s"
                        .formatted(Numbers.count(bits, "bit"), Numbers.count(contentBytes, "byte")));
            }
            Bits.write(field, 0, bits, lengthIsLittleEndian ? Bits.toLittleEndian(value, bits) : value);
        }
        return field;
    }
}
