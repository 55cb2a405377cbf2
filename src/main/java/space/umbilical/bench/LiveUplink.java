package space.umbilical.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Transmission;
import space.umbilical.commanding.Uplink;

/** Writes each command to the recording, and then to the live link. */
final class LiveUplink implements Uplink {
    private final Bench bench;
    private final Wire wire;

    LiveUplink(Bench bench, Wire wire) {
        this.bench = bench;
        this.wire = wire;
    }

    @Override
    public Optional<String> obstacle() {
        return bench.stopReason()
                .or(() -> wire.connection.isUp()
                        ? Optional.empty()
                        : Optional.of("The link is down. Nothing is queued: send it again when the link is up."));
    }

    @Override
    public OptionalLong mode() {
        return bench.monitor().mode();
    }

    @Override
    public double onboardSeconds() {
        return bench.monitor().onboardSeconds(bench.now());
    }

    @Override
    public boolean isSimulated() {
        return bench.isSimulated();
    }

    @Override
    public CompletableFuture<Void> send(Transmission transmission, Map<List<Long>, Long> nextCounts) {
        bench.history().add(transmission);
        byte[] bytes = bench.feed()
                .framing()
                .ofCommands()
                .wrap(
                        bench.definition()
                                .telecommands()
                                .padded(transmission.command().bytes()),
                        transmission.time());
        // Taken now, so that a command which waited for the disk cannot go out on a link that has come back since.
        Function<byte[], CompletableFuture<Void>> writer = wire.connection.writer();
        CompletableFuture<Void> counted =
                bench.keptCounts().map(store -> store.save(nextCounts)).orElse(CompletableFuture.completedFuture(null));
        return CompletableFuture.allOf(counted, bench.tape().sending(transmission, bytes))
                .thenCompose(onDisk -> transmission.write(() -> {
                    wire.traffic.sent(bench.now(), bytes);
                    return writer.apply(bytes);
                }));
    }

    @Override
    public void abandonWrite() {
        wire.connection.abandonWrite();
    }

    @Override
    public void log(Finding finding) {
        bench.log(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        bench.alarm(finding, action);
    }
}
