package space.umbilical.bench;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.FramingAdvisor;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bench.live.SequenceCountFile;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceCountStore;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeServiceSpec;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;

/**
 * An instrument's definition on a source of telemetry, with its downlink and its uplink. One thread of the bench reads it,
 * and never waits for a window or for output. The public methods may be called from any thread.
 */
public final class Device {
    private static final long PACKET_MEMORY = 32L << 20;
    private static final int HISTORY_LENGTH = 10_000;

    private final Bench bench;
    private final String name;
    private final SourceSpec spec;
    private final boolean keepsPackets;
    private final TimeAxis axis;
    private final EventLog log;
    private final TelemetryMonitor monitor;
    private final Downlink downlink;
    private final TelemetrySource source;
    private final Commander commander;
    private final TimeService timeService = new TimeService(this);
    private final BoundedLog<PacketRecord> packets = new BoundedLog<>(PACKET_MEMORY, PacketRecord::weight);

    /** Reassembled measurements have their own buffer, so that their segments cannot evict them. */
    private final BoundedLog<PacketRecord> measurements = new BoundedLog<>(2 * PACKET_MEMORY, PacketRecord::weight);

    private final BoundedLog<SentCommand> history = new BoundedLog<>(HISTORY_LENGTH);
    private final List<Consumer<TelemetryItem>> listeners = new CopyOnWriteArrayList<>();

    /** Held during each read, so that a reload falls between two reads. It is fair, or the reader would always win. */
    private final Lock reading = new ReentrantLock(true);

    private final AtomicInteger internalErrors = new AtomicInteger();
    private volatile Instrument instrument;
    private volatile @Nullable String failure;
    private Duration appliedJumps;

    Device(Bench bench, String name, Instrument instrument, SourceSpec spec, Bench.History kept) {
        this.bench = bench;
        this.name = name;
        this.instrument = instrument;
        this.spec = spec;
        Definition definition = instrument.definition();
        keepsPackets = kept == Bench.History.KEPT;
        axis = spec.axis(instrument);
        log = bench.log().forDevice(name);
        appliedJumps = bench.clock().jumps();
        monitor = new TelemetryMonitor(definition, instrument.plugin().eventFormatter(definition), keepsPackets, log);
        downlink = new Downlink(instrument, spec.framing(), monitor, spec.timing(instrument), this::distribute);
        source = spec.open(new Host());
        commander = new Commander(
                definition,
                instrument.commands(),
                instrument.safeguardRules(),
                instrument.plugin().verifier(instrument),
                source.uplink(),
                bench.clock(),
                bench.clock()::steady);
        definition.briefNotices().forEach(notice -> log.add(Severity.WARNING, notice));
    }

    public Bench bench() {
        return bench;
    }

    public String name() {
        return name;
    }

    public Instrument instrument() {
        return instrument;
    }

    public Definition definition() {
        return instrument.definition();
    }

    public SourceSpec spec() {
        return spec;
    }

    public TelemetrySource source() {
        return source;
    }

    /** The source, if it is a link. */
    public Optional<LiveSource> link() {
        return source instanceof LiveSource live ? Optional.of(live) : Optional.empty();
    }

    /** The bench's log, through a view that marks new entries as this device's. */
    public EventLog log() {
        return log;
    }

    public TelemetryMonitor monitor() {
        return monitor;
    }

    public Commander commander() {
        return commander;
    }

    public TimeService timeService() {
        return timeService;
    }

    /** The newest packets, and stretches of skipped bytes. */
    public BoundedLog<PacketRecord> packets() {
        return packets;
    }

    public BoundedLog<PacketRecord> measurements() {
        return measurements;
    }

    public BoundedLog<SentCommand> history() {
        return history;
    }

    /** Why the framing in use is doubtful, and which one fits better. */
    public Optional<FramingAdvisor.Advice> framingAdvice() {
        return downlink.advisor().advice();
    }

    public TimeAxis axis() {
        return axis;
    }

    /** The present on its time axis. It is NaN in a capture file. */
    public double now() {
        return bench.clock().seconds();
    }

    public boolean isUp() {
        return source.isUp() && stopReason().isEmpty();
    }

    public boolean isSimulated() {
        return source.uplink().isSimulated();
    }

    /** Why it will never receive or send again; empty while it works. */
    public Optional<String> stopReason() {
        return failure == null && bench.isClosed()
                ? Optional.of("The console has been closed.")
                : Optional.ofNullable(failure);
    }

    /** How often an internal error has interrupted reading. Each may have cost telemetry. */
    public int internalErrors() {
        return internalErrors.get();
    }

