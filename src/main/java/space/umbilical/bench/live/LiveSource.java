package space.umbilical.bench.live;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.Connection;
import space.umbilical.link.Connector;
import space.umbilical.link.LineError;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.link.transport.SerialSettings;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.simulation.SimulatedFault;
import space.umbilical.simulation.SimulatedLink;
import space.umbilical.simulation.Simulator;

/** A live link: what it receives goes to the recording and then to the downlink. */
public final class LiveSource implements Connection.Listener, AutoCloseable {
    private static final String ALARM = "link";
    private static final int SHOWN_BYTES = 32;

    public final LinkDiagnostics diagnostics;
    public final List<SimulatedFault> faults = new ArrayList<>();

    public final List<PacketForwarder> forwarders = new CopyOnWriteArrayList<>();

    private final Device device;
    private final SourceSpec.Live feed;
    private final Downlink downlink;
    public final Connection connection;
    private volatile String problem = "connecting";
    private volatile boolean wasUp;
    private boolean up;

    /** The start of a packet, which the bench before this one had received. */
    private byte[] inherited = {};

    /** Where the forwarders' news go. It passes to a later wire along with them. */
    private final AtomicReference<Device> heir;

    /** @param before the wire whose link it takes over, if any */
    public LiveSource(Device device, SourceSpec.Live feed, Downlink downlink, @Nullable LiveSource before) {
        this.device = device;
        this.feed = feed;
        this.downlink = downlink;
        downlink.expectDatagrams(feed.link().hasDatagrams());
        diagnostics = new LinkDiagnostics(
                device.instrument(),
                feed.framing(),
                feed.link() instanceof SerialSettings,
                hint -> device.say(Severity.WARNING, hint));
        heir = before == null ? new AtomicReference<>() : before.heir;
        heir.set(device);
        if (before == null) {
            connection = new Connection(connector(), this, feed.clock()::steady, feed.clock()::pause);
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
            diagnostics.changed(device.now(), false);
        }
    }

    public void forward(LinkSpec target) {
        forwarders.add(new PacketForwarder(target, text -> requireNonNull(heir.get()).say(Severity.INFO, text)));
    }

    public boolean wasUp() {
        return wasUp;
    }

    public String problem() {
        return problem;
    }

    public void poll() {
        if (inherited.length > 0) {
            received(inherited, inherited.length);
            inherited = new byte[0];
        }
        connection.poll();
        diagnostics.tick(device.now());
        device.recordingSession().tick();
    }

    @Override
    public void close() {
        connection.close();
        forwarders.forEach(PacketForwarder::close);
    }

    @Override
    public void up() {
        wasUp = true;
        up = true;
        diagnostics.changed(device.now(), false);
        device.monitor().alarms().clear(ALARM);
        device.say(Severity.INFO, "The link " + feed.link() + " is up");
    }

    @Override
    public void down(String reason) {
        problem = reason;
        TelemetryMonitor monitor = device.monitor();
        LogEntry entry = new LogEntry(
                device.now(), Severity.WARNING, LogEntry.Kind.LINK_LOST, "", "The link is down: " + reason, "", ALARM);
        if (up) {
            up = false;
            device.recordingSession().received(device.instant(), new byte[0]);
            downlink.finish();
            diagnostics.changed(device.now(), true);
            monitor.linkLost(device.now());
            device.commander().linkLost();
            monitor.raise(
                    ALARM,
                    device.now(),
                    LimitLevel.WARNING,
                    "The link was lost: " + reason,
                    "It reconnects by itself.",
                    true);
        }
        monitor.log(entry);
    }

    @Override
    public void received(byte[] buffer, int count) {
        Instant time = device.instant();
        if (count > 0) {
            byte[] bytes = Arrays.copyOf(buffer, count);
            device.recordingSession().received(time, bytes);
            diagnostics.received(Numbers.seconds(time), bytes);
        }
        device.monitor().statistics().received(count, Numbers.seconds(time));
        downlink.feed(buffer, count, time);
    }

    /** They go to the log's row in the recording and not among the received bytes, so no replay or export decodes them. */
    @Override
    public void foundWaiting(byte[] bytes) {
        diagnostics.foundWaiting(device.now(), bytes);
        String text = "%s waited in the port from before it was opened, and will not be decoded: %s%s"
                .formatted(
                        Numbers.count(bytes.length, "byte"),
                        Hex.spaced(Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN_BYTES))),
                        bytes.length > SHOWN_BYTES ? " ..." : "");
        device.monitor()
                .log(new LogEntry(
                        device.now(),
                        Severity.INFO,
                        LogEntry.Kind.CONSOLE,
                        Hex.plain(bytes),
                        text,
                        "",
                        "bytes-before-opening"));
    }

    @Override
    public void lineErrors(LineError error, long count) {
        long total = diagnostics.count(error, count);
        if (count > 0 && total == count) {
            device.monitor()
                    .log(new LogEntry(
                            device.now(),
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
            Simulator simulator = device.instrument().simulator(feed.framing(), feed.clock()::steady, spec.cold());
            faults.addAll(simulator.faults());
            return () -> new SimulatedLink(simulator, feed.clock());
        }
        return Objects.requireNonNullElseGet(feed.connector(), feed.link()::connector);
    }
}
