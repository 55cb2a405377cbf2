package space.umbilical.bench.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import space.umbilical.bench.Arrival;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Display;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Value;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Role;

/** CSV with a row for each packet, and a column of engineering values for each parameter. */
final class CsvColumns implements Consumer<Arrival> {
    private static final String PROBLEMS = "problems";

    private final Lines out;
    private final List<String> names;
    private final boolean received;

    private CsvColumns(Lines out, List<String> names, boolean received) {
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
        out.line(Csv.line(heading));
    }

    static CsvColumns ofPacket(Lines out, Definition definition, String packet) {
        return new CsvColumns(
                out,
                definition.packets().stream()
                        .filter(variant -> variant.name().equals(packet))
                        .flatMap(variant -> variant.layout().fields().stream())
                        .filter(field -> !(field.role() instanceof Role.Timestamp))
                        .map(Field::name)
                        .distinct()
                        .toList(),
                false);
    }

    /** A parameter that a packet does not have leaves its cell empty. */
    static CsvColumns ofParameters(Lines out, List<String> names) {
        return new CsvColumns(out, names, true);
    }

    @Override
    public void accept(Arrival arrival) {
        Decoded fields = ((Arrival.Whole) arrival).packet().fields();
        List<String> cells = new ArrayList<>(List.of(
                received ? Columns.received(arrival) : String.valueOf(arrival.offset()),
                Columns.time(arrival).orElse(""),
                Objects.requireNonNullElse(Columns.name(arrival), "")));
        List<String> problems = new ArrayList<>(
                arrival.problems().stream().map(Finding::message).toList());
        for (String name : names) {
            int slot = fields.plan().slot(name);
            cells.add(fields.item(slot) < 0 ? "" : cell(fields, slot, problems));
        }
        cells.add(String.join("; ", problems));
        out.line(Csv.line(cells));
    }

    /** A count is left out. It goes among the problems, unless the decoder has named it there. */
    private static String cell(Decoded fields, int slot, List<String> problems) {
        Field field = fields.plan().field(slot);
        boolean repeated = fields.plan().isRepeated(slot);
        List<Value> values = repeated ? fields.values(slot) : List.of(fields.value(fields.item(slot)));
        StringJoiner cell = new StringJoiner(" ");
        List<String> counts = new ArrayList<>();
        for (Value value : values) {
            if (!isCount(value, field)) {
                cell.add(repeated ? Columns.element(Columns.engineering(value)) : Columns.engineering(value));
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
    private static boolean isCount(Value value, Field declared) {
        return value.isUncalibrated()
                || (!declared.meaning().cases().isEmpty()
                        && value.unit().equals(Display.COUNTS)
                        && !declared.meaning().commonUnit().equals(Display.COUNTS));
    }
}
