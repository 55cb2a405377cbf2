package space.umbilical.instrument.marsis.simulator;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/**
 * The on-board clock and the outgoing telemetry. Reports are sent at once; science and dumps at one TM block a second.
 */
final class TelemetryQueue {
    private static final double EPOCH = Numbers.seconds(Instant.parse("2003-05-03T00:00:00Z"));
    /** The seconds between the spacecraft's time pulses. */
    private static final double PULSE_PERIOD = 8;

    final Deque<byte[]> science = new ArrayDeque<>();
    final Deque<byte[]> echoes = new ArrayDeque<>();
    final Deque<byte[]> dumps = new ArrayDeque<>();
    final SimulatedFault loss = new SimulatedFault("lose-segment", "Lose one science segment in twenty");
    final SimulatedFault dumpLoss = new SimulatedFault("lose-dump", "Lose every second dump packet");
    /** The current time and the time of the last power-on, in seconds since the simulator started. */
    double now;

    double poweredOn;

    private final Consumer<byte[]> output;
    private final Map<Integer, Integer> counts = new HashMap<>();
    private double clockOffset = Double.NaN;
    private double nextPulse = Double.POSITIVE_INFINITY;
    private double nextOffset;
    private double byteBudget;
    private long segments;
    private long dumpPackets;

    TelemetryQueue(Consumer<byte[]> output) {
        this.output = output;
    }

    void powerOn() {
        poweredOn = now;
        clockOffset = Double.NaN;
        nextPulse = Double.POSITIVE_INFINITY;
        counts.clear();
        Stream.of(science, echoes, dumps).forEach(Deque::clear);
    }

    boolean hasTime() {
        return !Double.isNaN(clockOffset);
    }

    /** The clock takes the new time at the next time pulse. */
    void setTime(long ticks) {
        nextPulse = PULSE_PERIOD * Math.ceil(now / PULSE_PERIOD);
        nextOffset = ticks / 65_536.0 - nextPulse;
    }

    void tick(double seconds) {
        now += seconds;
        if (now + seconds > nextPulse) {
            clockOffset = nextOffset;
            nextPulse = Double.POSITIVE_INFINITY;
        }
    }

    void setTime(Instant time) {
        clockOffset = Numbers.seconds(time) - EPOCH - now;
    }

    long pulses() {
        return (long) ((now - poweredOn) * OstLine.PRF);
    }

    /** The spacecraft elapsed time (SCET). Until the time is set, the pulse count takes its place. */
    long scet() {
        return hasTime() ? (long) ((clockOffset + now) * 65_536) : pulses();
    }

    byte[] packet(int process, int category, int service, int subtype, byte[] data) {
        return new BigEndianWriter()
                .u16(0x0800 + 16L * process + category, 0xC000, data.length + 9L)
                .u48(scet())
                .u8(service == 3 || service == 5 ? 0x40 : 0, service, subtype, 0)
                .bytes(data)
                .toArray();
    }

    void report(int category, int service, int subtype, BigEndianWriter data) {
        send(packet(76, category, service, subtype, data.toArray()));
    }

    /** Sends as many queued packets as fit into that time, with the priorities of chapter 5. */
    void flush(double seconds) {
        byteBudget = Math.min(0, byteBudget) + seconds * MarsisMemory.BLOCK_BYTES;
        for (Deque<byte[]> queue : List.of(science, echoes, dumps)) {
            while (byteBudget > 0 && !queue.isEmpty()) {
                byteBudget -= queue.element().length;
                send(queue.remove());
            }
        }
    }

    void send(byte[] packet) {
        ByteBuffer header = ByteBuffer.wrap(packet);
        header.putShort(2, (short) (0xC000 | (counts.merge((int) header.getChar(0), 1, Integer::sum) - 1) % 0x4000));
        boolean lost = packet[13] == 20
                ? loss.isOn() && ++segments % 20 == 0
                : packet[13] == 6 && dumpLoss.isOn() && ++dumpPackets % 2 == 0;
        if (!lost) {
            output.accept(packet);
        }
    }
}
