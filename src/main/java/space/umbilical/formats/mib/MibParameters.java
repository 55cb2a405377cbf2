package space.umbilical.formats.mib;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts the telemetry parameters of a MIB to fields, and their monitoring checks to limits. */
final class MibParameters {
    private final MibTables tables;
    private final MibCurves curves;
    private final ImportBuilder builder;
    private final MibSynthetics synthetics;

    MibParameters(MibTables tables, MibCurves curves, ImportBuilder builder) {
        this.tables = tables;
        this.curves = curves;
        this.builder = builder;
        synthetics = new MibSynthetics(tables);
    }

    /**
     * A deduced parameter takes the type of another parameter, which the packet names. Only its size is known in
     * advance, so it is read as bytes.
     */
    static MibType type(MibTables.Row parameter) {
        int width = parameter.integer("WIDTH", 0, Layout.MAX_BYTES, 0);
        if (MibSynthetics.isSynthetic(parameter)) {
            throw new UnsupportedException(
                    parameter.location(),
                    "%s is a synthetic parameter, so the control system makes this packet, and not the instrument"
                            .formatted(parameter.text("NAME")));
        }
        return parameter.text("PTC").equals("11") && width > 0 && width % 8 == 0
                ? new MibType("bytes", width, -1)
                : MibType.of(parameter);
    }

    /** Converts a parameter to a field with this name, and adds its limits under the same name. */
    Tree.Mapping field(MibTables.Row parameter, String name) {
        return field(parameter, type(parameter), name);
    }

    /** Converts a synthetic parameter to a derived field, and adds its limits. */
    Tree.Mapping derived(MibTables.Row parameter) {
        OlTranslator.Term formula = synthetics.formula(parameter);
        Tree.Mapping field = field(parameter, MibType.of(parameter), parameter.text("NAME"));
        field.entries().remove("type");
        return field.with("formula", formula.text())
                .with(
                        "assumed",
                        formula.dividesIntegers()
                                ? "Its program divides one integer by another. The fraction of the quotient is kept."
                                : "");
    }

    private Tree.Mapping field(MibTables.Row parameter, MibType type, String name) {
        Tree.Mapping field = type.field(parameter, name)
                .with("unit", type.fraction() < 0 ? parameter.text("UNIT") : "")
                .with("unlisted", name.equals(parameter.text("NAME")) ? "" : "true");
        if (!type.isNumber() && !parameter.text("PTC").matches("[78]")) {
            builder.notice(
                    parameter.location(),
                    parameter.text("NAME"),
                    "deduced parameters, and times in days or microseconds, are shown as bytes");
        }
        if (!type.isInteger()
                && parameter.code("CATEG", "").equals("S")
                && tables.find("ocf", parameter.text("NAME")).isEmpty()) {
            builder.notice(
                    parameter.location(),
                    parameter.text("NAME"),
                    "texts for real numbers are not supported, so the number is shown");
        } else if (!parameter.text("CURTX").isEmpty()) {
            curves.convert(field, parameter, parameter, "CURTX");
        }
        field.with(
                "cases",
                tables.where("cur", "PNAME", parameter.text("NAME"), "POS").stream()
                        .map(selection -> curves.convert(
                                selection.mapping().with("when", condition(selection, "RLCHK")),
                                parameter,
                                selection,
                                "SELECT"))
                        .toList());
        Optional<Tree.Mapping> limit =
                tables.find("ocf", parameter.text("NAME")).map(checks -> limit(parameter, checks));
        limit.ifPresent(found -> builder.limits.put(name, found));
        try {
            field.with("valid", parameter.text("VALID").isEmpty() ? "" : condition(parameter, "VALID"));
        } catch (UnsupportedException e) {
            if (limit.isPresent()) {
                throw e;
            }
            builder.notice(
                    parameter.location(),
                    parameter.text("NAME"),
                    e.getMessage() + "; its value is shown whether it is valid or not");
        }
        return field;
    }

    /** A formula that is true if the parameter named in the cell has the raw value in VALPAR. */
    private String condition(MibTables.Row row, String column) {
        MibTables.Row other = tables.referencedRow(row, column, "pcf");
        BigDecimal wanted = row.text("VALPAR").isEmpty() ? BigDecimal.ONE : row.number("VALPAR");
        if (MibSynthetics.isSynthetic(other)) {
            return syntheticValue(row, column, other) + " == " + wanted.toPlainString();
        }
        return (other.code("NATUR", "").equals("C")
                        ? other.number("PARVAL").toPlainString()
                        : Expression.nameInFormula(other.text("NAME"), true))
                + " == " + wanted.toPlainString();
    }

