package space.umbilical.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.plugin.Instrument;

/**
 * What the window is asked to open with.
 *
 * @param instrument null for the start screen
 * @param limits the name of a limit set, or null for the one that was in use last
 */
public record WindowRequest(
        @Nullable Instrument instrument,
        SourceSpec spec,
        @Nullable String limits) {
    /** A recording, by the definition that it holds and these overlays. */
    public static WindowRequest replay(CaptureFile recording, List<Path> overlays) {
        return new WindowRequest(
                recording.instrument(overlays), new SourceSpec.Replay(new ReplayControl(recording)), null);
    }

    /** Opens the window, for the command line, which knows nothing of it. */
    @FunctionalInterface
    public interface Opener {
        /** Returns when the window has been closed; or at once, with the reason, if there can be no window here. */
        Optional<String> open(WindowRequest request);

        /** Hears that a window will be wanted, and returns at once. */
        default void prepare() {}

        /** From any thread: has the windows close after any safing. The listener is told of safing that was not done. */
        default void close(String reason, Consumer<String> notDone) {}

        /** From any thread: ends safing at once. */
        default void abandonSafing(String reason) {}
    }
}
