package space.umbilical.formats.xtce.write;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.xml.XmlWriter;

/** Writes formulas and match conditions in XTCE, where XTCE can express them. */
final class XtceFormulaWriter {
    private static final Map<Operator, String> COMPARISONS = Map.of(
            Operator.EQUAL,
            "==",
            Operator.UNEQUAL,
            "!=",
            Operator.LESS,
            "<",
            Operator.AT_MOST,
            "<=",
            Operator.GREATER,
            ">",
            Operator.AT_LEAST,
            ">=");

    /** A field's value times a slope, plus an intercept. Without a field it is a constant. */
    private record LinearTerm(Expression.@Nullable Reference reference, double slope, double intercept) {
        LinearTerm times(double factor) {
            return new LinearTerm(reference, slope * factor, intercept * factor);
        }
    }

    private final Function<String, Optional<Field>> fields;
    private final Function<Field, String> names;
    private final SourceLocation location;

    /** @param names gives the name of each field in the XTCE file */
    XtceFormulaWriter(
            Function<String, Optional<Field>> fields, Function<Field, String> names, SourceLocation location) {
        this.fields = fields;
        this.names = names;
        this.location = location;
    }

    static Expression of(Map<String, Ranges> match) {
        return match.entrySet().stream()
                .map(entry -> {
                    Expression name = new Expression.Reference(entry.getKey(), true);
                    return entry.getValue().intervals().stream()
                            .map(range -> range.low().compareTo(range.high()) == 0
                                    ? compare(name, Operator.EQUAL, range.low())
                                    : new Expression.Operation(
                                            Operator.AND,
                                            compare(name, Operator.AT_LEAST, range.low()),
                                            compare(name, Operator.AT_MOST, range.high())))
                            .reduce((a, b) -> new Expression.Operation(Operator.OR, a, b))
                            .orElseThrow();
                })
                .reduce((a, b) -> new Expression.Operation(Operator.AND, a, b))
                .orElseThrow();
    }

    /** Writes a condition. Throws {@link UnsupportedException} unless it consists of comparisons with constants. */
    XmlWriter criteria(String tag, Expression condition) {
        List<Expression> parts = parts(condition, Operator.AND).toList();
        if (parts.stream().anyMatch(part -> is(part, Operator.OR))) {
            return new XmlWriter(tag).add(new XmlWriter("BooleanExpression").add(nested(condition)));
        }
        List<XmlWriter> comparisons =
                parts.stream().map(part -> comparison(part, true)).toList();
        return comparisons.size() == 1
                ? new XmlWriter(tag).addAll(comparisons)
                : new XmlWriter(tag).add("ComparisonList", comparisons);
    }

    /** The formula times a factor, plus a constant. Throws {@link UnsupportedException} unless it is linear in one field. */
    XmlWriter amount(Expression formula, int factor, int added, boolean argument) {
        LinearTerm linear = linear(formula).times(factor);
        if (linear.reference == null) {
            return XmlWriter.text("FixedValue", (long) linear.intercept + added);
        }
        XmlWriter value = new XmlWriter("DynamicValue")
                .add(reference(argument ? "ArgumentInstanceRef" : "ParameterInstanceRef", linear.reference));
        return linear.slope == 1 && linear.intercept + added == 0
                ? value
                : value.add(new XmlWriter("LinearAdjustment")
                        .with("slope", Numbers.text(linear.slope))
                        .with("intercept", Numbers.text(linear.intercept + added)));
    }

    /** A calibration's formula in postfix order. */
    static Stream<XmlWriter> postfix(Expression formula, SourceLocation location) {
        if (!(formula instanceof Expression.Operation operation)) {
            return Stream.of(
                    formula instanceof Expression.Constant constant
                            ? XmlWriter.text("ValueOperand", Numbers.text(constant.value()))
                            : new XmlWriter("ThisParameterOperand"));
        }
        String symbol = switch (operation.operator()) {
            case PLUS -> "+";
            case MINUS -> "-";
            case TIMES -> "*";
            case DIVIDE -> "/";
            case POWER -> "^";
            case LN -> "ln";
            case EXP -> "e^x";
            case ABS -> "abs";
            default ->
                throw new UnsupportedException(
                        location, "a calibration with the operator " + Names.word(operation.operator()));
        };
        return Stream.of(
                        postfix(operation.left(), location),
                        symbol.length() == 1 ? postfix(operation.right(), location) : Stream.<XmlWriter>empty(),
                        Stream.of(XmlWriter.text("Operator", symbol)))
                .flatMap(steps -> steps);
    }

