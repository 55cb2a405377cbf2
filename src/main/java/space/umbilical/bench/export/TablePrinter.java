package space.umbilical.bench.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.monitoring.SampleSeries;

/** For reading: a heading for each packet, and a line for each of its fields. Fixed header values are left out. */
final class TablePrinter implements Consumer<TelemetryItem> {
    private static final int SHOWN_VALUES = 3;
    private static final int SHOWN_BYTES = 32;

    private final LineWriter out;

    TablePrinter(LineWriter out) {
        this.out = out;
    }

    @Override
    public void accept(TelemetryItem item) {
        String what = "Damaged stretch";
        List<List<String>> rows = new ArrayList<>();
        if (item instanceof TelemetryItem.PacketItem packetItem) {
            PacketDefinition kind = packetItem.packet().definition();
            what = kind == null ? "Unknown packet" : kind.describe();
            Layout layout = packetItem.packet().fields().plan().layout();
            for (List<FieldValue> values :
                    ItemColumns.fields(packetItem.packet().fields())) {
                Field field = values.get(0).field();
                Ranges fixed = layout.match().get(field.name());
                if (fixed == null || !fixed.isSingle() || !layout.sharedFields().contains(field.name())) {
                    rows.add(row(values, ItemColumns.limit(packetItem, field)));
                }
            }
            packetItem.series().forEach(series -> rows.add(row(series)));
        }
        boolean unsynchronised = item instanceof TelemetryItem.PacketItem packetItem
                && packetItem.verdict().unsynchronised();
        out.line(LineWriter.printable("%s  at offset %s, %s%s%s"
                .formatted(
                        what,
                        item.offset(),
                        Numbers.count(item.length(), "byte"),
                        ItemColumns.time(item).map(time -> ", " + time).orElse(""),
                        unsynchronised ? " (time not set)" : "")));
        if (item instanceof TelemetryItem.PacketItem packetItem
                && packetItem.verdict().event() != null) {
            out.line("  " + LineWriter.printable(packetItem.verdict().event().toString()));
        }
        out.table(rows);
        if (ItemColumns.name(item) == null) {
            byte[] start = Arrays.copyOf(item.bytes(), Math.min(item.length(), SHOWN_BYTES));
            out.line("  " + Hex.spaced(start) + (start.length < item.length() ? " ..." : ""));
        }
        item.problems().forEach(problem -> out.line("  " + LineWriter.printable(problem.toString())));
        out.line("");
    }

    private static List<String> row(List<FieldValue> values, String limit) {
        FieldValue first = values.get(0);
        Field field = first.field();
        boolean showsRaw =
                values.size() == 1 && (first.symbol() != null || first.isOffScale() || ItemColumns.isConverted(first));
        String notes = Stream.of(
                        showsRaw ? "raw " + first.rawText() : "",
                        limit,
                        field.notes().isAssumed() ? "assumed" : "")
                .filter(note -> !note.isEmpty())
                .collect(joining(", "));
        String text = values.size() > 1
                ? list(values)
                : first.isOffScale() ? ValueFormatter.OFF_SCALE : first.text() + " " + first.unit();
        return List.of("  " + field.name(), field.title().equals(field.name()) ? "" : field.title(), text, notes);
    }

    /** A unit that all the numbers share stands once, at the end. */
    private static String list(List<FieldValue> values) {
        List<String> units = values.stream()
                .limit(SHOWN_VALUES)
                .filter(value -> value.symbol() == null && !value.isOffScale())
                .map(FieldValue::unit)
                .distinct()
                .toList();
        Stream<String> texts = values.stream()
                .map(value -> value.isOffScale()
                        ? ValueFormatter.OFF_SCALE
                        : units.size() > 1 ? value.toString() : value.text())
                .map(ItemColumns::element);
        return shortened(texts, values.size()) + " " + (units.size() == 1 ? units.get(0) : "");
    }

    private static List<String> row(SampleSeries series) {
        Stream<String> values =
                IntStream.range(0, series.size()).mapToObj(i -> Numbers.significant(series.value(i), 7));
        return List.of(
                "  " + series.label(),
                series.isDerived() ? "Derived series" : "Science series",
                shortened(values, series.size()) + " " + series.unit(),
                String.join(", ", series.flags()));
    }

    private static String shortened(Stream<String> values, int count) {
        return values.limit(SHOWN_VALUES).collect(joining(" "))
                + (count > SHOWN_VALUES ? " ... (" + count + " values)" : "");
    }
}
