package space.umbilical.codec.tm;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.TimeCode;

/**
 * A decoded telemetry packet.
 *
 * @param definition null for an unknown packet, an idle packet or a segment. Only the header is then decoded.
 * @param rollovers how often the on-board clock had rolled over since the stream began
 */
public record Packet(@Nullable PacketDefinition definition, DecodedFields fields, int rollovers, Part part) {
    /** The kind of packet, according to its CCSDS primary header. */
    public enum Part {
        /** An unsegmented packet, a first segment that is complete by itself, or any packet without a primary header. */
        WHOLE,
        /** An idle packet (APID 2047), which only fills the link. */
        IDLE,
        /** A continuation or last segment that cannot be joined. The definition's field positions do not apply to it. */
        LATER_SEGMENT,
        /** A segment that is kept for joining. */
        SEGMENT,
        /** A packet that was made from segments, each of which has been delivered too. */
        JOINED
    }

    public Packet(@Nullable PacketDefinition definition, DecodedFields fields) {
        this(definition, fields, 0, Part.WHOLE);
    }

    public Packet withRollovers(int count) {
        return count == rollovers ? this : new Packet(definition, fields, count, part);
    }

    public Packet withProblems(List<Finding> problems) {
        return new Packet(definition, fields.withProblems(problems), rollovers, part);
    }

    public boolean isUnknown() {
        return definition == null && part == Part.WHOLE;
    }

    public boolean isReassembled() {
        return definition != null && definition.reassembled();
    }

    /** Whether the packet came over the link as it is, and was not made from others. */
    public boolean isAsReceived() {
        return !isReassembled() && part != Part.JOINED;
    }

    public boolean is(String name) {
        return definition != null && definition.name().equals(name);
    }

    /** Whether the packet has an error, so that its values cannot be trusted. */
    public boolean isDamaged() {
        return Finding.anyError(fields.problems());
    }

    public Optional<FieldValue> onboardTime() {
        int item = fields.item(fields.plan().timeSlot());
        return item < 0 ? Optional.empty() : Optional.of(fields.value(item).withRollovers(rollovers));
    }

    /**
     * The on-board time in seconds since 1970, or since the clock's zero if the epoch is unknown. NaN if the packet has
     * no time.
     */
    public double onboardSeconds() {
        int item = fields.item(fields.plan().timeSlot());
        if (item < 0) {
            return Double.NaN;
        }
        TimeCode code = (TimeCode) fields.plan().field(fields.slot(item)).conversion();
        return code.toUnixSeconds(
                rollovers == 0
                        ? fields.number(item)
                        : fields.value(item).withRollovers(rollovers).number());
    }

    /** The packet's event text, or its title if it is not an event. */
    public String describe() {
        if (definition == null) {
            return switch (part) {
                case WHOLE -> "Unknown packet";
                case IDLE -> "Idle packet";
                case LATER_SEGMENT, SEGMENT -> "Segment";
                case JOINED -> "Joined segments";
            };
        }
        PacketDefinition.Event event = event();
        return event == null ? definition.title() : fields.fill(event.text());
    }

    /** The event that this packet reports, by the case that applies to its values. Null if it is not an event. */
    public PacketDefinition.@Nullable Event event() {
        PacketDefinition.Event event = definition == null ? null : definition.event();
        return event == null
                ? null
                : event.cases().stream()
                        .filter(option -> fields.holds(option.when()))
                        .map(PacketDefinition.Event.Case::event)
                        .findFirst()
                        .orElse(event);
    }
}
