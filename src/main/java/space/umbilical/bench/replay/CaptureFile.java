package space.umbilical.bench.replay;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.RowCursor;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.codec.Finding;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.hex.HexCapture;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.plugin.Instrument;

/** A file of telemetry: the bytes of a link as they came, the same as hexadecimal text, or a recording. It is read a piece at a time. */
public final class CaptureFile {
    private static final int PIECE = 1 << 16;

    private final Path file;
    private final boolean recording;
    private final Framing framing;
    private volatile double progress;
    private volatile boolean cancelled;
    private Instant from = Instant.MIN;
    private Instant to = Instant.MAX;

    /** Without a framing, a recording has its own and any other file is native. Throws {@link InputException}. */
    public CaptureFile(Path file, @Nullable Framing framing) {
        this(file, framing, Framing.NATIVE);
    }

    /** @param usual the framing of a file that is no recording, unless one is given */
    public CaptureFile(Path file, @Nullable Framing framing, Framing usual) {
        this.file = file;
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot read " + file + ": it is a folder");
        }
        if (!Files.exists(file)) {
            throw InputException.ofFile("read", file, new NoSuchFileException(file.toString()));
        }
        recording = RecordingReader.isDatabaseFile(file);
        Framing own = usual;
        if (recording) {
            try (RecordingReader opened = new RecordingReader(file)) {
                own = recordedFraming(opened);
            }
        }
        this.framing = Objects.requireNonNullElse(framing, own);
    }

    private static Framing recordedFraming(RecordingReader recording) {
        String text = recording.property("framing");
        try {
            return Framing.parse(text);
        } catch (InputException e) {
            throw new InputException("The recording's framing " + e.getMessage(), e);
        }
    }

    public Path file() {
        return file;
    }

    public Framing framing() {
        return framing;
    }

    public boolean isRecording() {
        return recording;
    }

    /** The instrument as the recording defines it, under those overlays. Throws {@link InputException}. */
    public Instrument instrument(List<Path> overlays) {
        try (RecordingReader opened = new RecordingReader(file)) {
            return Instrument.of(opened.definition().withOverlayFiles(overlays));
        }
    }

    /** Restricts a recording to that time range, with a pre-roll before it. For the thread that will read. */
    public CaptureFile between(Instant first, Instant last) {
        from = first;
        to = last;
        return this;
    }

    /** The best time that the file has for its packets. */
    public Downlink.Timing timing(Instrument instrument) {
        if (recording) {
            return Downlink.Timing.RECEPTION;
        }
        if (timeCode(instrument).isPresent()) {
            return Downlink.Timing.ON_BOARD;
        }
        return framing.equals(Framing.DDS) ? Downlink.Timing.RECEPTION : Downlink.Timing.NUMBER;
    }

    public TimeAxis axis(Instrument instrument) {
        return switch (timing(instrument)) {
            case RECEPTION -> TimeAxis.UTC;
            case ON_BOARD -> timeCode(instrument).map(TimeCode::epoch).isPresent() ? TimeAxis.UTC : TimeAxis.SECONDS;
            case NUMBER -> TimeAxis.PACKET_NUMBER;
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
            if (recording) {
                readRecording(downlink);
            } else {
                readBytes(downlink);
            }
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        } finally {
            progress = 1;
        }
    }

    private void readBytes(Downlink downlink) throws IOException {
        byte[] hex = null;
        if (Files.isRegularFile(file) && HexCapture.looksLikeHex(file)) {
            HexCapture text = HexCapture.read(file);
            text.notices()
                    .forEach(
                            notice -> downlink.report(new Finding(notice.severity(), notice.code(), notice.message())));
            hex = text.bytes().toArray();
        }
        double size = Math.max(1, hex == null ? Files.size(file) : hex.length);
        try (InputStream in = hex == null ? Files.newInputStream(file) : new ByteArrayInputStream(hex)) {
            long done = 0;
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0 && !cancelled; piece = in.readNBytes(PIECE)) {
                downlink.feed(piece, piece.length, null);
                done += piece.length;
                progress = Math.min(0.99, done / size);
            }
        }
        downlink.finish();
    }

    private void readRecording(Downlink downlink) {
        try (RecordingReader opened = new RecordingReader(file)) {
            PreRoll preRoll = from.equals(Instant.MIN) ? new PreRoll(0, 0, from) : PreRoll.to(opened, from);
            preRoll.prepare(opened, downlink);
            // One that is still being written is read up to where it is now.
            Instant end = opened.end().orElse(Instant.EPOCH);
            boolean toTheEnd = !to.isBefore(end);
            double size = Math.max(
                    1,
                    opened.offsetAt(toTheEnd ? Long.MAX_VALUE : opened.idAt(RecordingReader.Table.RECEIVED, to))
                            - preRoll.offset());
            RowCursor rows = new RowCursor(opened, Map.of(RecordingReader.Table.RECEIVED, preRoll.id()));
            long done = 0;
            for (RecordingRow row = rows.next(toTheEnd ? end : to);
                    row != null && !cancelled;
                    row = rows.next(toTheEnd ? end : to)) {
                downlink.feed((RecordingRow.Received) row);
                done += ((RecordingRow.Received) row).bytes().length();
                progress = Math.min(0.99, done / size);
            }
            // A packet that the end of the range cuts is no damage.
            if (toTheEnd) {
                downlink.finish();
            } else {
                downlink.pause();
            }
        }
    }

    private static Optional<TimeCode> timeCode(Instrument instrument) {
        return instrument.definition().parameters().stream()
                .filter(field -> field.role() instanceof FieldRole.Timestamp)
                .map(field -> (TimeCode) field.conversion())
                .findFirst();
    }
}
