package space.umbilical.bench.replay;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.MinMaxBins;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.Trace;
import space.umbilical.plugin.Instrument;

/**
 * Reads traces for a time range of a recording that is no longer in memory, on a thread of its own. A long range is
 * first sampled, and then read completely. Each trace keeps the minimum and the maximum of a few thousand bins.
 */
public final class ArchiveTraceLoader {
    private static final int SLICES = 4096;
    private static final long SAMPLED_ABOVE = 8 << 20;
    private static final int PROBES = 96;
    private static final int PROBE_BYTES = 1 << 14;
    private static final long PUBLISH_NANOS = 300_000_000;
    /** Reading stops if the traces have not been asked for in this time. */
    private static final long ABANDONED_NANOS = 5_000_000_000L;

    private final Instrument instrument;
    private final Path file;
    private final @Nullable Framing framing;
    private final double from;
    private final double to;
    private final Map<String, MinMaxBins> bins = new HashMap<>();
    private volatile Map<String, Trace> traces = Map.of();
    private volatile @Nullable CaptureFile reading;
    private volatile boolean done;
    private volatile boolean cancelled;
    private volatile String problem = "";
    private volatile long lookedAt = System.nanoTime();
    private long publishedAt = System.nanoTime();

    /** The names are those of parameters or science series. */
    public ArchiveTraceLoader(
            Instrument instrument, Path file, @Nullable Framing framing, Set<String> names, double from, double to) {
        this.instrument = instrument;
        this.file = file;
        this.framing = framing;
        this.from = from;
        this.to = to;
        names.forEach(name -> bins.put(name, new MinMaxBins(from, to, SLICES)));
    }

    public void start() {
        Thread thread = new Thread(this::run, "archive traces");
        thread.setDaemon(true);

        thread.start();
    }

    /** Whether it has, or will have, those traces over that stretch, finely enough for a plot of that span. */
    public boolean covers(Set<String> names, double first, double last, double span) {
        return !cancelled && bins.keySet().containsAll(names) && from <= first && to >= last && to - from <= 3 * span;
    }

    /** As far as they have been read. A new map whenever they change. */
    public Map<String, Trace> traces() {
        lookedAt = System.nanoTime();
        return traces;
    }

    /** From 0 to 1. */
    public double progress() {
        CaptureFile now = reading;
        return done ? 1 : now == null ? 0 : Math.min(0.99, now.progress());
    }

    /** Empty unless the recording could not be read. */
    public String problem() {
        return problem;
    }

    public void cancel() {
        cancelled = true;
    }

    /** Reads on the caller's thread. */
    public void run() {
        try {
            CaptureFile capture = new CaptureFile(file, framing).between(Numbers.instant(from), Numbers.instant(to));
            Downlink downlink = new Downlink(
                    instrument,
                    capture.framing(),
                    new TelemetryMonitor(instrument.definition()),
                    Downlink.Timing.RECEPTION,
                    this::take);
            sample(downlink);
            reading = capture;
            capture.read(downlink);
        } catch (InputException e) {
            problem = String.valueOf(e.getMessage());
        } finally {
            publish(true);
            done = true;
        }
    }

    private void sample(Downlink downlink) {
        try (RecordingReader recording = new RecordingReader(file)) {
            downlink.expectDatagrams(PreRoll.hasDatagrams(recording));
            long first = recording.offsetAt(recording.idAt(RecordingReader.Table.RECEIVED, Numbers.instant(from)));
            long size = recording.offsetAt(recording.idAt(RecordingReader.Table.RECEIVED, Numbers.instant(to))) - first;
            for (int probe = 0;
                    probe < PROBES && size > SAMPLED_ABOVE && recording.hasOffsets() && !cancelled;
                    probe++) {
                long offset = first + size / PROBES * probe;
                downlink.restart(offset);
                int left = PROBE_BYTES;
                for (Iterator<RecordingRow> rows = recording
                                .rowsFrom(RecordingReader.Table.RECEIVED, recording.idAtOffset(offset), PROBE_BYTES)
                                .iterator();
                        rows.hasNext() && left > 0; ) {
                    RecordingRow.Received row = (RecordingRow.Received) rows.next();
                    downlink.feed(
                            row.bytes().toArray(), Math.min(left, row.bytes().length()), row.time());
                    left -= row.bytes().length();
                }
            }
            publish(false);
        }
    }

    private void take(TelemetryItem arrival) {
        if (arrival instanceof TelemetryItem.PacketItem packetItem
                && !packetItem.packet().isDamaged()) {
            DecodedFields fields = packetItem.packet().fields();
            bins.forEach((name, trace) -> {
                int item = fields.item(fields.plan().slot(name));
                if (item >= 0) {
                    trace.add(packetItem.time(), fields.numberInCommonUnit(item));
                }
            });
            packetItem.series().stream().filter(series -> !series.isBurst()).forEach(series -> add(series, packetItem));
        }
        long now = System.nanoTime();
        cancelled |= now - lookedAt > ABANDONED_NANOS;
        CaptureFile capture = reading;
        if (capture != null && cancelled) {
            capture.cancel();
        } else if (now - publishedAt > PUBLISH_NANOS) {
            publish(false);
        }
    }

    /** A series is taken to end when its packet was received. */
    private void add(SampleSeries series, TelemetryItem.PacketItem packetItem) {
        MinMaxBins trace = bins.get(series.name());
        for (int i = 0; trace != null && i < series.size(); i++) {
            trace.add(
                    packetItem.time()
                            - (series.isDated()
                                    ? series.time(series.size() - 1) - series.time(i)
                                    : (series.size() - i) * series.timing().step()),
                    series.value(i));
        }
    }

    private void publish(boolean whole) {
        publishedAt = System.nanoTime();
        traces = bins.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, entry -> entry.getValue().trace(entry.getKey(), whole)));
    }
}
