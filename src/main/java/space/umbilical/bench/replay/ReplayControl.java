package space.umbilical.bench.replay;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingReader;
import space.umbilical.definition.InputException;
import space.umbilical.simulation.BenchClock;

/** The controls and the clock of a replay. Any thread may use them, and the reading thread carries them out. */
public final class ReplayControl implements BenchClock {
    public enum Kind {
        COMMAND,
        ALARM,
        NOTE,
        GAP
    }

    /** Something on the timeline, as it was recorded. */
    public record Mark(Instant time, Kind kind, String text) {}

    /** A jump goes this far past a mark, so that the mark's own rows have been played. */
    private static final Duration SETTLED = Duration.ofMillis(1);

    private final CaptureFile capture;
    private final Instant start;
    private final AtomicReference<@Nullable Instant> pendingSeek = new AtomicReference<>();
    private volatile Instant end;
    private volatile Instant position;
    private volatile double speed = 1;
    private volatile boolean playing = true;
    private volatile List<Mark> marks = List.of();
    private final AtomicInteger seeks = new AtomicInteger();

    /** Throws {@link InputException} if the file is no recording, or holds nothing. */
    public ReplayControl(CaptureFile capture) {
        this.capture = capture;
        try (RecordingReader recording = new RecordingReader(capture.file())) {
            start = recording
                    .start()
                    .orElseThrow(() -> new InputException("Nothing was recorded in " + capture.file()));
            end = recording.end().filter(start::isBefore).orElse(start);
        }
        position = start;
        pendingSeek.set(start);
    }

    public CaptureFile capture() {
        return capture;
    }

    public Instant start() {
        return start;
    }

    /** It grows while the recording is still being written. */
    public Instant end() {
        return end;
    }

    /** The time up to which the recording has been played. */
    @Override
    public Instant instant() {
        return position;
    }

    /** The time that a seek in progress will reach, or else the present position. */
    public Instant target() {
        return Objects.requireNonNullElse(pendingSeek.get(), position);
    }

    public double speed() {
        return speed;
    }

    public void setSpeed(double factor) {
        speed = factor;
    }

    public boolean isPlaying() {
        return playing;
    }

    public void setPlaying(boolean play) {
        playing = play;
    }

    public boolean isSeeking() {
        return pendingSeek.get() != null;
    }

    /** Changes whenever a seek has thrown away what was on show. */
    public int seeks() {
        return seeks.get();
    }

    public void seek(Instant time) {
        pendingSeek.set(time.isBefore(start) ? start : time.isAfter(end) ? end : time);
    }

    /** In order of time. */
    public List<Mark> marks() {
        return marks;
    }

    public Optional<Mark> neighbour(Kind kind, boolean later) {
        Instant now = target();
        Stream<Mark> own = marks.stream().filter(mark -> mark.kind == kind);
        return later
                ? own.filter(mark -> mark.time.isAfter(now)).findFirst()
                : own.filter(mark ->
                                mark.time.plus(SETTLED).isBefore(now) && !(now.equals(end) && mark.time.equals(end)))
                        .reduce((first, second) -> second);
    }

    /** Goes to just after the mark, and pauses there. */
    public void jump(Mark mark) {
        playing = false;
        seek(mark.time.plus(SETTLED));
    }

    @Nullable
    Instant pendingSeek() {
        return pendingSeek.get();
    }

    void advanceTo(Instant time) {
        position = time;
    }

    void seekCompleted(Instant time, boolean restarts) {
        position = time;
        seeks.addAndGet(restarts ? 1 : 0);
        pendingSeek.compareAndSet(time, null);
    }

    void updateExtent(Instant last, List<Mark> all) {
        end = last.isAfter(end) ? last : end;
        marks = all;
    }
}
