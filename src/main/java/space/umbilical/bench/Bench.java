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
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.Transmission;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.Forwarder;
import space.umbilical.link.LinkSpec;
import space.umbilical.monitoring.Axis;
import space.umbilical.monitoring.Journal;
import space.umbilical.monitoring.Level;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Monitor;
import space.umbilical.monitoring.Trace;
import space.umbilical.simulation.Fault;
import space.umbilical.simulation.Pace;

/**
 * One instrument on one feed. A single thread drives it: the caller's, through {@link #runUntil}, or its own, after
 * {@link #start}. That thread never waits for anyone who is looking; everything else here may be called from any thread.
 */
public final class Bench implements AutoCloseable {
    private static final long FRAME_MEMORY = 32L << 20;
    private static final int HISTORY_LENGTH = 10_000;

    private final Instrument instrument;
    private final Feed feed;
    private final InstantSource clock;
    private final Axis axis;
    private final Monitor monitor;
    private final Verifier verifier;
    private final Commander commander;
    private final Journal<Frame> frames = new Journal<>(FRAME_MEMORY, Frame::weight);
    /** Apart, so that the packets which carry them do not crowd them out. */
    private final Journal<Frame> measurements = new Journal<>(2 * FRAME_MEMORY, Frame::weight);

    private final Journal<Transmission> history = new Journal<>(HISTORY_LENGTH);
    private final List<Consumer<Arrival>> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> turns = new CopyOnWriteArrayList<>();
    private final Tape tape;
    private final boolean watched;
    private final Downlink downlink;
    private final @Nullable Wire wire;
    private volatile @Nullable Player player;
    private volatile @Nullable Thread driver;
    private volatile boolean closed;
    private volatile boolean succeeded;
    private volatile @Nullable SequenceCountStore keptCounts;
    private final ReaderSupervisor supervisor = new ReaderSupervisor(this);
    private Duration loggedJumps = Duration.ZERO;

    /** A bench for a window, which keeps the history of values and packets. */
    public Bench(Instrument instrument, Feed feed) {
        this(instrument, feed, true, null);
    }

    /** A bench that only reports what passes, on the thread that drives it, so that its memory does not grow. */
    public Bench(Instrument instrument, Feed feed, Consumer<Arrival> listener) {
        this(instrument, feed, false, null);
        listeners.add(listener);
    }

