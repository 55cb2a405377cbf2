package space.umbilical.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.live.LinkDiagnostics;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bench.live.LiveUplink;
import space.umbilical.bench.live.SequenceCountFile;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.bench.replay.ReplaySource;
import space.umbilical.bench.source.OfflineUplink;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceCountStore;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.monitoring.Trace;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.SimulatedFault;

/**
 * One instrument on one feed. A single thread drives it: the caller's, through {@link #runUntil}, or its own, after
 * {@link #start}. That thread never waits for anyone who is looking; everything else here may be called from any thread.
 */
public final class Device implements AutoCloseable {
    private static final long FRAME_MEMORY = 32L << 20;
    private static final int HISTORY_LENGTH = 10_000;

    private final Instrument instrument;
    private final SourceSpec spec;
    private final InstantSource clock;
    private final TimeAxis axis;
    private final TelemetryMonitor monitor;
    private final CommandVerifier verifier;
    private final Commander commander;
    private final BoundedLog<PacketRecord> packetRecords = new BoundedLog<>(FRAME_MEMORY, PacketRecord::weight);
    /** Apart, so that the packets which carry them do not crowd them out. */
    private final BoundedLog<PacketRecord> measurements = new BoundedLog<>(2 * FRAME_MEMORY, PacketRecord::weight);

    private final BoundedLog<SentCommand> history = new BoundedLog<>(HISTORY_LENGTH);
    private final List<Consumer<TelemetryItem>> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> turns = new CopyOnWriteArrayList<>();
    private final RecordingSession recordingSession;
    private final boolean watched;
    private final Downlink downlink;
    private final @Nullable LiveSource liveSource;
    private volatile @Nullable ReplaySource player;
    private volatile @Nullable Thread driver;
    private volatile boolean closed;
    private volatile boolean succeeded;
    private volatile @Nullable SequenceCountStore keptCounts;
    private final ReaderSupervisor supervisor = new ReaderSupervisor(this);
    private Duration loggedJumps = Duration.ZERO;

    /** A bench for a window, which keeps the history of values and packets. */
    public Device(Instrument instrument, SourceSpec spec) {
        this(instrument, spec, true, null);
    }

    /** A bench that only reports what passes, on the thread that drives it, so that its memory does not grow. */
    public Device(Instrument instrument, SourceSpec spec, Consumer<TelemetryItem> listener) {
        this(instrument, spec, false, null);
        listeners.add(listener);
    }

