package space.umbilical.codec.tm;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.TimeCode;

/**
 * A decoded telemetry packet.
 *
 * @param definition null if the packet is unknown or not whole, in which case only its header is decoded
 * @param turns how often the on-board clock had rolled over since the stream began
 */
public record Packet(@Nullable PacketDefinition definition, DecodedFields fields, int turns, Part part) {
    /** What the CCSDS primary header says that it is. */
    public enum Part {
        /** Also a first segment, and any packet without such a header. */
        WHOLE,
        /** APID 2047, which only fills the line. */
        IDLE,
        /** A continuation or last segment, whose bytes are not where the definition has them. */
        LATER_SEGMENT
    }

    public Packet(@Nullable PacketDefinition definition, DecodedFields fields) {
        this(definition, fields, 0, Part.WHOLE);
    }

    public Packet withTurns(int count) {
        return count == turns ? this : new Packet(definition, fields, count, part);
    }

    public Packet with(List<Finding> problems) {
        return new Packet(definition, fields.with(problems), turns, part);
    }

    public boolean isUnknown() {
        return definition == null && part == Part.WHOLE;
    }

    public boolean isReassembled() {
        return definition != null && definition.reassembled();
    }

    public boolean is(String name) {
        return definition != null && definition.name().equals(name);
    }

    /** Whether its values are not to be trusted. */
    public boolean isDamaged() {
        return Finding.anyError(fields.problems());
    }

    public Optional<FieldValue> onboardTime() {
        int item = fields.item(fields.plan().timeSlot());
        return item < 0 ? Optional.empty() : Optional.of(fields.value(item).turned(turns));
    }

    /** The on-board time as seconds since 1970, or since its own zero where the epoch is unknown; else NaN. */
    public double onboardSeconds() {
        int item = fields.item(fields.plan().timeSlot());
        if (item < 0) {
            return Double.NaN;
        }
        Instant epoch = ((TimeCode) fields.plan().field(fields.slot(item)).conversion()).epoch();
        return (turns == 0
                        ? fields.number(item)
                        : fields.value(item).turned(turns).number())
                + (epoch == null ? 0 : Numbers.seconds(epoch));
    }

    /** The packet in words: its event text, or else its title. */
    public String inWords() {
        if (definition == null) {
            return switch (part) {
                case WHOLE -> "Unknown packet";
                case IDLE -> "Idle packet";
                case LATER_SEGMENT -> "Segment";
            };
        }
        return definition.event() == null
                ? definition.title()
                : fields.fill(definition.event().text());
    }
}
