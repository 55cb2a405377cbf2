package space.umbilical.bench.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.SampleSeries;

/** The columns that every output format prints in the same way. */
final class ItemColumns {
    private ItemColumns() {}

    /** The packet's mnemonic; null for an unknown packet and for skipped bytes. */
    static @Nullable String name(TelemetryItem arrival) {
        return arrival instanceof TelemetryItem.PacketItem packetItem
                        && packetItem.packet().definition() != null
                ? packetItem.packet().definition().name()
                : null;
    }

    /** The on-board time: a date, or seconds where the epoch is unknown. */
    static Optional<String> time(TelemetryItem arrival) {
        return arrival instanceof TelemetryItem.PacketItem packetItem
                ? packetItem.packet().onboardTime().map(FieldValue::text)
                : Optional.empty();
    }

    /** The time of reception; empty where it is not known. */
    static String received(TelemetryItem arrival) {
        return arrival instanceof TelemetryItem.PacketItem packetItem
                ? packetItem.received().map(TimeCode::iso).orElse("")
                : "";
    }

    /** The values of each field that the packet has, in order: several for a field that repeats. */
    static Collection<List<FieldValue>> fields(DecodedFields decoded) {
        List<List<FieldValue>> fields = new ArrayList<>();
        int[] places = new int[decoded.plan().slotCount()];
        for (int item = 0; item < decoded.itemCount(); item++) {
            if (places[decoded.slot(item)] == 0) {
                fields.add(new ArrayList<>(1));
                places[decoded.slot(item)] = fields.size();
            }
            fields.get(places[decoded.slot(item)] - 1).add(decoded.value(item));
        }
        return fields;
    }

    /** Whether the engineering value is a number of its own, and not the raw value or a word. */
    static boolean isConverted(FieldValue value) {
        Conversion conversion = value.field().conversion();
        return value.symbol() == null
                && (conversion instanceof Calibration || conversion instanceof TimeCode)
                && !Double.isNaN(value.number());
    }

    /** The engineering value with every digit; empty if there is only a count. */
    static String engineering(FieldValue value) {
        String word = value.symbol();
        if (word != null) {
            return word;
        }
        return isConverted(value) ? Numbers.text(value.number()) : value.isUncalibrated() ? "" : value.rawText();
    }

    /** The unit that goes with {@link #engineering}. */
    static String unit(FieldValue value) {
        return value.isUncalibrated() ? "" : value.unit();
    }

    /** The different units among those values that have an engineering number. */
    static List<String> units(List<FieldValue> values) {
        return values.stream()
                .filter(value -> value.symbol() == null && !value.isUncalibrated())
                .map(FieldValue::unit)
                .distinct()
                .toList();
    }

    /** One of several texts with spaces between them. It is quoted as in CSV if it could not be split off again. */
    static String element(String text) {
        boolean plain = !text.isEmpty() && text.charAt(0) != '"' && text.chars().noneMatch(Character::isWhitespace);
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    static String limit(TelemetryItem.PacketItem packetItem, Field field) {
        LimitLevel level = packetItem.verdict().levels().get(field.name());
        return level == null ? "" : level.word();
    }

    /** The series that are computed from others. */
    static List<SampleSeries> derivedSeries(TelemetryItem.PacketItem packetItem) {
        return packetItem.series().stream().filter(SampleSeries::isDerived).toList();
    }

    static List<SampleSeries> series(TelemetryItem.PacketItem packetItem) {
        return packetItem.series().stream()
                .filter(series -> !series.isDerived())
                .toList();
    }
}
