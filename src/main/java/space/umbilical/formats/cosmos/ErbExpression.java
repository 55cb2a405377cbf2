package space.umbilical.formats.cosmos;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;

/**
 * Works out a plain expression of an ERB tag: numbers, texts, lists, variables, whole-number arithmetic and comparisons.
 * A value is a BigInteger, Double, String, Boolean or List. Anything else throws {@link UnsupportedException}.
 */
final class ErbExpression {
    private static final Pattern TOKEN = Pattern.compile(
            "\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^'\\\\]*+'|[0-9]+\\.[0-9]+(?:[eE][-+]?[0-9]+)?|@?\\w+|\\.\\.\\.?|=>|<<|>>|[=!<>]=|&&|\\|\\||\\*\\*|\\S");
    private static final Pattern INTERPOLATION = Pattern.compile("#\\{([^}]*)}");
    /** The binary operators, from the lowest precedence to the highest. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("and", "or"),
            Set.of("..", "..."),
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "!="),
            Set.of("<", "<=", ">", ">="),
            Set.of("|"),
            Set.of("&"),
            Set.of("<<", ">>"),
            Set.of("+", "-"),
            Set.of("*", "/", "%"));

    private static final int MAX_TOKENS = 1000;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_LENGTH = 65_536;
    private static final int MAX_BITS = 256;

    /** A call of {@code render}. */
    record Render(String partial, Map<String, Object> locals) {}

    private final String code;
    private final SourceLocation location;
    private final Map<String, Object> variables;
    private final Deque<String> tokens = new ArrayDeque<>();
    private int depth;

    /** @param variables their values, or for one that needs Ruby, the {@link UnsupportedException} that says so */
    ErbExpression(String code, SourceLocation location, Map<String, Object> variables) {
        this.code = code;
        this.location = location;
        this.variables = variables;
        TOKEN.matcher(code)
                .results()
                .map(MatchResult::group)
                .takeWhile(token -> !token.equals("#"))
                .forEach(tokens::add);
    }

