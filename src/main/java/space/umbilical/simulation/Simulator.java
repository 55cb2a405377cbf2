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
import space.umbilical.definition.InputException;
import space.umbilical.framing.FrameWriter;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.HeaderRecognizer;

/**
 * An instrument model with its framing, and with link faults that can be injected. Its input and output are bytes.
 * Thread-safe.
 */
public final class Simulator {
    /** A link fault damages one packet in this many, on average. */
    private static final int FAULT_ONE_IN = 5;
    /** After this much silence, an incomplete command is reported to the model as damaged. */
    private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(1);

    private final SimulatedFault drop = new SimulatedFault("drop-bytes", "Drop bytes");
    private final SimulatedFault corrupt = new SimulatedFault("corrupt-bytes", "Corrupt bytes");
    private final SimulatedFault silent = new SimulatedFault("silent", "Go silent");
    private final Random random = new Random(1);
    private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();
    private final InstantSource clock;
    private final Framing framing;
    private final FrameWriter writer;
    private final InstrumentModel model;
    private final Framer framer;
    private long lastInput;

    public Simulator(
            Function<InstrumentModel.Environment, InstrumentModel> modelFactory,
            HeaderRecognizer commands,
            Framing framing,
            InstantSource clock,
            boolean cold) {
        this.clock = clock;
        this.framing = framing;
        writer = framing.writer();
        model = modelFactory.apply(new InstrumentModel.Environment(clock, this::emit, cold));
        framer = framing.commandFramer(commands, new Framer.Sink() {
            @Override
            public void packet(long offset, byte[] bytes, @Nullable Instant received) {
                model.receive(bytes);
            }

            @Override
            public void damaged(long offset, byte[] bytes, String reason) {
                model.receiveDamaged(bytes);
            }
        });
    }

    public List<SimulatedFault> faults() {
        return Stream.concat(model.faults().stream(), Stream.of(drop, corrupt, silent))
                .toList();
    }

    /** Receives bytes from the link. A count of 0 means that the link is idle. */
    public synchronized void receive(byte[] bytes, int count) {
        // The sender's pauses are in wall time, however fast the instrument's clock runs.
        if (count > 0) {
            lastInput = System.nanoTime();
            framer.feed(bytes, count);
        } else if (System.nanoTime() - lastInput > COMMAND_TIMEOUT.toNanos()) {
            framer.finish();
        } else {
            framer.pause();
        }
    }

    /** Call when the link is lost. An incomplete command is reported to the model as damaged. */
    public synchronized void linkLost() {
        framer.finish();
    }

    /** Advances the model to the clock's time, and returns the bytes to write to the link. */
    public synchronized byte[] advance() {
        model.advance();
        transmit(writer.flush());
        byte[] bytes = outgoing.toByteArray();
        outgoing.reset();
        return bytes;
    }

    private void emit(byte[] packet) {
        // Zero fill is sent only in the instrument's native framing.
        if (silent.isOn() || (!framing.equals(Framing.NATIVE) && Arrays.equals(packet, new byte[packet.length]))) {
            return;
        }
        try {
            transmit(writer.wrap(packet, clock.instant()).clone());
        } catch (InputException tooLong) {
            // No instrument could send this packet in this framing. The console sees the gap in the sequence count.
        }
    }

    private void transmit(byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }
        if (corrupt.isOn() && random.nextInt(FAULT_ONE_IN) == 0) {
            int at = random.nextInt(bytes.length);
            bytes[at] = (byte) (bytes[at] ^ 1 << random.nextInt(8));
        }
        int from = 0;
        int to = 0;
        if (drop.isOn() && random.nextInt(FAULT_ONE_IN) == 0) {
            from = random.nextInt(bytes.length);
            to = Math.min(bytes.length, from + 1 + random.nextInt(8));
        }
        outgoing.write(bytes, 0, from);
        outgoing.write(bytes, to, bytes.length - to);
    }
}
