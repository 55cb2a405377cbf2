package space.umbilical.definition;

import java.util.List;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;

/** What the console itself does with a field. */
public sealed interface FieldRole {
    FieldRole DATA = new Data();

    /** An ordinary parameter or argument, with no special handling. */
    record Data() implements FieldRole {}

    /** The packet has {@code value * step + uncounted} bytes. */
    record Length(int uncounted, int step) implements FieldRole {
        public long packetBytes(long value) {
            return value * step + uncounted;
        }
    }

    /**
     * Counts packets, separately for each combination of the named fields, and wraps at its width.
     *
     * @param first the first count of a command, and the count that follows a wrap-around
     * @param settable whether the operator may set the field. It is then counted only when it is not set.
     * @param repeats the command whose last count is reused instead of a new count, or empty
     */
    record Counter(List<String> per, long first, boolean settable, String repeats) implements FieldRole {
        public Counter {
            per = List.copyOf(per);
        }
    }

    /**
     * A checksum over the bytes from offset {@code from} up to the field.
     *
     * @param init the start value
     * @param skip how many bytes at the end of that range are not covered
     * @param whole whether the range goes on to the end of the packet. The field itself then counts as zeros.
     * @param strict whether a packet with a wrong checksum is prevented from changing live values
     */
    record ChecksumField(Checksum algorithm, long init, int from, int skip, boolean whole, boolean strict)
            implements FieldRole {
        /** The checksum that belongs at this byte offset of the packet. */
        public long of(byte[] packet, int offset) {
            return algorithm.of(init, covered(packet, offset), from, end(packet, offset));
        }

        /** The hash that belongs at this byte offset of the packet. */
        public byte[] digest(byte[] packet, int offset) {
            return Checksum.MD5.digest(covered(packet, offset), from, end(packet, offset));
        }

        public ChecksumField withInit(long other) {
            return new ChecksumField(algorithm, other, from, skip, whole, strict);
        }

        private int end(byte[] packet, int offset) {
            return (whole ? packet.length : offset) - skip;
        }

        private byte[] covered(byte[] packet, int offset) {
            if (!whole) {
                return packet;
            }
            byte[] cleared = packet.clone();
            for (int done = 0; done < algorithm.bits(); done += Long.SIZE) {
                Bits.write(cleared, 8 * offset + done, Math.min(Long.SIZE, algorithm.bits() - done), 0);
            }
            return cleared;
        }
    }

    /** The on-board time of the packet. */
    record Timestamp() implements FieldRole {}

    /** Computed from earlier fields; takes no room in the packet. */
    record Derived(Expression formula) implements FieldRole {}
}
