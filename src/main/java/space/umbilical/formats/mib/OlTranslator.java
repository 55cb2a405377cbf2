package space.umbilical.formats.mib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;

/**
 * Translates a program in the Operations Language of SCOS-2000 into a formula. Local variables are replaced by their
 * values, and branches become the function 'if'. Where programs could differ on the order of two operators, the text
 * must have parentheses.
 */
final class OlTranslator {
    private static final Pattern TOKEN = Pattern.compile(
            "#.*|0[xX]\\p{XDigit}+|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?(?!\\w)|\\$?\\w+(?:\\.\\w+)?|:=|\\*\\*|<<|>>|<>|[<>=!]=|\\S");
    private static final int MAX_TOKENS = 600;
    private static final int MAX_LENGTH = 8000;
    private static final int MAX_PATHS = 200;

    private static final Map<String, String> LOGIC = Map.of(
            "lor",
            "%s or %s",
            "land",
            "%s and %s",
            "or",
            "%s | %s",
            "and",
            "%s & %s",
            "xor",
            "(%s | %s) - (%1$s & %2$s)");
    private static final Set<String> COMPARISONS = Set.of("==", "<>", "!=", "<", "<=", ">", ">=");
    private static final Set<String> SHIFTS = Set.of("<<", ">>");
    private static final Map<String, String> FUNCTIONS = Map.of(
            "sin", "sin(%s)",
            "cos", "cos(%s)",
            "tan", "tan(%s)",
            "cotan", "(1 / tan(%s))",
            "arcsin", "asin(%s)",
            "arccos", "acos(%s)",
            "arctan", "atan(%s)");

    /**
     * A part of a formula that needs no further parentheses.
     *
     * @param dividesIntegers whether it divides one integer by another anywhere
     */
    record Term(String text, boolean integer, boolean dividesIntegers) {
        Term(String text, boolean integer) {
            this(text, integer, false);
        }
    }

    private record Token(String text, int line) {}

    private final SourceFile file;
    private final BiFunction<String, Boolean, Term> parameters;
    private final List<Token> tokens = new ArrayList<>();
    private Map<String, Term> variables = new HashMap<>();
    private int next;
    private int paths;

