package space.umbilical.definition;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one telemetry packet. The variants of a packet are separate definitions with the same name.
 *
 * @param period the nominal period, if the packet is periodic
 * @param modes the instrument modes in which the packet is expected; empty for all modes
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
        Set<Long> modes,
        @Nullable Event event,
        @Nullable Report verifies,
        Documentation notes)
        implements MessageDefinition {

    public boolean isMeasurement() {
        return reassembled || measurement;
    }

    /** The event message of a packet, and the action that the operator should take. */
    public record Event(Severity severity, TextTemplate text, String action) {}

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
