package space.umbilical.formats.mib;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import space.umbilical.definition.Expression;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.mib.OlTranslator.Term;
import space.umbilical.formats.text.SourceFile;

/** The formulas of a MIB's synthetic parameters. Each has its program in a file of its own name. */
final class MibSynthetics {
    private static final int MAX_CHAIN = 40;

    private final MibTables tables;
    private final Map<String, Term> formulas = new HashMap<>();
    private final Map<String, UnsupportedException> failures = new HashMap<>();
    private final Deque<String> open = new ArrayDeque<>();

    MibSynthetics(MibTables tables) {
        this.tables = tables;
    }

    static boolean isSynthetic(MibTables.Row parameter) {
        return parameter.code("NATUR", "R").matches("[DHPS]");
    }

    /** The formula of the raw value. Throws {@link UnsupportedException} if there is none. */
    Term formula(MibTables.Row parameter) {
        String name = parameter.text("NAME");
        UnsupportedException failure = failures.get(name);
        if (failure != null) {
            throw failure;
        }
        Term known = formulas.get(name);
        if (known != null) {
            return known;
        }
        if (open.contains(name) || open.size() > MAX_CHAIN) {
            throw new UnsupportedException(
                    parameter.location(),
                    open.contains(name)
                            ? "its program reads its own earlier value"
                            : "it depends on more than " + MAX_CHAIN + " synthetic parameters in a row");
        }
        open.push(name);
        try {
            Term formula = translate(parameter);
            formulas.put(name, formula);
            return formula;
        } catch (UnsupportedException e) {
            failures.put(name, e);
            throw e;
        } finally {
            open.pop();
        }
    }

    private Term translate(MibTables.Row parameter) {
        if (parameter.code("NATUR", "").equals("S")) {
            throw new UnsupportedException(
                    parameter.location(),
                    "it is the control system's saved copy of the synthetic parameter " + parameter.text("RELATED"));
        }
        SourceFile program = tables.program(parameter.text("NAME"))
                .orElseThrow(() -> new UnsupportedException(
                        parameter.location(),
                        parameter.code("NATUR", "").equals("H")
                                ? "it is a synthetic parameter that is built into the control system"
                                : "it is a synthetic parameter, and the folder synthetic has no file of its name"));
        MibType type = MibType.of(parameter);
        if (!type.isNumber() || type.fraction() >= 0) {
            throw new UnsupportedException(
                    parameter.location(), "synthetic parameters that are times or strings are not supported");
        }
        Term result = new OlTranslator(program, (name, raw) -> input(parameter, name, raw)).translate();
        boolean isFlag = parameter.text("PTC").equals("1");
        String text = isFlag
                ? "(" + result.text() + " != 0)"
                : type.isInteger() && !result.integer() ? "trunc(" + result.text() + ")" : result.text();
        try {
            Expression.parse(text);
        } catch (InputException e) {
            throw new UnsupportedException(parameter.location(), "its program is too long for a formula");
        }
        return new Term(text, type.isInteger(), result.dividesIntegers());
    }

    private Term input(MibTables.Row reader, String name, boolean raw) {
        MibTables.Row input = tables.find("pcf", name)
                .orElseThrow(() -> new UnsupportedException(
                        reader.location(), "its program reads '" + name + "', which is not in pcf.dat"));
        boolean converted = !raw
                && !(input.text("CURTX").isEmpty()
                        && tables.where("cur", "PNAME", name).isEmpty());
        boolean constant = input.code("NATUR", "").equals("C");
        if (converted && (constant || input.code("CATEG", "").equals("S"))) {
            throw new UnsupportedException(
                    reader.location(),
                    "its program reads the %s of '%s'; only its raw value is supported"
                            .formatted(constant ? "calibrated value" : "text", name));
        }
        if (constant) {
            BigDecimal value = input.number("PARVAL");
            return new Term(
                    "(" + value.toPlainString() + ")",
                    Numbers.isWhole(value) && !input.text("PTC").equals("5"));
        }
        if (isSynthetic(input)) {
            Term formula = formulaOfInput(reader, input);
            if (!converted && input.text("VALID").isEmpty()) {
                return formula;
            }
        }
        MibType type = MibType.of(input);
        // A time is read in seconds, and an uncalibrated number is its raw value.
        boolean counts = !converted && type.fraction() < 0;
        return new Term(Expression.nameInFormula(input.text("NAME"), counts), counts && type.isInteger());
    }

    private Term formulaOfInput(MibTables.Row reader, MibTables.Row input) {
        boolean circular = open.contains(input.text("NAME"));
        try {
            return formula(input);
        } catch (UnsupportedException e) {
            throw circular
                    ? e
                    : new UnsupportedException(
                            reader.location(), "its program reads '" + input.text("NAME") + "', which is disabled");
        }
    }
}
