package space.umbilical.simulation;

import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/** A simulated instrument. It sees whole commands, and gives whole packets. Never called by two threads at once. */
public interface InstrumentModel {
    /**
     * What a device is given.
     *
     * @param cold whether it starts at power-on, and not booted and ready
     */
    record Surroundings(InstantSource clock, Consumer<byte[]> telemetry, boolean cold) {}

    void receive(byte[] command);

    /** Hears bytes that were no whole command. */
    void receiveGarbled(byte[] bytes);

    /** Does all that is due by the clock's time. */
    void advance();

    /** The ways in which it can be made to misbehave. */
    List<SimulatedFault> faults();
}
