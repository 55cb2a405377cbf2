package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.FramingAdvisor;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.export.OutputSelection;
import space.umbilical.bench.export.ProductFolder;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.plugin.Instrument;

/** What decode and monitor share. A device's telemetry is printed as results, and its log as findings. */
abstract class StreamCommand extends InstrumentCommand {
    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--save",
            paramLabel = "FOLDER",
            description = "Write each reassembled image or dump to a file of its own.")
    @Nullable
    Path folder;

    private @Nullable Device device;
    private Consumer<TelemetryItem> printer = item -> {};
    private long logCursor;
    private long packetBytes;
    private long unprinted;

    /** Checks the options, and prints nothing yet. */
    final Device device(Instrument instrument, SourceSpec spec) {
        Definition definition = instrument.definition();
        OutputSelection selection = output.selection(definition);
        ProductFolder products = folder == null ? null : new ProductFolder(folder);
        Device made = Bench.withDevice(instrument, spec, Bench.History.NONE);
        made.listen(item -> {
            if (products != null && item instanceof TelemetryItem.PacketItem packetItem) {
                instrument.plugin().product(packetItem.packet()).ifPresent(products::save);
            }
            if (terminal().isBacklogged()
                    && spec instanceof SourceSpec.Live live
                    && !live.clock().isStepped()) {
                unprinted++;
            } else {
                printer.accept(item);
            }
            packetBytes += item instanceof TelemetryItem.PacketItem ? item.length() : 0;
            printLog();
        });
        if (output.limits != null) {
            made.monitor().useLimits(definition.limitSet(output.limits));
        }
        // The definition's notices have been printed already.
        logCursor = made.log().entries().cursor();
        printer = selection.printer(terminal().out, definition);
        device = made;
        return made;
    }

    final void printLog() {
        BoundedLog.NewEntries<LogEntry> news =
                requireNonNull(device).log().entries().since(logCursor);
        logCursor = news.cursor();
        news.entries().forEach(terminal()::finding);
    }

    /** Prints the counts, and gives the exit status. */
    final int conclude() {
        printLog();
        TelemetryStatistics.Counts counts =
                requireNonNull(device).monitor().statistics().counts();
        String frames = device.monitor().statistics().frames().summary();
        if (!frames.isEmpty()) {
            terminal().finding(frames);
        }
        terminal().finding(counts);
        Optional<Framing> better = device.framingAdvice().map(FramingAdvisor.Advice::framing);
        if (better.isPresent()) {
            terminal()
                    .finding("The bytes fit another framing. Try again with --framing "
                            + LinkOptions.quoted(better.get()));
        } else if (counts.skippedBytes() > packetBytes) {
            terminal()
                    .finding(
                            "Most of the bytes are no packets. Check the instrument and --framing, and on a serial line the baud rate.");
        }
        if (unprinted > 0) {
            terminal()
                    .finding("error: %s not printed, because the output was not being read. A recording has them all."
                            .formatted(Numbers.count(unprinted, "packet")));
        }
        return counts.isDamaged() || better.isPresent() || unprinted > 0 ? MainCommand.FAILED : MainCommand.DONE;
    }
}
