package space.umbilical.bench.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingHeader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.WriteQueue;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.SentCommand;
import space.umbilical.config.Version;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeCode;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/**
 * The recording of a bench, if one is running. A disk that fails raises an alarm, monitoring goes on, and the recording
 * resumes when it can. Thread-safe; telemetry comes from the bench's own thread.
 */
public final class RecordingSession {
    private static final String ALARM = "recording";
    /** After this many bytes the latest packets are noted, so that a replay can start there. */
    private static final int LANDMARK_BYTES = 1 << 18;

    private static final int LONGEST_LATEST = 2048;

    /** A file, and the stream's offset at which it began. */
    private record Reel(Path file, Instant start, WriteQueue queue, long zero) {}

    private final Instrument instrument;
    private final SourceSpec spec;
    private final TelemetryMonitor monitor;
    private final InstantSource clock;
    private final IdentityHashMap<PacketDefinition, TelemetryItem.PacketItem> latest = new IdentityHashMap<>();
    private volatile @Nullable Reel reel;
    private volatile boolean lostSome;
    private volatile boolean used;
    private volatile long offset;
    private volatile Instant failedAt = Instant.EPOCH;
    private long landmark;

    public RecordingSession(Instrument instrument, SourceSpec spec, TelemetryMonitor monitor, InstantSource clock) {
        this.instrument = instrument;
        this.spec = spec;
        this.monitor = monitor;
        this.clock = clock;
        monitor.setWitness(this::remark);
    }

    /** Where it is recording to. */
    public Optional<Path> file() {
        return Optional.ofNullable(reel).map(Reel::file);
    }

    public Optional<Instant> start() {
        return Optional.ofNullable(reel).map(Reel::start);
    }

    /** Whether the disk is failing just now. */
    public boolean isFailing() {
        Reel now = reel;
        return now != null && now.queue.isFailing();
    }

    /** Whether anything is missing from a recording for good. */
    public boolean hasLostSome() {
        return lostSome;
    }

    /** Whether any byte or note has gone to the last recording. */
    public boolean wasUsed() {
        return used;
    }

    /** How many of the received bytes are known to be on the disk. */
    public long committedBytes() {
        Reel now = reel;
        return now == null ? 0 : now.queue.committedOffset();
    }

    /** Ends any recording, and goes on in a new file. Throws {@link InputException} if that cannot be made, or exists. */
    public void start(Path target) {
        start(target, WriteQueue.MOST_HELD);
    }

    public void start(Path target, long capacity) {
        if (!(spec instanceof SourceSpec.Live live)) {
            throw new InputException("There is no link to record");
        }
        Map<String, String> properties = Map.of(
                "id",
                UUID.randomUUID().toString(),
                "instrument",
                instrument.definition().name(),
                "title",
                instrument.definition().title(),
                "link",
                live.link().toString(),
                "framing",
                live.framing().toString(),
                "program",
                Version.text());
        WriteQueue queue = new WriteQueue(target, new RecordingHeader(properties, instrument.source()), capacity, new Outages());
        queue.start();
        Reel old;
        synchronized (this) {
            old = reel;
            reel = new Reel(target, clock.instant(), queue, offset);
            used = false;
        }
        monitor.alarms().clear(ALARM);
        monitor.log(new LogEntry(now(), Severity.INFO, LogEntry.Kind.CONSOLE, "", "Recording to " + target, ""));
        monitor.limits()
                .ifPresent(set -> remark(new LogEntry(
                        now(),
                        Severity.INFO,
                        LogEntry.Kind.LIMITS,
                        set.name(),
                        "The ground limits are " + set.describe(),
                        "")));
        end(old);
    }

    public void stop() {
        Reel old;
        synchronized (this) {
            old = reel;
            reel = null;
        }
        end(old);
    }

    /** No bytes mark a break in the stream. */
    public void received(Instant time, byte[] bytes) {
        Reel now;
        synchronized (this) {
            now = reel;
            long at = offset;
            offset = at + bytes.length;
            if (now != null) {
                now.queue.add(id -> new RecordingRow.Received(id, time, at - now.zero, new Bytes(bytes)));
                used |= bytes.length > 0;
            }
        }
        // A simulator at full speed can wait, and would otherwise outrun any disk.
        if (now != null && isStepped() && now.queue.isBehind()) {
            now.queue.flush().join();
        }
    }

