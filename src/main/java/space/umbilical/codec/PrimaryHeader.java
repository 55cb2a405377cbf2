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

/** The primary header of CCSDS 133.0-B, in a layout and in bytes. A definition does not say that it has one, so its shape tells. */
public final class PrimaryHeader {
    public static final int BYTES = 6;
    public static final int APID = 5;
    public static final int FLAGS = 16;
    public static final int COUNT = 18;
    private static final int LENGTH = 32;

    private PrimaryHeader() {}

    /** Whether it has the header's data length, and a field of 14 bits where the sequence count lies. */
    public static boolean starts(Layout layout) {
        return at(layout, COUNT, 14).isPresent()
                && at(layout, LENGTH, 16)
                        .filter(field -> field.role() instanceof FieldRole.Length length
                                && length.packetBytes(0) == BYTES + 1
                                && length.packetBytes(1) == BYTES + 2)
                        .isPresent();
    }

    /** Whether a packet of version 0 with APID 2047 starts there. It takes two bytes. */
    public static boolean isIdle(byte[] data, int start) {
        return (data[start] & 0xE7) == 0x07 && data[start + 1] == -1;
    }

    /** The length of the whole packet. It takes all the header's bytes. */
    public static int packetBytes(byte[] data, int start) {
        return BYTES + 1 + (int) Bits.read(data, 8 * start + LENGTH, 16);
    }

    /** Whether the sequence flags say "continuation" (00) or "last" (10). */
    public static boolean isLaterSegment(byte[] packet) {
        return (packet[2] & 0x40) == 0;
    }

    public static int apid(byte[] packet) {
        return (int) Bits.read(packet, APID, FLAGS - APID);
    }

    /** Whether the layout is chosen by any of the bits from the one offset up to the other. */
    public static boolean matchesOn(Layout layout, int from, int to) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        return layout.fields().stream().anyMatch(field -> {
            int offset = offsets.getOrDefault(field.name(), to);
            return layout.match().containsKey(field.name())
                    && offset < to
                    && offset + field.encoding().bits() > from;
        });
    }

    /** The header's own fields, without those behind it. */
    public static Layout alone(Layout layout) {
        List<LayoutEntry> entries = new ArrayList<>();
        long bits = 0;
        for (LayoutEntry entry : layout.entries()) {
            if (bits >= 8 * BYTES || entry.fixedBits() < 0) {
                break;
            }
            entries.add(entry);
            bits += entry.fixedBits();
        }
        return new Layout(entries, Map.of(), layout.envelope(), layout.assumed());
    }

    private static Optional<Field> at(Layout layout, int offset, int bits) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        return layout.fields().stream()
                .filter(field -> offsets.getOrDefault(field.name(), -1) == offset
                        && field.encoding().bits() == bits)
                .findFirst();
    }
}
