package space.umbilical.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.archive.RecordingReader;
import space.umbilical.bench.export.OutputSelection;
import space.umbilical.bench.export.RecordingExport;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;

@Command(name = "export", description = "Write a recording out as decode would, by the definition that it holds.")
final class ExportCommand extends Subcommand {
    private static final int PROGRESS_SECONDS = 3;

    @Parameters(
            index = "0",
            paramLabel = "RECORDING",
            description = "A file that the window, monitor or run has recorded.")
    Path file = Path.of("");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The first time of reception: in UTC, or after the start, as 90s.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The last time of reception.")
    @Nullable
    String to;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write to this file, and show the progress. Ctrl-C leaves no file.")
    @Nullable
    Path target;

    @Option(
            names = "--definition",
            paramLabel = "INSTRUMENT",
            description = "Decode with this, in place of the recorded definition.")
    @Nullable
    String definition;

    @Option(names = "--framing", paramLabel = "NAME", description = "Another framing than the recorded one.")
    @Nullable
    Framing framing;

    private boolean damaged;

    @Override
    public Integer call() {
        Instant start;
        try (RecordingReader recording = new RecordingReader(file)) {
            start = recording.start().orElse(Instant.EPOCH);
        }
        CaptureFile capture = new CaptureFile(file, framing);
        RecordingExport export = new RecordingExport(
                capture,
                from == null ? Instant.MIN : RecordingExport.time(from, start),
                to == null ? Instant.MAX : RecordingExport.time(to, start));
        Consumer<LineWriter> writer = output.format.equalsIgnoreCase("log") ? export::log : telemetry(export, capture);
        if (target == null) {
            writer.accept(terminal().out);
        } else {
            toFile(export, target, writer);
        }
        return damaged || export.isCancelled() ? MainCommand.FAILED : MainCommand.DONE;
    }

    private Consumer<LineWriter> telemetry(RecordingExport export, CaptureFile capture) {
        Instrument instrument = definition == null ? capture.instrument(top().overlays) : top().load(definition);
        OutputSelection selection = output.selection(instrument.definition());
        return out -> {
            RecordingExport.Result result = export.telemetry(instrument, selection, output.limits, out);
            result.advice().ifPresent(advice -> terminal().finding(advice.finding()));
            terminal().finding(export.isCancelled() ? "Cancelled" : result.counts());
            result.proposedFraming()
                    .ifPresent(better -> terminal()
                            .finding("The bytes fit another framing. Try again with --framing "
                                    + LinkOptions.quoted(better)));
            damaged = result.isDamaged();
        };
    }

    private void toFile(RecordingExport export, Path path, Consumer<LineWriter> writer) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (SignalHandler signals = new SignalHandler(terminal(), export::cancel)) {
            var unused = timer.scheduleAtFixedRate(
                    () -> terminal().err.println(Math.round(100 * export.progress()) + " %"),
                    PROGRESS_SECONDS,
                    PROGRESS_SECONDS,
                    TimeUnit.SECONDS);
            export.toFile(path, writer);
        } finally {
            timer.shutdownNow();
        }
    }
}
