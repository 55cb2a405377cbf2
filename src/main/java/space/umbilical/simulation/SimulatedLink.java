package space.umbilical.simulation;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import space.umbilical.link.Link;

/** A link to a simulator in this process. Each read advances the simulator, so it needs no thread. */
public final class SimulatedLink implements Link {
    private final Simulator simulator;
    private final PacedClock clock;
    private ByteBuffer pending = ByteBuffer.allocate(0);

    public SimulatedLink(Simulator simulator, PacedClock clock) {
        this.simulator = simulator;
        this.clock = clock;
    }

    @Override
    public int read(byte[] buffer) {
        if (!pending.hasRemaining()) {
            clock.pause(POLL_INTERVAL);
            simulator.receive(buffer, 0);
            pending = ByteBuffer.wrap(simulator.advance());
        }
        int count = Math.min(buffer.length, pending.remaining());
        pending.get(buffer, 0, count);
        return count;
    }

    @Override
    public CompletableFuture<Void> write(byte[] bytes) {
        simulator.receive(bytes, bytes.length);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void abandonWrite() {
        // Every write ends at once.
    }

    @Override
    public void close() {
        // There is nothing to release. The simulator stops when it is no longer read.
    }
}
