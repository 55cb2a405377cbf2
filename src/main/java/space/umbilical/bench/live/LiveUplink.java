package space.umbilical.bench.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.recording.RecordedStream;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceCountStore;
import space.umbilical.commanding.Uplink;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.link.Connection;
import space.umbilical.link.WriteNotBegunException;

/** Writes each command to the recording, and then to the live link. Thread-safe. */
public final class LiveUplink implements Uplink {
    private final SourceHost host;
    private final Framing framing;
    private final boolean simulated;
    private final Connection connection;
    private final RecordedStream recorded;
    private final LinkDiagnostics diagnostics;
    private volatile @Nullable SequenceCountStore countStore;

    LiveUplink(
            SourceHost host,
            Framing framing,
            boolean simulated,
            Connection connection,
            RecordedStream recorded,
            LinkDiagnostics diagnostics) {
        this.host = host;
        this.framing = framing;
        this.simulated = simulated;
        this.connection = connection;
        this.recorded = recorded;
        this.diagnostics = diagnostics;
    }

    /** From now on, the next sequence counts are saved there before each command leaves. */
    public void saveCountsTo(SequenceCountStore store) {
        countStore = store;
    }

    @Override
    public Optional<String> unavailableReason() {
        return host.stopReason()
                .or(framing::uplinkRefusal)
                .or(() -> connection.isUp()
                        ? Optional.empty()
                        : Optional.of("The link is down. Nothing is queued: send it again when the link is up."));
    }

    @Override
    public OptionalLong mode() {
        return host.monitor().mode();
    }

    @Override
    public double onboardSeconds() {
        return host.monitor().onboardSeconds(host.clock().seconds());
    }

    @Override
    public boolean isSimulated() {
        return simulated;
    }

    @Override
    public CompletableFuture<Void> send(SentCommand command, Map<List<Long>, Long> nextCounts) {
        host.history().add(command);
        byte[] padded = host.instrument()
                .definition()
                .telecommands()
                .padded(command.command().bytes());
        byte[] bytes;
        try {
            bytes = framing.wrapCommand(padded, command.time());
        } catch (InputException e) {
            return CompletableFuture.failedFuture(new WriteNotBegunException(String.valueOf(e.getMessage())));
        }
        // Taken now, so that a command which waited for the disk cannot go out on a link that has come back since.
        Function<byte[], CompletableFuture<Void>> writer = connection.writer();
        SequenceCountStore store = countStore;
        CompletableFuture<Void> counted =
                store == null ? CompletableFuture.completedFuture(null) : store.save(nextCounts);
        return CompletableFuture.allOf(counted, recorded.sending(command, bytes))
                .thenCompose(onDisk -> command.write(() -> {
                    diagnostics.sent(host.clock().seconds(), bytes);
                    return writer.apply(bytes);
                }));
    }

    @Override
    public void abandonWrite() {
        connection.abandonWrite();
    }

    @Override
    public void log(Finding finding) {
        host.log().add(finding);
    }

    @Override
    public void alarm(Finding finding, String action) {
        host.log().alarm(finding, action);
    }
}