    public void arrived(TelemetryItem.PacketItem whole) {
        PacketDefinition kind = whole.packet().definition();
        if (kind != null
                && !kind.reassembled()
                && whole.length() <= LONGEST_LATEST
                && !whole.packet().isDamaged()) {
            latest.put(kind, whole);
        }
    }

    /** To be called between two reads. */
    public void tick() {
        Reel now = reel;
        if (now == null) {
            return;
        }
        now.queue.watch();
        if (offset - landmark >= LANDMARK_BYTES) {
            landmark = offset;
            latest.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(TelemetryItem::offset)))
                    .forEach(last -> now.queue.add(id -> new RecordingRow.Latest(
                            id,
                            Numbers.instant(last.getValue().time()),
                            landmark - now.zero,
                            last.getKey().name() + " " + last.getKey().layout().match(),
                            new Bytes(last.getValue().bytes()))));
            latest.clear();
        }
    }

    /** Completes when the command is on the disk, or cannot be. Its stages are recorded from then on. */
    public CompletableFuture<Void> sending(SentCommand sentCommand, byte[] line) {
        Reel now = reel;
        if (now == null) {
            return CompletableFuture.completedFuture(null);
        }
        used = true;
        Telecommand command = sentCommand.command();
        long sent = now.queue.add(id -> new RecordingRow.Sent(
                id,
                sentCommand.time(),
                new Bytes(line),
                new Bytes(command.bytes()),
                instrument.commands().request(command).toString(),
                sentCommand.override()));
        sentCommand.watch(progress -> now.queue.add(id -> new RecordingRow.Stage(
                id,
                clock.instant(),
                sent,
                Names.word(progress.state()),
                progress.sent(),
                progress.accepted(),
                progress.executed(),
                progress.detail())));
        CompletableFuture<Void> written = now.queue.flush();
        return isStepped() ? CompletableFuture.completedFuture(written.join()) : written;
    }

    private void remark(LogEntry entry) {
        Reel now = reel;
        if (now != null) {
            used |= entry.kind() == LogEntry.Kind.NOTE;
            now.queue.add(id -> new RecordingRow.Remark(
                    id,
                    Numbers.instant(entry.time()),
                    Names.word(entry.kind()),
                    entry.severity().word(),
                    entry.subject(),
                    entry.text(),
                    entry.action(),
                    entry.code()));
        }
    }

    private void end(@Nullable Reel old) {
        if (old != null) {
            old.queue.close();
            if (old.queue.isFailing()) {
                lostSome = true;
                monitor.log(new LogEntry(
                        now(),
                        Severity.ERROR,
                        LogEntry.Kind.CONSOLE,
                        "",
                        old.file + " lacks everything since " + TimeCode.iso(failedAt),
                        ""));
            }
        }
    }

    private boolean isStepped() {
        return clock instanceof PacedClock pace && pace.isStepped();
    }

    private double now() {
        return Numbers.seconds(clock.instant());
    }

    private final class Outages implements WriteQueue.Listener {
        @Override
        public void failed(String reason) {
            failedAt = clock.instant();
            monitor.alarm(
                    ALARM,
                    now(),
                    "The recording has stopped. " + reason,
                    "Free or reconnect the disk. Up to " + (WriteQueue.MOST_HELD >> 20)
                            + " MB are held in memory meanwhile.");
        }

        @Override
        public void resumed(WriteQueue.Outage outage) {
            boolean whole = outage.lostBytes() == 0 && !outage.anew();
            lostSome |= !whole;
            monitor.alarms().clear(ALARM);
            monitor.log(new LogEntry(
                    now(),
                    whole ? Severity.INFO : Severity.WARNING,
                    LogEntry.Kind.GAP,
                    "",
                    "The recording has resumed after a failure at %s. %s%s"
                            .formatted(
                                    TimeCode.iso(failedAt),
                                    outage.anew() ? "Its file had gone, and with it all before that. " : "",
                                    outage.lostBytes() > 0
                                            ? Numbers.count(outage.lostBytes(), "received byte")
                                                    + " could not be held, and are missing."
                                            : "All that came since was held in memory, and is in it."),
                    ""));
        }
    }
}
