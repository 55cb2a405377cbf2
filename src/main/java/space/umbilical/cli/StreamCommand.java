package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import space.umbilical.bench.Arrival;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Feed;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.ProductFolder;
import space.umbilical.bench.export.Selection;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.Journal;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Statistics;

/** What decode and monitor share: a bench whose arrivals are printed as results, and whose log is printed as findings. */
abstract class StreamCommand extends InstrumentCommand {
    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--save",
            paramLabel = "FOLDER",
            description = "Write each reassembled image or dump to a file of its own.")
    @Nullable
    Path folder;

    private @Nullable Bench bench;
    private Consumer<Arrival> printer = arrival -> {};
    private long logCursor;
    private long packetBytes;
    private long unprinted;

    /** Checks the options, and prints nothing yet. */
    final Bench bench(Instrument instrument, Feed feed) {
        Definition definition = instrument.definition();
        Selection selection = output.selection(definition);
        ProductFolder products = folder == null ? null : new ProductFolder(folder);
        Bench made = new Bench(instrument, feed, arrival -> {
            if (products != null && arrival instanceof Arrival.Whole whole) {
                instrument.plugin().product(whole.packet()).ifPresent(products::save);
            }
            if (terminal().isBacklogged()
                    && feed instanceof Feed.Live live
                    && !live.pace().isStepped()) {
                unprinted++;
            } else {
                printer.accept(arrival);
            }
            packetBytes += arrival instanceof Arrival.Whole ? arrival.length() : 0;
            printLog();
        });
        if (output.limits != null) {
            made.monitor().useLimits(definition.limitSet(output.limits));
        }
        // The definition's notices have been printed already.
        logCursor = made.monitor().log().cursor();
        printer = selection.printer(terminal().out, definition);
        bench = made;
        return made;
    }

    final void printLog() {
        Journal.News<LogEntry> news = requireNonNull(bench).monitor().log().since(logCursor);
        logCursor = news.cursor();
        news.entries().forEach(terminal()::finding);
    }

    /** Prints the counts, and gives the exit status. */
    final int conclude() {
        printLog();
        Statistics.Counts counts = requireNonNull(bench).monitor().statistics().counts();
        terminal().finding(counts);
        if (counts.skippedBytes() > packetBytes) {
            terminal()
                    .finding(
                            "Most of the bytes are no packets. Check the instrument and --framing, and on a serial line the baud rate.");
        }
        if (unprinted > 0) {
            terminal()
                    .finding("error: %s not printed, because the output was not being read. A recording has them all."
                            .formatted(Numbers.count(unprinted, "packet")));
        }
        return counts.isDamaged() || unprinted > 0 ? Umbilical.FAILED : Umbilical.DONE;
    }
}
