package space.umbilical.codec;

import java.util.function.ToIntFunction;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Operator;

/** An expression whose names have been resolved to slots. */
@FunctionalInterface
interface Formula {
    /** Gives the latest value of each slot, or NaN if there is none. */
    interface Scope {
        double number(int slot);

        double raw(int slot);
    }

    double evaluate(Scope scope);

    static Formula compile(Expression expression, ToIntFunction<String> slots) {
        if (expression instanceof Expression.Reference reference) {
            int slot = slots.applyAsInt(reference.name());
            return reference.raw() ? scope -> scope.raw(slot) : scope -> scope.number(slot);
        }
        if (expression instanceof Expression.Operation operation) {
            Operator operator = operation.operator();
            Formula left = compile(operation.left(), slots);
            Formula right = compile(operation.right(), slots);
            return scope -> operator.apply(left.evaluate(scope), right.evaluate(scope));
        }
        double constant = ((Expression.Constant) expression).value();
        return scope -> constant;
    }
}
