package space.umbilical.bench.replay;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.source.OfflineUplink;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bench.source.TelemetrySource;
import space.umbilical.commanding.Uplink;

/** A recording that is played against a clock of its own. */
public final class ReplaySource implements TelemetrySource {
    private final ReplayControl control;
    private final SourceHost host;
    private volatile @Nullable RecordingPlayer player;
    private volatile boolean closed;

    public ReplaySource(ReplayControl control, SourceHost host) {
        this.control = control;
        this.host = host;
    }

    @Override
    public boolean read() {
        try (RecordingPlayer opened = new RecordingPlayer(host, control)) {
            player = opened;
            while (!closed) {
                opened.step();
            }
        }
        return false;
    }

    @Override
    public Uplink uplink() {
        return OfflineUplink.ofFile(host.log());
    }

    @Override
    public boolean isAdvancing() {
        return control.isSeeking() || (control.isPlaying() && control.instant().isBefore(control.end()));
    }

    @Override
    public Optional<Archive> archive() {
        return Optional.of(new Archive(control.capture().file(), control.start()));
    }

    @Override
    public double memoryStart() {
        RecordingPlayer playing = player;
        return playing == null ? Double.NEGATIVE_INFINITY : playing.memoryStart();
    }

    @Override
    public void close() {
        closed = true;
    }
}
