package space.umbilical.simulation;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import space.umbilical.link.Connection;
import space.umbilical.link.LinkPayload;
import space.umbilical.link.transport.LinkSpec;

/**
 * A simulator at the far end of a real line. It is switched on when the line first comes up, and what it sends while
 * the line is down is lost, as an instrument's would be. One thread calls {@link #poll} over and over.
 */
public final class StandaloneSimulator implements AutoCloseable {
    /** How far a clock that runs at full speed is moved for each look at the line. */
    private static final Duration STRIDE = Duration.ofSeconds(1);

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
                simulator.hangUp();
                log.accept("The link is down: " + reason);
            }

            @Override
            public void received(byte[] buffer, int count) {
                simulator.receive(buffer, count);
            }
        });
    }

    /** Whether the line has been up at any time. */
    public boolean wasUp() {
        return switchedOn;
    }

    public void poll() {
        connection.poll();
        // A slow line holds the simulator back, so nothing piles up in front of it.
        if (clock.isStepped() && writing.isDone()) {
            clock.pause(STRIDE);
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
        writing.exceptionally(lineGone -> null).join();
        connection.close();
    }
}
