package space.umbilical.codec.tc;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.RawValue;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Decalibrator;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Layout;
import space.umbilical.definition.NumberText;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TimeCode;

/**
 * Formats arguments as text that {@link ArgumentParser} reads back to the same bits, and describes the allowed values.
 */
public final class ArgumentFormatter {
    private static final int MAX_LISTED_LABELS = 12;

    /** The value in one repetition, or a gap. An empty list counts as present. */
    private record Element(List<Integer> path, String text, boolean present) {}

    private ArgumentFormatter() {}

    /** The values that the operator may give, in words. */
    public static String allowed(Field field) {
        String special = field.engineering().special().names().values().stream()
                .map(word -> ", or " + word)
                .collect(joining());
        NumberText number = field.encoding().format().number();
        if (number != null) {
            return number.toString();
        }
        if (!field.input().choices().isEmpty()) {
            return "one of " + String.join(", ", field.input().choices().keySet());
        }
        if (!field.encoding().isNumber()) {
            String what = field.encoding().kind() == Encoding.Kind.STRING ? "text" : "bytes in hex";
            ContentFormat format = field.encoding().format();
            if (field.shape().size() instanceof Extent.Fixed size) {
                return format.isDelimited()
                        ? what + " (up to " + (size.count() - format.overhead()) + " bytes)"
                        : what + " (" + size.count() + " bytes)";
            }
            return field.shape().size() instanceof Extent.Delimited size && size.maxContent() < Layout.MAX_BYTES
                    ? what + " (up to " + size.maxContent() + " bytes)"
                    : what;
        }
        Conversion conversion = field.conversion();
        Ranges range = field.allowed();
        if (conversion instanceof Labels) {
            Map<Long, String> choices = choices(field);
            return choices.size() > MAX_LISTED_LABELS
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
                    + "seconds as '12.5 s', or "
                    + (field.input().timeTag() ? "a delay as 'now + 30 s'" + special : "ticks " + range);
        }
        if (conversion instanceof Calibration.ToRaw curve) {
            return field.engineering().withUnit(Numbers.text(curve.low()) + ".." + Numbers.text(curve.high()))
                    + ", or raw:" + range + special;
        }
        if (conversion instanceof Calibration curve) {
            DoubleSummaryStatistics ends = DoubleStream.of(Decalibrator.breakpoints(
                            curve, range.lowest().doubleValue(), range.highest().doubleValue()))
                    .map(raw -> curve.apply(field.encoding().isInteger() ? Math.rint(raw) : raw))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            String span = Numbers.significant(ends.getMin(), 6) + ".." + Numbers.significant(ends.getMax(), 6);
            boolean needsUnit = field.input().entry().bareCounts()
                    && !field.engineering().unit().isEmpty();
            return engineering(field, span) + (needsUnit ? " with that unit" : "") + ", or raw:" + range + special;
        }
        Duration tick = field.input().tick();
        if (tick != null) {
            return (field.engineering().unit().isEmpty()
                            ? ArgumentParser.RAW + range
                            : field.engineering().withUnit(range.toString()) + " with that unit")
                    + ", or a time in steps of " + Numbers.text(tick) + special;
        }
        if (field.engineering().hex()
                && field.encoding().kind() == Encoding.Kind.UNSIGNED
                && range.intervals().size() == 1) {
            int bits = field.encoding().bits();
            return Hex.number(range.lowest().longValue(), bits) + ".."
                    + Hex.number(range.highest().longValue(), bits) + special;
        }
        return field.engineering().withUnit(range.toString()) + special;
    }

