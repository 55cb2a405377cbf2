package space.umbilical.bench.source;

import space.umbilical.commanding.Uplink;
import space.umbilical.monitoring.EventLog;

/** The source of a device without a link. Its commands can be built and saved, but not sent. */
public record OfflineSource(EventLog log) implements TelemetrySource {
    @Override
    public boolean read() {
        return false;
    }

    @Override
    public Uplink uplink() {
        return new OfflineUplink("The link is down: there is none. Use the Link menu to connect.", log);
    }
}
