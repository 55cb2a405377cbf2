package space.umbilical.bench.export;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import space.umbilical.bench.Arrival;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Plan;
import space.umbilical.codec.Value;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.Level;
import space.umbilical.monitoring.Series;

/** CSV for packets of several kinds: a row for each value, series sample and problem. */
final class CsvRows implements Consumer<Arrival> {
    private final Lines out;

    CsvRows(Lines out) {
        this.out = out;
        out.line("offset,time,packet,parameter,index,raw,eng,unit,limit,problem");
    }

    @Override
    public void accept(Arrival arrival) {
        String start = Csv.line(List.of(
                String.valueOf(arrival.offset()),
                Columns.time(arrival).orElse(""),
                Objects.requireNonNullElse(Columns.name(arrival), "")));
        Consumer<List<String>> row = cells -> out.line(start + "," + Csv.line(cells));
        if (arrival instanceof Arrival.Whole whole) {
            Plan plan = whole.packet().fields().plan();
            for (List<Value> values : Columns.fields(whole.packet().fields())) {
                Field field = values.get(0).field();
                for (int i = 0; i < values.size(); i++) {
                    Value value = values.get(i);
                    String index = plan.isRepeated(plan.slot(field.name())) ? String.valueOf(i) : "";
                    row.accept(List.of(
                            field.name(),
                            index,
                            value.rawText(),
                            Columns.engineering(value),
                            Columns.unit(value),
                            whole.verdict()
                                    .level(field.name(), i)
                                    .map(Level::word)
                                    .orElse(""),
                            ""));
                }
            }
            for (Series series : Columns.series(whole)) {
                for (int i = 0; i < series.size(); i++) {
                    String value = Double.isFinite(series.value(i)) ? Numbers.text(series.value(i)) : "";
                    row.accept(List.of(series.label(), String.valueOf(i), "", value, series.unit(), "", ""));
                }
            }
        }
        String bytes = Columns.name(arrival) == null ? Hex.spaced(arrival.bytes()) : "";
        arrival.problems().forEach(problem -> row.accept(List.of("", "", bytes, "", "", "", problem.message())));
    }
}
