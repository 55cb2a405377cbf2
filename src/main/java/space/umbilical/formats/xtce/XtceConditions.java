package space.umbilical.formats.xtce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts XTCE comparisons and dynamic values to formulas, or to the raw values that identify a packet. */
final class XtceConditions {
    private static final Set<String> OPERATORS = Set.of("==", "!=", "<", "<=", ">", ">=");

    /** One comparison with a value. */
    private record Comparison(
            XmlElement element,
            XtceIndex.Item item,
            XtceField field,
            boolean calibrated,
            String operator,
            String value) {
        /** Whether the comparison is made in engineering units. */
        boolean isEngineering() {
            return calibrated && field.isCalibrated();
        }

        List<Ranges.Interval> values() {
            return field.valuesOf(value, element);
        }
    }

    private final Function<XmlElement, XtceIndex.Item> items;
    private final UnaryOperator<String> latestName;

    /**
     * @param items finds the parameter or argument that an element refers to
     * @param latestName maps a name to the name of its most recent occurrence in the container
     */
    XtceConditions(Function<XmlElement, XtceIndex.Item> items, UnaryOperator<String> latestName) {
        this.items = items;
        this.latestName = latestName;
    }

    String formula(XmlElement criteria) {
        return formula(criteria, Map.of());
    }

    /** @param known the raw values that parameters are known to have. A comparison that these decide becomes 1 or 0. */
    String formula(XmlElement criteria, Map<String, Ranges> known) {
        if (criteria.tag.equals("Comparison") || criteria.tag.equals("Condition")) {
            Comparison comparison = readComparison(criteria);
            Ranges values = known.get(latestName.apply(comparison.item.name()));
            if (values != null && !allowedValues(comparison).overlaps(values)) {
                return "0";
            }
            return values != null && values.isSingle() ? "1" : formula(comparison);
        }
        List<String> parts =
                parts(criteria).stream().map(part -> formula(part, known)).toList();
        return parts.size() == 1
                ? parts.get(0)
                : parts.stream()
                        .collect(joining(criteria.tag.equals("ORedConditions") ? ") or (" : ") and (", "(", ")"));
    }

    /** The raw values that each parameter may have. */
    Map<String, Ranges> match(XmlElement criteria) {
        if (criteria.tag.equals("Comparison") || criteria.tag.equals("Condition")) {
            Comparison comparison = readComparison(criteria);
            if (comparison.item.isConstant()
                    && Operator.isTrue(parse(formula(comparison), criteria).evaluate(ParameterValues.NONE))) {
                return Map.of();
            }
            return Map.of(comparison.item.name(), allowedValues(comparison));
        }
        List<Map<String, Ranges>> parts =
                parts(criteria).stream().map(this::match).toList();
        boolean any = criteria.tag.equals("ORedConditions");
        Map<String, Ranges> all = new LinkedHashMap<>();
        parts.forEach(part -> part.forEach((name, values) -> all.merge(
                name, values, (a, b) -> any ? union(a, b) : intersection(a.intervals(), b.intervals(), criteria))));
        // Alternatives make one match only if they differ in the values of a single parameter.
        if (any
                && (parts.stream().anyMatch(part -> part.size() < all.size())
                        || all.keySet().stream()
                                        .filter(name -> parts.stream()
                                                        .map(part -> part.get(name))
                                                        .distinct()
                                                        .count()
                                                > 1)
                                        .count()
                                > 1)) {
            throw new UnsupportedException(criteria, "a choice between different parameters is not supported here");
        }
        return all;
    }

    private static Ranges union(Ranges first, Ranges second) {
        return new Ranges(Stream.concat(first.intervals().stream(), second.intervals().stream())
                .distinct()
                .toList());
    }

