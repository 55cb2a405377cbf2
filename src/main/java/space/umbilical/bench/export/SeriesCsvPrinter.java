package space.umbilical.bench.export;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.CsvWriter;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.monitoring.SampleSeries;

/** CSV with a row for each sample of a science array. */
final class SeriesCsvPrinter implements Consumer<TelemetryItem> {
    private final LineWriter out;
    private final boolean complete;

    /** @param complete whether to add the derived series, and a column of flags */
    SeriesCsvPrinter(LineWriter out, boolean complete) {
        this.out = out;
        this.complete = complete;
        out.line("received,time,packet,series,index,seconds,value,unit,damaged" + (complete ? ",flags" : ""));
    }

    @Override
    public void accept(TelemetryItem item) {
        if (!(item instanceof TelemetryItem.PacketItem packetItem)) {
            return;
        }
        for (SampleSeries series : complete ? packetItem.series() : ItemColumns.series(packetItem)) {
            String start = CsvWriter.line(List.of(
                    ItemColumns.received(packetItem),
                    ItemColumns.time(packetItem).orElse(""),
                    requireNonNull(ItemColumns.name(packetItem)),
                    series.label()));
            String end =
                    CsvWriter.line(List.of(series.unit(), packetItem.packet().isDamaged() ? "yes" : ""))
                            + (complete ? "," + String.join(" ", series.flags()) : "");
            double zero = series.isBurst() ? 0 : packetItem.packet().onboardSeconds();
            for (int i = 0; i < series.size(); i++) {
                double seconds = (series.isDated()
                                ? series.time(i)
                                : series.timing().step() > 0
                                        ? series.timing().start()
                                                + i * series.timing().step()
                                        : Double.NaN)
                        - zero;
                out.line(start + "," + i + ","
                        + (Double.isFinite(seconds) ? Numbers.fixed(seconds, series.isBurst() ? 9 : 6) : "") + ","
                        + (Double.isFinite(series.value(i)) ? Numbers.text(series.value(i)) : "") + "," + end);
            }
        }
    }
}
