package space.umbilical.ui.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bench.replay.ArchiveTraceLoader;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.Trace;

/** Loads from the recording the samples that a plot shows and that are no longer in memory. For the JavaFX thread. */
final class ArchiveBackfill {
    /** The least time between two reads of the recording, which matters while the plot is being dragged. */
    private static final long MIN_RELOAD_NANOS = 250_000_000;

    private final Device device;
    private @Nullable ArchiveTraceLoader loader;
    private Map<String, Trace> traces = Map.of();
    private long loadStarted = System.nanoTime() - MIN_RELOAD_NANOS;
    private boolean needed;

    ArchiveBackfill(Device device) {
        this.device = device;
    }

    /**
     * Starts loading the visible range if necessary. Call it every frame. The result changes when the plot must be
     * redrawn.
     */
    Object prepare(Set<String> names, double from, double to) {
        Optional<TelemetrySource.Archive> archive = device.source().archive();
        Path file = archive.map(TelemetrySource.Archive::file).orElse(null);
        double start = archive.map(TelemetrySource.Archive::start)
                .map(Numbers::seconds)
                .orElse(Double.NaN);
        double first = Math.max(from, start);
        double last = Math.min(
                to,
                names.stream()
                        .flatMap(name -> device.monitor().trace(name).stream())
                        .mapToDouble(this::memoryStart)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
        needed = file != null && first < last;
        if (file == null || !needed) {
            return "";
        }
        if ((loader == null || !loader.covers(names, first, last, to - from))
                && System.nanoTime() - loadStarted > MIN_RELOAD_NANOS) {
            if (loader != null) {
                loader.cancel();
            }
            loadStarted = System.nanoTime();
            double margin = (to - from) / 2;
            loader = new ArchiveTraceLoader(
                    device.instrument(),
                    file,
                    device.spec().framing(),
                    names,
                    Math.max(start, from - margin),
                    Math.max(last, Math.min(device.now(), to + margin)));
            loader.start();
        }
        // The old samples stay until the new ones have been loaded.
        traces = loader == null || loader.traces().isEmpty() ? traces : loader.traces();
        return List.of(System.identityHashCode(traces), status());
    }

    Optional<Trace.Snapshot> of(Trace trace) {
        return Optional.ofNullable(traces.get(trace.name()))
                .filter(loaded -> needed)
                .map(loaded -> loaded.snapshot().until(memoryStart(trace)));
    }

    String status() {
        if (!needed || loader == null) {
            return "";
        }
        return loader.progress() < 1
                ? "Reading the recording, " + Math.round(100 * loader.progress()) + " %"
                : loader.problem();
    }

    /** The time before which only the recording has the samples of a trace. */
    private double memoryStart(Trace trace) {
        return Math.max(trace.keptSince(), device.source().memoryStart());
    }
}
