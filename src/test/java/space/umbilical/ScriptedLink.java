package space.umbilical;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bits.Bytes;
import space.umbilical.commanding.SequenceCountStore;
import space.umbilical.framing.Framing;
import space.umbilical.link.Connector;
import space.umbilical.link.Link;
import space.umbilical.link.WriteNotBegunException;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/**
 * A clock, a link and a disk that a test controls, on one thread. Time passes only while the bench waits, and runs the
 * actions that are due. The instrument at the far end outlives the benches that connect to it.
 */
public final class ScriptedLink implements PacedClock, Connector, SequenceCountStore {
    private static final Duration QUIET_READ = Duration.ofMillis(100);

    private record Action(Instant time, long number, Runnable run) {}

    private record Outgoing(Bytes bytes, Runnable whenRead) {}

    /** Hears each command as it reaches the instrument. */
    public Consumer<byte[]> instrument = command -> {};

    /** Hears each command as the console hands it to the link. */
    public Consumer<byte[]> writes = command -> {};

    /** The seconds that the next command waits in the socket, and for the disk. */
    public DoubleSupplier socketDelay = () -> 0;

    public DoubleSupplier diskDelay = () -> 0;

    /** When the link was lost, each time. */
    public final List<Instant> losses = new ArrayList<>();

    private final Queue<Action> actions =
            new PriorityQueue<>(Comparator.comparing(Action::time).thenComparingLong(Action::number));
    private Instant now = Fixtures.START;
    private Instant downUntil = Instant.MIN;
    private Duration jumps = Duration.ZERO;
    private long scheduled;
    private Open link;
    private Map<List<Long>, Long> counts = Map.of();

    /** A console on this line, with the assumptions accepted. */
    public Device connect(Instrument described) {
        Device device = Fixtures.device(
                described,
                new SourceSpec.Live(new LinkSpec.Tcp("instrument", 1), Framing.NATIVE, this).through(this),
                item -> {});
        device.keepSequenceCounts(this);
        device.commander().confirmAssumptions();
        return device;
    }

    public void after(double seconds, Runnable action) {
        actions.add(new Action(now.plusNanos((long) (seconds * 1e9)), scheduled++, action));
    }

    public void emit(byte[] packet) {
        emit(packet, () -> {});
    }

    /** The packet is lost unless the link is up. The action is run when the console reads it. */
    public void emit(byte[] packet, Runnable whenRead) {
        if (link != null && link.up) {
            link.outgoing.add(new Outgoing(new Bytes(packet), whenRead));
        }
    }

    public void drop(double seconds) {
        downUntil = Collections.max(List.of(downUntil, now.plusNanos((long) (seconds * 1e9))));
        if (link != null && link.up) {
            losses.add(now);
            link.close();
        }
    }

    /** Steps the time of day. */
    public void jump(Duration by) {
        jumps = jumps.plus(by);
    }

    @Override
    public Instant instant() {
        return now.plus(jumps);
    }

    @Override
    public Instant steady() {
        return now;
    }

    @Override
    public Duration jumps() {
        return jumps;
    }

    /** Ends early, at the first action. */
    @Override
    public void pause(Duration duration) {
        now = now.plus(duration);
        if (!actions.isEmpty() && !actions.element().time.isAfter(now)) {
            now = actions.element().time;
            actions.remove().run.run();
        }
    }

    @Override
    public boolean isStepped() {
        return true;
    }

    @Override
    public Map<List<Long>, Long> load() {
        return counts;
    }

    @Override
    public CompletableFuture<Void> save(Map<List<Long>, Long> next) {
        return delayed(diskDelay.getAsDouble(), saved -> {
            counts = next;
            saved.complete(null);
        });
    }

    @Override
    public Link open() throws IOException {
        if (now.isBefore(downUntil)) {
            throw new IOException("the cable is out");
        }
        link = new Open();
        return link;
    }

    private CompletableFuture<Void> delayed(double seconds, Consumer<CompletableFuture<Void>> action) {
        CompletableFuture<Void> result = new CompletableFuture<>();
        if (seconds == 0) {
            action.accept(result);
        } else {
            after(seconds, () -> action.accept(result));
        }
        return result;
    }

    /** Like a socket, it keeps bytes that have not left until they do or it is closed. */
    private final class Open implements Link {
        final Queue<Outgoing> outgoing = new ArrayDeque<>();
        boolean up = true;
        CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

        @Override
        public int read(byte[] buffer) throws IOException {
            if (up && outgoing.isEmpty()) {
                pause(QUIET_READ);
            }
            if (!up) {
                throw new IOException("the cable is out");
            }
            Outgoing next = outgoing.poll();
            if (next == null) {
                return 0;
            }
            next.whenRead.run();
            System.arraycopy(next.bytes.toArray(), 0, buffer, 0, next.bytes.length());
            return next.bytes.length();
        }

        @Override
        public CompletableFuture<Void> write(byte[] bytes) {
            if (!up) {
                return CompletableFuture.failedFuture(new WriteNotBegunException("the link is closed"));
            }
            writes.accept(bytes);
            writing = delayed(socketDelay.getAsDouble(), left -> {
                if (!left.isDone()) {
                    instrument.accept(bytes);
                    left.complete(null);
                }
            });
            return writing;
        }

        @Override
        public void abandonWrite() {
            if (!writing.isDone()) {
                drop(0);
            }
        }

        @Override
        public void close() {
            up = false;
            writing.completeExceptionally(new IOException("its bytes were discarded"));
        }
    }
}
