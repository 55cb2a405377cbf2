package space.umbilical.simulation;

import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/**
 * The behaviour of a simulated instrument. It receives whole commands and emits whole packets. It is never called by
 * two threads at once.
 */
public interface InstrumentModel {
    /**
     * What the simulator provides to a model.
     *
     * @param cold whether the instrument starts at power-on, rather than booted and ready
     */
    record Environment(InstantSource clock, Consumer<byte[]> telemetry, boolean cold) {}

    void receive(byte[] command);

    /** Receives bytes that were not a whole command. */
    void receiveDamaged(byte[] bytes);

    /** Does everything that is due up to the clock's current time. */
    void advance();

    /** The faults that can be injected. */
    List<SimulatedFault> faults();
}