    static UnsupportedException needsRuby(String code, SourceLocation location) {
        String text = code.strip().replaceAll("\\s+", " ");
        return new UnsupportedException(
                location, "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "' needs Ruby");
    }

    Object value() {
        Object value = binary(0);
        require(tokens.isEmpty());
        return value;
    }

    String text() {
        return text(value());
    }

    boolean holds() {
        return !value().equals(false);
    }

    Render render() {
        require(accept("render"));
        boolean parentheses = accept("(");
        String partial = text(binary(0));
        Map<String, Object> locals = new HashMap<>();
        if (accept(",")) {
            require(key().equals("locals") && accept("{"));
            while (!accept("}")) {
                String name = key();
                locals.put(name, binary(0));
                require(accept(",") || "}".equals(tokens.peek()));
            }
        }
        require(parentheses == accept(")") && tokens.isEmpty());
        return new Render(partial, locals);
    }

    /** Reads {@code name:} or {@code :name =>}. */
    private String key() {
        boolean symbol = accept(":");
        String name = next().replaceAll("[\"']", "");
        require(accept(":") ? !symbol : accept("=>"));
        return name;
    }

    private Object binary(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        Object left = binary(level + 1);
        while (!tokens.isEmpty() && LEVELS.get(level).contains(tokens.peek())) {
            String operator = next();
            left = apply(operator, left, binary(level + 1));
        }
        return left;
    }

    private Object operand() {
        require(++depth < MAX_DEPTH && tokens.size() < MAX_TOKENS);
        String token = next();
        Object value = switch (token) {
            case "-" -> {
                Object positive = operand();
                yield positive instanceof Double real
                        ? (Object) (-real)
                        : whole(positive).negate();
            }
            case "!" -> operand().equals(false);
            case "(" -> {
                Object inner = binary(0);
                require(accept(")"));
                yield inner;
            }
            case "[" -> list();
            case "true", "false" -> Boolean.valueOf(token);
            default -> literalOrVariable(token);
        };
        while (accept(".")) {
            value = method(next(), value);
        }
        depth--;
        return value;
    }

    private List<Object> list() {
        List<Object> items = new ArrayList<>();
        while (!accept("]")) {
            items.add(binary(0));
            require(accept(",") || "]".equals(tokens.peek()));
        }
        return items;
    }

    private Object literalOrVariable(String token) {
        if (token.length() > 1 && (token.startsWith("'") || token.startsWith("\""))) {
            String content = token.substring(1, token.length() - 1);
            if (token.startsWith("'")) {
                return content;
            }
            require(!content.contains("\\") && !content.contains("#@") && !content.contains("#$"));
            String text = INTERPOLATION
                    .matcher(content)
                    .replaceAll(part ->
                            Matcher.quoteReplacement(new ErbExpression(part.group(1), location, variables).text()));
            require(text.length() <= MAX_LENGTH);
            return text;
        }
        if (token.matches("[0-9]+\\.[0-9].*")) {
            return Double.valueOf(token);
        }
        Object value =
                ConfigLine.rubyInteger(token).<Object>map(number -> number).orElseGet(() -> variables.get(token));
        if (value instanceof UnsupportedException unknown) {
            throw unknown;
        }
        if (value == null) {
            throw code.strip().equals(token)
                    ? new UnsupportedException(location, "'" + token + "' has no value in these files")
                    : needsRuby(code, location);
        }
        return value;
    }

    private Object method(String name, Object value) {
        require(!"(".equals(tokens.peek()));
        return switch (name) {
            case "to_s" -> text(value);
            case "strip" -> text(value).strip();
            case "upcase" -> text(value).toUpperCase(Locale.ROOT);
            case "downcase" -> text(value).toLowerCase(Locale.ROOT);
            case "to_i" ->
                value instanceof String digits && digits.matches("-?[0-9]{1,30}")
                        ? new BigInteger(digits)
                        : whole(value);
            case "times" -> range(BigInteger.ZERO, whole(value));
            default -> throw needsRuby(code, location);
        };
    }

    private Object apply(String operator, Object left, Object right) {
        if (operator.matches("\\|\\||&&|and|or")) {
            return left.equals(false) == operator.matches("\\|\\||or") ? right : left;
        }
        if (operator.equals("==") || operator.equals("!=")) {
            require(!(left instanceof Double || right instanceof Double));
            return left.equals(right) == operator.equals("==");
        }
        if (operator.equals("+") && left instanceof String first && right instanceof String second) {
            require(first.length() + second.length() <= MAX_LENGTH);
            return first + second;
        }
        BigInteger a = whole(left);
        BigInteger b = whole(right);
        require(a.bitLength() <= MAX_BITS && b.bitLength() <= MAX_BITS);
        require(!operator.matches("[/%]") || b.signum() > 0);
        require(!operator.matches("<<|>>") || b.bitLength() <= Byte.SIZE);
        return switch (operator) {
            case ".." -> range(a, b.add(BigInteger.ONE));
            case "..." -> range(a, b);
            case "<" -> a.compareTo(b) < 0;
            case "<=" -> a.compareTo(b) <= 0;
            case ">" -> a.compareTo(b) > 0;
            case ">=" -> a.compareTo(b) >= 0;
            case "|" -> a.or(b);
            case "&" -> a.and(b);
            case "<<" -> a.shiftLeft(b.intValue());
            case ">>" -> a.shiftRight(b.intValue());
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            // Ruby rounds a quotient down.
            case "/" -> a.subtract(a.mod(b)).divide(b);
            default -> a.mod(b);
        };
    }

    private List<BigInteger> range(BigInteger first, BigInteger end) {
        BigInteger count = end.subtract(first).max(BigInteger.ZERO);
        require(count.compareTo(BigInteger.valueOf(MAX_LENGTH)) <= 0);
        return Stream.iterate(first, BigInteger.ONE::add)
                .limit(count.longValue())
                .toList();
    }

    private BigInteger whole(Object value) {
        require(value instanceof BigInteger);
        return (BigInteger) value;
    }

    private String text(Object value) {
        require(!(value instanceof List));
        return value.toString();
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private String next() {
        require(!tokens.isEmpty());
        return tokens.remove();
    }

    private void require(boolean plain) {
        if (!plain) {
            throw needsRuby(code, location);
        }
    }
}
