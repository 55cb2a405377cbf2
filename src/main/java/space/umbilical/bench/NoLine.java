package space.umbilical.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Transmission;
import space.umbilical.commanding.Uplink;

/** The uplink of a bench without a live link: nothing that could send. */
record NoLine(String reason, Bench bench) implements Uplink {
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
    public CompletableFuture<Void> send(Transmission transmission, Map<List<Long>, Long> nextCounts) {
        return CompletableFuture.failedFuture(new IOException(reason));
    }

    @Override
    public void abandonWrite() {}

    @Override
    public void log(Finding finding) {
        bench.log(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        bench.alarm(finding, action);
    }
}
