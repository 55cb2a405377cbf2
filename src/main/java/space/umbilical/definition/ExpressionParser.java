package space.umbilical.definition;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses one expression by precedence climbing. A name that is not a plain word stands between backticks. */
final class ExpressionParser {
    private static final Pattern TOKEN = Pattern.compile(
            "`[^`]+`|0[xX][0-9a-fA-F]+|[0-9]+(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|[A-Za-z_][\\w.]*|\\*\\*|<<|>>|[<>=!]=|\\S");
    /** Bounds the depth of the tree, and so of every recursion over it. */
    private static final int MAX_TOKENS = 1000;

    /** A condition is evaluated twice, so each 'if' inside another's condition doubles the work. */
    private static final int MAX_NESTED_CONDITIONS = 6;

    private static final Expression ZERO = new Expression.Constant(0);

    private final String text;
    private final Deque<String> tokens = new ArrayDeque<>();
    private int openConditions;

    ExpressionParser(String text) {
        this.text = text;
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    }

    Expression parse() {
        if (tokens.size() > MAX_TOKENS) {
            throw new InputException("the formula has more than " + MAX_TOKENS + " parts");
        }
        Expression expression = binary(1);
        if (!tokens.isEmpty()) {
            throw unexpected(tokens.getFirst());
        }
        return expression;
    }

    private Expression binary(int minPrecedence) {
        Expression left = operand();
        while (true) {
            Operator operator = find(tokens.peekFirst(), o -> o.precedence >= minPrecedence && o.operands == 2);
            if (operator == null) {
                return left;
            }
            tokens.removeFirst();
            int next = operator == Operator.POWER ? operator.precedence : operator.precedence + 1;
            left = new Expression.Operation(operator, left, binary(next));
        }
    }

    private Expression operand() {
        String token = next();
        return switch (token) {
            case "-" -> new Expression.Operation(Operator.MINUS, ZERO, binary(Operator.POWER.precedence));
            case "not" -> new Expression.Operation(Operator.NOT, binary(Operator.NOT.precedence), ZERO);
            case "(" -> beforeClosingParenthesis(binary(1));
            default ->
                "(".equals(tokens.peekFirst())
                        ? call(token)
                        : Numbers.parse(token)
                                .<Expression>map(number -> new Expression.Constant(number.doubleValue()))
                                .orElseGet(() -> new Expression.Reference(name(token), false));
        };
    }

    private Expression call(String function) {
        expect("(");
        if (function.equals("raw")) {
            return beforeClosingParenthesis(new Expression.Reference(name(next()), true));
        }
        if (function.equals("if")) {
            return conditional();
        }
        Operator operator = find(function, o -> o.precedence == 0);
        if (operator == null) {
            throw new InputException("there is no function '" + function + "' in '" + text + "'");
        }
        Expression first = binary(1);
        if (operator.operands == 1) {
            return beforeClosingParenthesis(new Expression.Operation(operator, first, ZERO));
        }
        expect(",");
        return beforeClosingParenthesis(new Expression.Operation(operator, first, binary(1)));
    }

    /** If the condition has no value, neither has the result. */
    private Expression conditional() {
        if (++openConditions > MAX_NESTED_CONDITIONS) {
            throw new InputException("'if' is nested too deeply in the conditions of '" + text + "'");
        }
        Expression condition = binary(1);
        openConditions--;
        expect(",");
        Expression first = binary(1);
        expect(",");
        Expression isFalse = new Expression.Operation(Operator.EQUAL, condition, ZERO);
        return beforeClosingParenthesis(new Expression.Operation(
                Operator.OTHERWISE,
                new Expression.Operation(Operator.ONLY_IF, first, condition),
                new Expression.Operation(Operator.ONLY_IF, binary(1), isFalse)));
    }

    private String name(String token) {
        if (token.length() > 2 && token.startsWith("`")) {
            return token.substring(1, token.length() - 1);
        }
        if (!Character.isJavaIdentifierStart(token.charAt(0))) {
            throw unexpected(token);
        }
        return token;
    }

    private Expression beforeClosingParenthesis(Expression expression) {
        expect(")");
        return expression;
    }

    private void expect(String wanted) {
        String token = next();
        if (!token.equals(wanted)) {
            throw unexpected(token);
        }
    }

    private String next() {
        if (tokens.isEmpty()) {
            throw new InputException("'" + text + "' ends too early");
        }
        return tokens.removeFirst();
    }

    private InputException unexpected(String token) {
        return new InputException("unexpected '" + token + "' in '" + text + "'");
    }

    private static @Nullable Operator find(@Nullable String symbol, Predicate<Operator> test) {
        return Stream.of(Operator.values())
                .filter(operator -> operator.symbol.equals(symbol) && test.test(operator))
                .findFirst()
                .orElse(null);
    }
}