    /**
     * Converts a count, or with a divisor of 8 a size in bytes. Where possible the result is a plain field name, which
     * the command encoder can fill in automatically.
     */
    String amount(XmlElement value, int divisor, int added) {
        value.allowChildren(
                "FixedValue", "DynamicValue", "ParameterInstanceRef", "ArgumentInstanceRef", "LinearAdjustment");
        if (value.child("FixedValue").isPresent()) {
            return String.valueOf(value.integer(value.text("FixedValue"), 0, Layout.MAX_BYTES) / divisor + added);
        }
        XmlElement dynamic = value.child("DynamicValue").orElse(value);
        XmlElement reference =
                dynamic.child("ArgumentInstanceRef").orElseGet(() -> dynamic.required("ParameterInstanceRef"));
        reference.requireDefault("instance", "0");
        XtceIndex.Item item = items.apply(reference);
        boolean calibrated = reference.isTrue("useCalibratedValue", true);
        UnsupportedException unread = calibrated ? new XtceField(item).unreadCalibrator : null;
        if (unread != null) {
            throw unread;
        }
        String name = Expression.nameInFormula(latestName.apply(item.name()), !calibrated);
        XmlElement adjustment = dynamic.child("LinearAdjustment").orElse(dynamic);
        BigDecimal slope = adjustment.number(adjustment.attribute("slope", "1")).divide(BigDecimal.valueOf(divisor));
        BigDecimal intercept = adjustment
                .number(adjustment.attribute("intercept", "0"))
                .divide(BigDecimal.valueOf(divisor))
                .add(BigDecimal.valueOf(added));
        return (slope.compareTo(BigDecimal.ONE) == 0 ? "" : slope.toPlainString() + " * ")
                + name
                + (intercept.signum() == 0 ? "" : " + " + intercept.toPlainString());
    }

    static Expression parse(String formula, XmlElement place) {
        try {
            return Expression.parse(formula);
        } catch (InputException tooLong) {
            throw new UnsupportedException(place, String.valueOf(tooLong.getMessage()));
        }
    }

    static Ranges intersection(List<Ranges.Interval> first, List<Ranges.Interval> second, XmlElement place) {
        List<Ranges.Interval> common = first.stream()
                .flatMap(a -> second.stream()
                        .map(b -> new Ranges.Interval(
                                a.low().max(b.low()), a.high().min(b.high()))))
                .filter(interval -> interval.low().compareTo(interval.high()) <= 0)
                .toList();
        if (common.isEmpty()) {
            throw new UnsupportedException(place, "the comparison can never hold");
        }
        return new Ranges(common);
    }

    /** The whole numbers of the first set that the second does not have. It has no intervals if there are none. */
    static Ranges difference(Ranges first, Ranges second) {
        List<Ranges.Interval> left = first.intervals();
        for (Ranges.Interval taken : second.intervals()) {
            left = left.stream()
                    .flatMap(part -> Stream.of(
                            new Ranges.Interval(
                                    part.low(), part.high().min(taken.low().subtract(BigDecimal.ONE))),
                            new Ranges.Interval(part.low().max(taken.high().add(BigDecimal.ONE)), part.high())))
                    .filter(part -> part.low().compareTo(part.high()) <= 0)
                    .toList();
        }
        return new Ranges(left);
    }

    private static List<XmlElement> parts(XmlElement criteria) {
        criteria.allowChildren(
                "Comparison", "ComparisonList", "BooleanExpression", "Condition", "ANDedConditions", "ORedConditions");
        if (criteria.children().isEmpty()) {
            throw new UnsupportedException(criteria, criteria.tag + " is empty");
        }
        return criteria.children();
    }

    private Comparison readComparison(XmlElement element) {
        boolean plain = element.tag.equals("Comparison");
        XmlElement reference = plain
                ? element.child("ArgumentInstanceRef")
                        .or(() -> element.child("ParameterInstanceRef"))
                        .orElse(element)
                : element.child("ArgumentInstanceRef").orElseGet(() -> element.required("ParameterInstanceRef"));
        reference.requireDefault("instance", "0");
        String operator = plain ? element.attribute("comparisonOperator", "==") : element.text("ComparisonOperator");
        if (!OPERATORS.contains(operator)) {
            throw new UnsupportedException(element, "'" + operator + "' is not a comparison");
        }
        XtceIndex.Item item = items.apply(reference);
        return new Comparison(
                element,
                item,
                new XtceField(item),
                reference.isTrue("useCalibratedValue", true),
                operator,
                plain ? element.attribute("value") : element.required("Value").text());
    }

