package space.umbilical.formats.xtce;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;

/** XTCE's comparisons and dynamic values as formulas, and as the raw values that identify a packet. */
final class XtceConditions {
    private static final Set<String> OPERATORS = Set.of("==", "!=", "<", "<=", ">", ">=");

    /** One comparison with a value. */
    private record Test(
            XmlElement element,
            XtceIndex.Item item,
            XtceField field,
            boolean calibrated,
            String operator,
            String value) {
        /** Whether it is about a number in engineering units. */
        boolean isEngineering() {
            return calibrated && field.isCalibrated();
        }

        List<Ranges.Interval> values() {
            return field.valuesOf(value, element);
        }
    }

    private final Function<XmlElement, XtceIndex.Item> items;
    private final UnaryOperator<String> latest;

    /**
     * @param items finds the parameter or argument that an element refers to
     * @param latest gives the name under which one was placed last
     */
    XtceConditions(Function<XmlElement, XtceIndex.Item> items, UnaryOperator<String> latest) {
        this.items = items;
        this.latest = latest;
    }

    String formula(XmlElement criteria) {
        if (criteria.tag.equals("Comparison") || criteria.tag.equals("Condition")) {
            return formula(test(criteria));
        }
        List<String> parts = parts(criteria).stream().map(this::formula).toList();
        return parts.size() == 1
                ? parts.get(0)
                : parts.stream()
                        .collect(joining(criteria.tag.equals("ORedConditions") ? ") or (" : ") and (", "(", ")"));
    }

    /** The raw values that each parameter may have. */
    Map<String, Ranges> match(XmlElement criteria) {
        if (criteria.tag.equals("Comparison") || criteria.tag.equals("Condition")) {
            Test test = test(criteria);
            if (test.item.isConstant()
                    && Operator.isTrue(parse(formula(test), criteria).evaluate(ParameterValues.NONE))) {
                return Map.of();
            }
            return Map.of(test.item.name(), admitted(test));
        }
        boolean any = criteria.tag.equals("ORedConditions");
        Map<String, Ranges> all = new LinkedHashMap<>();
        parts(criteria)
                .forEach(part -> match(part)
                        .forEach((name, values) -> all.merge(
                                name,
                                values,
                                (a, b) -> any
                                        ? new Ranges(Stream.concat(a.intervals().stream(), b.intervals().stream())
                                                .toList())
                                        : both(a.intervals(), b.intervals(), part))));
        if (any && all.size() > 1) {
            throw new UnsupportedException(criteria, "a choice between different parameters is not supported here");
        }
        return all;
    }

    /** A count, or with a divisor of 8 a size in bytes. Where it can, it takes the form that a command fills in by itself. */
    String amount(XmlElement value, int divisor, int added) {
        value.allow("FixedValue", "DynamicValue", "ParameterInstanceRef", "ArgumentInstanceRef", "LinearAdjustment");
        if (value.child("FixedValue").isPresent()) {
            return String.valueOf(value.integer(value.text("FixedValue"), 0, Layout.MAX_BYTES) / divisor + added);
        }
        XmlElement dynamic = value.child("DynamicValue").orElse(value);
        XmlElement reference =
                dynamic.child("ArgumentInstanceRef").orElseGet(() -> dynamic.required("ParameterInstanceRef"));
        reference.allowOnly("instance", "0");
        String name = Expression.nameInFormula(
                latest.apply(items.apply(reference).name()), !reference.isTrue("useCalibratedValue", true));
        XmlElement line = dynamic.child("LinearAdjustment").orElse(dynamic);
        BigDecimal slope = line.number(line.attribute("slope", "1")).divide(BigDecimal.valueOf(divisor));
        BigDecimal intercept = line.number(line.attribute("intercept", "0"))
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

    static Ranges both(List<Ranges.Interval> one, List<Ranges.Interval> other, XmlElement place) {
        List<Ranges.Interval> common = one.stream()
                .flatMap(a -> other.stream()
                        .map(b -> new Ranges.Interval(
                                a.low().max(b.low()), a.high().min(b.high()))))
                .filter(interval -> interval.low().compareTo(interval.high()) <= 0)
                .toList();
        if (common.isEmpty()) {
            throw new UnsupportedException(place, "the comparison can never hold");
        }
        return new Ranges(common);
    }

    private static List<XmlElement> parts(XmlElement criteria) {
        criteria.allow(
                "Comparison", "ComparisonList", "BooleanExpression", "Condition", "ANDedConditions", "ORedConditions");
        if (criteria.children().isEmpty()) {
            throw new UnsupportedException(criteria, criteria.tag + " is empty");
        }
        return criteria.children();
    }

    private Test test(XmlElement comparison) {
        boolean plain = comparison.tag.equals("Comparison");
        XmlElement reference = plain
                ? comparison
                        .child("ArgumentInstanceRef")
                        .or(() -> comparison.child("ParameterInstanceRef"))
                        .orElse(comparison)
                : comparison.child("ArgumentInstanceRef").orElseGet(() -> comparison.required("ParameterInstanceRef"));
        reference.allowOnly("instance", "0");
        String operator =
                plain ? comparison.attribute("comparisonOperator", "==") : comparison.text("ComparisonOperator");
        if (!OPERATORS.contains(operator)) {
            throw new UnsupportedException(comparison, "'" + operator + "' is not a comparison");
        }
        XtceIndex.Item item = items.apply(reference);
        return new Test(
                comparison,
                item,
                new XtceField(item),
                reference.isTrue("useCalibratedValue", true),
                operator,
                plain
                        ? comparison.attribute("value")
                        : comparison.required("Value").text());
    }

    private String formula(Test test) {
        String subject = test.item.isConstant()
                ? test.field
                        .valuesOf(test.item.initialValue(), test.element)
                        .get(0)
                        .low()
                        .toPlainString()
                : Expression.nameInFormula(latest.apply(test.item.name()), !test.isEngineering());
        Ranges values = new Ranges(test.values());
        if (values.isSingle() || !test.operator.matches("[=!]=")) {
            return subject + " " + test.operator + " "
                    + (test.operator.matches(">|<=") ? values.highest() : values.lowest()).toPlainString();
        }
        return values.intervals().stream()
                .map(one -> "%s >= %s and %s <= %s".formatted(subject, one.low(), subject, one.high()))
                .collect(joining(" or ", test.operator.equals("!=") ? "not (" : "(", ")"));
    }

    private static Ranges admitted(Test test) {
        Encoding encoding = test.field.number;
        if (encoding == null || !encoding.isInteger()) {
            throw new UnsupportedException(test.element, "a comparison with anything but an integer is not supported");
        }
        if (test.isEngineering()) {
            throw new UnsupportedException(test.element, "a comparison with a calibrated value is not supported");
        }
        Ranges whole = encoding.range();
        Ranges equal = new Ranges(test.values());
        List<Ranges.Interval> wanted = new ArrayList<>();
        if (test.operator.matches("<=?|!=")) {
            wanted.add(new Ranges.Interval(whole.lowest(), equal.lowest().subtract(BigDecimal.ONE)));
        }
        if (test.operator.matches("[<=>]=")) {
            wanted.addAll(equal.intervals());
        }
        if (test.operator.matches(">=?|!=")) {
            wanted.add(new Ranges.Interval(equal.highest().add(BigDecimal.ONE), whole.highest()));
        }
        return both(wanted, whole.intervals(), test.element);
    }
}