    /** The listener gets every item of telemetry, on the reading thread, until the result is run. */
    public Runnable listen(Consumer<TelemetryItem> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Changes the ground limits, and logs that. */
    public void useLimits(LimitSet set) {
        monitor.useLimits(set);
        log.add(new LogEntry(
                now(),
                Severity.INFO,
                LogEntry.Kind.LIMITS,
                set.name(),
                "The ground limits are now " + set.describe(),
                ""));
    }

    /** Goes on from the sequence counts of earlier runs, and saves this run's. The simulator starts again each time. */
    public void keepSequenceCounts(UserFolders folders) {
        if (link().isPresent() && !isSimulated()) {
            keepSequenceCounts(new SequenceCountFile(folders, name, log::add));
        }
    }

    public void keepSequenceCounts(SequenceCountStore store) {
        commander.continueCounts(store.load());
        link().orElseThrow().uplink().saveCountsTo(store);
    }

    /** Throws {@link InputException} if the definition cannot be reloaded just now. */
    public void checkReloadable() {
        if (spec.isFile()) {
            throw new InputException("A file is decoded by one definition. Open it again to use another.");
        }
        if (bench.isCommanding()
                || commander.isInstrumentBusy()
                || history.all().stream().anyMatch(SentCommand::isPending)) {
            throw new InputException(
                    "Commands are still on their way or wait for their reports, or a procedure is running. Try again when they are done.");
        }
    }

    /**
     * Decodes and encodes by another definition from now on, while the link stays up. The latest packets are decoded again.
     * The recording goes on in a new file, since a file holds one definition. See {@link #checkReloadable}.
     */
    public void reload(Instrument next) {
        reading.lock();
        try {
            checkReloadable();
            byte[] unfinished = downlink.useInstrument(next);
            bench.recording().stop();
            Optional<TimeServiceSpec> timeServiceBefore = timeService.spec();
            instrument = next;
            monitor.useDefinition(next.definition(), next.plugin().eventFormatter(next.definition()), next.telemetry());
            commander.useDefinition(
                    next.definition(),
                    next.commands(),
                    next.safeguardRules(),
                    next.plugin().verifier(next));
            timeService.definitionReloaded(timeServiceBefore);
            Stream.of(packets, measurements).forEach(BoundedLog::clear);
            next.definition().briefNotices().forEach(notice -> log.add(Severity.WARNING, notice));
            log.add(Severity.INFO, "The definition has been read again");
            bench.autoRecorder().startNextFile();
            source.definitionReloaded(unfinished);
        } finally {
            reading.unlock();
        }
    }

    /** Passes on the bytes that the framer still holds. For the reading thread, when it stops. */
    public void drain() {
        downlink.finish();
    }

    /** Returns whether there is more to read. */
    boolean read() {
        reading.lock();
        try {
            return source.read();
        } finally {
            reading.unlock();
        }
    }

    void countInternalError() {
        internalErrors.incrementAndGet();
    }

    /** Nothing will be read any more, so commanding is blocked too. */
    void fail(String reason) {
        failure = reason;
        log.lastingAlarm(
                Finding.error("reader-stopped", reason), "Check that the instrument is safe, and connect again.");
        withdrawCommands();
        bench.runTickActions();
    }

    void withdrawCommands() {
        commander.linkLost();
    }

    void close() {
        source.close();
    }

    private void distribute(TelemetryItem item) {
        if (keepsPackets) {
            PacketRecord packet = PacketRecord.of(item);
            packets.add(packet);
            if (packet.kind() != null && packet.kind().isMeasurement()) {
                measurements.add(packet);
            }
        }
        source.decoded(item);
        if (item instanceof TelemetryItem.PacketItem packet) {
            commander.accept(packet.packet());
            timeService.accept(packet.packet());
        }
        listeners.forEach(listener -> listener.accept(item));
    }

    private final class Host implements SourceHost {
        @Override
        public Instrument instrument() {
            return instrument;
        }

        @Override
        public BenchClock clock() {
            return bench.clock();
        }

        @Override
        public EventLog log() {
            return log;
        }

        @Override
        public TelemetryMonitor monitor() {
            return monitor;
        }

        @Override
        public Downlink downlink() {
            return downlink;
        }

        @Override
        public BoundedLog<SentCommand> history() {
            return history;
        }

        @Override
        public RecordingSession recording() {
            return bench.recording();
        }

        @Override
        public Optional<String> stopReason() {
            return Device.this.stopReason();
        }

        @Override
        public void tick() {
            Duration jumps = bench.clock().jumps();
            if (!jumps.equals(appliedJumps)) {
                commander.disarm();
                timeService.restart();
                monitor.clockJumped(Numbers.seconds(jumps.minus(appliedJumps)), now());
                appliedJumps = jumps;
                bench.logClockJump(jumps);
            }
            if (commander.isInstrumentBusy()) {
                monitor.suppressStalenessAlarms(now());
            }
            monitor.tick(now());
            commander.tick();
            timeService.tick();
            bench.tick();
        }

        @Override
        public void linkLost() {
            commander.linkLost();
            timeService.restart();
        }

        @Override
        public void reset() {
            monitor.reset();
            log.reset();
            commander.linkLost();
            Stream.of(packets, measurements, history).forEach(BoundedLog::clear);
        }
    }
}
