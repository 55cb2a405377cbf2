package space.umbilical.instrument.ptolemy.simulator;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import space.umbilical.definition.Numbers;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** Queues Ptolemy's packets, and sends them in the lander's blocks of 256 bytes. */
final class LanderInterface {
    static final int BLOCK_BYTES = 256;

    private static final double EPOCH = Numbers.seconds(Instant.parse("2003-01-01T00:00:00Z"));
    private static final int HEADER_BYTES = 16;

    final SimulatedFault loss = new SimulatedFault("lose-part", "Lose one science packet in ten");

    /** The on-board time in seconds. */
    double now;

    private final Consumer<byte[]> output;
    private final Deque<byte[]> reports = new ArrayDeque<>();
    private final Deque<byte[]> science = new ArrayDeque<>();
    private final Map<Integer, Integer> counts = new HashMap<>();
    private long sentScience;

    LanderInterface(Consumer<byte[]> output, Instant start) {
        this.output = output;
        now = Numbers.seconds(start) - EPOCH;
    }

    void report(int subtype, BigEndianWriter data) {
        reports.add(packet(1, 1, subtype, 3, data.padTo(16)));
    }

    void event(int id, boolean warning, BigEndianWriter parameters) {
        reports.add(packet(
                7,
                5,
                warning ? 2 : 1,
                3,
                new BigEndianWriter().u16(id).bytes(parameters.toArray()).padTo(48)));
    }

    /**
     * Queues a science packet. The segmentation flags are 2 for a first part, 1 for a last part, and 3 if there is only
     * one.
     */
    void science(int flags, BigEndianWriter data) {
        science.add(packet(12, 20, 3, flags, data.padTo(BLOCK_BYTES - HEADER_BYTES)));
    }

    void dump(BigEndianWriter data) {
        science.add(packet(9, 6, 6, 3, data.padTo(BLOCK_BYTES - HEADER_BYTES)));
    }

    int waiting(int category) {
        return (int)
                reports.stream().filter(packet -> (packet[1] & 15) == category).count();
    }

    /** A block starts with housekeeping, and takes as many reports as fit. */
    void sendHousekeeping(BigEndianWriter data) {
        byte[] first = packet(4, 3, 25, 3, data);
        output.accept(first);
        int room = BLOCK_BYTES - first.length;
        while (!reports.isEmpty() && reports.element().length <= room) {
            room -= reports.element().length;
            output.accept(reports.remove());
        }
        if (room > 0) {
            output.accept(new byte[room]);
        }
    }

    void sendScience() {
        byte[] packet = science.poll();
        if (packet != null && (!loss.isOn() || ++sentScience % 10 != 0)) {
            output.accept(packet);
        }
    }

    private byte[] packet(int category, int service, int subtype, int flags, BigEndianWriter data) {
        byte[] bytes = data.toArray();
        int count = (counts.merge(category, 1, Integer::sum) - 1) % 0x4000;
        return new BigEndianWriter()
                .u16(0x0F30L + category, 0x4000L * flags + count, bytes.length + 9L)
                .u48((long) (now * 65_536))
                .u8(service == 20 ? 0 : 64, service, subtype, 0)
                .bytes(bytes)
                .toArray();
    }
}
