package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts an XTCE calibrator to the tree of a YAML calibration. */
final class XtceCalibrator {
    private static final int HIGHEST_POWER = 32;

    /** Maps XTCE's postfix operators to formula templates. */
    private static final Map<String, String> BINARY = Map.of(
            "^",
            "(%s ** %s)",
            "y^x",
            "(%2$s ** %1$s)",
            "min",
            "min(%s, %s)",
            "max",
            "max(%s, %s)",
            "&&",
            "(%s and %s)",
            "||",
            "(%s or %s)");

    /** The operators that a formula writes as XTCE does. */
    private static final Set<String> INFIX =
            Set.of("+", "-", "*", "/", "%", "<<", ">>", "&", "|", "<", "<=", ">", ">=", "==", "!=");

    private static final Map<String, String> UNARY =
            Map.of("ln", "ln(%s)", "log", "(ln(%s) / ln(10))", "e^x", "exp(%s)", "1/x", "(1 / %s)", "abs", "abs(%s)");

    private XtceCalibrator() {}

    static Tree.Mapping read(XmlElement calibrator) {
        calibrator.allowChildren("PolynomialCalibrator", "SplineCalibrator", "MathOperationCalibrator");
        if (calibrator.children().size() != 1) {
            throw new UnsupportedException(calibrator, calibrator.tag + " needs one calibrator");
        }
        XmlElement kind = calibrator.children().get(0);
        Tree.Mapping calibration = Tree.Mapping.at(calibrator.location);
        return switch (kind.tag) {
            case "PolynomialCalibrator" -> calibration.with("polynomial", coefficients(kind));
            case "SplineCalibrator" -> spline(kind, calibration);
            default -> calibration.with("formula", formula(kind));
        };
    }

    private static List<String> coefficients(XmlElement polynomial) {
        List<BigDecimal> coefficients = new ArrayList<>(List.of(BigDecimal.ZERO));
        for (XmlElement term : polynomial.children()) {
            int power = term.integer(term.attribute("exponent"), 0, HIGHEST_POWER);
            while (coefficients.size() <= power) {
                coefficients.add(BigDecimal.ZERO);
            }
            coefficients.set(power, coefficients.get(power).add(term.number(term.attribute("coefficient"))));
        }
        return coefficients.stream().map(BigDecimal::toString).toList();
    }

    private static Tree.Mapping spline(XmlElement spline, Tree.Mapping calibration) {
        String order = spline.attribute("order", "1");
        if (!order.equals("0")) {
            spline.requireDefault("order", "1");
        }
        Tree.Mapping table = calibration.getOrCreate("table");
        Set<Double> raws = new HashSet<>();
        for (XmlElement point : spline.children()) {
            point.requireDefault("order", order);
            // Several points at one raw value make a step. As in Yamcs, the first holds at that value, and the last
            // after it.
            double raw = point.number(point.attribute("raw")).doubleValue();
            boolean step = !raws.add(raw);

            table.with(step ? String.valueOf(Math.nextUp(raw)) : point.attribute("raw"), point.attribute("calibrated"));
        }
        return calibration
                .with("steps", order.equals("0") ? "true" : "")
                .with("extrapolate", spline.isTrue("extrapolate", false) ? "true" : "");
    }

    private static String formula(XmlElement calculation) {
        calculation.allowChildren("ValueOperand", "ThisParameterOperand", "Operator");
        Deque<String> stack = new ArrayDeque<>();
        for (XmlElement step : calculation.children()) {
            String operator = step.text();
            if (!step.tag.equals("Operator")) {
                stack.push(step.tag.equals("ValueOperand") ? "(" + step.number(operator) + ")" : "x");
            } else if (UNARY.containsKey(operator) && !stack.isEmpty()) {
                stack.push(UNARY.get(operator).formatted(stack.pop()));
            } else if (INFIX.contains(operator) && stack.size() > 1) {
                String right = stack.pop();
                stack.push("(" + stack.pop() + " " + operator + " " + right + ")");
            } else if (operator.equals("swap") && stack.size() > 1) {
                List.of(stack.pop(), stack.pop()).forEach(stack::push);
            } else if (BINARY.containsKey(operator) && stack.size() > 1) {
                String right = stack.pop();
                stack.push(BINARY.get(operator).formatted(stack.pop(), right));
            } else {
                throw new UnsupportedException(
                        step, "the operator " + operator + " is not supported, or lacks an operand");
            }
        }
        if (stack.size() != 1) {
            throw new UnsupportedException(
                    calculation, "the calculation leaves " + Numbers.count(stack.size(), "value"));
        }
        return stack.pop();
    }
}
