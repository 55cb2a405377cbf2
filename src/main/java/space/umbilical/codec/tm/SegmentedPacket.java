package space.umbilical.codec.tm;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.PacketDefinition;

/**
 * The segments of one CCSDS packet, in order, and the way to make one packet of them. The result has the headers of the
 * first segment, with the flags "unsegmented" and its own length.
 */
public final class SegmentedPacket {
    /** How many bytes are added to a first segment to see whether its fields depend on its length. */
    private static final int TRIAL_BYTES = 4096;

    private final TelemetryCodec codec;
    private final LayoutCatalog.Entry<PacketDefinition> entry;
    private final List<byte[]> segments = new ArrayList<>();
    private long length;

    public SegmentedPacket(TelemetryCodec codec, LayoutCatalog.Entry<PacketDefinition> entry, byte[] first) {
        this.codec = codec;
        this.entry = entry;
        add(first);
    }

    public void add(byte[] segment) {
        segments.add(segment);
        length += segment.length;
    }

    public LayoutCatalog.Entry<PacketDefinition> entry() {
        return entry;
    }

    public byte[] first() {
        return segments.get(0);
    }

    public byte[] last() {
        return segments.get(segments.size() - 1);
    }

    public int count() {
        return segments.size();
    }

    /** The bytes of all segments, with their headers. */
    public long length() {
        return length;
    }

    /** Whether the first segment is an undamaged packet. It may still lack the end of a field that takes the rest. */
    public boolean firstCouldBeWhole() {
        return !Finding.anyError(entry.compiled().plan().decode(first()).problems());
    }

    /** Whether the first segment has every field, and further bytes would change none of them. */
    public boolean firstIsComplete() {
        CodecPlan plan = entry.compiled().plan();
        if (!firstCouldBeWhole() || plan.fixedBytes() >= 0) {
            return firstCouldBeWhole();
        }
        byte[] longer = Arrays.copyOf(first(), first().length + TRIAL_BYTES);
        Arrays.fill(longer, first().length, longer.length, (byte) 1);
        PrimaryHeader.writeLength(longer);
        return first().length < PrimaryHeader.MAX_PACKET_BYTES
                && content(plan.decode(first())).equals(content(plan.decode(longer)));
    }

    private static List<String> content(DecodedFields fields) {
        return fields.values().stream()
                .filter(value -> !(value.field().role() instanceof FieldRole.Length)
                        && !value.field().isDerived())
                .map(FieldValue::rawText)
                .toList();
    }

    /**
     * Returns the joined packet. Throws {@link InputException} with the reason if its bytes would be a guess.
     *
     * @param needsFields whether its values will be used, so that every byte must be in its place
     */
    public byte[] join(boolean needsFields) {
        Trailer trailer = repeatedTrailer();
        int trailerBytes = trailer == null ? 0 : trailer.bytes();
        int repeated = needsFields
                ? repeatedHeader(trailerBytes)
                : Math.max(0, codec.wire().segmentHeader());
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.write(first(), 0, first().length - trailerBytes);
        for (byte[] segment : segments.subList(1, count())) {
            int from = PrimaryHeader.BYTES + (PrimaryHeader.hasSecondaryHeader(segment) ? repeated : 0);
            if (from + trailerBytes > segment.length) {
                throw new InputException("a segment is shorter than its headers");
            }
            if (from > PrimaryHeader.BYTES && !identifiesAlike(segment, from)) {
                throw new InputException("the secondary header of a segment is that of another packet");
            }
            all.write(segment, from, segment.length - trailerBytes - from);
        }
        byte[] joined = Arrays.copyOf(all.toByteArray(), all.size() + trailerBytes);
        PrimaryHeader.markWhole(joined);
        PrimaryHeader.writeLength(joined);
        if (trailer != null) {
            Bits.write(joined, 8 * all.size(), 8 * trailerBytes, trailer.expected(joined));
        }
        return joined;
    }

    private boolean identifiesAlike(byte[] segment, int headerBytes) {
        byte[] header = Arrays.copyOf(segment, headerBytes);
        System.arraycopy(first(), 0, header, 0, PrimaryHeader.BYTES);
        PrimaryHeader.markWhole(header);
        return entry.compiled().signature().matches(header, 0, headerBytes);
    }

    /**
     * The size of the secondary header of later segments. Unless the definition states it, it is the size that gives a
     * packet of fixed length exactly that length, or else the size of the common header after the primary header.
     */
    private int repeatedHeader(int trailerBytes) {
        long flagged = segments.stream()
                .skip(1)
                .filter(PrimaryHeader::hasSecondaryHeader)
                .count();
        if (flagged == 0 || codec.wire().segmentHeader() >= 0) {
            return Math.max(0, codec.wire().segmentHeader());
        }
        int common = Math.max(0, codec.catalog().header().minBytes() - PrimaryHeader.BYTES);
        int fixed = entry.compiled().plan().fixedBytes();
        long surplus = length - (count() - 1L) * (PrimaryHeader.BYTES + trailerBytes) - fixed;
        if (fixed >= 0 && surplus == 0) {
            return 0;
        }
        if (common > 0 && (fixed < 0 || surplus == flagged * common)) {
            return common;
        }
        throw new InputException(
                "its later segments have a secondary header of unknown size. Give that in bytes, as 'segmentHeader' under 'telemetry'");
    }

    /** A checksum at the end of a packet. */
    private record Trailer(FieldRole.ChecksumField check, boolean littleEndian) {
        int bytes() {
            return check.algorithm().bits() / Byte.SIZE;
        }

        long expected(byte[] packet) {
            long value = check.of(packet, packet.length - bytes());
            return littleEndian ? Bits.toLittleEndian(value, 8 * bytes()) : value;
        }

        boolean ends(byte[] packet) {
            int at = packet.length - bytes();
            return at >= PrimaryHeader.BYTES && Bits.read(packet, 8 * at, 8 * bytes()) == expected(packet);
        }
    }

    /** The packet's last field, if that is a checksum and each segment ends with a right one of its own. */
    private @Nullable Trailer repeatedTrailer() {
        List<LayoutEntry> entries = entry.compiled().plan().layout().entries();
        if (!(entries.get(entries.size() - 1) instanceof Field field
                && field.role() instanceof FieldRole.ChecksumField check
                && field.encoding().isNumber()
                && check.algorithm().bits() % Byte.SIZE == 0)) {
            return null;
        }
        return Stream.of(new Trailer(check, false), new Trailer(check, true))
                .filter(trailer -> segments.stream().allMatch(trailer::ends))
                .findFirst()
                .orElse(null);
    }
}
