package space.umbilical.instrument.sesame.science;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Value;
import space.umbilical.definition.InputException;
import space.umbilical.monitoring.Series;

/** A measurement's fields, and the analysis that grows from them. What is in it when the fields run out is kept. */
final class Worksheet {
    final Decoded fields;
    final List<Analysis.Part> parts = new ArrayList<>();
    final List<View> views = new ArrayList<>();
    final List<Series> series = new ArrayList<>();
    final List<Finding> findings = new ArrayList<>();
    String summary = "";

    @Nullable
    Boolean passed;

    Worksheet(Decoded fields) {
        this.fields = fields;
    }

    /** Throws {@link InputException} if the measurement ends before it. */
    Value value(String name) {
        return fields.find(name).orElseThrow(() -> new InputException("The definition has no field " + name + " here"));
    }

    List<Value> all(String name) {
        return fields.values(fields.plan().slot(name));
    }

    /** Every repetition of a field, as a series that is exported. */
    Series series(String name, String unit, String field) {
        List<Value> values = all(field);
        return export(Series.burst(
                name, unit, values.size(), index -> values.get(index).number()));
    }

    Series export(Series one) {
        series.add(one);
        return one;
    }

    /** A block of bytes; or if the measurement broke off inside it, what there is. */
    byte[] block(String name, String fieldBefore) {
        return fields.find(name).map(Value::bytes).orElseGet(() -> after(value(fieldBefore)));
    }

    byte[] after(Value value) {
        return Arrays.copyOfRange(fields.bytes(), (value.bitOffset() + value.bitLength()) / 8, fields.length());
    }

    /** Seconds from the measurement's header to a local time, across a roll-over too. */
    double since(Value localTime) {
        return (int) (localTime.raw() - fields.raw("Time")) / 32.0;
    }
}