    /** A condition may read several packets, so it takes the formula of a synthetic parameter in place of its name. */
    private String syntheticValue(MibTables.Row row, String column, MibTables.Row synthetic) {
        String formula;
        try {
            formula = synthetics.formula(synthetic).text();
        } catch (UnsupportedException e) {
            throw row.invalid(column, "is a synthetic parameter that is disabled");
        }
        if (Expression.parse(formula)
                .names()
                .anyMatch(input -> tables.where("plf", "NAME", input).isEmpty())) {
            throw row.invalid(column, "is a synthetic parameter that reads a value of no packet");
        }
        return formula;
    }

    /** Checks with the same condition become one case. Checks without a condition apply if no earlier case does. */
    private Tree.Mapping limit(MibTables.Row parameter, MibTables.Row checks) {
        Tree.Mapping limit = checks.mapping().with("violations", checks.integer("NBCHCK", 1, 1_000_000, 1));
        boolean calibrated = checks.choice("INTER", "UC") == 'C';
        Map<String, List<MibTables.Row>> byCondition = new LinkedHashMap<>();
        boolean checksConsistency = false;
        for (MibTables.Row check : tables.where("ocp", "NAME", parameter.text("NAME"), "POS")) {
            char type = check.choice("TYPE", "SHDCE");
            if (type == 'E') {
                builder.notice(
                        check.location(), parameter.text("NAME"), "checks that only make an event are not applied");
            } else if (type == 'C') {
                builder.notice(
                        check.location(),
                        parameter.text("NAME"),
                        "the status consistency check warns of every change, a commanded one too");
                checksConsistency = true;
            } else {
                String condition = check.text("RLCHK").isEmpty() ? "" : condition(check, "RLCHK");
                if (condition.isEmpty() || !byCondition.containsKey("") || byCondition.containsKey(condition)) {
                    byCondition
                            .computeIfAbsent(condition, key -> new ArrayList<>())
                            .add(check);
                }
            }
        }
        List<Tree.Mapping> cases = new ArrayList<>();
        byCondition.forEach((condition, rows) -> {
            Tree.Mapping bands =
                    condition.isEmpty() ? limit : rows.get(0).mapping().with("when", condition);
            bands(bands, parameter, rows, checks.code("CODIN", "").equals("A"));
            if (!condition.isEmpty()) {
                cases.add(bands);
            }
        });
        if (checksConsistency) {
            Stream.concat(Stream.of(limit), cases.stream())
                    .forEach(bands -> bands.getOrCreate("change").with("above", 0));
        }
        return limit.with("raw", calibrated ? "" : "true").with("cases", cases);
    }

    /** One end of a limit, or empty if that side is not checked. In a delta check, zero also means "not checked". */
    private static String end(MibTables.Row check, String column) {
        return check.text(column).isEmpty()
                        || (check.code("TYPE", "").equals("D")
                                && check.number(column).signum() == 0)
                ? ""
                : check.number(column).toString();
    }

    private void bands(Tree.Mapping limit, MibTables.Row parameter, List<MibTables.Row> checks, boolean texts) {
        Map<String, List<String>> expected = new LinkedHashMap<>();
        for (MibTables.Row check : checks) {
            String level = switch (check.choice("TYPE", "SHD")) {
                case 'S' -> "warning";
                case 'H' -> "alarm";
                default -> "change";
            };
            if (!level.equals("change") && (texts || parameter.code("CATEG", "").equals("S"))) {
                expected.computeIfAbsent(level, key -> new ArrayList<>())
                        .addAll(
                                texts
                                        ? curves.valuesOf(parameter, check, "LVALU").stream()
                                                .map(Ranges::toString)
                                                .toList()
                                        : List.of(check.number("LVALU").toString()));
            } else if (!limit.has(level)) {
                limit.put(
                        level,
                        check.mapping().with("below", end(check, "LVALU")).with("above", end(check, "HVALU")));
            }
        }
        expected.forEach((level, values) -> limit.getOrCreate(level).with("outside", values));
    }
}
