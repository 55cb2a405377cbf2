package space.umbilical.bench;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.CaptureSource;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.bench.replay.ReplaySource;
import space.umbilical.bench.source.OfflineSource;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.link.Connector;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;
import space.umbilical.simulation.PacedClock;

/** Where a device's telemetry is to come from, as the user has chosen it. */
public sealed interface SourceSpec {
    Framing framing();

    /** The clock that its bench must run on. */
    BenchClock clock();

    TelemetrySource open(SourceHost host);

    /** The same link or file with another framing, to be opened again. Throws {@link InputException}. */
    SourceSpec with(Framing other);

    default boolean isFile() {
        return false;
    }

    default Downlink.Timing timing(Instrument instrument) {
        return Downlink.Timing.RECEPTION;
    }

    default TimeAxis axis(Instrument instrument) {
        return TimeAxis.UTC;
    }

    /** No link. */
    record Offline(BenchClock clock) implements SourceSpec {
        public Offline() {
            this(Instant::now);
        }

        @Override
        public Framing framing() {
            return Framing.NATIVE;
        }

        @Override
        public SourceSpec with(Framing other) {
            return this;
        }

        @Override
        public TelemetrySource open(SourceHost host) {
            return new OfflineSource(host.log());
        }
    }

    /**
     * A real link, or the simulator. The clock is the wall clock, unless a simulator is sped up.
     *
     * @param forwards the ports to which its packets are passed on
     * @param connector opens the link in place of the usual one for its kind, or null
     */
    record Live(
            LinkSpec link,
            Framing framing,
            PacedClock clock,
            List<LinkSpec> forwards,
            @Nullable Connector connector) implements SourceSpec {
        public Live(LinkSpec link, Framing framing, PacedClock clock) {
            this(link, framing, clock, List.of(), null);
        }

        public static Live at(LinkSpec link, Framing framing, double speed) {
            if (speed != 1 && !(link instanceof LinkSpec.Simulated)) {
                throw new InputException("Only the simulator's clock can be sped up, and the link is " + link);
            }
            return new Live(link, framing, PacedClock.of(speed));
        }

        @Override
        public Live with(Framing other) {
            return new Live(link, other, clock, forwards, connector);
        }

        public Live through(Connector other) {
            return new Live(link, framing, clock, forwards, other);
        }

        public Live forwarding(List<LinkSpec> targets) {
            return new Live(
                    link,
                    framing,
                    clock,
                    targets.stream().map(PacketForwarder::check).toList(),
                    connector);
        }

        @Override
        public TelemetrySource open(SourceHost host) {
            LiveSource source = new LiveSource(host, link, framing, clock, connector);
            source.forward(forwards);
            return source;
        }
    }

    /** A file that is read in one go. */
    record Capture(CaptureFile capture) implements SourceSpec {
        @Override
        public Framing framing() {
            return capture.framing();
        }

        @Override
        public SourceSpec with(Framing other) {
            return new Capture(new CaptureFile(capture.file(), other));
        }

        @Override
        public BenchClock clock() {
            return CaptureSource.CLOCK;
        }

        @Override
        public TelemetrySource open(SourceHost host) {
            return new CaptureSource(capture, host);
        }

        @Override
        public boolean isFile() {
            return true;
        }

        @Override
        public Downlink.Timing timing(Instrument instrument) {
            return capture.timing(instrument);
        }

        @Override
        public TimeAxis axis(Instrument instrument) {
            return capture.axis(instrument);
        }
    }

    /** A recording that is played against a clock of its own. */
    record Replay(ReplayControl replayControl) implements SourceSpec {
        @Override
        public Framing framing() {
            return replayControl.capture().framing();
        }

        @Override
        public SourceSpec with(Framing other) {
            return new Replay(
                    new ReplayControl(new CaptureFile(replayControl.capture().file(), other)));
        }

        @Override
        public BenchClock clock() {
            return replayControl;
        }

        @Override
        public TelemetrySource open(SourceHost host) {
            return new ReplaySource(replayControl, host);
        }

        @Override
        public boolean isFile() {
            return true;
        }
    }
}
