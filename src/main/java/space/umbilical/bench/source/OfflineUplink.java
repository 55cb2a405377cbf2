package space.umbilical.bench.source;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.Uplink;
import space.umbilical.monitoring.EventLog;

/** The uplink of a device without a live link: nothing that could send. */
public record OfflineUplink(String reason, EventLog log) implements Uplink {
    public static OfflineUplink ofFile(EventLog log) {
        return new OfflineUplink("This is a file, and nothing can be sent from it.", log);
    }

    @Override
    public Optional<String> unavailableReason() {
        return Optional.of(reason);
    }

    @Override
    public OptionalLong mode() {
        return OptionalLong.empty();
    }

    @Override
    public double onboardSeconds() {
        return Double.NaN;
    }

    @Override
    public boolean isSimulated() {
        return false;
    }

    @Override
    public CompletableFuture<Void> send(SentCommand sentCommand, Map<List<Long>, Long> nextCounts) {
        return CompletableFuture.failedFuture(new IOException(reason));
    }

    @Override
    public void abandonWrite() {}

    @Override
    public void log(Finding finding) {
        log.add(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        log.alarm(finding, action);
    }
}
