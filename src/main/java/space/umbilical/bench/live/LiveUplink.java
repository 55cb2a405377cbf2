package space.umbilical.bench.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.Uplink;

/** Writes each command to the recording, and then to the live link. */
public final class LiveUplink implements Uplink {
    private final Device device;
    private final LiveSource liveSource;

    public LiveUplink(Device device, LiveSource liveSource) {
        this.device = device;
        this.liveSource = liveSource;
    }

    @Override
    public Optional<String> obstacle() {
        return device.stopReason()
                .or(() -> liveSource.connection.isUp()
                        ? Optional.empty()
                        : Optional.of("The link is down. Nothing is queued: send it again when the link is up."));
    }

    @Override
    public OptionalLong mode() {
        return device.monitor().mode();
    }

    @Override
    public double onboardSeconds() {
        return device.monitor().onboardSeconds(device.now());
    }

    @Override
    public boolean isSimulated() {
        return device.isSimulated();
    }

    @Override
    public CompletableFuture<Void> send(SentCommand sentCommand, Map<List<Long>, Long> nextCounts) {
        device.history().add(sentCommand);
        byte[] bytes = device.spec()
                .framing()
                .ofCommands()
                .wrap(
                        device.definition()
                                .telecommands()
                                .padded(sentCommand.command().bytes()),
                        sentCommand.time());
        // Taken now, so that a command which waited for the disk cannot go out on a link that has come back since.
        Function<byte[], CompletableFuture<Void>> writer = liveSource.connection.writer();
        CompletableFuture<Void> counted =
                device.keptCounts().map(store -> store.save(nextCounts)).orElse(CompletableFuture.completedFuture(null));
        return CompletableFuture.allOf(counted, device.recordingSession().sending(sentCommand, bytes))
                .thenCompose(onDisk -> sentCommand.write(() -> {
                    liveSource.diagnostics.sent(device.now(), bytes);
                    return writer.apply(bytes);
                }));
    }

    @Override
    public void abandonWrite() {
        liveSource.connection.abandonWrite();
    }

    @Override
    public void log(Finding finding) {
        device.log(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        device.alarm(finding, action);
    }
}
