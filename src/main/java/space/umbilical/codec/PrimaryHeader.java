package space.umbilical.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;

/**
 * The primary header of CCSDS 133.0-B. A definition does not declare that it has one, so it is recognised by its
 * fields.
 */
public final class PrimaryHeader {
    public static final int BYTES = 6;
    public static final int MAX_PACKET_BYTES = 65_542;
    public static final int APID_BIT = 5;
    public static final int FLAGS_BIT = 16;
    public static final int COUNT_BIT = 18;
    private static final int LENGTH_BIT = 32;

    private PrimaryHeader() {}

    /**
     * Whether the layout has the header's data length field, and a 14-bit field at the position of the sequence count.
     */
    public static boolean isAtStartOf(Layout layout) {
        return fieldAt(layout, COUNT_BIT, 14).isPresent()
                && fieldAt(layout, LENGTH_BIT, 16)
                        .filter(field -> field.role() instanceof FieldRole.Length length
                                && length.packetBytes(0) == BYTES + 1
                                && length.packetBytes(1) == BYTES + 2)
                        .isPresent();
    }

    /** Whether a packet of version 0 with APID 2047 starts at this position. Two bytes must be available. */
    public static boolean isIdle(byte[] data, int start) {
        return (data[start] & 0xE7) == 0x07 && data[start + 1] == -1;
    }

    /** The length of the whole packet. The whole header must be available. */
    public static int packetBytes(byte[] data, int start) {
        return BYTES + 1 + (int) Bits.read(data, 8 * start + LENGTH_BIT, 16);
    }

    /** Whether the sequence flags say "continuation" (00) or "last" (10). */
    public static boolean isLaterSegment(byte[] packet) {
        return (packet[2] & 0x40) == 0;
    }

    /** Whether the sequence flags say "first" (01). */
    public static boolean isFirstSegment(byte[] packet) {
        return (packet[2] & 0xC0) == 0x40;
    }

    /** Whether the sequence flags say "last" (10). */
    public static boolean isLastSegment(byte[] packet) {
        return (packet[2] & 0xC0) == 0x80;
    }

    public static boolean hasSecondaryHeader(byte[] packet) {
        return (packet[0] & 0x08) != 0;
    }

    public static int sequenceCount(byte[] packet) {
        return (int) Bits.read(packet, COUNT_BIT, LENGTH_BIT - COUNT_BIT);
    }

    /** Sets the sequence flags to "unsegmented". */
    public static void markWhole(byte[] packet) {
        packet[2] |= (byte) 0xC0;
    }

    /** Writes the packet's length into its header, or the largest length if the field cannot hold it. */
    public static void writeLength(byte[] packet) {
        Bits.write(packet, LENGTH_BIT, 16, Math.min(packet.length, MAX_PACKET_BYTES) - BYTES - 1);
    }

    public static int apid(byte[] packet) {
        return (int) Bits.read(packet, APID_BIT, FLAGS_BIT - APID_BIT);
    }

    /** Whether the layout is identified by any bit in this range. The end is exclusive. */
    public static boolean matchesOn(Layout layout, int from, int to) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        return layout.fields().stream().anyMatch(field -> {
            int offset = offsets.getOrDefault(field.name(), to);
            return layout.match().containsKey(field.name())
                    && offset < to
                    && offset + field.encoding().bits() > from;
        });
    }

    /** The layout of the primary header alone, without the fields after it. */
    public static Layout headerOnly(Layout layout) {
        List<LayoutEntry> entries = new ArrayList<>();
        long bits = 0;
        for (LayoutEntry entry : layout.entries()) {
            if (bits >= 8 * BYTES || entry.fixedBits() < 0) {
                break;
            }
            entries.add(entry);
            bits += entry.fixedBits();
        }
        return new Layout(entries, Map.of(), layout.sharedFields(), layout.assumed(), layout.warnings());
    }

    private static Optional<Field> fieldAt(Layout layout, int offset, int bits) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        return layout.fields().stream()
                .filter(field -> offsets.getOrDefault(field.name(), -1) == offset
                        && field.encoding().bits() == bits)
                .findFirst();
    }
}