    private String formula(Comparison comparison) {
        String subject = comparison.item.isConstant()
                ? comparison
                        .field
                        .valuesOf(comparison.item.initialValue(), comparison.element)
                        .get(0)
                        .low()
                        .toPlainString()
                : Expression.nameInFormula(latestName.apply(comparison.item.name()), !comparison.isEngineering());
        Ranges values = new Ranges(comparison.values());
        if (values.isSingle() || !comparison.operator.matches("[=!]=")) {
            return subject + " " + comparison.operator + " "
                    + (comparison.operator.matches(">|<=") ? values.highest() : values.lowest()).toPlainString();
        }
        return values.intervals().stream()
                .map(range -> "%s >= %s and %s <= %s".formatted(subject, range.low(), subject, range.high()))
                .collect(joining(" or ", comparison.operator.equals("!=") ? "not (" : "(", ")"));
    }

    /** The bytes of a string or a binary value of fixed size, as one number. A shorter text is filled with zeros. */
    private static Ranges content(Comparison comparison) {
        Tree.Mapping field = comparison.field.field;
        boolean text = field.text("type").equals("string");
        boolean plain = Set.of("name", "title", "description", "unit", "type", "size")
                .containsAll(field.entries().keySet());
        int size = plain && field.text("size").matches("[0-9]{1,3}") ? Integer.parseInt(field.text("size")) : 0;
        byte[] bytes = text
                ? comparison.value.getBytes(UTF_8)
                : comparison.value.matches("(\\p{XDigit}{2})+") ? Hex.parse(comparison.value) : new byte[0];
        if (size == 0 || (text ? bytes.length > size : bytes.length != size)) {
            throw new UnsupportedException(
                    comparison.element,
                    "'" + comparison.value + "' does not fill a fixed size of " + comparison.item.name());
        }
        BigDecimal number = new BigDecimal(new BigInteger(1, Arrays.copyOf(bytes, size)));
        return Ranges.between(number, number);
    }

    /** The raw value, which need not be whole, that a rising straight line turns into the compared value. */
    private static Ranges uncalibrated(Comparison comparison) {
        List<BigDecimal> terms =
                comparison.field.field.mapping("calibration").entries().get("polynomial") instanceof Tree.Sequence list
                        ? list.items().stream()
                                .map(term -> comparison.element.number(((Tree.Scalar) term).text()))
                                .toList()
                        : List.of();
        if (terms.size() != 2
                || terms.get(1).signum() <= 0
                || !comparison.field.contextCalibrators().isEmpty()) {
            throw new UnsupportedException(
                    comparison.element,
                    "a comparison with a calibrated value is supported only for a rising straight line");
        }
        BigDecimal raw = comparison
                .element
                .number(comparison.value)
                .subtract(terms.get(0))
                .divide(terms.get(1), MathContext.DECIMAL128);
        return Ranges.between(raw, raw);
    }

    private static Ranges allowedValues(Comparison comparison) {
        Encoding encoding = comparison.field.number;
        if (encoding == null && comparison.operator.equals("==")) {
            return content(comparison);
        }
        if (encoding == null || !encoding.isInteger()) {
            throw new UnsupportedException(
                    comparison.element, "a comparison with anything but an integer is not supported");
        }

        Ranges whole = encoding.range();
        Ranges equal = comparison.isEngineering() ? uncalibrated(comparison) : new Ranges(comparison.values());
        List<Ranges.Interval> wanted = new ArrayList<>();
        if (comparison.operator.matches("<=?|!=")) {
            wanted.add(new Ranges.Interval(
                    whole.lowest(),
                    equal.lowest().setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE)));
        }
        if (comparison.operator.matches("[<=>]=") && Numbers.isWhole(equal.lowest())) {
            wanted.addAll(equal.intervals());
        }
        if (comparison.operator.matches(">=?|!=")) {
            wanted.add(new Ranges.Interval(
                    equal.highest().setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE), whole.highest()));
        }
        return intersection(wanted, whole.intervals(), comparison.element);
    }
}
