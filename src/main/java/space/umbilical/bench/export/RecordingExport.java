package space.umbilical.bench.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.RowCursor;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.FramingAdvisor;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bits.Hex;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.text.CsvWriter;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.plugin.Instrument;

/** Exports a time range of a recording, on the caller's thread. Any thread may follow its progress or cancel it. */
public final class RecordingExport {
    /** The counts for the time range, and the last doubt about the framing. */
    public record Result(long packets, long damaged, long skippedBytes, Optional<FramingAdvisor.Advice> advice) {
        public boolean isDamaged() {
            return damaged > 0 || skippedBytes > 0 || proposedFraming().isPresent();
        }

        public Optional<Framing> proposedFraming() {
            return advice.map(FramingAdvisor.Advice::framing);
        }

        @Override
        public String toString() {
            return counts()
                    + advice.map(doubt -> ". " + doubt.finding().message()).orElse("");
        }

        public String counts() {
            return "%s (%s damaged), %s skipped"
                    .formatted(Numbers.count(packets, "packet"), damaged, Numbers.count(skippedBytes, "byte"));
        }
    }

    private final CaptureFile capture;
    private final Instant from;
    private final Instant to;
    private volatile boolean cancelled;
    private long packets;
    private long damaged;
    private long skipped;
    private Optional<FramingAdvisor.Advice> advice = Optional.empty();

    /** Both are times of reception, and both are included. Throws {@link InputException}. */
    public RecordingExport(CaptureFile capture, Instant from, Instant to) {
        if (from.isAfter(to)) {
            throw new InputException("The time range would end at %s, before its start at %s".formatted(to, from));
        }
        this.capture = capture.between(from, to);
        this.from = from;
        this.to = to;
    }

    /** A time in UTC with or without its zone, or a time after the recording's start such as {@code 90 s}. */
    public static Instant time(String text, Instant start) {
        String typed = text.strip().replaceFirst("^\\+", "");
        try {
            return Numbers.duration(typed)
                    .map(start::plus)
                    .orElseGet(
                            () -> OffsetDateTime.parse(typed.replace(' ', 'T').replaceFirst("(T[0-9:.]+)$", "$1Z"))
                                    .toInstant());
        } catch (DateTimeParseException e) {
            throw new InputException(
                    "'" + text
                            + "' is not a time; give one such as 2026-01-05T10:00:00Z, or one after the start such as 90s or 2h",
                    e);
        }
    }

    public double progress() {
        return capture.progress();
    }

    public void cancel() {
        cancelled = true;
        capture.cancel();
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Without the name of a limit set, it takes the one with which the recording began. */
    public Result telemetry(Instrument instrument, OutputSelection selection, @Nullable String limits, LineWriter out) {
        Consumer<TelemetryItem> printer = selection.printer(out, instrument.definition());
        Device device = Bench.withDevice(instrument, new SourceSpec.Capture(capture), Bench.History.NONE);
        device.listen(item -> {
            if (isInside(item.time())) {
                advice = device.framingAdvice().or(() -> advice);
                count(item);
                printer.accept(item);
            }
        });
        try (Bench bench = device.bench()) {
            String recorded = firstLimits();
            (limits != null
                            ? Optional.of(instrument.definition().limitSet(limits))
                            : instrument.definition().limitSetNamed(recorded))
                    .ifPresent(device.monitor()::useLimits);
            bench.run();
        }
        return new Result(packets, damaged, skipped, device.framingAdvice().or(() -> advice));
    }

    /** The commands with their stages, and the events, alarms and notes, as CSV. */
    public void log(LineWriter out) {
        out.line("time,kind,severity,subject,text,detail");
        try (RecordingReader recording = new RecordingReader(capture.file())) {
            RowCursor rows = new RowCursor(
                    recording,
                    Map.of(
                            RecordingReader.Table.SENT,
                            0L,
                            RecordingReader.Table.STAGE,
                            0L,
                            RecordingReader.Table.EVENT,
                            0L));
            for (RecordingRow row = rows.next(to); row != null && !isCancelled(); row = rows.next(to)) {
                if (!row.time().isBefore(from)) {
                    out.line(CsvWriter.line(Stream.concat(Stream.of(TimeCode.iso(row.time())), cells(row).stream())
                            .toList()));
                }
            }
        }
    }

    /** The file appears only when it is whole, and not at all after a cancellation. Throws {@link InputException}. */
    public void toFile(Path file, Consumer<LineWriter> writer) {
        Path draft = file.resolveSibling(file.getFileName() + ".saving");
        TextFiles.refuseSpreadsheetName(file);
        if (RecordingReader.isDatabaseFile(file)) {
            throw new InputException(file + " is a recording, which is never overwritten: choose another name");
        }
        try {
            try (OutputStream stream = Files.newOutputStream(draft)) {
                LineWriter out = new LineWriter(stream);
                writer.accept(out);
                out.flush();
            }
            if (!isCancelled()) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        } catch (UncheckedIOException e) {
            throw InputException.ofFile("write", file, requireNonNull(e.getCause()));
        } finally {
            var unused = draft.toFile().delete();
        }
    }

    private static List<String> cells(RecordingRow row) {
        if (row instanceof RecordingRow.Sent sent) {
            return List.of(
                    "command",
                    "",
                    "command " + sent.id(),
                    sent.request(),
                    Hex.spaced(sent.wireBytes().toArray())
                            + (sent.override().isEmpty() ? "" : "; interlock overridden: " + sent.override()));
        }
        if (row instanceof RecordingRow.Stage stage) {
            return List.of(
                    "stage",
                    "",
                    "command " + stage.command(),
                    new SentCommand.Progress(
                                    Names.fromWord(stage.state(), SentCommand.State.UNKNOWN),
                                    stage.sent(),
                                    stage.accepted(),
                                    stage.executed(),
                                    "")
                            .word(),
                    stage.detail());
        }
        RecordingRow.Event remark = (RecordingRow.Event) row;
        return List.of(remark.kind(), remark.severity(), remark.subject(), remark.text(), remark.action());
    }

    private String firstLimits() {
        try (RecordingReader recording = new RecordingReader(capture.file())) {
            return recording.events(Names.word(LogEntry.Kind.LIMITS), 0).stream()
                    .map(row -> ((RecordingRow.Event) row).subject())
                    .findFirst()
                    .orElse("");
        }
    }

    private boolean isInside(double time) {
        return time >= Numbers.seconds(from) && time <= Numbers.seconds(to);
    }

    private void count(TelemetryItem item) {
        if (item instanceof TelemetryItem.PacketItem packetItem) {
            packets++;
            damaged += packetItem.packet().isDamaged() ? 1 : 0;
        } else {
            skipped += item.length();
        }
    }
}
