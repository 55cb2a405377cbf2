package space.umbilical.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.TelemetryCodec;
import space.umbilical.definition.PacketDefinition;

/**
 * An arrival as the packet list keeps it: its bytes, and what is needed to list it. It is decoded again when it is
 * looked at, which keeps a long list small.
 *
 * @param kind null for an unknown packet and for skipped bytes
 */
public record Frame(
        long offset,
        double time,
        @Nullable PacketDefinition kind,
        boolean isPacket,
        int turns,
        Bytes content,
        List<Finding> problems) {
    /** About what a frame costs in memory beside its bytes. */
    private static final int OVERHEAD = 200;

    static Frame of(Arrival arrival) {
        return new Frame(
                arrival.offset(),
                arrival.time(),
                arrival instanceof Arrival.Whole whole ? whole.packet().definition() : null,
                arrival instanceof Arrival.Whole,
                arrival instanceof Arrival.Whole whole ? whole.packet().turns() : 0,
                new Bytes(arrival.bytes()),
                List.copyOf(arrival.problems()));
    }

    public boolean isReassembled() {
        return kind != null && kind.reassembled();
    }

    public Packet decode(TelemetryCodec codec) {
        return (isReassembled() ? codec.decodeReassembled(bytes()).with(problems) : codec.decode(bytes()))
                .withTurns(turns);
    }

    public byte[] bytes() {
        return content.toArray();
    }

    public int length() {
        return content.length();
    }

    int weight() {
        return length() + OVERHEAD;
    }
}
