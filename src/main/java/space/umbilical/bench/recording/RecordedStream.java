package space.umbilical.bench.recording;

import java.time.Instant;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingHeader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.WriteQueue;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.SentCommand;
import space.umbilical.config.Version;
import space.umbilical.definition.Definition;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;

/** Writes one device's received bytes and sent commands to the bench's recording. Telemetry comes from one thread. */
public final class RecordedStream {
    /** After this many bytes the latest packets are written again, so that a replay can start there. */
    private static final int SEEK_POINT_BYTES = 1 << 18;

    private static final int LONGEST_LATEST = 2048;

    /** The file that is being written, and the stream's offset at which it began. */
    private record Target(WriteQueue queue, long firstOffset) {}

    private final BenchClock clock;
    private final Supplier<Instrument> instrument;
    private final Supplier<Optional<LimitSet>> limits;
    private final LinkSpec link;
    private final Framing framing;
    private final Runnable onUse;
    private final IdentityHashMap<PacketDefinition, TelemetryItem.PacketItem> latest = new IdentityHashMap<>();
    private volatile @Nullable Target target;
    private volatile long offset;
    private long seekPoint;

    RecordedStream(
            BenchClock clock,
            Supplier<Instrument> instrument,
            Supplier<Optional<LimitSet>> limits,
            LinkSpec link,
            Framing framing,
            Runnable onUse) {
        this.clock = clock;
        this.instrument = instrument;
        this.limits = limits;
        this.link = link;
        this.framing = framing;
        this.onUse = onUse;
    }

    /** An empty array marks a break in the stream. */
    public void received(Instant time, byte[] bytes) {
        Target now;
        synchronized (this) {
            now = target;
            long at = offset;
            offset = at + bytes.length;
            if (now != null) {
                now.queue.add(id -> new RecordingRow.Received(id, time, at - now.firstOffset, new Bytes(bytes)));
            }
        }
        if (now != null && bytes.length > 0) {
            onUse.run();
        }
        // A simulator at full speed can wait, and would otherwise outrun any disk.
        if (now != null && clock.isStepped() && now.queue.isBehind()) {
            now.queue.flush().join();
        }
    }

    public void decoded(TelemetryItem.PacketItem item) {
        PacketDefinition kind = item.packet().definition();
        if (kind != null
                && !kind.reassembled()
                && item.length() <= LONGEST_LATEST
                && !item.packet().isDamaged()) {
            latest.put(kind, item);
        }
    }

    /** To be called between two reads. */
    public void tick() {
        Target now = target;
        if (now == null) {
            return;
        }
        now.queue.checkForStall();
        if (offset - seekPoint >= SEEK_POINT_BYTES) {
            seekPoint = offset;
            latest.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(TelemetryItem::offset)))
                    .forEach(last -> now.queue.add(id -> new RecordingRow.Latest(
                            id,
                            Numbers.instant(last.getValue().time()),
                            seekPoint - now.firstOffset,
                            last.getKey().name() + " " + last.getKey().layout().match(),
                            new Bytes(last.getValue().bytes()))));
            latest.clear();
        }
    }

    /** Completes when the command is on the disk, or cannot be written. Its stages are recorded from then on. */
    public CompletableFuture<Void> sending(SentCommand sent, byte[] framed) {
        Target now = target;
        if (now == null) {
            return CompletableFuture.completedFuture(null);
        }
        onUse.run();
        Telecommand command = sent.command();
        long row = now.queue.add(id -> new RecordingRow.Sent(
                id,
                sent.time(),
                new Bytes(framed),
                new Bytes(command.bytes()),
                instrument.get().commands().request(command).toString(),
                sent.override()));
        sent.onProgress(progress -> now.queue.add(id -> new RecordingRow.Stage(
                id,
                clock.instant(),
                row,
                Names.word(progress.state()),
                progress.sent(),
                progress.accepted(),
                progress.executed(),
                progress.detail())));
        CompletableFuture<Void> written = now.queue.flush();
        return clock.isStepped() ? CompletableFuture.completedFuture(written.join()) : written;
    }

    Definition definition() {
        return instrument.get().definition();
    }

    Optional<LimitSet> limits() {
        return limits.get();
    }

    RecordingHeader header() {
        return new RecordingHeader(
                Map.of(
                        "id",
                        UUID.randomUUID().toString(),
                        "instrument",
                        definition().name(),
                        "title",
                        definition().title(),
                        "link",
                        link.toString(),
                        "framing",
                        framing.toString(),
                        "program",
                        Version.text()),
                instrument.get().source());
    }

    synchronized void writeTo(@Nullable WriteQueue queue) {
        target = queue == null ? null : new Target(queue, offset);
    }
}
