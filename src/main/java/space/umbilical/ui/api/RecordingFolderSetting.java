package space.umbilical.ui.api;

import java.nio.file.Path;
import space.umbilical.bench.Bench;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.ui.window.Settings;

/** The folder to which the window records. */
public final class RecordingFolderSetting {
    private static final String KEY = "recordings.folder";

    private RecordingFolderSetting() {}

    public static RecordingFolder get(Settings settings) {
        String chosen = settings.get(KEY, "");
        return new RecordingFolder(
                chosen.isEmpty() || chosen.contains("\0")
                        ? settings.folders().data().resolve("recordings")
                        : Path.of(chosen));
    }

    /**
     * Continues the recording in a new file in that folder. If this throws {@link InputException}, nothing has changed.
     */
    public static void change(Settings settings, Bench bench, Path folder) {
        bench.autoRecorder().moveTo(new RecordingFolder(folder));
        settings.put(KEY, folder.toAbsolutePath());
    }
}
