package space.umbilical.bench.source;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.Uplink;

/** The uplink of a bench without a live link: nothing that could send. */
public record OfflineUplink(String reason, Device device) implements Uplink {
    @Override
    public Optional<String> obstacle() {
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
        device.log(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        device.alarm(finding, action);
    }
}
