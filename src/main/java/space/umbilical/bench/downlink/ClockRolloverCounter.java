package space.umbilical.bench.downlink;

import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Encoding;

/**
 * Counts how often an on-board clock has started again at zero. Only a step from the very end of its range to the very
 * start counts, so that a clock that is reset or set is not mistaken for one that has rolled over.
 */
final class ClockRolloverCounter {
    private static final double EDGE = 1.0 / 256;
    private static final int WIDEST = 56;

    private double last = Double.NaN;
    private int rollovers;

    /** The packet, with the number of rollovers that applies to its time. */
    Packet count(Packet packet) {
        DecodedFields fields = packet.fields();
        int item = fields.item(fields.plan().timeSlot());
        Encoding encoding =
                item < 0 ? null : fields.plan().field(fields.slot(item)).encoding();
        if (encoding == null || encoding.kind() != Encoding.Kind.UNSIGNED || encoding.bits() > WIDEST) {
            return packet;
        }
        double fraction = Math.scalb((double) fields.raw(item), -encoding.bits());
        int own = rollovers;
        if (last > 1 - EDGE && fraction < EDGE) {
            own++;
        } else if (last < EDGE && fraction > 1 - EDGE && rollovers > 0) {
            return packet.withRollovers(rollovers - 1); // It was stamped before the rollover, and has come after it.
        }
        if (!packet.isDamaged()) {
            rollovers = own;
            last = fraction;
        }
        return packet.withRollovers(own);
    }
}
