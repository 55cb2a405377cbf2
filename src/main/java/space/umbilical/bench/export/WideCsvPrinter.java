package space.umbilical.bench.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.formats.text.CsvWriter;
import space.umbilical.formats.text.LineWriter;

/** CSV with a row for each packet, and a column of engineering values for each parameter. */
final class WideCsvPrinter implements Consumer<TelemetryItem> {
    private static final String PROBLEMS = "problems";

    private final LineWriter out;
    private final List<String> names;
    private final boolean received;

    private WideCsvPrinter(LineWriter out, List<String> names, boolean received) {
        this.out = out;
        this.names = names;
        this.received = received;
        List<String> first = List.of(received ? "received" : "offset", "time", "packet");
        List<String> heading = new ArrayList<>(first);
        for (String name : names) {
            String unique = name;
            if (first.contains(name) || name.equals(PROBLEMS)) {
                do {
                    unique += "_value";
                } while (names.contains(unique));
            }
            heading.add(unique);
        }
        heading.add(PROBLEMS);
        out.line(CsvWriter.line(heading));
    }

    static WideCsvPrinter ofPacket(LineWriter out, Definition definition, String packet) {
        return new WideCsvPrinter(
                out,
                definition.packets().stream()
                        .filter(variant -> variant.name().equals(packet))
                        .flatMap(variant -> variant.layout().fields().stream())
                        .filter(field -> !(field.role() instanceof FieldRole.Timestamp))
                        .map(Field::name)
                        .distinct()
                        .toList(),
                false);
    }

    /** A parameter that a packet does not have leaves its cell empty. */
    static WideCsvPrinter ofParameters(LineWriter out, List<String> names) {
        return new WideCsvPrinter(out, names, true);
    }

    @Override
    public void accept(TelemetryItem item) {
        DecodedFields fields = ((TelemetryItem.PacketItem) item).packet().fields();
        List<String> cells = new ArrayList<>(List.of(
                received ? ItemColumns.received(item) : String.valueOf(item.offset()),
                ItemColumns.time(item).orElse(""),
                Objects.requireNonNullElse(ItemColumns.name(item), "")));
        List<String> problems =
                new ArrayList<>(item.problems().stream().map(Finding::message).toList());
        for (String name : names) {
            int slot = fields.plan().slot(name);
            cells.add(fields.item(slot) < 0 ? "" : cell(fields, slot, problems));
        }
        cells.add(String.join("; ", problems));
        out.line(CsvWriter.line(cells));
    }

    /** A count is left out. It goes among the problems, unless the decoder has named it there. */
    private static String cell(DecodedFields fields, int slot, List<String> problems) {
        Field field = fields.plan().field(slot);
        boolean repeated = fields.plan().isRepeated(slot);
        List<FieldValue> values = repeated ? fields.values(slot) : List.of(fields.value(fields.item(slot)));
        StringJoiner cell = new StringJoiner(" ");
        List<String> counts = new ArrayList<>();
        for (FieldValue value : values) {
            if (!isCount(value, field)) {
                cell.add(
                        repeated
                                ? ItemColumns.element(ItemColumns.engineering(value))
                                : ItemColumns.engineering(value));
                continue;
            }
            cell.add(repeated ? "NaN" : "");
            if (!value.isOffScale()) {
                counts.add(value.rawText());
            }
        }
        if (!counts.isEmpty()) {
            problems.add(
                    field.name() + " is " + String.join(" ", counts) + " counts, for which no calibration is known");
        }
        return cell.toString();
    }

    /** One case of a parameter that has a unit may itself be an unknown calibration. */
    private static boolean isCount(FieldValue value, Field declared) {
        return value.isUncalibrated()
                || (!declared.engineering().cases().isEmpty()
                        && value.unit().equals(ValueFormatter.COUNTS)
                        && !declared.engineering().commonUnit().equals(ValueFormatter.COUNTS));
    }
}
