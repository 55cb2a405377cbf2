package space.umbilical.codec;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TimeCode;

/** Arguments as text that {@link ArgumentParser} reads back to the same bits, and what may be typed for them. */
public final class ArgumentText {
    private static final int LISTED_LABELS = 12;

    private ArgumentText() {}

    /** The values that the operator may give, in words. */
    public static String allowed(Field field) {
        String special = field.meaning().special().names().values().stream()
                .map(word -> ", or " + word)
                .collect(joining());
        if (!field.encoding().isNumber()) {
            String what = field.encoding().kind() == Encoding.Kind.STRING ? "text" : "bytes in hex";
            return field.shape().size() instanceof Extent.Fixed size ? what + " (" + size.count() + " bytes)" : what;
        }
        Conversion conversion = field.conversion();
        Ranges range = field.allowed();
        if (conversion instanceof Labels) {
            Map<Long, String> choices = choices(field);
            return choices.size() > LISTED_LABELS
                    ? Collections.min(choices.keySet()) + ".." + Collections.max(choices.keySet()) + ", or its name"
                    : choices.entrySet().stream()
                                    .map(e -> e.getKey() + " (" + e.getValue() + ")")
                                    .collect(joining(", "))
                            + special;
        }
        if (conversion instanceof Conversion.Flags flags) {
            return "any of " + String.join("|", flags.masks().names().values()) + ", or none";
        }
        if (conversion instanceof TimeCode code) {
            return (code.epoch() == null ? "" : "a time with its zone, from " + code.epoch() + ", or ")
                    + "seconds as '12.5 s', or ticks " + range;
        }
        if (conversion instanceof Calibration curve) {
            DoubleStream knots = curve instanceof Calibration.Table table
                    ? table.points().stream()
                            .mapToDouble(Calibration.Point::raw)
                            .filter(raw -> range.contains(BigDecimal.valueOf(raw)))
                    : DoubleStream.empty();
            DoubleSummaryStatistics ends = DoubleStream.concat(
                            DoubleStream.of(
                                    range.lowest().doubleValue(),
                                    range.highest().doubleValue()),
                            knots)
                    .map(curve::apply)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            String span = Numbers.significant(ends.getMin(), 6) + ".." + Numbers.significant(ends.getMax(), 6);
            return field.meaning().withUnit(span) + ", or raw:" + range + special;
        }
        return field.meaning().withUnit(range.toString()) + special;
    }

    /** The labels that a command may carry here; none if the field has no labels. */
    public static Map<Long, String> choices(Field field) {
        Map<Long, String> choices = new LinkedHashMap<>();
        if (field.conversion() instanceof Labels labels) {
            choices.putAll(labels.names());
            choices.keySet()
                    .removeIf(raw -> !field.allowed().contains(field.encoding().exact(raw)));
        }
        return choices;
    }

    /** The field's values in a decoded command; null if it is not there. */
    static @Nullable String of(Decoded fields, Field field) {
        int slot = fields.plan().slot(field.name());
        int[] items = fields.itemsOf(slot).toArray();
        int depth = fields.plan().layout().depth(field);
        if (items.length == 0) {
            return depth == 0 ? null : "";
        }
        return nested(fields, items, 0, depth);
    }

    private static String nested(Decoded fields, int[] items, int level, int depth) {
        if (items.length == 0 || level == fields.path(items[0]).length) {
            return IntStream.of(items)
                    .mapToObj(item -> single(fields.value(item)))
                    .collect(joining(","));
        }
        return IntStream.rangeClosed(0, fields.path(items[items.length - 1])[level])
                .mapToObj(i -> nested(
                        fields,
                        IntStream.of(items)
                                .filter(item -> fields.path(item)[level] == i)
                                .toArray(),
                        level + 1,
                        depth))
                .map(inner -> level + 1 < depth ? "[" + inner + "]" : inner)
                .collect(joining(","));
    }

    private static String single(Value value) {
        Field field = value.field();
        if (!field.encoding().isNumber()) {
            return value.rawText();
        }
        Conversion conversion = field.conversion();
        boolean converted = conversion instanceof Calibration || conversion instanceof TimeCode;
        String friendly = converted ? value.toString() : field.encoding().isInteger() ? value.text() : value.rawText();
        List<Finding> findings = new ArrayList<>();
        try {
            if (!friendly.contains(",")
                    && ArgumentParser.number(field, friendly, findings) == value.raw()
                    && findings.isEmpty()) {
                return friendly;
            }
        } catch (InputException outOfRange) {
            // Encoding it again will report that.
        }
        return (converted ? ArgumentParser.RAW : "") + value.rawText();
    }
}
