package space.umbilical.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import space.umbilical.bench.recording.AutoRecorder;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;

/**
 * One clock, log, alarm list and recording, and any number of devices. The devices are read either on the caller's thread,
 * through {@link #runUntil}, or each on its own, after {@link #start}. Everything else may be called from any thread.
 */
public final class Bench implements AutoCloseable {
    /** Whether devices keep their packets and the past values of their parameters. */
    public enum History {
        /** For a window. */
        KEPT,
        /** Memory does not grow with the length of the input. */
        NONE
    }

    private final BenchClock clock;
    private final History history;
    private final EventLog log;
    private final RecordingSession recording;
    private final AutoRecorder autoRecorder;
    private final List<Device> devices = new CopyOnWriteArrayList<>();
    private final List<Runnable> tickActions = new CopyOnWriteArrayList<>();
    private final AtomicReference<Duration> loggedJumps;
    private volatile boolean closed;

    public Bench(BenchClock clock, History history) {
        this.clock = clock;
        this.history = history;
        log = new EventLog(clock::seconds);
        recording = new RecordingSession(clock, log);
        autoRecorder = new AutoRecorder(recording, log);
        loggedJumps = new AtomicReference<>(clock.jumps());
    }

    /** Makes a bench with one device, which is named after its instrument, and returns that device. */
    public static Device withDevice(Instrument instrument, SourceSpec spec, History history) {
        return new Bench(spec.clock(), history).add(instrument.definition().name(), instrument, spec);
    }

    /** Adds a device, before the bench is started. Throws {@link InputException} if the name is taken. */
    public synchronized Device add(String name, Instrument instrument, SourceSpec spec) {
        if (!spec.clock().equals(clock)) {
            throw new IllegalArgumentException("The source of " + name + " runs on another clock than the bench");
        }
        if (devices.stream().anyMatch(device -> device.name().equalsIgnoreCase(name))) {
            throw new InputException("The bench has a device called '" + name + "' already");
        }
        Device device = new Device(this, name, instrument, spec, history);
        devices.add(device);
        return device;
    }

    public List<Device> devices() {
        return List.copyOf(devices);
    }

    public BenchClock clock() {
        return clock;
    }

    public EventLog log() {
        return log;
    }

    public RecordingSession recording() {
        return recording;
    }

    public AutoRecorder autoRecorder() {
        return autoRecorder;
    }

    /** Runs the action after each read of a live link, on the reading thread, until the result is run. */
    public Runnable onTick(Runnable action) {
        tickActions.add(action);
        return () -> tickActions.remove(action);
    }

    /** Whether a procedure is running, or any device has commands on their way. */
    public boolean isCommanding() {
        return !tickActions.isEmpty()
                || devices.stream().anyMatch(device -> device.commander().isBusy());
    }

    /** Reads each device on a thread of its own, until the bench is closed or the device's file ends. */
    public void start() {
        for (Device device : devices) {
            ReaderSupervisor supervisor = new ReaderSupervisor(List.of(device), clock);
            Thread thread = new Thread(
                    () -> supervisor.run(() -> read(List.of(device), () -> false, Instant.MAX)),
                    "reader " + device.name());
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Reads the devices on the caller's thread, until the bench is closed or their files end. */
    public void run() {
        read(devices, () -> false, Instant.MAX);
    }

    /** Reads the devices in turn on the caller's thread, for at most that long by the bench's clock. Returns whether the condition held. */
    public boolean runUntil(BooleanSupplier condition, Duration limit) {
        return read(devices, condition, clock.steady().plus(limit));
    }

    /**
     * Runs code that reads the devices, and runs it again after an internal error. If reading cannot go on, an alarm is
     * raised, commanding is blocked, and the method returns.
     */
    public void supervise(Runnable reading) {
        new ReaderSupervisor(devices, clock).run(reading);
    }

    /** Commands that have not left are withdrawn, and a running procedure reports that it cannot go on. */
    @Override
    public void close() {
        closed = true;
        devices.forEach(Device::withdrawCommands);
        runTickActions();
        devices.forEach(Device::close);
        autoRecorder.stop();
    }

    boolean isClosed() {
        return closed;
    }

    void tick() {
        autoRecorder.tick();
        runTickActions();
    }

    void runTickActions() {
        tickActions.forEach(Runnable::run);
    }

    /** Logs a jump of the clock once, however many devices notice it. The argument is the sum of all jumps. */
    void logClockJump(Duration jumps) {
        Duration jump = jumps.minus(loggedJumps.getAndSet(jumps));
        if (!jump.isZero()) {
            String text =
                    "The time of day has jumped %s by %s s, after a suspend or a change of the system clock. Time stamps follow it from here on."
                            .formatted(
                                    jump.isNegative() ? "back" : "forward",
                                    Numbers.fixed(Numbers.seconds(jump.abs()), 1));
            log.add(new LogEntry(
                    clock.seconds() - Math.min(0, Numbers.seconds(jump)),
                    Severity.WARNING,
                    LogEntry.Kind.CLOCK,
                    "",
                    text,
                    "",
                    "clock-jump"));
        }
    }

    private boolean read(List<Device> served, BooleanSupplier condition, Instant end) {
        for (boolean more = true; !condition.getAsBoolean(); ) {
            if (!more || closed || !clock.steady().isBefore(end)) {
                return false;
            }
            more = false;
            for (Device device : served) {
                more |= device.read();
            }
        }
        return true;
    }
}
