package space.umbilical.definition;

import java.util.List;
import space.umbilical.bits.Checksum;

/** What the console itself does with a field. */
public sealed interface FieldRole {
    FieldRole DATA = new Data();

    /** Nothing: it is a measurement or an argument. */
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
     * @param first where a command's count starts, and goes on after a wrap
     * @param settable whether it is also an argument, which is counted only where it is left out
     * @param repeats the command whose last count this one takes in place of a new one, or empty
     */
    record Counter(List<String> per, long first, boolean settable, String repeats) implements FieldRole {
        public Counter {
            per = List.copyOf(per);
        }
    }

    /**
     * Guards the bytes from offset {@code from} up to the field.
     *
     * @param skip how many bytes right before the field it leaves out
     * @param strict whether a packet that fails is kept from changing live values
     */
    record Check(Checksum algorithm, int from, int skip, boolean strict) implements FieldRole {}

    /** The on-board time of the packet. */
    record Timestamp() implements FieldRole {}

    /** Computed from earlier fields; takes no room in the packet. */
    record Derived(Expression formula) implements FieldRole {}
}
