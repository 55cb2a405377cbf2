package space.umbilical.bench.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.recording.RecordedStream;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.framing.Framing;
import space.umbilical.link.Connection;
import space.umbilical.link.Connector;
import space.umbilical.link.LineError;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.link.transport.SerialSettings;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.SimulatedFault;
import space.umbilical.simulation.SimulatedLink;
import space.umbilical.simulation.Simulator;

/** A link to an instrument or to the simulator. Received bytes go to the recording first, and then to the downlink. */
public final class LiveSource implements TelemetrySource {
    private static final String ALARM = "link";
    private static final int SHOWN_BYTES = 32;

    private final SourceHost host;
    private final LinkSpec link;
    private final PacedClock clock;
    private final EventLog log;
    private final LinkDiagnostics diagnostics;
    private final RecordedStream recorded;
    private final Connection connection;
    private final LiveUplink uplink;
    private final List<SimulatedFault> faults = new ArrayList<>();
    private final List<PacketForwarder> forwarders = new CopyOnWriteArrayList<>();
    private volatile String problem = "connecting";
    private volatile boolean wasUp;
    private boolean up;

    /** A connector, if one is given, opens the link in place of the usual one for its kind. */
    public LiveSource(
            SourceHost host, LinkSpec link, Framing framing, PacedClock clock, @Nullable Connector connector) {
        this.host = host;
        this.link = link;
        this.clock = clock;
        log = host.log();
        host.downlink().expectDatagrams(link.hasDatagrams());
        diagnostics = new LinkDiagnostics(
                host::instrument,
                host.downlink().advisor(),
                link instanceof SerialSettings,
                hint -> log.add(Severity.WARNING, hint));
        recorded = host.recording().addStream(host::instrument, host.monitor()::limits, link, framing);
        connection = new Connection(
                connector == null ? connector(framing) : connector, new Receiver(), clock::steady, clock::pause);
        uplink = new LiveUplink(host, framing, link instanceof LinkSpec.Simulated, connection, recorded, diagnostics);
    }

    @Override
    public boolean read() {
        connection.poll();
        diagnostics.tick(clock.seconds());
        recorded.tick();
        host.tick();
        return true;
    }

    @Override
    public LiveUplink uplink() {
        return uplink;
    }

    @Override
    public boolean isUp() {
        return connection.isUp();
    }

    /** Whether the link has been up at any time. */
    public boolean wasUp() {
        return wasUp;
    }

    /** Why the link is not up. */
    public String problem() {
        return problem;
    }

    public LinkDiagnostics diagnostics() {
        return diagnostics;
    }

    /** Empty unless the link is the simulator. */
    public List<SimulatedFault> faults() {
        return Collections.unmodifiableList(faults);
    }

    public List<PacketForwarder> forwarders() {
        return List.copyOf(forwarders);
    }

    /** Passes packets on to these ports, and no longer to others. Throws {@link InputException} if one cannot be a target. */
    public void forward(List<LinkSpec> targets) {
        targets.forEach(PacketForwarder::check);
        for (PacketForwarder old : forwarders()) {
            forwarders.remove(old);
            old.close();
        }
        targets.forEach(target -> forwarders.add(new PacketForwarder(target, text -> log.add(Severity.INFO, text))));
    }

    @Override
    public Optional<Archive> archive() {
        RecordingSession recording = host.recording();
        return recording.file().flatMap(file -> recording.startTime().map(start -> new Archive(file, start)));
    }

    @Override
    public void decoded(TelemetryItem item) {
        diagnostics.decoded(item);
        if (item instanceof TelemetryItem.PacketItem packet) {
            if (!forwarders.isEmpty() && packet.packet().isAsReceived()) {
                forwarders.forEach(forwarder -> forwarder.accept(packet.bytes()));
            }
            recorded.decoded(packet);
        }
    }

    /** The bytes are recorded a second time, since a reload starts a new file. */
    @Override
    public void definitionReloaded(byte[] unfinished) {
        if (unfinished.length > 0) {
            recorded.received(clock.instant(), unfinished);
            host.downlink().feed(unfinished, unfinished.length, clock.instant());
        }
    }

    @Override
    public void close() {
        connection.close();
        forwarders.forEach(PacketForwarder::close);
    }

    private Connector connector(Framing framing) {
        if (link instanceof LinkSpec.Simulated spec) {
            Simulator simulator = host.instrument().simulator(framing, clock::steady, spec.cold());
            faults.addAll(simulator.faults());
            return () -> new SimulatedLink(simulator, clock);
        }
        return link.connector();
    }

    private final class Receiver implements Connection.Listener {
        @Override
        public void up() {
            wasUp = true;
            up = true;
            diagnostics.changed(clock.seconds(), false);
            log.clear(ALARM);
            log.add(Severity.INFO, "The link " + link + " is up");
        }

        @Override
        public void down(String reason) {
            problem = reason;
            double now = clock.seconds();
            if (up) {
                up = false;
                recorded.received(clock.instant(), new byte[0]);
                host.downlink().finish();
                diagnostics.changed(now, true);
                host.monitor().linkLost(now);
                host.linkLost();
                log.raise(
                        ALARM,
                        new LogEntry(
                                now,
                                Severity.WARNING,
                                LogEntry.Kind.ALARM,
                                "",
                                "The link was lost: " + reason,
                                "It reconnects by itself.",
                                ALARM),
                        true);
            }
            log.add(new LogEntry(
                    now, Severity.WARNING, LogEntry.Kind.LINK_LOST, "", "The link is down: " + reason, "", ALARM));
        }

        @Override
        public void received(byte[] buffer, int count) {
            Instant time = clock.instant();
            if (count > 0) {
                byte[] bytes = Arrays.copyOf(buffer, count);
                recorded.received(time, bytes);
                diagnostics.received(Numbers.seconds(time), bytes);
            }
            host.monitor().statistics().received(count, Numbers.seconds(time));
            host.downlink().feed(buffer, count, time);
        }

        /** These bytes are recorded in a log entry, not as received bytes, so that no replay or export decodes them. */
        @Override
        public void receivedBeforeOpening(byte[] bytes) {
            diagnostics.foundWaiting(clock.seconds(), bytes);
            String text = "%s waited in the port from before it was opened, and will not be decoded: %s%s"
                    .formatted(
                            Numbers.count(bytes.length, "byte"),
                            Hex.spaced(Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN_BYTES))),
                            bytes.length > SHOWN_BYTES ? " ..." : "");
            log.add(new LogEntry(
                    clock.seconds(),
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
                log.add(Finding.warning(
                        "serial-" + Names.word(error),
                        error.title() + " on the serial line. " + error.explanation()
                                + " The Link panel counts any more."));
            }
        }
    }
}
