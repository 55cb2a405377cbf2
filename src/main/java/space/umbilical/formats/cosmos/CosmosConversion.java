package space.umbilical.formats.cosmos;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import space.umbilical.definition.Expression;
import space.umbilical.definition.InputException;

/** A polynomial conversion, which may have segments. */
final class CosmosConversion {
    private CosmosConversion() {}

    /** The coefficients of a line that has a polynomial. Throws {@link UnsupportedException} for one that needs code. */
    static List<Double> coefficients(ConfigLine line) {
        if (!line.keyword.contains("POLY")) {
            throw line.needsCode();
        }
        int first = line.keyword.startsWith("SEG") ? 1 : 0;
        line.requireSize(first + 1, 32);
        return IntStream.range(first, line.size()).mapToObj(line::real).toList();
    }

    /** The conversion as a formula of x. Its operations are in the order of COSMOS, so that it rounds alike. */
    static String formula(List<ConfigLine> lines) {
        if (!lines.get(0).keyword.startsWith("SEG")) {
            return polynomial(
                    lines.get(0),
                    power -> power == 1 ? "x" : "(" + String.join(" * ", Collections.nCopies(power, "x")) + ")");
        }
        List<ConfigLine> segments = lines.stream()
                .sorted(Comparator.comparingDouble(line -> line.real(0)))
                .toList();
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            ConfigLine segment = segments.get(i);
            if (i > 0 && segment.real(0) == segments.get(i - 1).real(0)) {
                throw segment.error("two segments start at " + segment.text(0));
            }
            // The lowest segment also applies below its bound.
            terms.add((i == 0 ? "" : "(x >= " + segment.real(0) + ") * ")
                    + (i == segments.size() - 1
                            ? ""
                            : "(x < " + segments.get(i + 1).real(0) + ") * ")
                    + "(" + polynomial(segment, power -> power == 1 ? "x" : "x ** " + power) + ")");
        }
        return String.join(" + ", terms);
    }

    static DoubleUnaryOperator function(List<ConfigLine> lines) {
        try {
            Expression formula = Expression.parse(formula(lines));
            return x -> formula.evaluate(name -> x);
        } catch (InputException e) {
            throw lines.get(0).error(String.valueOf(e.getMessage()));
        }
    }

    private static String polynomial(ConfigLine line, IntFunction<String> power) {
        List<Double> coefficients = coefficients(line);
        return IntStream.range(0, coefficients.size())
                .mapToObj(i -> coefficients.get(i) + (i == 0 ? "" : " * " + power.apply(i)))
                .collect(joining(" + "));
    }
}