    private Bench(Instrument instrument, Feed feed, boolean watched, @Nullable Wire before) {
        this.instrument = instrument;
        this.feed = feed;
        this.watched = watched;
        clock = feed instanceof Feed.Live live
                ? live.pace()
                : feed instanceof Feed.Replay replay ? replay.playback() : InstantSource.system();
        monitor = new Monitor(instrument.definition(), instrument.plugin().wording(instrument.definition()), watched);
        tape = new Tape(instrument, feed, monitor, clock);
        verifier = instrument.plugin().verifier(instrument);
        axis = feed instanceof Feed.Stored stored ? stored.capture().axis(instrument) : Axis.UTC;
        downlink = new Downlink(
                instrument,
                feed.framing(),
                monitor,
                feed instanceof Feed.Stored stored ? stored.capture().timing(instrument) : Downlink.Timing.RECEPTION,
                this::arrived);
        wire = feed instanceof Feed.Live live ? new Wire(this, live, downlink, before) : null;
        String noLink = feed instanceof Feed.Offline
                ? "The link is down: there is none. Use the Link menu to connect."
                : "This is a file, and nothing can be sent from it.";
        commander = new Commander(
                instrument.definition(),
                instrument.commands(),
                instrument.safeguardRules(),
                verifier,
                wire == null ? new NoLine(noLink, this) : new LiveUplink(this, wire),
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

    public Feed feed() {
        return feed;
    }

    public Monitor monitor() {
        return monitor;
    }

    public Commander commander() {
        return commander;
    }

    /** For an instrument's own panels, which know what more it can tell. */
    public Verifier verifier() {
        return verifier;
    }

    public Tape tape() {
        return tape;
    }

    public Journal<Frame> frames() {
        return frames;
    }

    /** The frames that are measurements. */
    public Journal<Frame> measurements() {
        return measurements;
    }

    public Journal<Transmission> history() {
        return history;
    }

    /** Empty unless the link is live. */
    public Optional<Traffic> traffic() {
        return Optional.ofNullable(wire).map(live -> live.traffic);
    }

    /** Empty unless the feed is the simulator. */
    public List<Fault> faults() {
        return wire == null ? List.of() : Collections.unmodifiableList(wire.faults);
    }

    public Axis axis() {
        return axis;
    }

    public Instant instant() {
        return clock.instant();
    }

    /** A time for measuring waits, which does not jump with the system clock. */
    public Instant steadyInstant() {
        return clock instanceof Pace pace ? pace.steady() : clock.instant();
    }

    /** The sum of the jumps that the time of day has made, at a suspend or a step of the system clock. */
    public Duration clockJumps() {
        return clock instanceof Pace pace ? pace.jumps() : Duration.ZERO;
    }

    /** The present on the time axis; NaN in a capture, where nothing ages or goes stale. */
    public double now() {
        return feed instanceof Feed.Stored ? Double.NaN : Numbers.seconds(clock.instant());
    }

    /** Whether things change without any packet: commands on their way, or a replay that plays. */
    public boolean isMoving() {
        return feed instanceof Feed.Replay replay
                ? replay.playback().isSeeking()
                        || (replay.playback().isPlaying()
                                && replay.playback()
                                        .instant()
                                        .isBefore(replay.playback().end()))
                : commander.isBusy() || !turns.isEmpty();
    }

    public boolean isSimulated() {
        return feed instanceof Feed.Live live && live.link() instanceof LinkSpec.Simulator;
    }

    public boolean isUp() {
        return wire != null && wire.connection.isUp() && stopReason().isEmpty();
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
    public void keepSequenceCounts(Folders folders) {
        if (wire != null && !isSimulated() && keptCounts == null) {
            keepSequenceCounts(new SequenceCountFile(folders, definition().name(), this::log));
        }
    }

    public void keepSequenceCounts(SequenceCountStore store) {
        commander.continueCounts(store.load());
        keptCounts = store;
    }

    Optional<SequenceCountStore> keptCounts() {
        return Optional.ofNullable(keptCounts);
    }

    /** Whether the link has been up at any time. */
    public boolean wasUp() {
        return wire != null && wire.wasUp();
    }

    /** Why a live link is not up. */
    public String linkProblem() {
        return wire == null ? "" : wire.problem();
    }

    /** The recording that is being written or replayed. */
    public Optional<Path> recording() {
        return feed instanceof Feed.Replay replay
                ? Optional.of(replay.playback().capture().file())
                : tape.file();
    }

    public Optional<Instant> recordingStart() {
        return feed instanceof Feed.Replay replay
                ? Optional.of(replay.playback().start())
                : tape.start();
    }

    /** The time before which only the recording has a trace's samples; minus infinity if all are in memory. */
    public double memoryStart(Trace trace) {
        Player playing = player;
        return Math.max(trace.keptSince(), playing == null ? Double.NEGATIVE_INFINITY : playing.memoryStart());
    }

    /** The listener hears every arrival, on the thread that drives the bench, until the result is run. */
    public Runnable listen(Consumer<Arrival> listener) {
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
        monitor.raise(finding.code(), now(), Level.ALARM, finding.message(), action, false);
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
    public List<Forwarder> forwarders() {
        return wire == null ? List.of() : List.copyOf(wire.forwarders);
    }

    /** Passes packets on to these ports, and no longer to others. Throws {@link InputException} for what is no such port. */
    public void forward(List<LinkSpec> targets) {
        targets.forEach(Forwarder::check);
        for (Forwarder old : forwarders()) {
            requireNonNull(wire).forwarders.remove(old);
            old.close();
        }
        if (wire != null) {
            targets.forEach(wire::forward);
        }
    }

    /** Reads a capture to its end, or a link or replay until the bench is closed, on the caller's thread. */
    public void run() {
        if (feed instanceof Feed.Stored stored) {
            stored.capture().read(downlink);
        } else if (feed instanceof Feed.Replay replay) {
            try (Player opened = new Player(this, replay.playback(), downlink)) {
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
            if (wire == null || closed || !steadyInstant().isBefore(end)) {
                return false;
            }
            wire.poll();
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
        supervisor.run(driving, wire != null);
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
        if (wire != null && !succeeded) {
            endCommanding();
            wire.close();
            tape.stop();
        }
        if (feed instanceof Feed.Stored stored) {
            stored.capture().cancel();
        }
    }

    /** Stops this bench without closing its link, and gives a fresh one on that link. */
    Bench yieldTo(Instrument next) {
        succeeded = true;
        closed = true;
        Thread thread = driver;
        while (thread != null && thread.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
        Bench heir = new Bench(next, feed, watched, wire);
        heir.keptCounts = keptCounts;
        tape.stop();
        return heir;
    }

    /** Takes the values of a packet that came to an earlier bench. */
    void recall(Frame frame) {
        downlink.recall(frame.bytes(), Numbers.instant(frame.time()));
    }

    /** Throws away all that has been seen, for a replay that jumps. */
    void forget() {
        monitor.forget();
        verifier.linkLost();
        Stream.of(frames, measurements, history).forEach(Journal::clear);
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

    private void arrived(Arrival arrival) {
        if (watched) {
            Frame frame = Frame.of(arrival);
            frames.add(frame);
            if (frame.kind() != null && frame.kind().isMeasurement()) {
                measurements.add(frame);
            }
        }
        if (wire != null) {
            wire.traffic.arrived(arrival);
        }
        if (arrival instanceof Arrival.Whole whole) {
            if (wire != null && !wire.forwarders.isEmpty() && !whole.packet().isReassembled()) {
                wire.forwarders.forEach(forwarder -> forwarder.accept(whole.bytes()));
            }
            commander.accept(whole.packet());
            tape.arrived(whole);
        }
        listeners.forEach(listener -> listener.accept(arrival));
    }
}
