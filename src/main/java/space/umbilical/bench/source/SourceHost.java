package space.umbilical.bench.source;

import java.util.Optional;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.commanding.SentCommand;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;

/** The parts of a device and of its bench that a telemetry source works with. */
public interface SourceHost {
    Instrument instrument();

    BenchClock clock();

    EventLog log();

    TelemetryMonitor monitor();

    Downlink downlink();

    BoundedLog<SentCommand> history();

    RecordingSession recording();

    /** Why the device will never receive or send again; empty while it works. */
    Optional<String> stopReason();

    /** Looks at the timers of the device and the bench. A live link calls it after each read. */
    void tick();

    /** Ends the commands that are on their way. */
    void linkLost();

    /** Discards all that has been seen, for a replay that seeks. */
    void reset();
}
