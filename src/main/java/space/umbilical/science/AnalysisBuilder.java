package space.umbilical.science;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.monitoring.SampleSeries;

/**
 * Builds an analysis from the fields of a measurement. If the measurement is truncated, what was added so far is kept.
 */
public final class AnalysisBuilder {
    public final DecodedFields fields;
    public final List<Analysis.Part> parts = new ArrayList<>();
    public final List<ScienceView> views = new ArrayList<>();
    public final List<SampleSeries> series = new ArrayList<>();
    public final List<Finding> findings = new ArrayList<>();
    public String summary = "";

    @Nullable
    public Boolean passed;

    public AnalysisBuilder(DecodedFields fields) {
        this.fields = fields;
    }

    /** Throws {@link InputException} if the measurement ends before this field. */
    public FieldValue value(String name) {
        return fields.find(name).orElseThrow(() -> new InputException("The definition has no field " + name + " here"));
    }

    public List<FieldValue> repetitions(String name) {
        return fields.values(fields.plan().slot(name));
    }

    /** Every repetition of a field, as a series that is exported. */
    public SampleSeries series(String name, String unit, String field) {
        List<FieldValue> values = repetitions(field);
        return export(SampleSeries.burst(
                name, unit, values.size(), index -> values.get(index).number()));
    }

    public SampleSeries export(SampleSeries exported) {
        series.add(exported);
        return exported;
    }

    /** Returns a block of bytes. If the measurement is truncated inside the block, returns the part that arrived. */
    public byte[] block(String name, String fieldBefore) {
        return fields.find(name).map(FieldValue::bytes).orElseGet(() -> bytesAfter(value(fieldBefore)));
    }

    public byte[] bytesAfter(FieldValue value) {
        return Arrays.copyOfRange(fields.bytes(), (value.bitOffset() + value.bitLength()) / 8, fields.length());
    }

    /** Builds the analysis. A sheet of all the fields is added to every part. */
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

    private ScienceView values() {
        return new ScienceView.Sheet(
                "All fields",
                List.of("#Byte", "Field", "Mnemonic", "#Value"),
                fields.values().stream()
                        .map(value -> ScienceView.Row.of(
                                value.field().isDerived() ? "" : String.valueOf(value.bitOffset() / 8),
                                value.field().title(),
                                value.field().name(),
                                value.toString()))
                        .toList());
    }
}
