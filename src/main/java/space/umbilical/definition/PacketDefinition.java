package space.umbilical.definition;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one telemetry packet. The variants of a packet are separate definitions with the same name.
 *
 * @param period the nominal period, if the packet is periodic
 * @param longestPeriod the longest period that can be commanded, for a stream that has no nominal one
 * @param modes the instrument modes in which the packet is expected; empty for all modes
 * @param silentWhen a condition on the latest telemetry under which the packet is not expected
 * @param modeAfter the modes in which the instrument can be once it has sent the packet; empty if it says nothing of that
 * @param reassembled whether the packet is reassembled from other packets, and never appears on the link itself
 * @param measurement whether the packet is shown as a measurement although it is not reassembled
 * @param verifies the verification result that the packet reports, if it acknowledges a command
 */
public record PacketDefinition(
        String name,
        String title,
        Layout layout,
        boolean reassembled,
        boolean measurement,
        @Nullable Duration period,
        @Nullable Duration longestPeriod,
        Set<Long> modes,
        @Nullable Expression silentWhen,
        Set<Long> modeAfter,
        @Nullable Event event,
        @Nullable Report verifies,
        Documentation notes)
        implements MessageDefinition {

    public boolean isMeasurement() {
        return reassembled || measurement;
    }

    /** The mode after this packet, given what was known before it. A mode that the packet rules out becomes unknown. */
    public OptionalLong nextMode(OptionalLong before) {
        if (modeAfter.size() == 1) {
            return OptionalLong.of(modeAfter.iterator().next());
        }
        return modeAfter.isEmpty() || before.isEmpty() || modeAfter.contains(before.getAsLong())
                ? before
                : OptionalLong.empty();
    }

    /**
     * The event message of a packet, and what the operator should do.
     *
     * @param cases alternatives that depend on the packet's values. The first whose condition is true replaces this event.
     */
    public record Event(Severity severity, TextTemplate text, Advice advice, List<Case> cases) {
        public record Case(Expression when, Event event) {}
    }

    public enum Report {
        ACCEPTED,
        REJECTED,
        EXECUTED,
        FAILED;

        public boolean isFailure() {
            return this == REJECTED || this == FAILED;
        }
    }
}
