package space.umbilical.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import space.umbilical.bench.Arrival;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Value;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Role;

/** CSV for one kind of packet: a row for each packet, and a column of engineering values for each parameter. */
final class CsvColumns implements Consumer<Arrival> {
    private static final List<String> FIRST = List.of("offset", "time", "packet");

    private final Terminal terminal;
    private final List<String> names;

    CsvColumns(Terminal terminal, Definition definition, String packet) {
        this.terminal = terminal;
        names = definition.packets().stream()
                .filter(variant -> variant.name().equals(packet))
                .flatMap(variant -> variant.layout().fields().stream())
                .filter(field -> !(field.role() instanceof Role.Timestamp))
                .map(Field::name)
                .distinct()
                .toList();
        terminal.result(Csv.line(Stream.of(FIRST, names, List.of("problems"))
                .flatMap(List::stream)
                .toList()));
    }

    @Override
    public void accept(Arrival arrival) {
        Map<String, String> values = new HashMap<>();
        for (List<Value> field :
                Columns.fields(((Arrival.Whole) arrival).packet().fields())) {
            values.put(
                    field.get(0).field().name(),
                    field.stream().map(Columns::engineering).collect(joining(" ")));
        }
        List<String> cells = new ArrayList<>(List.of(
                String.valueOf(arrival.offset()),
                Columns.time(arrival).orElse(""),
                requireNonNull(Columns.name(arrival))));
        names.forEach(name -> cells.add(values.getOrDefault(name, "")));
        cells.add(arrival.problems().stream().map(Finding::message).collect(joining("; ")));
        terminal.result(Csv.line(cells));
    }
}
