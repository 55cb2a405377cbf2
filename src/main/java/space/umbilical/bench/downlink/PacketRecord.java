package space.umbilical.bench.downlink;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;

/**
 * An item of telemetry as the packet list keeps it: its bytes, and what the list shows. It is decoded again when it is
 * selected, which saves memory.
 *
 * @param kind null for an unknown packet and for skipped bytes
 */
public record PacketRecord(
        long offset,
        double time,
        @Nullable PacketDefinition kind,
        boolean isPacket,
        Packet.Part part,
        int rollovers,
        boolean unsynchronised,
        Bytes content,
        List<Finding> problems) {
    /** The approximate memory of a record, apart from its bytes. */
    private static final int OVERHEAD = 200;

    public static PacketRecord of(TelemetryItem item) {
        return new PacketRecord(
                item.offset(),
                item.time(),
                item instanceof TelemetryItem.PacketItem packetItem
                        ? packetItem.packet().definition()
                        : null,
                item instanceof TelemetryItem.PacketItem,
                item instanceof TelemetryItem.PacketItem packetItem
                        ? packetItem.packet().part()
                        : Packet.Part.WHOLE,
                item instanceof TelemetryItem.PacketItem packetItem
                        ? packetItem.packet().rollovers()
                        : 0,
                item instanceof TelemetryItem.PacketItem packetItem
                        && packetItem.verdict().unsynchronised(),
                new Bytes(item.bytes()),
                List.copyOf(item.problems()));
    }

    public boolean isReassembled() {
        return kind != null && kind.reassembled();
    }

    public Packet decode(TelemetryCodec codec) {
        Packet packet;
        if (isReassembled()) {
            packet = codec.decodeReassembled(bytes()).withProblems(problems);
        } else if (part == Packet.Part.JOINED && kind != null) {
            packet = codec.decodeJoined(bytes(), ParameterValues.NONE);
        } else if (part == Packet.Part.JOINED || part == Packet.Part.SEGMENT) {
            packet = codec.decodeAs(part, bytes());
        } else {
            packet = codec.decode(bytes());
        }
        return packet.withRollovers(rollovers);
    }

    public byte[] bytes() {
        return content.toArray();
    }

    public int length() {
        return content.length();
    }

    public int weight() {
        return length() + OVERHEAD;
    }
}
