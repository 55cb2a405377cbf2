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
import space.umbilical.archive.Recording;
import space.umbilical.bench.Capture;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.export.Export;
import space.umbilical.bench.export.Lines;
import space.umbilical.bench.export.Selection;
import space.umbilical.link.Framing;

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
        try (Recording recording = new Recording(file)) {
            start = recording.start().orElse(Instant.EPOCH);
        }
        Capture capture = new Capture(file, framing);
        Export export = new Export(
                capture,
                from == null ? Instant.MIN : Export.time(from, start),
                to == null ? Instant.MAX : Export.time(to, start));
        Consumer<Lines> writer = output.format.equalsIgnoreCase("log") ? export::log : telemetry(export, capture);
        if (target == null) {
            writer.accept(terminal().out);
        } else {
            toFile(export, target, writer);
        }
        return damaged || export.isCancelled() ? Umbilical.FAILED : Umbilical.DONE;
    }

    private Consumer<Lines> telemetry(Export export, Capture capture) {
        Instrument instrument = definition == null ? capture.instrument(top().overlays) : top().load(definition);
        Selection selection = output.selection(instrument.definition());
        return out -> {
            Export.Result result = export.telemetry(instrument, selection, output.limits, out);
            terminal().finding(export.isCancelled() ? "Cancelled" : result);
            damaged = result.isDamaged();
        };
    }

    private void toFile(Export export, Path path, Consumer<Lines> writer) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (Interruption interruption = new Interruption(terminal(), export::cancel)) {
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
