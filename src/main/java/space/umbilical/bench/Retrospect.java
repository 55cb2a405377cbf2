package space.umbilical.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.Recording;
import space.umbilical.archive.Row;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.link.Framing;
import space.umbilical.monitoring.Monitor;
import space.umbilical.monitoring.Series;
import space.umbilical.monitoring.Slices;
import space.umbilical.monitoring.Trace;

/**
 * Traces of a stretch of a recording that is no longer in memory, read on a thread of its own. A long stretch is first
 * sampled, and then read whole. Each trace keeps the least and the greatest value of each of a few thousand slices.
 */
public final class Retrospect {
    private static final int SLICES = 4096;
    private static final long SAMPLED_ABOVE = 8 << 20;
    private static final int PROBES = 96;
    private static final int PROBE_BYTES = 1 << 14;
    private static final long PUBLISH_NANOS = 300_000_000;
    /** If nobody has looked for this long, the reading stops. */
    private static final long ABANDONED_NANOS = 5_000_000_000L;

    private final Instrument instrument;
    private final Path file;
    private final @Nullable Framing framing;
    private final double from;
    private final double to;
    private final Map<String, Slices> slices = new HashMap<>();
    private volatile Map<String, Trace> traces = Map.of();
    private volatile @Nullable Capture reading;
    private volatile boolean done;
    private volatile boolean cancelled;
    private volatile String problem = "";
    private volatile long lookedAt = System.nanoTime();
    private long publishedAt = System.nanoTime();

    /** The names are those of parameters or science series. */
    public Retrospect(
            Instrument instrument, Path file, @Nullable Framing framing, Set<String> names, double from, double to) {
        this.instrument = instrument;
        this.file = file;
        this.framing = framing;
        this.from = from;
        this.to = to;
        names.forEach(name -> slices.put(name, new Slices(from, to, SLICES)));
    }

    public void start() {
        Thread thread = new Thread(this::run, "retrospect");
        thread.setDaemon(true);

        thread.start();
    }

    /** Whether it has, or will have, those traces over that stretch, finely enough for a plot of that span. */
    public boolean serves(Set<String> names, double first, double last, double span) {
        return !cancelled && slices.keySet().containsAll(names) && from <= first && to >= last && to - from <= 3 * span;
    }

    /** As far as they have been read. A new map whenever they change. */
    public Map<String, Trace> traces() {
        lookedAt = System.nanoTime();
        return traces;
    }

    /** From 0 to 1. */
    public double progress() {
        Capture now = reading;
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
            Capture capture = new Capture(file, framing).between(Numbers.instant(from), Numbers.instant(to));
            Downlink downlink = new Downlink(
                    instrument,
                    capture.framing(),
                    new Monitor(instrument.definition(), Packet::inWords, false),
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
        try (Recording recording = new Recording(file)) {
            downlink.expectDatagrams(RunUp.hasDatagrams(recording));
            long first = recording.offsetAt(recording.idAt(Recording.Table.RECEIVED, Numbers.instant(from)));
            long size = recording.offsetAt(recording.idAt(Recording.Table.RECEIVED, Numbers.instant(to))) - first;
            for (int probe = 0;
                    probe < PROBES && size > SAMPLED_ABOVE && recording.hasOffsets() && !cancelled;
                    probe++) {
                long offset = first + size / PROBES * probe;
                downlink.restart(offset);
                int left = PROBE_BYTES;
                for (Iterator<Row> rows = recording
                                .from(Recording.Table.RECEIVED, recording.idAtOffset(offset), PROBE_BYTES)
                                .iterator();
                        rows.hasNext() && left > 0; ) {
                    Row.Received row = (Row.Received) rows.next();
                    downlink.feed(
                            row.bytes().toArray(), Math.min(left, row.bytes().length()), row.time());
                    left -= row.bytes().length();
                }
            }
            publish(false);
        }
    }

    private void take(Arrival arrival) {
        if (arrival instanceof Arrival.Whole whole && !whole.packet().isDamaged()) {
            Decoded fields = whole.packet().fields();
            slices.forEach((name, trace) -> {
                int item = fields.item(fields.plan().slot(name));
                if (item >= 0) {
                    trace.add(whole.time(), fields.commonNumber(item));
                }
            });
            whole.series().stream().filter(series -> !series.isBurst()).forEach(series -> add(series, whole));
        }
        long now = System.nanoTime();
        cancelled |= now - lookedAt > ABANDONED_NANOS;
        Capture capture = reading;
        if (capture != null && cancelled) {
            capture.cancel();
        } else if (now - publishedAt > PUBLISH_NANOS) {
            publish(false);
        }
    }

    /** A series is taken to end when its packet was received. */
    private void add(Series series, Arrival.Whole whole) {
        Slices trace = slices.get(series.name());
        for (int i = 0; trace != null && i < series.size(); i++) {
            trace.add(
                    whole.time()
                            - (series.isDated()
                                    ? series.time(series.size() - 1) - series.time(i)
                                    : (series.size() - i) * series.timing().step()),
                    series.value(i));
        }
    }

    private void publish(boolean whole) {
        publishedAt = System.nanoTime();
        traces = slices.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, entry -> entry.getValue().trace(entry.getKey(), whole)));
    }
}