    private static Expression compare(Expression name, Operator operator, BigDecimal value) {
        if (BigDecimal.valueOf(value.doubleValue()).compareTo(value) != 0) {
            throw new UnsupportedException(new SourceLocation("", 0), "a match of more than 53 bits");
        }
        return new Expression.Operation(operator, name, new Expression.Constant(value.doubleValue()));
    }

    private static boolean is(Expression expression, Operator operator) {
        return expression instanceof Expression.Operation operation && operation.operator() == operator;
    }

    private static Stream<Expression> parts(Expression expression, Operator operator) {
        return expression instanceof Expression.Operation operation && operation.operator() == operator
                ? Stream.concat(parts(operation.left(), operator), parts(operation.right(), operator))
                : Stream.of(expression);
    }

    private XmlWriter nested(Expression condition) {
        if (is(condition, Operator.AND) || is(condition, Operator.OR)) {
            Operator operator = ((Expression.Operation) condition).operator();
            return new XmlWriter(operator == Operator.AND ? "ANDedConditions" : "ORedConditions")
                    .addAll(parts(condition, operator).map(this::nested).toList());
        }
        return comparison(condition, false);
    }

    private XmlWriter comparison(Expression given, boolean plain) {
        Expression test =
                given instanceof Expression.Reference ? compare(given, Operator.UNEQUAL, BigDecimal.ZERO) : given;
        if (!(test instanceof Expression.Operation operation
                && COMPARISONS.containsKey(operation.operator())
                && operation.left() instanceof Expression.Reference name
                && operation.right().names().findAny().isEmpty())) {
            throw new UnsupportedException(location, "a condition that is not a comparison with a constant");
        }
        String operator = requireNonNull(COMPARISONS.get(operation.operator()));
        String value = Numbers.text(operation.right().evaluate(ParameterValues.NONE));
        return plain
                ? reference("Comparison", name)
                        .with("comparisonOperator", operator)
                        .with("value", value)
                : new XmlWriter("Condition")
                        .add(reference("ParameterInstanceRef", name))
                        .add(XmlWriter.text("ComparisonOperator", operator))
                        .add(XmlWriter.text("Value", value));
    }

    private XmlWriter reference(String tag, Expression.Reference reference) {
        Field field = fields.apply(reference.name())
                .filter(found -> !found.isDerived())
                .orElseThrow(() -> new UnsupportedException(location, "a condition or count on a derived value"));
        return new XmlWriter(tag)
                .with(tag.startsWith("Argument") ? "argumentRef" : "parameterRef", names.apply(field))
                .with(
                        "useCalibratedValue",
                        (!reference.raw() && field.conversion() instanceof Calibration) || tag.startsWith("Argument"));
    }

    private LinearTerm linear(Expression formula) {
        if (formula.names().findAny().isEmpty()) {
            return new LinearTerm(null, 0, formula.evaluate(ParameterValues.NONE));
        }
        if (formula instanceof Expression.Reference reference) {
            return fields.apply(reference.name()).orElseThrow().role() instanceof FieldRole.Derived derived
                    ? linear(derived.formula())
                    : new LinearTerm(reference, 1, 0);
        }
        Expression.Operation operation = (Expression.Operation) formula;
        LinearTerm left = linear(operation.left());
        LinearTerm right = linear(operation.right());
        Operator operator = operation.operator();
        if (left.reference == null || right.reference == null) {
            if (operator == Operator.PLUS || operator == Operator.MINUS) {
                LinearTerm added = right.times(operator == Operator.PLUS ? 1 : -1);
                return new LinearTerm(
                        left.reference == null ? right.reference : left.reference,
                        left.slope + added.slope,
                        left.intercept + added.intercept);
            }
            if (operator == Operator.TIMES) {
                return left.reference == null ? right.times(left.intercept) : left.times(right.intercept);
            }
            if (operator == Operator.DIVIDE && right.reference == null) {
                return left.times(1 / right.intercept);
            }
        }
        throw new UnsupportedException(location, "a count that is not linear in one field");
    }
}
