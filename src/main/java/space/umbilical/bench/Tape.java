package space.umbilical.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.Recorder;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.formats.SourceFile;
import space.umbilical.monitoring.Monitor;

/** The recording of a bench, if one is running. A disk that fails raises an alarm, and monitoring goes on. Thread-safe. */
public final class Tape {
    private final Instrument instrument;
    private final Feed feed;
    private final Monitor monitor;
    private final DoubleSupplier now;
    private @Nullable Recorder recorder;
    private volatile @Nullable Path file;
    private volatile boolean failed;

    Tape(Instrument instrument, Feed feed, Monitor monitor, DoubleSupplier now) {
        this.instrument = instrument;
        this.feed = feed;
        this.monitor = monitor;
        this.now = now;
    }

    /** Where it is recording to. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Whether the last recording broke off. */
    public boolean hasFailed() {
        return failed;
    }

    /** Throws {@link InputException} if the file cannot be made, or exists already. */
    public void start(Path target) {
        if (!(feed instanceof Feed.Live live)) {
            throw new InputException("There is no link to record");
        }
        List<Recorder.DefinitionFile> files = new ArrayList<>();
        List<List<SourceFile>> layers = instrument.source().layers();
        for (int layer = 0; layer < layers.size(); layer++) {
            for (SourceFile part : layers.get(layer)) {
                files.add(new Recorder.DefinitionFile(layer, part.name(), part.text()));
            }
        }
        Recorder opened = new Recorder(
                target,
                Map.of(
                        "instrument",
                        instrument.definition().name(),
                        "link",
                        live.link().toString(),
                        "framing",
                        live.framing().toString()),
                files);
        synchronized (this) {
            stop();
            recorder = opened;
            file = target;
            failed = false;
        }
        monitor.say(now.getAsDouble(), Severity.INFO, "Recording to " + target);
    }

    public synchronized void stop() {
        Recorder open = recorder;
        recorder = null;
        file = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (InputException e) {
            fail(e);
        }
    }

    synchronized void write(Consumer<Recorder> entry) {
        try {
            if (recorder != null) {
                entry.accept(recorder);
            }
        } catch (InputException e) {
            fail(e);
            stop();
        }
    }

    private void fail(InputException cause) {
        if (!failed) {
            failed = true;
            monitor.alarm(now.getAsDouble(), "The recording has stopped. " + cause.getMessage());
        }
    }
}
