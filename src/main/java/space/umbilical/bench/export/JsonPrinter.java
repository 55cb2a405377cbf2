package space.umbilical.bench.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Hex;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.SampleSeries;

/** One JSON object a line. Integers are written digit for digit, however wide. */
final class JsonPrinter implements Consumer<TelemetryItem> {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final LineWriter out;

    private final Set<String> parameters;

    /** With no parameters named, it prints all, and the series. */
    JsonPrinter(LineWriter out, Set<String> parameters) {
        this.parameters = parameters;
        this.out = out;
    }

    @Override
    public void accept(TelemetryItem item) {
        try (JsonGenerator json = FACTORY.createGenerator(out.writer)) {
            json.writeStartObject();
            json.writeNumberField("offset", item.offset());
            json.writeNumberField("length", item.length());
            json.writeStringField("packet", ItemColumns.name(item));
            json.writeStringField("time", ItemColumns.time(item).orElse(null));
            if (item instanceof TelemetryItem.PacketItem packetItem) {
                packet(json, packetItem);
            } else {
                json.writeRaw(",\"values\":{},\"series\":[]");
            }
            if (ItemColumns.name(item) == null || !item.problems().isEmpty()) {
                json.writeStringField("hex", Hex.plain(item.bytes()));
            }
            json.writeArrayFieldStart("problems");
            for (Finding problem : item.problems()) {
                json.writeString(problem.message());
            }
            json.writeEndArray();
            if (!item.problems().isEmpty()) {
                strings(
                        json,
                        "codes",
                        item.problems().stream().map(Finding::code).toList());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void packet(JsonGenerator json, TelemetryItem.PacketItem packetItem) throws IOException {
        if (packetItem.received().isPresent()) {
            json.writeStringField("received", TimeCode.iso(packetItem.received().get()));
        }
        if (packetItem.verdict().missed() > 0) {
            json.writeNumberField("missed", packetItem.verdict().missed());
        }
        json.writeObjectFieldStart("values");
        CodecPlan plan = packetItem.packet().fields().plan();
        for (List<FieldValue> values : ItemColumns.fields(packetItem.packet().fields())) {
            Field field = values.get(0).field();
            if (!parameters.isEmpty() && !parameters.contains(field.name())) {
                continue;
            }
            boolean repeated = plan.isRepeated(plan.slot(field.name()));
            json.writeObjectFieldStart(field.name());
            values(json, "raw", values, repeated);
            values(json, "eng", values, repeated);
            units(json, values, repeated, plan.field(plan.slot(field.name())));
            malformedText(json, values, repeated);
            optional(json, "limit", ItemColumns.limit(packetItem, field));
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeArrayFieldStart("series");
        for (SampleSeries series : parameters.isEmpty() ? ItemColumns.series(packetItem) : List.<SampleSeries>of()) {
            series(json, series);
        }
        json.writeEndArray();
        List<SampleSeries> derived = parameters.isEmpty() ? ItemColumns.derivedSeries(packetItem) : List.of();
        if (!derived.isEmpty()) {
            json.writeArrayFieldStart("derived");
            for (SampleSeries series : derived) {
                series(json, series);
            }
            json.writeEndArray();
        }
        LogEntry event = packetItem.verdict().event();
        if (event != null) {
            json.writeObjectFieldStart("event");
            json.writeStringField("severity", event.severity().word());
            json.writeStringField("text", event.text());
            optional(json, "action", event.action());
            json.writeEndObject();
        }
    }

    private static void series(JsonGenerator json, SampleSeries series) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", series.name());
        json.writeStringField("unit", series.unit());
        if (!series.flags().isEmpty()) {
            strings(json, "flags", series.flags());
        }
        if (series.part() > 0) {
            json.writeNumberField("part", series.part());
        }
        if (series.isBurst() && !Double.isNaN(series.timing().start())) {
            json.writeNumberField("start", series.timing().start());
        }
        if (series.timing().step() > 0) {
            json.writeNumberField("step", series.timing().step());
        }
        if (series.isDated()) {
            json.writeFieldName("times");
            json.writeArray(
                    IntStream.range(0, series.size()).mapToDouble(series::time).toArray(), 0, series.size());
        }
        json.writeArrayFieldStart("values");
        for (int i = 0; i < series.size(); i++) {
            if (Double.isFinite(series.value(i))) {
                json.writeNumber(series.value(i));
            } else {
                json.writeNull();
            }
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void values(JsonGenerator json, String key, List<FieldValue> values, boolean repeated)
            throws IOException {
        json.writeFieldName(key);
        if (repeated) {
            json.writeStartArray();
        }
        boolean engineering = key.equals("eng");
        for (FieldValue value : values) {
            Encoding encoding = value.field().encoding();
            if (engineering && value.symbol() != null) {
                json.writeString(value.symbol());
            } else if (engineering && value.isUncalibrated()) {
                json.writeNull();
            } else if (engineering && ItemColumns.isConverted(value)) {
                json.writeNumber(value.number());
            } else if (encoding.isInteger() && (value.raw() >= 0 || encoding.kind() != Encoding.Kind.UNSIGNED)) {
                json.writeNumber(value.raw());
            } else if (encoding.isInteger()
                    || (encoding.isNumber() && Double.isFinite(encoding.toDouble(value.raw())))) {
                json.writeNumber(value.rawText());
            } else {
                json.writeString(value.rawText());
            }
        }
        if (repeated) {
            json.writeEndArray();
        }
    }

    /** Where the elements of a repeated field have different units, each has its own. */
    private static void units(JsonGenerator json, List<FieldValue> values, boolean repeated, Field declared)
            throws IOException {
        FieldValue first = values.get(0);
        if (!repeated) {
            optional(json, "unit", ItemColumns.unit(first));
            return;
        }
        List<String> units = declared.engineering().varies() ? ItemColumns.units(values) : List.of();
        if (units.size() > 1) {
            strings(json, "units", values.stream().map(ItemColumns::unit).toList());
        } else {
            optional(json, "unit", units.isEmpty() ? first.field().engineering().unit() : units.get(0));
        }
    }

    /** The bytes of a string that is not UTF-8, which its text cannot give back beyond doubt. */
    private static void malformedText(JsonGenerator json, List<FieldValue> values, boolean repeated)
            throws IOException {
        if (values.get(0).field().encoding().isNumber() || values.stream().noneMatch(FieldValue::isMalformedText)) {
            return;
        }
        List<String> hex =
                values.stream().map(value -> Hex.plain(value.bytes())).toList();
        if (repeated) {
            strings(json, "hex", hex);
        } else {
            json.writeStringField("hex", hex.get(0));
        }
    }

    private static void strings(JsonGenerator json, String key, List<String> texts) throws IOException {
        json.writeFieldName(key);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private static void optional(JsonGenerator json, String key, String text) throws IOException {
        if (!text.isEmpty()) {
            json.writeStringField(key, text);
        }
    }
}
