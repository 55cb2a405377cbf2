package space.umbilical.definition;

import java.util.stream.Stream;

/** Arithmetic over the fields of one packet. A condition is true if it is not zero. */
public sealed interface Expression {
    /** Throws {@link InputException} naming the place where the text stops making sense. */
    static Expression parse(String text) {
        return new ExpressionParser(text).parse();
    }

    /** The fields that it reads. */
    Stream<String> names();

    /** By name, and so more slowly than a compiled plan does it. */
    default double evaluate(ParameterValues context) {
        if (this instanceof Operation operation) {
            return operation.operator.apply(operation.left.evaluate(context), operation.right.evaluate(context));
        }
        return this instanceof Reference reference ? context.valueOf(reference) : ((Constant) this).value;
    }

    /** Whether everything that it reads has a value. */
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

    /** The text by which a formula reads a field. */
    static String nameInFormula(String name, boolean raw) {
        String quoted = name.matches("[A-Z][\\w.]*") ? name : "`" + name + "`";
        return raw ? "raw(" + quoted + ")" : quoted;
    }
}
