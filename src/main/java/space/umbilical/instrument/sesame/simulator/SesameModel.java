package space.umbilical.instrument.sesame.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/**
 * SESAME and the lander's side of its interface. It executes one command at a time, and sends housekeeping and science
 * packets meanwhile. After a warm start it has already received CAS_PWRSW and DIM_PWRSW, so it measures without a
 * warm-up.
 */
public final class SesameModel implements InstrumentModel {
    /** The lander chooses the period of housekeeping, and the ICD does not give it. */
    private static final double HOUSEKEEPING_PERIOD = 2;

    private static final double SLOW_HOUSEKEEPING_PERIOD = 64;
    /** The seconds between science packets, about the rate of a link at 115,200 baud. */
    private static final double PACKET_PERIOD = 0.025;

    private static final int PACKETS_PER_PAGE = 256;
    private static final int COMMAND_ERROR = 0x1000;

    private final SimulatedFault loss = new SimulatedFault("lose-packet", "Lose one science packet in twenty");
    private final SimulatedFault checksum =
            new SimulatedFault("packet-checksum", "Report bad science packet checksums");
    private final SimulatedFault slow = new SimulatedFault("slow-housekeeping", "Send housekeeping only every 64 s");
    private final InstrumentModel.Environment surroundings;
    private final Instant start;
    private final ElectronicsModel electronics;
    private final CasseModel casse;
    private final DimModel dim;
    private final PpModel pp;
    private final CommonCommands common;
    private final Deque<byte[]> commands = new ArrayDeque<>();
    private final Deque<byte[]> packets = new ArrayDeque<>();
    private final ByteBuffer openPacket = ByteBuffer.allocate(CommandForecast.PAYLOAD_BYTES);
    private CommandTimeline timeline;
    private double now;
    private double nextRecord;
    private double nextPacket;
    private long sentPackets;

    public SesameModel(Instrument instrument, InstrumentModel.Environment surroundings) {
        this.surroundings = surroundings;
        start = surroundings.clock().instant();
        Random random = new Random(67);
        electronics = new ElectronicsModel(random);
        casse = new CasseModel(
                electronics,
                random,
                instrument.commands().catalog().plan(instrument.definition().command(Jobcard.COMMAND)));
        dim = new DimModel(electronics, random);
        pp = new PpModel(electronics, random);
        common = new CommonCommands(electronics, casse);
        timeline = new CommandTimeline(0, this::store);
        if (surroundings.cold()) {
            timeline.elapse(2);
            timeline.deliver(0, timeline.now(), CommonCommands.ready());
            timeline.then(this::flush);
            nextRecord = timeline.now() + HOUSEKEEPING_PERIOD;
        } else {
            casse.switchPower(15, -CommandForecast.CASSE_WARM_UP);
            electronics.dim = true;
            electronics.commandBefore = 0x1501;
            electronics.lastCommand = 0x3501;
        }
    }

    @Override
    public void receive(byte[] command) {
        advance();
        electronics.commandBefore = electronics.lastCommand;
        electronics.lastCommand = ByteBuffer.wrap(command).getChar();
        commands.add(command);
    }

    @Override
    public void receiveDamaged(byte[] bytes) {
        if (bytes.length >= 2 && bytes.length == 2 + 2 * (bytes[1] & 0xFF)) {
            receive(bytes);
        } else {
            electronics.errors |= COMMAND_ERROR;
        }
    }

    @Override
    public void advance() {
        double until =
                Numbers.seconds(Duration.between(start, surroundings.clock().instant()));
        while (true) {
            if (timeline.steps.isEmpty() && !commands.isEmpty()) {
                begin(commands.remove());
            }
            double step = timeline.steps.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : timeline.steps.element().time();
            double packet = packets.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(now, nextPacket);
            double next = Math.min(nextRecord, Math.min(step, packet));
            if (next > until) {
                now = until;
                return;
            }
            now = next;
            if (next == step) {
                timeline.steps.remove().action().run();
            } else if (next == packet) {
                sendPacket();
            } else {
                sendRecord();
            }
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(
                electronics.drift,
                dim.brokenFace,
                casse.faults.stuck(),
                casse.faults.noTrigger(),
                casse.faults.noPing(),
                electronics.deadFoot,
                pp.lostReference,
                pp.timeout,
                common.idleMupus,
                common.blankJobcard,
                loss,
                checksum,
                slow);
    }

    private void begin(byte[] command) {
        ByteBuffer words = ByteBuffer.wrap(command);
        int word = words.getChar();
        int[] arguments = IntStream.range(0, word & 0xFF)
                .map(index -> words.getChar(2 + 2 * index))
                .toArray();
        timeline = new CommandTimeline(now, this::store);
        int errorCode = switch (word >> 12) {
            case 1 -> casse.execute(word, arguments, timeline) ? 0 : 0x1A11;
            case 3 -> dim.execute(word, arguments, timeline) ? 0 : 0xEBF1;
            case 5, 6 -> pp.execute(word, arguments, timeline) ? 0 : 0xECE1;
            case 7 -> common.execute(word, arguments, timeline) ? 0 : 0x1617;
            default -> 0x1601;
        };
        if (errorCode != 0) {
            timeline.sendError(errorCode);
        }
        timeline.then(this::flush);
    }

    private void store(byte[] measurement) {
        for (int at = 0; at < measurement.length; ) {
            int count = Math.min(openPacket.remaining(), measurement.length - at);
            openPacket.put(measurement, at, count);
            at += count;
            if (!openPacket.hasRemaining()) {
                flush();
            }
        }
    }

    /** The last packet of a command is filled up with zeros. */
    private void flush() {
        if (openPacket.position() > 0) {
            packets.add(Arrays.copyOf(
                    Arrays.copyOf(openPacket.array(), openPacket.position()), CommandForecast.PAYLOAD_BYTES));
            openPacket.clear();
        }
    }

    private void sendPacket() {
        byte[] payload = packets.remove();
        nextPacket = now + PACKET_PERIOD;
        sentPackets++;
        if (!loss.isOn() || sentPackets % 20 != 0) {
            surroundings
                    .telemetry()
                    .accept(new BigEndianWriter()
                            .u16(checksum.isOn() ? 0xEEFE : 0xEEFF)
                            .bytes(payload)
                            .toArray());
        }
    }

    private void sendRecord() {
        double period = slow.isOn() ? SLOW_HOUSEKEEPING_PERIOD : HOUSEKEEPING_PERIOD;
        electronics.elapse(period);
        surroundings
                .telemetry()
                .accept(electronics
                        .record(now, Math.min(7, (packets.size() + PACKETS_PER_PAGE - 1) / PACKETS_PER_PAGE))
                        .toArray());
        electronics.errors = 0;
        nextRecord += period;
    }
}
