package space.umbilical.bench.replay;

import java.time.Instant;
import space.umbilical.bench.source.OfflineUplink;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.commanding.Uplink;
import space.umbilical.simulation.BenchClock;

/** A capture file or a recording, read to its end in one go. */
public record CaptureSource(CaptureFile capture, SourceHost host) implements TelemetrySource {
    /** The clock of its bench, which has no present. */
    public static final BenchClock CLOCK = new BenchClock() {
        @Override
        public Instant instant() {
            return Instant.now();
        }

        @Override
        public double seconds() {
            return Double.NaN;
        }
    };

    @Override
    public boolean read() {
        capture.read(host.downlink());
        return false;
    }

    @Override
    public Uplink uplink() {
        return OfflineUplink.ofFile(host.log());
    }

    @Override
    public void close() {
        capture.cancel();
    }
}
