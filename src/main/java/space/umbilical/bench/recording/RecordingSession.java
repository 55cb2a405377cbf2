package space.umbilical.bench.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.WriteQueue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeCode;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.BenchClock;

/**
 * The recording of a bench, if one is running. If the disk fails, an alarm is raised, monitoring goes on, and the recording
 * resumes when it can. Thread-safe.
 */
public final class RecordingSession {
    static final String ALARM = "recording";

    private record OpenFile(Path path, Instant start, WriteQueue queue) {}

    private final BenchClock clock;
    private final EventLog log;
    private final List<RecordedStream> streams = new CopyOnWriteArrayList<>();
    private volatile @Nullable OpenFile current;
    private volatile boolean lostSome;
    private volatile boolean used;
    private volatile Instant failedAt = Instant.EPOCH;

    public RecordingSession(BenchClock clock, EventLog log) {
        this.clock = clock;
        this.log = log;
        log.listen(this::record);
    }

    /** Adds the link of a device. Its instrument and limits are read whenever a file is started. */
    public RecordedStream addStream(
            Supplier<Instrument> instrument, Supplier<Optional<LimitSet>> limits, LinkSpec link, Framing framing) {
        if (current != null) {
            throw new InputException("A device cannot be added while the bench is being recorded");
        }
        RecordedStream stream = new RecordedStream(clock, instrument, limits, link, framing, () -> used = true);
        streams.add(stream);
        return stream;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(current).map(OpenFile::path);
    }

    public Optional<Instant> startTime() {
        return Optional.ofNullable(current).map(OpenFile::start);
    }

    /** Whether the disk is failing just now. */
    public boolean isFailing() {
        OpenFile file = current;
        return file != null && file.queue.isFailing();
    }

    /** Whether any data is missing from a recording for good. */
    public boolean hasLostSome() {
        return lostSome;
    }

    /** How many of the received bytes are known to be on the disk. */
    public long committedBytes() {
        OpenFile file = current;
        return file == null ? 0 : file.queue.committedOffset();
    }

    /** Ends any recording, and goes on in a new file. Throws {@link InputException} if that exists or cannot be created. */
    public void start(Path target) {
        start(target, WriteQueue.DEFAULT_CAPACITY_BYTES);
    }

    /** Like {@link #start(Path)}, holding no more than that many bytes in memory while the disk fails. */
    public void start(Path target, long capacity) {
        RecordedStream stream = onlyStream();
        WriteQueue queue = new WriteQueue(target, stream.header(), capacity, new OutageReporter());
        queue.start();
        OpenFile old = switchTo(new OpenFile(target, clock.instant(), queue));
        log.clear(ALARM);
        log.add(Severity.INFO, "Recording to " + target);
        stream.limits()
                .ifPresent(set -> record(new LogEntry(
                        clock.seconds(),
                        Severity.INFO,
                        LogEntry.Kind.LIMITS,
                        set.name(),
                        "The ground limits are " + set.describe(),
                        "")));
        close(old);
    }

    public void stop() {
        close(switchTo(null));
    }

    /** Whether any byte or note has gone to the last recording. */
    boolean wasUsed() {
        return used;
    }

    /** Whether any device has a link. */
    boolean hasStreams() {
        return !streams.isEmpty();
    }

    /** The present format of recordings has room for one device. */
    RecordedStream onlyStream() {
        if (streams.size() != 1) {
            throw new InputException(
                    streams.isEmpty()
                            ? "There is no link to record"
                            : "A recording holds one device, and this bench has " + streams.size());
        }
        return streams.get(0);
    }

    private synchronized @Nullable OpenFile switchTo(@Nullable OpenFile next) {
        OpenFile old = current;
        current = next;
        if (next != null) {
            used = false;
        }
        streams.forEach(stream -> stream.writeTo(next == null ? null : next.queue));
        return old;
    }

    private void record(LogEntry entry) {
        OpenFile file = current;
        if (file != null) {
            if (entry.kind() == LogEntry.Kind.NOTE) {
                used = true;
            }
            file.queue.add(id -> new RecordingRow.Event(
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

    private void close(@Nullable OpenFile file) {
        if (file != null) {
            file.queue.close();
            if (file.queue.isFailing()) {
                lostSome = true;
                log.add(Severity.ERROR, file.path + " lacks everything since " + TimeCode.iso(failedAt));
            }
        }
    }

    private final class OutageReporter implements WriteQueue.Listener {
        @Override
        public void failed(String reason) {
            failedAt = clock.instant();
            log.lastingAlarm(
                    Finding.error(ALARM, "The recording has stopped. " + reason),
                    "Free or reconnect the disk. Up to " + (WriteQueue.DEFAULT_CAPACITY_BYTES >> 20)
                            + " MB are held in memory meanwhile.");
        }

        @Override
        public void resumed(WriteQueue.Outage outage) {
            boolean whole = outage.lostBytes() == 0 && !outage.fileRecreated();
            if (!whole) {
                lostSome = true;
            }
            log.clear(ALARM);
            log.add(new LogEntry(
                    clock.seconds(),
                    whole ? Severity.INFO : Severity.WARNING,
                    LogEntry.Kind.GAP,
                    "",
                    "The recording has resumed after a failure at %s. %s%s"
                            .formatted(
                                    TimeCode.iso(failedAt),
                                    outage.fileRecreated() ? "Its file had gone, and with it all before that. " : "",
                                    outage.lostBytes() > 0
                                            ? Numbers.count(outage.lostBytes(), "received byte")
                                                    + " could not be held, and are missing."
                                            : "All that came since was held in memory, and is in it."),
                    ""));
        }
    }
}
