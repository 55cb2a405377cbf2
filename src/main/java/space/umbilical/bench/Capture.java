package space.umbilical.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.Recording;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Role;
import space.umbilical.definition.TimeCode;
import space.umbilical.link.Framing;
import space.umbilical.monitoring.Axis;

/** A file of telemetry: the bytes of a link as they came, or a recording. It is read a piece at a time. */
public final class Capture {
    private static final int PIECE = 1 << 16;

    private final Path file;
    private final boolean recording;
    private final Framing framing;
    private volatile double progress;
    private volatile boolean cancelled;

    /** Without a framing, a recording has its own and any other file is native. Throws {@link InputException}. */
    public Capture(Path file, @Nullable Framing framing) {
        this.file = file;
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot read " + file + ": it is a folder");
        }
        if (!Files.exists(file)) {
            throw InputException.ofFile("read", file, new NoSuchFileException(file.toString()));
        }
        recording = Recording.looksLikeOne(file);
        Framing own = Framing.NATIVE;
        if (recording) {
            try (Recording opened = new Recording(file)) {
                own = Names.choice(opened.framing(), Framing.values(), "The recording's framing ");
            }
        }
        this.framing = Objects.requireNonNullElse(framing, own);
    }

    public Path file() {
        return file;
    }

    public Framing framing() {
        return framing;
    }

    /** The best time that the file has for its packets. */
    public Downlink.Timing timing(Instrument instrument) {
        if (recording) {
            return Downlink.Timing.RECEPTION;
        }
        if (timeCode(instrument).isPresent()) {
            return Downlink.Timing.ON_BOARD;
        }
        return framing == Framing.DDS ? Downlink.Timing.RECEPTION : Downlink.Timing.NUMBER;
    }

    public Axis axis(Instrument instrument) {
        return switch (timing(instrument)) {
            case RECEPTION -> Axis.UTC;
            case ON_BOARD -> timeCode(instrument).map(TimeCode::epoch).isPresent() ? Axis.UTC : Axis.SECONDS;
            case NUMBER -> Axis.PACKET_NUMBER;
        };
    }

    /** From 0 to 1. Any thread may ask. */
    public double progress() {
        return progress;
    }

    /** Makes {@link #read} stop early. Any thread may call it. */
    public void cancel() {
        cancelled = true;
    }

    /** Feeds the whole file. Throws {@link InputException} if it cannot be read. */
    public void read(Downlink downlink) {
        try {
            double size = Math.max(1, Files.size(file));
            if (recording) {
                try (Recording opened = new Recording(file)) {
                    opened.read((time, bytes) -> feed(downlink, bytes, time, size));
                }
            } else {
                try (InputStream in = Files.newInputStream(file)) {
                    byte[] piece = in.readNBytes(PIECE);
                    while (piece.length > 0 && feed(downlink, piece, null, size)) {
                        piece = in.readNBytes(PIECE);
                    }
                }
            }
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        } finally {
            progress = 1;
        }
        downlink.finish();
    }

    private boolean feed(Downlink downlink, byte[] bytes, @Nullable Instant time, double size) {
        downlink.feed(bytes, bytes.length, time);
        double before = progress;
        progress = Math.min(0.99, before + bytes.length / size);
        return !cancelled;
    }

    private static Optional<TimeCode> timeCode(Instrument instrument) {
        return instrument.definition().parameters().stream()
                .filter(field -> field.role() instanceof Role.Timestamp)
                .map(field -> (TimeCode) field.conversion())
                .findFirst();
    }
}
