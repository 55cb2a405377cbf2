package space.umbilical.definition;

import java.util.stream.Stream;

/** Arithmetic over the fields of one packet. A condition is true if it is not zero. */
public sealed interface Expression {
    /** Throws {@link InputException} with the first part of the text that is not valid. */
    static Expression parse(String text) {
        return new ExpressionParser(text).parse();
    }

    /** The names of the fields that the expression reads. */
    Stream<String> names();

    /** Evaluates the expression. Values are looked up by name, so this is slower than a compiled plan. */
    default double evaluate(ParameterValues context) {
        if (this instanceof Operation operation) {
            return operation.operator.apply(operation.left.evaluate(context), operation.right.evaluate(context));
        }
        return this instanceof Reference reference ? context.valueOf(reference) : ((Constant) this).value;
    }

    /** Whether every field that the expression reads has a value. */
    default boolean isKnown(ParameterValues context) {
        return this instanceof Operation operation
                ? operation.left.isKnown(context) && operation.right.isKnown(context)
                : !Double.isNaN(evaluate(context));
    }

    record Constant(double value) implements Expression {
        @Override
        public Stream<String> names() {
            return Stream.empty();
        }
    }

    /** A field's engineering value as a number, or its raw value. */
    record Reference(String name, boolean raw) implements Expression {
        @Override
        public Stream<String> names() {
            return Stream.of(name);
        }
    }

    /** An operator of one operand ignores the right one. */
    record Operation(Operator operator, Expression left, Expression right) implements Expression {
        @Override
        public Stream<String> names() {
            return Stream.concat(left.names(), right.names());
        }
    }

    /** The text that refers to a field in a formula, with backticks where the name needs them. */
    static String nameInFormula(String name, boolean raw) {
        String quoted = name.matches("[A-Z][\\w.]*") ? name : "`" + name + "`";
        return raw ? "raw(" + quoted + ")" : quoted;
    }
}
