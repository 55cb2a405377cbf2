package space.umbilical.definition;

/** The operators and functions of an {@link Expression}. */
public enum Operator {
    OR("or", 1, 2),
    AND("and", 2, 2),
    NOT("not", 3, 1),
    EQUAL("==", 4, 2),
    UNEQUAL("!=", 4, 2),
    LESS("<", 4, 2),
    AT_MOST("<=", 4, 2),
    GREATER(">", 4, 2),
    AT_LEAST(">=", 4, 2),
    BIT_OR("|", 5, 2),
    BIT_AND("&", 6, 2),
    SHIFT_LEFT("<<", 7, 2),
    SHIFT_RIGHT(">>", 7, 2),
    PLUS("+", 8, 2),
    MINUS("-", 8, 2),
    TIMES("*", 9, 2),
    DIVIDE("/", 9, 2),
    REMAINDER("%", 9, 2),
    POWER("**", 10, 2),
    ABS("abs", 0, 1),
    SQRT("sqrt", 0, 1),
    FLOOR("floor", 0, 1),
    LN("ln", 0, 1),
    EXP("exp", 0, 1),
    MIN("min", 0, 2),
    MAX("max", 0, 2),
    TRUNC("trunc", 0, 1),
    SIN("sin", 0, 1),
    COS("cos", 0, 1),
    TAN("tan", 0, 1),
    ASIN("asin", 0, 1),
    ACOS("acos", 0, 1),
    ATAN("atan", 0, 1),
    /** With {@link #OTHERWISE}, this makes the function 'if'. Neither can be written on its own. */
    ONLY_IF("", 0, 2),
    OTHERWISE("", 0, 2);

    final String symbol;
    /** Higher binds tighter; 0 marks a function. */
    final int precedence;

    final int operands;

    Operator(String symbol, int precedence, int operands) {
        this.symbol = symbol;
        this.precedence = precedence;
        this.operands = operands;
    }

    /** NaN, the value of a missing or special reading, is never true. */
    public static boolean isTrue(double value) {
        return value != 0 && !Double.isNaN(value);
    }

    public double apply(double a, double b) {
        return switch (this) {
            case OR -> truth(isTrue(a) || isTrue(b));
            case AND -> truth(isTrue(a) && isTrue(b));
            case NOT -> truth(!isTrue(a));
            case EQUAL -> truth(a == b);
            case UNEQUAL -> truth(a != b);
            case LESS -> truth(a < b);
            case AT_MOST -> truth(a <= b);
            case GREATER -> truth(a > b);
            case AT_LEAST -> truth(a >= b);
            case BIT_OR -> (double) ((long) a | (long) b);
            case BIT_AND -> (double) ((long) a & (long) b);
            case SHIFT_LEFT -> Math.scalb(a, (int) b);
            case SHIFT_RIGHT -> Math.floor(Math.scalb(a, -(int) b));
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case POWER -> Math.pow(a, b);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case FLOOR -> Math.floor(a);
            case LN -> Math.log(a);
            case EXP -> Math.exp(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case TRUNC -> (a < 0 ? Math.ceil(a) : Math.floor(a)) + 0.0;
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ONLY_IF -> isTrue(b) ? a : Double.NaN;
            case OTHERWISE -> Double.isNaN(a) ? b : a;
        };
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
