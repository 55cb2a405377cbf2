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

/** Fetches from a bench's recording what a plot shows of the time before the bench's memory. For the JavaFX thread. */
final class ArchiveBackfill {
    /** While the plot is being dragged, the recording is not read anew more often than this. */
    private static final long REST_NANOS = 250_000_000;

    private final Device device;
    private @Nullable ArchiveTraceLoader reading;
    private Map<String, Trace> traces = Map.of();
    private long begun = System.nanoTime() - REST_NANOS;
    private boolean needed;

    ArchiveBackfill(Device device) {
        this.device = device;
    }

    /** To be called every frame. The result changes when the picture should. */
    Object look(Set<String> names, double from, double to) {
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
        if ((reading == null || !reading.serves(names, first, last, to - from))
                && System.nanoTime() - begun > REST_NANOS) {
            if (reading != null) {
                reading.cancel();
            }
            begun = System.nanoTime();
            double margin = (to - from) / 2;
            reading = new ArchiveTraceLoader(
                    device.instrument(),
                    file,
                    device.spec().framing(),
                    names,
                    Math.max(start, from - margin),
                    Math.max(last, Math.min(device.now(), to + margin)));
            reading.start();
        }
        // The old picture stays until there is a new one.
        traces = reading == null || reading.traces().isEmpty() ? traces : reading.traces();
        return List.of(System.identityHashCode(traces), remark());
    }

    Optional<Trace.View> of(Trace trace) {
        return Optional.ofNullable(traces.get(trace.name()))
                .filter(past -> needed)
                .map(past -> past.view().until(memoryStart(trace)));
    }

    String remark() {
        if (!needed || reading == null) {
            return "";
        }
        return reading.progress() < 1
                ? "Reading the recording, " + Math.round(100 * reading.progress()) + " %"
                : reading.problem();
    }

    /** The time before which only the recording has the samples of a trace. */
    private double memoryStart(Trace trace) {
        return Math.max(trace.keptSince(), device.source().memoryStart());
    }
}
