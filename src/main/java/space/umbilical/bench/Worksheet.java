package space.umbilical.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Value;
import space.umbilical.definition.InputException;
import space.umbilical.monitoring.Series;

/** A measurement's fields, and the analysis that grows from them. What is in it when the fields run out is kept. */
public final class Worksheet {
    public final Decoded fields;
    public final List<Analysis.Part> parts = new ArrayList<>();
    public final List<View> views = new ArrayList<>();
    public final List<Series> series = new ArrayList<>();
    public final List<Finding> findings = new ArrayList<>();
    public String summary = "";

    @Nullable
    public Boolean passed;

    public Worksheet(Decoded fields) {
        this.fields = fields;
    }

    /** Throws {@link InputException} if the measurement ends before it. */
    public Value value(String name) {
        return fields.find(name).orElseThrow(() -> new InputException("The definition has no field " + name + " here"));
    }

    public List<Value> all(String name) {
        return fields.values(fields.plan().slot(name));
    }

    /** Every repetition of a field, as a series that is exported. */
    public Series series(String name, String unit, String field) {
        List<Value> values = all(field);
        return export(Series.burst(
                name, unit, values.size(), index -> values.get(index).number()));
    }

    public Series export(Series one) {
        series.add(one);
        return one;
    }

    /** A block of bytes; or if the measurement broke off inside it, what there is. */
    public byte[] block(String name, String fieldBefore) {
        return fields.find(name).map(Value::bytes).orElseGet(() -> after(value(fieldBefore)));
    }

    public byte[] after(Value value) {
        return Arrays.copyOfRange(fields.bytes(), (value.bitOffset() + value.bitLength()) / 8, fields.length());
    }

    /** Every part ends with a sheet of all the fields. */
    public Analysis finish(boolean damaged) {
        List<Analysis.Part> all = parts.isEmpty() ? List.of(new Analysis.Part("", () -> views)) : parts;
        return new Analysis(
                summary,
                all.stream()
                        .map(part -> new Analysis.Part(
                                part.title(),
                                () -> Stream.concat(part.views().get().stream(), Stream.of(values()))
                                        .toList()))
                        .toList(),
                series,
                findings,
                damaged ? null : passed);
    }

    private View values() {
        return new View.Sheet(
                "All fields",
                List.of("#Byte", "Field", "Mnemonic", "#Value"),
                fields.values().stream()
                        .map(value -> View.Row.of(
                                value.field().isDerived() ? "" : String.valueOf(value.bitOffset() / 8),
                                value.field().title(),
                                value.field().name(),
                                value.toString()))
                        .toList());
    }
}
