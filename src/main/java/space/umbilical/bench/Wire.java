package space.umbilical.bench;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.Connection;
import space.umbilical.link.Connector;
import space.umbilical.link.Forwarder;
import space.umbilical.link.LineError;
import space.umbilical.link.LinkSpec;
import space.umbilical.link.SerialSettings;
import space.umbilical.monitoring.Level;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Monitor;
import space.umbilical.simulation.Fault;
import space.umbilical.simulation.SimulatedLink;
import space.umbilical.simulation.Simulator;

/** A live link: what it receives goes to the recording and then to the downlink. */
final class Wire implements Connection.Listener, AutoCloseable {
    private static final String ALARM = "link";
    private static final int SHOWN_BYTES = 32;

    final Traffic traffic;
    final List<Fault> faults = new ArrayList<>();

    final List<Forwarder> forwarders = new CopyOnWriteArrayList<>();

    private final Bench bench;
    private final Feed.Live feed;
    private final Downlink downlink;
    final Connection connection;
    private volatile String problem = "connecting";
    private volatile boolean wasUp;
    private boolean up;

    /** The start of a packet, which the bench before this one had received. */
    private byte[] inherited = {};

    /** Where the forwarders' news go. It passes to a later wire along with them. */
    private final AtomicReference<Bench> heir;

    /** @param before the wire whose link it takes over, if any */
    Wire(Bench bench, Feed.Live feed, Downlink downlink, @Nullable Wire before) {
        this.bench = bench;
        this.feed = feed;
        this.downlink = downlink;
        downlink.expectDatagrams(feed.link().hasDatagrams());
        traffic = new Traffic(
                bench.instrument(),
                feed.framing(),
                feed.link() instanceof SerialSettings,
                hint -> bench.say(Severity.WARNING, hint));
        heir = before == null ? new AtomicReference<>() : before.heir;
        heir.set(bench);
        if (before == null) {
            connection = new Connection(connector(), this, feed.pace()::steady, feed.pace()::pause);
            feed.forwards().forEach(this::forward);
        } else {
            connection = before.connection;
            connection.handTo(this);
            faults.addAll(before.faults);
            forwarders.addAll(before.forwarders);
            inherited = before.downlink.surrender();
            problem = before.problem;
            wasUp = before.wasUp;
            up = before.up;
            traffic.changed(bench.now(), false);
        }
    }

    void forward(LinkSpec target) {
        forwarders.add(new Forwarder(target, text -> requireNonNull(heir.get()).say(Severity.INFO, text)));
    }

    boolean wasUp() {
        return wasUp;
    }

    String problem() {
        return problem;
    }

    void poll() {
        if (inherited.length > 0) {
            received(inherited, inherited.length);
            inherited = new byte[0];
        }
        connection.poll();
        traffic.tick(bench.now());
        bench.tape().tick();
    }

    @Override
    public void close() {
        connection.close();
        forwarders.forEach(Forwarder::close);
    }

    @Override
    public void up() {
        wasUp = true;
        up = true;
        traffic.changed(bench.now(), false);
        bench.monitor().alarms().clear(ALARM);
        bench.say(Severity.INFO, "The link " + feed.link() + " is up");
    }

    @Override
    public void down(String reason) {
        problem = reason;
        Monitor monitor = bench.monitor();
        LogEntry entry = new LogEntry(
                bench.now(), Severity.WARNING, LogEntry.Kind.LINK_LOST, "", "The link is down: " + reason, "", ALARM);
        if (up) {
            up = false;
            bench.tape().received(bench.instant(), new byte[0]);
            downlink.finish();
            traffic.changed(bench.now(), true);
            monitor.linkLost(bench.now());
            bench.commander().linkLost();
            monitor.raise(
                    ALARM,
                    bench.now(),
                    Level.WARNING,
                    "The link was lost: " + reason,
                    "It reconnects by itself.",
                    true);
        }
        monitor.log(entry);
    }

    @Override
    public void received(byte[] buffer, int count) {
        Instant time = bench.instant();
        if (count > 0) {
            byte[] bytes = Arrays.copyOf(buffer, count);
            bench.tape().received(time, bytes);
            traffic.received(Numbers.seconds(time), bytes);
        }
        bench.monitor().statistics().received(count, Numbers.seconds(time));
        downlink.feed(buffer, count, time);
    }

    /** They go to the log's row in the recording and not among the received bytes, so no replay or export decodes them. */
    @Override
    public void foundWaiting(byte[] bytes) {
        traffic.foundWaiting(bench.now(), bytes);
        String text = "%s waited in the port from before it was opened, and will not be decoded: %s%s"
                .formatted(
                        Numbers.count(bytes.length, "byte"),
                        Hex.spaced(Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN_BYTES))),
                        bytes.length > SHOWN_BYTES ? " ..." : "");
        bench.monitor()
                .log(new LogEntry(
                        bench.now(),
                        Severity.INFO,
                        LogEntry.Kind.CONSOLE,
                        Hex.plain(bytes),
                        text,
                        "",
                        "bytes-before-opening"));
    }

    @Override
    public void lineErrors(LineError error, long count) {
        long total = traffic.count(error, count);
        if (count > 0 && total == count) {
            bench.monitor()
                    .log(new LogEntry(
                            bench.now(),
                            Severity.WARNING,
                            LogEntry.Kind.CONSOLE,
                            "",
                            error.title() + " on the serial line. " + error.explanation()
                                    + " The Link panel counts any more.",
                            "",
                            "serial-" + Names.word(error)));
        }
    }

    private Connector connector() {
        if (feed.link() instanceof LinkSpec.Simulator spec) {
            Simulator simulator = bench.instrument().simulator(feed.framing(), feed.pace()::steady, spec.cold());
            faults.addAll(simulator.faults());
            return () -> new SimulatedLink(simulator, feed.pace());
        }
        return Objects.requireNonNullElseGet(feed.connector(), feed.link()::connector);
    }
}
