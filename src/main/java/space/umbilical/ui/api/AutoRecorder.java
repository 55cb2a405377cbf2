package space.umbilical.ui.api;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.ui.window.Settings;

/** Keeps a window's live bench recording, in the folder that the settings name. */
public final class AutoRecorder {
    private static final String FOLDER = "recordings.folder";
    private static final String ALARM = "recording";
    private static final long RETRY_NANOS = 2_000_000_000;

    private final Device device;
    private final Settings settings;
    private long lastTry = System.nanoTime();
    private boolean complained;

    public AutoRecorder(Device device, Settings settings) {
        this.device = device;
        this.settings = settings;
    }

    public static RecordingFolder recordingFolder(Settings settings) {
        String chosen = settings.get(FOLDER, "");
        return new RecordingFolder(
                chosen.isEmpty() || chosen.contains("\0")
                        ? settings.folders().data().resolve("recordings")
                        : Path.of(chosen));
    }

    /** Goes on in a new file there. Throws {@link InputException}, and is then unchanged. */
    public void moveTo(Path folder) {
        if (device.spec() instanceof SourceSpec.Live) {
            start(new RecordingFolder(folder));
        }
        settings.put(FOLDER, folder.toAbsolutePath());
    }

    /** Ends any recording, and starts the next. If that cannot be done, an alarm says why. */
    public void start() {
        lastTry = System.nanoTime();
        try {
            if (device.spec() instanceof SourceSpec.Live) {
                start(recordingFolder(settings));
            }
        } catch (InputException e) {
            if (device.recordingSession().file().isPresent()) {
                device.say(Severity.WARNING, "No new recording was started. " + e.getMessage());
            } else if (!complained) {
                complained = true;
                device.monitor()
                        .alarm(
                                ALARM,
                                device.now(),
                                "Nothing is being recorded. " + e.getMessage(),
                                "Choose another folder under Recordings.");
            }
        }
    }

    /** Tries again while there is no recording. */
    public void refresh() {
        if (device.recordingSession().file().isEmpty() && System.nanoTime() - lastTry > RETRY_NANOS) {
            start();
        }
    }

    /** Closes the bench. A link that never carried a byte leaves no file. */
    public void close() {
        Optional<Path> file = device.recordingSession().file();
        device.close();
        if (!device.recordingSession().wasUsed()) {
            file.ifPresent(path -> {
                var unused = path.toFile().delete();
            });
        }
    }

    private void start(RecordingFolder recordingFolder) {
        device.recordingSession().start(recordingFolder.next(device.definition(), Instant.now()));
        complained = false;
    }
}