    private Device(Instrument instrument, SourceSpec spec, boolean watched, @Nullable LiveSource before) {
        this.instrument = instrument;
        this.spec = spec;
        this.watched = watched;
        clock = spec instanceof SourceSpec.Live live
                ? live.clock()
                : spec instanceof SourceSpec.Replay replay ? replay.replayControl() : InstantSource.system();
        monitor = new TelemetryMonitor(instrument.definition(), instrument.plugin().eventFormatter(instrument.definition()), watched);
        recordingSession = new RecordingSession(instrument, spec, monitor, clock);
        verifier = instrument.plugin().verifier(instrument);
        axis = spec instanceof SourceSpec.Stored stored ? stored.capture().axis(instrument) : TimeAxis.UTC;
        downlink = new Downlink(
                instrument,
                spec.framing(),
                monitor,
                spec instanceof SourceSpec.Stored stored ? stored.capture().timing(instrument) : Downlink.Timing.RECEPTION,
                this::arrived);
        liveSource = spec instanceof SourceSpec.Live live ? new LiveSource(this, live, downlink, before) : null;
        String noLink = spec instanceof SourceSpec.Offline
                ? "The link is down: there is none. Use the Link menu to connect."
                : "This is a file, and nothing can be sent from it.";
        commander = new Commander(
                instrument.definition(),
                instrument.commands(),
                instrument.safeguardRules(),
                verifier,
                liveSource == null ? new OfflineUplink(noLink, this) : new LiveUplink(this, liveSource),
                clock,
                this::steadyInstant);
        loggedJumps = clockJumps();
        instrument.definition().briefNotices().forEach(notice -> say(Severity.WARNING, notice));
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

    public TelemetryMonitor monitor() {
        return monitor;
    }

    public Commander commander() {
        return commander;
    }

    /** For an instrument's own panels, which know what more it can tell. */
    public CommandVerifier verifier() {
        return verifier;
    }

    public RecordingSession recordingSession() {
        return recordingSession;
    }

    public BoundedLog<PacketRecord> packetRecords() {
        return packetRecords;
    }

    /** The frames that are measurements. */
    public BoundedLog<PacketRecord> measurements() {
        return measurements;
    }

    public BoundedLog<SentCommand> history() {
        return history;
    }

    /** Empty unless the link is live. */
    public Optional<LinkDiagnostics> diagnostics() {
        return Optional.ofNullable(liveSource).map(live -> live.diagnostics);
    }

    /** Empty unless the feed is the simulator. */
    public List<SimulatedFault> faults() {
        return liveSource == null ? List.of() : Collections.unmodifiableList(liveSource.faults);
    }

    public TimeAxis axis() {
        return axis;
    }

    public Instant instant() {
        return clock.instant();
    }

    /** A time for measuring waits, which does not jump with the system clock. */
    public Instant steadyInstant() {
        return clock instanceof PacedClock pace ? pace.steady() : clock.instant();
    }

    /** The sum of the jumps that the time of day has made, at a suspend or a step of the system clock. */
    public Duration clockJumps() {
        return clock instanceof PacedClock pace ? pace.jumps() : Duration.ZERO;
    }

    /** The present on the time axis; NaN in a capture, where nothing ages or goes stale. */
    public double now() {
        return spec instanceof SourceSpec.Stored ? Double.NaN : Numbers.seconds(clock.instant());
    }

    /** Whether things change without any packet: commands on their way, or a replay that plays. */
    public boolean isMoving() {
        return spec instanceof SourceSpec.Replay replay
                ? replay.replayControl().isSeeking()
                        || (replay.replayControl().isPlaying()
                                && replay.replayControl()
                                        .instant()
                                        .isBefore(replay.replayControl().end()))
                : commander.isBusy() || !turns.isEmpty();
    }

    public boolean isSimulated() {
        return spec instanceof SourceSpec.Live live && live.link() instanceof LinkSpec.Simulator;
    }

    public boolean isUp() {
        return liveSource != null && liveSource.connection.isUp() && stopReason().isEmpty();
    }

    /** Why nothing will ever be received or sent again; empty while the bench works. */
    public Optional<String> stopReason() {
        return supervisor
                .failure()
                .or(() -> Optional.of("The console has been closed.").filter(reason -> closed));
    }

    /** How often an internal error has interrupted the reading, each time perhaps at the cost of telemetry. */
    public int internalErrors() {
        return supervisor.errors();
    }

    /** Goes on from the sequence counts of earlier runs, and keeps this run's for later ones. The simulator starts anew each time. */
    public void keepSequenceCounts(UserFolders folders) {
        if (liveSource != null && !isSimulated() && keptCounts == null) {
            keepSequenceCounts(new SequenceCountFile(folders, definition().name(), this::log));
        }
    }

    public void keepSequenceCounts(SequenceCountStore store) {
        commander.continueCounts(store.load());
        keptCounts = store;
    }

    public Optional<SequenceCountStore> keptCounts() {
        return Optional.ofNullable(keptCounts);
    }

    /** Whether the link has been up at any time. */
    public boolean wasUp() {
        return liveSource != null && liveSource.wasUp();
    }

    /** Why a live link is not up. */
    public String linkProblem() {
        return liveSource == null ? "" : liveSource.problem();
    }

    /** The recording that is being written or replayed. */
    public Optional<Path> recording() {
        return spec instanceof SourceSpec.Replay replay
                ? Optional.of(replay.replayControl().capture().file())
                : recordingSession.file();
    }

    public Optional<Instant> recordingStart() {
        return spec instanceof SourceSpec.Replay replay
                ? Optional.of(replay.replayControl().start())
                : recordingSession.start();
    }

    /** The time before which only the recording has a trace's samples; minus infinity if all are in memory. */
    public double memoryStart(Trace trace) {
        ReplaySource playing = player;
        return Math.max(trace.keptSince(), playing == null ? Double.NEGATIVE_INFINITY : playing.memoryStart());
    }

    /** The listener hears every arrival, on the thread that drives the bench, until the result is run. */
    public Runnable listen(Consumer<TelemetryItem> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** The same for an action that is run after each read of a live link. */
    public Runnable everyTurn(Runnable action) {
        turns.add(action);
        return () -> turns.remove(action);
    }

    public void say(Severity severity, String text) {
        monitor.log(new LogEntry(now(), severity, LogEntry.Kind.CONSOLE, "", text, ""));
    }

    /** Logs a finding of the console's own, with its code. */
    public void log(Finding finding) {
        monitor.log(new LogEntry(
                now(), finding.severity(), LogEntry.Kind.CONSOLE, "", finding.message(), "", finding.code()));
    }

    /** Logs it, and raises an alarm under its code. The alarm stays until it is acknowledged. */
    public void alarm(Finding finding, String action) {
        monitor.log(new LogEntry(
                now(), finding.severity(), LogEntry.Kind.CONSOLE, "", finding.message(), action, finding.code()));
        monitor.raise(finding.code(), now(), LimitLevel.ALARM, finding.message(), action, false);
    }

    /** Puts the operator's words into the log and the recording. */
    public void note(String text) {
        monitor.log(new LogEntry(now(), Severity.INFO, LogEntry.Kind.NOTE, "", text, ""));
    }

    /** Changes the ground limits, and says so. */
    public void useLimits(LimitSet set) {
        monitor.useLimits(set);
        monitor.log(new LogEntry(
                now(),
                Severity.INFO,
                LogEntry.Kind.LIMITS,
                set.name(),
                "The ground limits are now " + set.describe(),
                ""));
    }

    /** Drives the bench on a thread of its own, until it is closed or its capture ends. */
    public void start() {
        Thread thread = new Thread(() -> supervise(this::run), "bench");
        thread.setDaemon(true);
        driver = thread;
        thread.start();
    }

    /** Where the received packets are passed on to. */
    public List<PacketForwarder> forwarders() {
        return liveSource == null ? List.of() : List.copyOf(liveSource.forwarders);
    }

    /** Passes packets on to these ports, and no longer to others. Throws {@link InputException} for what is no such port. */
    public void forward(List<LinkSpec> targets) {
        targets.forEach(PacketForwarder::check);
        for (PacketForwarder old : forwarders()) {
            requireNonNull(liveSource).forwarders.remove(old);
            old.close();
        }
        if (liveSource != null) {
            targets.forEach(liveSource::forward);
        }
    }

    /** Reads a capture to its end, or a link or replay until the bench is closed, on the caller's thread. */
    public void run() {
        if (spec instanceof SourceSpec.Stored stored) {
            stored.capture().read(downlink);
        } else if (spec instanceof SourceSpec.Replay replay) {
            try (ReplaySource opened = new ReplaySource(this, replay.replayControl(), downlink)) {
                player = opened;
                while (!closed) {
                    opened.step();
                }
            }
        } else {
            runUntil(() -> false, ChronoUnit.MILLENNIA.getDuration());
        }
    }

    /** Drives a live link on the caller's thread, for at most that long by its clock. Returns whether the condition held. */
    public boolean runUntil(BooleanSupplier condition, Duration limit) {
        Instant end = steadyInstant().plus(limit);
        while (!condition.getAsBoolean()) {
            if (liveSource == null || closed || !steadyInstant().isBefore(end)) {
                return false;
            }
            liveSource.poll();
            noteClockJump();
            if (commander.isInstrumentOccupied()) {
                monitor.excuseSilence(now());
            }
            monitor.tick(now());
            commander.tick();
            turns.forEach(Runnable::run);
        }
        return true;
    }

    /**
     * Runs code that drives the bench, and runs it again after an internal error. If the reading cannot go on, an alarm is
     * raised, commanding is blocked, and it returns.
     */
    public void supervise(Runnable driving) {
        supervisor.run(driving, liveSource != null);
        if (supervisor.failure().isPresent()) {
            endCommanding();
        }
    }

    /** Gives up the bytes that are still held in the framer. For the thread that drove the bench, when it stops. */
    public void drain() {
        downlink.finish();
    }

    @Override
    public void close() {
        closed = true;
        if (liveSource != null && !succeeded) {
            endCommanding();
            liveSource.close();
            recordingSession.stop();
        }
        if (spec instanceof SourceSpec.Stored stored) {
            stored.capture().cancel();
        }
    }

    /** Stops this bench without closing its link, and gives a fresh one on that link. */
    Device yieldTo(Instrument next) {
        succeeded = true;
        closed = true;
        Thread thread = driver;
        while (thread != null && thread.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
        Device heir = new Device(next, spec, watched, liveSource);
        heir.keptCounts = keptCounts;
        recordingSession.stop();
        return heir;
    }

    /** Takes the values of a packet that came to an earlier bench. */
    void recall(PacketRecord packetRecord) {
        downlink.recall(packetRecord.bytes(), Numbers.instant(packetRecord.time()));
    }

    /** Throws away all that has been seen, for a replay that jumps. */
    public void forget() {
        monitor.forget();
        verifier.linkLost();
        Stream.of(packetRecords, measurements, history).forEach(BoundedLog::clear);
    }

    /** Withdraws what has not left, and lets a running procedure report that it cannot go on. */
    private void endCommanding() {
        commander.linkLost();
        turns.forEach(Runnable::run);
    }

    private void noteClockJump() {
        Duration jump = clockJumps().minus(loggedJumps);
        if (!jump.isZero()) {
            loggedJumps = loggedJumps.plus(jump);
            commander.disarm();
            monitor.clockJumped(Numbers.seconds(jump), now());
            String text =
                    "The time of day has jumped %s by %s s, after a suspend or a change of the system clock. Time stamps follow it from here on."
                            .formatted(
                                    jump.isNegative() ? "back" : "forward",
                                    Numbers.fixed(Numbers.seconds(jump.abs()), 1));
            monitor.log(new LogEntry(
                    now() - Math.min(0, Numbers.seconds(jump)),
                    Severity.WARNING,
                    LogEntry.Kind.CLOCK,
                    "",
                    text,
                    "",
                    "clock-jump"));
        }
    }

    private void arrived(TelemetryItem item) {
        if (watched) {
            PacketRecord packetRecord = PacketRecord.of(item);
            packetRecords.add(packetRecord);
            if (packetRecord.kind() != null && packetRecord.kind().isMeasurement()) {
                measurements.add(packetRecord);
            }
        }
        if (liveSource != null) {
            liveSource.diagnostics.arrived(item);
        }
        if (item instanceof TelemetryItem.PacketItem whole) {
            if (liveSource != null && !liveSource.forwarders.isEmpty() && !whole.packet().isReassembled()) {
                liveSource.forwarders.forEach(forwarder -> forwarder.accept(whole.bytes()));
            }
            commander.accept(whole.packet());
            recordingSession.arrived(whole);
        }
        listeners.forEach(listener -> listener.accept(item));
    }
}
