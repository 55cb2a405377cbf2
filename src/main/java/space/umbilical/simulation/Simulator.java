package space.umbilical.simulation;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.HeaderRecognizer;

/** A device behind its framing and a line that can be made faulty. It speaks only bytes. Thread-safe. */
public final class Simulator {
    /** A faulty line spoils one packet in this many. */
    private static final int ODDS = 5;
    /** After this much silence, the start of a command is given up as incomplete. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final SimulatedFault drop = new SimulatedFault("drop-bytes", "Drop bytes");
    private final SimulatedFault corrupt = new SimulatedFault("corrupt-bytes", "Corrupt bytes");
    private final SimulatedFault silent = new SimulatedFault("silent", "Go silent");
    private final Random random = new Random(1);
    private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();
    private final InstantSource clock;
    private final Framing framing;
    private final InstrumentModel model;
    private final Framer framer;
    private long lastInput;

    public Simulator(
            Function<InstrumentModel.Surroundings, InstrumentModel> maker,
            HeaderRecognizer commands,
            Framing framing,
            InstantSource clock,
            boolean cold) {
        this.clock = clock;
        this.framing = framing;
        model = maker.apply(new InstrumentModel.Surroundings(clock, this::emit, cold));
        framer = framing.ofCommands().framer(commands, new Framer.Sink() {
            @Override
            public void packet(long offset, byte[] bytes, @Nullable Instant received) {
                model.receive(bytes);
            }

            @Override
            public void damaged(long offset, byte[] bytes, String reason) {
                model.receiveGarbled(bytes);
            }
        });
    }

    public List<SimulatedFault> faults() {
        return Stream.concat(model.faults().stream(), Stream.of(drop, corrupt, silent))
                .toList();
    }

    /** Takes bytes from the line; a count of 0 says that it is quiet. */
    public synchronized void receive(byte[] bytes, int count) {
        // The sender's pauses are in wall time, however fast the instrument's clock runs.
        if (count > 0) {
            lastInput = System.nanoTime();
            framer.feed(bytes, count);
        } else if (System.nanoTime() - lastInput > PATIENCE.toNanos()) {
            framer.finish();
        } else {
            framer.pause();
        }
    }

    /** The line has gone: the start of a command is given up as incomplete. */
    public synchronized void hangUp() {
        framer.finish();
    }

    /** Catches up with the clock, and gives the bytes for the line. */
    public synchronized byte[] advance() {
        model.advance();
        byte[] bytes = outgoing.toByteArray();
        outgoing.reset();
        return bytes;
    }

    private void emit(byte[] packet) {
        // Zero fill belongs to the instrument's own framing.
        if (silent.isOn() || (framing != Framing.NATIVE && Arrays.equals(packet, new byte[packet.length]))) {
            return;
        }
        byte[] bytes = framing.wrap(packet, clock.instant()).clone();
        if (corrupt.isOn() && random.nextInt(ODDS) == 0) {
            int at = random.nextInt(bytes.length);
            bytes[at] = (byte) (bytes[at] ^ 1 << random.nextInt(8));
        }
        int from = 0;
        int to = 0;
        if (drop.isOn() && random.nextInt(ODDS) == 0) {
            from = random.nextInt(bytes.length);
            to = Math.min(bytes.length, from + 1 + random.nextInt(8));
        }
        outgoing.write(bytes, 0, from);
        outgoing.write(bytes, to, bytes.length - to);
    }
}
