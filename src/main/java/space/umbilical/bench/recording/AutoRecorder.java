package space.umbilical.bench.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.EventLog;

/** Keeps a bench recording, to files that it names itself. While no file can be created, it keeps trying. Thread-safe. */
public final class AutoRecorder {
    private static final long RETRY_NANOS = 2_000_000_000;

    private final RecordingSession session;
    private final EventLog log;
    private final AtomicBoolean retrying = new AtomicBoolean();
    private volatile @Nullable RecordingFolder folder;
    private volatile long lastTry = System.nanoTime();
    private boolean alarmRaised;

    public AutoRecorder(RecordingSession session, EventLog log) {
        this.session = session;
        this.log = log;
    }

    /** Starts recording there. If that cannot be done, an alarm says why. A bench without a link records nothing. */
    public synchronized void start(RecordingFolder target) {
        folder = session.hasStreams() ? target : null;
        startNextFile();
    }

    /** Goes on in a new file there. Throws {@link InputException}, and is then unchanged. */
    public synchronized void moveTo(RecordingFolder target) {
        if (session.hasStreams()) {
            open(target);
            folder = target;
        }
    }

    /** Goes on in a new file, if it has been started. A failure is logged, or raises an alarm if nothing is being recorded. */
    public synchronized void startNextFile() {
        lastTry = System.nanoTime();
        try {
            Optional.ofNullable(folder).ifPresent(this::open);
        } catch (InputException e) {
            if (session.file().isPresent()) {
                log.add(Severity.WARNING, "No new recording was started. " + e.getMessage());
            } else if (!alarmRaised) {
                alarmRaised = true;
                log.lastingAlarm(
                        Finding.error(RecordingSession.ALARM, "Nothing is being recorded. " + e.getMessage()),
                        "Choose another folder under Recordings.");
            }
        }
    }

    /** Tries again while there is no recording. That happens on another thread, since the disk may hang. */
    public void tick() {
        if (folder != null
                && session.file().isEmpty()
                && System.nanoTime() - lastTry > RETRY_NANOS
                && !retrying.getAndSet(true)) {
            var unused =
                    CompletableFuture.runAsync(this::retry).whenComplete((nothing, failure) -> retrying.set(false));
        }
    }

    /** Ends any recording. A file of its own is deleted if no byte or note went into it. */
    public synchronized void stop() {
        Optional<Path> own = folder == null ? Optional.empty() : session.file();
        folder = null;
        session.stop();
        if (own.isPresent() && !session.wasUsed()) {
            var unused = own.get().toFile().delete();
        }
    }

    private synchronized void retry() {
        if (session.file().isEmpty()) {
            startNextFile();
        }
    }

    private void open(RecordingFolder target) {
        session.start(target.next(session.onlyStream().definition(), Instant.now()));
        alarmRaised = false;
    }
}
