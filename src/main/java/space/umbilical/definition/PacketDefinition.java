package space.umbilical.definition;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of telemetry packet. The variants of one packet are separate definitions with the same name.
 *
 * @param every its usual period, if it is periodic
 * @param modes the instrument modes in which it is due; empty for all
 * @param reassembled whether it is put together from other packets, and so never stands on the line itself
 * @param measurement whether it is shown as a measurement although it is whole on the line
 * @param verifies what it says about a command, if it is an acknowledgement
 */
public record PacketDefinition(
        String name,
        String title,
        Layout layout,
        boolean reassembled,
        boolean measurement,
        @Nullable Duration every,
        Set<Long> modes,
        @Nullable Event event,
        @Nullable Report verifies,
        Documentation notes)
        implements MessageDefinition {

    public boolean isMeasurement() {
        return reassembled || measurement;
    }

    /** The packet in words, and what the operator should then do. */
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
