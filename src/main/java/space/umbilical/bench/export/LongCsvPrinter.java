package space.umbilical.bench.export;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Hex;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.CsvWriter;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.SampleSeries;

/** CSV for packets of several kinds: a row for each value, series sample and problem. */
final class LongCsvPrinter implements Consumer<TelemetryItem> {
    private final LineWriter out;

    LongCsvPrinter(LineWriter out) {
        this.out = out;
        out.line("offset,time,packet,parameter,index,raw,eng,unit,limit,problem");
    }

    @Override
    public void accept(TelemetryItem item) {
        String start = CsvWriter.line(List.of(
                String.valueOf(item.offset()),
                ItemColumns.time(item).orElse(""),
                Objects.requireNonNullElse(ItemColumns.name(item), "")));
        Consumer<List<String>> row = cells -> out.line(start + "," + CsvWriter.line(cells));
        if (item instanceof TelemetryItem.PacketItem packetItem) {
            CodecPlan plan = packetItem.packet().fields().plan();
            for (List<FieldValue> values :
                    ItemColumns.fields(packetItem.packet().fields())) {
                Field field = values.get(0).field();
                for (int i = 0; i < values.size(); i++) {
                    FieldValue value = values.get(i);
                    String index = plan.isRepeated(plan.slot(field.name())) ? String.valueOf(i) : "";
                    row.accept(List.of(
                            field.name(),
                            index,
                            value.rawText(),
                            ItemColumns.engineering(value),
                            ItemColumns.unit(value),
                            packetItem
                                    .verdict()
                                    .level(field.name(), i)
                                    .map(LimitLevel::word)
                                    .orElse(""),
                            ""));
                }
            }
            for (SampleSeries series : ItemColumns.series(packetItem)) {
                for (int i = 0; i < series.size(); i++) {
                    String value = Double.isFinite(series.value(i)) ? Numbers.text(series.value(i)) : "";
                    row.accept(List.of(series.label(), String.valueOf(i), "", value, series.unit(), "", ""));
                }
            }
        }
        String bytes = ItemColumns.name(item) == null ? Hex.spaced(item.bytes()) : "";
        item.problems().forEach(problem -> row.accept(List.of("", "", bytes, "", "", "", problem.message())));
    }
}