    /** @param parameters gives a parameter by its name, and by whether its raw value is meant */
    OlTranslator(SourceFile file, BiFunction<String, Boolean, Term> parameters) {
        this.file = file;
        this.parameters = parameters;
        List<String> lines = file.text().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            int line = i + 1;
            TOKEN.matcher(lines.get(i))
                    .results()
                    .filter(token -> !token.group().startsWith("#"))
                    .forEach(token -> tokens.add(new Token(token.group(), line)));
        }
    }

    /** Throws {@link UnsupportedException} unless the result depends only on the present values of parameters. */
    Term translate() {
        if (tokens.size() > MAX_TOKENS) {
            throw unsupported("its program is too long for a formula");
        }
        return statements(null);
    }

    /**
     * Follows the program from here to its result, once for each branch.
     *
     * @param last the value of the latest statement that is only an expression
     */
    private Term statements(@Nullable Term last) {
        if (++paths > MAX_PATHS) {
            throw unsupported("its program has too many branches for a formula");
        }
        while (next < tokens.size()) {
            if (accept(";") || accept("endif")) {
                continue;
            }
            if (accept("else")) {
                skipBranch(false);
                continue;
            }
            if (last != null) {
                throw unsupported("its program goes on after an expression without 'return', so its result is unclear");
            }
            if (accept("if")) {
                return branches();
            }
            if (accept("return")) {
                return statementValue();
            }
            if (next + 1 < tokens.size() && tokens.get(next + 1).text.equals(":=")) {
                String variable = variable(take());
                next++;
                variables.put(variable, statementValue());
            } else {
                return statements(statementValue());
            }
        }
        if (last == null) {
            throw unsupported("its program does not give a value in every case");
        }
        return last;
    }

    private Term statementValue() {
        Term value = expression();
        if (next < tokens.size() && !peek().matches("else|endif")) {
            expect(";");
        }
        return value;
    }

    private Term branches() {
        Term condition = expression();
        expect("then");
        int start = next;
        Map<String, Term> before = new HashMap<>(variables);
        Term first = statements(null);
        next = start;
        variables = before;
        skipBranch(true);
        Term second = statements(null);
        return combine("if(%s, %s, %s)", first.integer && second.integer, condition, first, second);
    }

    /** Goes on after the 'endif' of the present branch, or after its 'else'. */
    private void skipBranch(boolean untilElse) {
        int depth = 0;
        while (true) {
            String word = take().toLowerCase(Locale.ROOT);
            if (depth == 0 && (word.equals("endif") || (untilElse && word.equals("else")))) {
                return;
            }
            depth += word.equals("if") ? 1 : word.equals("endif") ? -1 : 0;
        }
    }

    private Term expression() {
        Term result = comparison();
        String operator = peek();
        while (LOGIC.containsKey(peek())) {
            if (!accept(operator)) {
                throw needsParentheses(operator, peek());
            }
            result = combine("(" + LOGIC.get(operator) + ")", true, result, comparison());
        }
        return result;
    }

    private Term comparison() {
        Term left = sum();
        String operator = peek();
        if (!COMPARISONS.contains(operator) && !SHIFTS.contains(operator)) {
            return left;
        }
        next++;
        Term result = combine("(%s " + operator.replace("<>", "!=") + " %s)", true, left, sum());
        if (COMPARISONS.contains(peek()) || SHIFTS.contains(peek())) {
            throw needsParentheses(operator, peek());
        }
        return result;
    }

    private Term sum() {
        Term result = product();
        while (peek().equals("+") || peek().equals("-")) {
            result = arithmetic(result, take(), product());
        }
        return result;
    }

    private Term product() {
        Term result = power();
        while (peek().matches("[*/%]")) {
            result = arithmetic(result, take(), power());
        }
        return result;
    }

    private Term power() {
        String first = peek();
        Term base = unary();
        if (!accept("**")) {
            return base;
        }
        Term result = combine("(%s ** %s)", false, base, unary());
        if (first.matches("-|lnot") || peek().equals("**")) {
            throw needsParentheses(peek().equals("**") ? "**" : first, "**");
        }
        return result;
    }

    private Term arithmetic(Term left, String operator, Term right) {
        boolean integers = left.integer && right.integer;
        boolean division = operator.equals("/");
        Term result = combine("(%s " + operator.replace("%", "%%") + " %s)", integers && !division, left, right);
        return new Term(result.text, result.integer, result.dividesIntegers || (integers && division));
    }

    private Term unary() {
        if (accept("-")) {
            Term operand = primary();
            return combine("(-%s)", operand.integer, operand);
        }
        if (accept("lnot")) {
            return combine("(not %s)", true, primary());
        }
        accept("+");
        return primary();
    }

    private Term primary() {
        String word = peek();
        String token = take();
        if (token.equals("(")) {
            Term inner = expression();
            expect(")");
            return inner;
        }
        if (word.equals("true") || word.equals("false")) {
            return new Term(word.equals("true") ? "1" : "0", true);
        }
        if (word.matches("0x\\p{XDigit}{1,13}|0|[1-9]\\d{0,14}")) {
            return new Term(word, true);
        }
        if (word.matches("(\\d+\\.\\d*|\\.\\d+)(e[+-]?\\d+)?|\\d+e[+-]?\\d+")) {
            return new Term(word.replaceFirst("^\\.", "0.").replaceFirst("\\.(?!\\d)", ".0"), false);
        }
        if (word.equals("not") || !word.matches("\\$?[a-z_][\\w.]*|\\$?\\d+[a-wyz_][\\w.]*")) {
            next--;
            throw unsupported("its program has '" + token + "', which is not supported");
        }
        if (accept("(")) {
            String function = FUNCTIONS.get(word);
            if (function == null) {
                throw unsupported("its program calls '" + token + "', which is not supported");
            }
            Term argument = expression();
            expect(")");
            return combine(function, false, argument);
        }
        if (token.startsWith("VAR") || token.startsWith("GVAR")) {
            Term value = variables.get(variable(token));
            if (value == null) {
                throw unsupported("its program reads '" + token + "' before it has a value");
            }
            return value;
        }
        if (!word.matches("[^.]+(\\.raw|\\.eng)?")) {
            throw unsupported("its program reads '" + token + "', which is not the value of a parameter");
        }
        return parameters.apply(token.replaceAll("^\\$|\\..*", ""), word.endsWith(".raw"));
    }

    private String variable(String name) {
        if (!name.startsWith("VAR")) {
            throw unsupported("its program keeps '" + name + "' from one packet to the next");
        }
        return name;
    }

    private Term combine(String pattern, boolean integer, Term... parts) {
        String text = pattern.formatted(Stream.of(parts).map(Term::text).toArray());
        if (text.length() > MAX_LENGTH) {
            throw unsupported("its program is too long for a formula");
        }
        return new Term(text, integer, Stream.of(parts).anyMatch(Term::dividesIntegers));
    }

    /** The next token in lower case, or empty at the end. */
    private String peek() {
        return next < tokens.size() ? tokens.get(next).text.toLowerCase(Locale.ROOT) : "";
    }

    private String take() {
        if (next >= tokens.size()) {
            throw unsupported("its program ends too early");
        }
        return tokens.get(next++).text;
    }

    private boolean accept(String word) {
        boolean found = peek().equals(word);
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String word) {
        String token = take();
        if (!token.equalsIgnoreCase(word)) {
            throw unsupported("its program has '%s' where '%s' belongs".formatted(token, word));
        }
    }

    private UnsupportedException needsParentheses(String first, String second) {
        return unsupported("its program needs parentheses to show the order of '%s' and '%s'".formatted(first, second));
    }

    private UnsupportedException unsupported(String why) {
        int line = tokens.isEmpty() ? 1 : tokens.get(Math.max(0, Math.min(next, tokens.size()) - 1)).line;
        return new UnsupportedException(new SourceLocation(file.name(), line), why);
    }
}
