package space.umbilical.simulation;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import space.umbilical.link.Connection;
import space.umbilical.link.LinkPayload;
import space.umbilical.link.transport.LinkSpec;

/**
 * A simulator at the far end of a real link. It is switched on when the link first comes up. What it sends while the
 * link is down is lost, as with a real instrument. One thread calls {@link #poll} in a loop.
 */
public final class StandaloneSimulator implements AutoCloseable {
    /** How far a stepped clock is advanced in each poll. */
    private static final Duration STEP = Duration.ofSeconds(1);

    private final Simulator simulator;
    private final PacedClock clock;
    private final Connection connection;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private boolean switchedOn;

    public StandaloneSimulator(Simulator simulator, LinkSpec link, PacedClock clock, Consumer<String> log) {
        this.simulator = simulator;
        this.clock = clock;
        connection = new Connection(link.connector(LinkPayload.TELEMETRY), new Connection.Listener() {
            @Override
            public void up() {
                switchedOn = true;
                log.accept("Simulating on " + link);
            }

            @Override
            public void down(String reason) {
                simulator.linkLost();
                log.accept("The link is down: " + reason);
            }

            @Override
            public void received(byte[] buffer, int count) {
                simulator.receive(buffer, count);
            }
        });
    }

    /** Whether the link has been up at any time. */
    public boolean wasUp() {
        return switchedOn;
    }

    public void poll() {
        connection.poll();
        // The simulator waits for a slow link, so that no backlog builds up.
        if (clock.isStepped() && writing.isDone()) {
            clock.pause(STEP);
        }
        if (switchedOn && writing.isDone()) {
            byte[] bytes = simulator.advance();
            if (bytes.length > 0) {
                writing = connection.writer().apply(bytes);
            }
        }
    }

    @Override
    public void close() {
        writing.exceptionally(linkLost -> null).join();
        connection.close();
    }
}