    /** An engineering value of a calibrated argument, written so that it cannot be taken for counts. */
    static String engineering(Field field, String number) {
        String text = field.engineering().withUnit(number);
        boolean prefixed = field.input().entry().bareCounts()
                && ArgumentParser.isCounts(field, field.engineering().withUnit("1"));
        return prefixed ? ArgumentParser.ENGINEERING + number : text;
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

    /**
     * A single default value without Umbilical's own prefixes and units: a label, a raw number, text or hexadecimal.
     */
    public static Optional<String> plainDefault(Field field) {
        String defaultText = field.input().defaultValue();
        RawValue raw = defaultText == null || defaultText.contains(",") ? null : ArgumentParser.defaultValue(field, 0);
        if (raw instanceof RawValue.Blob blob) {
            return Optional.of(
                    field.encoding().kind() == Encoding.Kind.STRING
                            ? new String(
                                    blob.bytes().toArray(),
                                    field.encoding().format().charset())
                            : Hex.plain(blob.bytes().toArray()));
        }
        return raw instanceof RawValue.Single single
                ? Optional.of(
                        field.conversion() instanceof Labels labels
                                ? labels.text(single.value())
                                : field.encoding().text(single.value()))
                : Optional.empty();
    }

    /** The simplest unambiguous text that gives this raw value. A value that is out of range is given as its number. */
    public static String of(Field field, long raw) {
        Encoding encoding = field.encoding();
        boolean converted = field.conversion() instanceof Calibration || field.conversion() instanceof TimeCode;
        String number = encoding.text(raw);
        String plain = (converted ? ArgumentParser.RAW : "") + number;
        String displayed = field.input().entry().bareCounts()
                ? engineering(field, ValueFormatter.text(field, raw))
                : converted || field.input().tick() != null
                        ? ValueFormatter.withUnit(field, raw)
                        : encoding.isInteger() ? ValueFormatter.text(field, raw) : number;
        String pattern = encoding.isInteger() ? Hex.number(raw, encoding.bits()) : bits(encoding, raw);
        return Stream.of(displayed, plain, ArgumentParser.RAW + number, pattern)
                .filter(text -> !text.contains(",") && ArgumentParser.givesExactly(field, text, raw))
                .findFirst()
                .orElse(plain);
    }

    /** A float as its bits. */
    static String bits(Encoding encoding, long raw) {
        return ArgumentParser.BITS + Hex.number(encoding.bigEndian().encode(raw), encoding.bits());
    }

    /** The field's values in a decoded command; null if it is not there. */
    static @Nullable String of(DecodedFields fields, Field field) {
        int slot = fields.plan().slot(field.name());
        int depth = fields.plan().layout().depth(field);
        List<Element> elements = Stream.concat(
                        fields.itemsOf(slot)
                                .mapToObj(item ->
                                        new Element(fields.path(item), single(fields.value(item), depth > 0), true)),
                        fields.gaps(slot).map(gap -> new Element(gap.path(), "", gap.emptyList())))
                .toList();
        return elements.stream().anyMatch(Element::present) ? nested(elements, 0, depth) : null;
    }

    private static String nested(List<Element> elements, int level, int depth) {
        if (level == elements.get(0).path.size()) {
            return elements.stream().map(Element::text).collect(joining(","));
        }
        return elements.stream()
                .collect(Collectors.groupingBy(element -> element.path.get(level), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(inner -> {
                    String text = nested(inner, level + 1, depth);
                    boolean leftOut = inner.get(0).path.size() == level + 1 && !inner.get(0).present;
                    return level + 1 < depth && !leftOut ? "[" + text + "]" : text;
                })
                .collect(joining(","));
    }

    /** Formats a string as text if that encodes to the same bytes, and otherwise in hexadecimal. */
    private static String string(FieldValue value, boolean inList) {
        String text = value.rawText();
        byte[] bytes = value.bytes();
        ContentFormat format = value.field().encoding().format();
        byte[] encoded = text.getBytes(format.charset());
        boolean same = Arrays.equals(
                bytes,
                value.field().shape().size() instanceof Extent.Fixed size
                                && format.leadingSize() == null
                                && encoded.length <= size.count()
                        ? format.buffer(encoded, size)
                        : encoded);
        boolean plain = text.matches(inList ? "[^\\p{Cc}\\s,\\[\\]\uFFFD]+" : "[^\\p{Cc}\uFFFD]*")
                && !text.startsWith(ArgumentParser.RAW)
                && AmbiguityDetector.ofText(value.field(), text, encoded).isEmpty();
        Map<String, String> choices = value.field().input().choices();
        return choices.keySet().stream()
                .filter(name -> text.equals(choices.get(name)))
                .findFirst()
                .or(() -> Optional.of(text).filter(any -> choices.isEmpty()))
                .filter(typed -> same && plain)
                .orElse(ArgumentParser.RAW + Hex.plain(bytes));
    }

    private static String single(FieldValue value, boolean inList) {
        Field field = value.field();
        if (field.encoding().isNumber()) {
            return of(field, value.raw());
        }
        return field.encoding().kind() == Encoding.Kind.STRING ? string(value, inList) : value.rawText();
    }
}
