package space.umbilical.formats.mib;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.tree.Tree;

/**
 * Reads the calibrations of a MIB. Each is added to the named calibrations or labels of the import when a field first
 * uses it.
 */
final class MibCurves {
    private static final List<String> TERMS = List.of("POL1", "POL2", "POL3", "POL4", "POL5");

    private final MibTables tables;
    private final Tree.Mapping tree;

    MibCurves(MibTables tables, Tree.Mapping tree) {
        this.tables = tables;
        this.tree = tree;
    }

    /** Gives a parameter, or one of its cases, the conversion that the cell names. */
    Tree.Mapping convert(Tree.Mapping field, MibTables.Row parameter, MibTables.Row from, String column) {
        if (parameter.choice("CATEG", "NST") == 'S') {
            MibTables.Row list = tables.referencedRow(from, column, "txf");
            return field.with("labels", register("labels", list, "", () -> {
                Tree.Mapping labels = list.mapping();
                for (MibTables.Row label : tables.where("txp", "NUMBR", list.text("NUMBR"), "FROM")) {
                    labels.with(
                            Ranges.between(label.number("FROM"), label.number("TO"))
                                    .toString(),
                            label.text("ALTXT"));
                }
                return labels;
            }));
        }
        MibTables.Row curve = Stream.of("caf", "mcf", "lgf")
                .flatMap(table -> tables.find(table, from.text(column)).stream())
                .findFirst()
                .orElseThrow(() -> from.invalid(column, "is in none of caf.dat, mcf.dat and lgf.dat"));
        // Older MIBs have no extrapolation column in the curve table. Each parameter gives that setting instead.
        boolean inherited =
                curve.table().equals("caf") && curve.text("INTER").isEmpty() && parameter.choice("INTER", "FP") == 'P';
        field.with("unit", field.has("name") && !field.has("unit") ? curve.text("UNIT") : "");
        return field.with(
                "calibration",
                register("calibrations", curve, inherited ? "-extended" : "", () -> switch (curve.table()) {
                    case "caf" ->
                        table(curve, points(curve, "cap", "XVALS", "YVALS"))
                                .with("extrapolate", inherited || curve.choice("INTER", "FP") == 'P' ? "true" : "");
                    case "mcf" -> curve.mapping().with("polynomial", terms(curve));
                    default -> curve.mapping().with("formula", logarithmic(terms(curve)));
                }));
    }

    /** The raw values of a parameter that have this text. */
    List<Ranges> valuesOf(MibTables.Row parameter, MibTables.Row from, String column) {
        List<Ranges> values = tables.where("txp", "NUMBR", parameter.text("CURTX")).stream()
                .filter(label -> label.text("ALTXT").equalsIgnoreCase(from.text(column)))
                .map(label -> Ranges.between(label.number("FROM"), label.number("TO")))
                .toList();
        if (values.isEmpty()) {
            throw from.invalid(column, "is not a label of " + parameter.text("NAME"));
        }
        return values;
    }

    /** The calibration curve of an argument, from raw values to engineering values. */
    NavigableMap<BigDecimal, BigDecimal> points(MibTables.Row argument) {
        return points(tables.referencedRow(argument, "CCAREF", "cca"), "ccs", "YVALS", "XVALS");
    }

    String calibration(MibTables.Row argument) {
        MibTables.Row curve = tables.referencedRow(argument, "CCAREF", "cca");
        return register("calibrations", curve, "", () -> table(curve, points(argument)));
    }

    /**
     * Maps the labels of an argument to raw values, ignoring letter case. The labels are its aliases, or parameter
     * names if the argument is a parameter id.
     */
    Map<String, BigDecimal> aliases(MibTables.Row argument) {
        Map<String, BigDecimal> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        boolean ids = argument.code("CATEG", "").equals("P");
        for (MibTables.Row alias : ids
                ? tables.all("pcf").stream()
                        .filter(row -> !row.text("PID").isEmpty())
                        .toList()
                : tables.where(
                        "pas",
                        "NUMBR",
                        tables.referencedRow(argument, "PAFREF", "paf").text("NUMBR"))) {
            if (values.put(
                            alias.text(ids ? "NAME" : "ALTXT"),
                            ids ? alias.number("PID") : MibType.of(argument).bitsOf(alias.number("ALVAL")))
                    != null) {
                throw alias.invalid(ids ? "NAME" : "ALTXT", "stands for two values");
            }
        }
        return values;
    }

    String labels(MibTables.Row argument) {
        boolean ids = argument.code("CATEG", "").equals("P");
        MibTables.Row list = ids ? argument : tables.referencedRow(argument, "PAFREF", "paf");
        MibType type = MibType.of(argument);
        return register("labels", list, type.isInteger() ? "" : "-" + type.name(), () -> {
            Tree.Mapping labels = list.mapping();
            aliases(argument).entrySet().stream()
                    .sorted(Map.Entry.comparingByValue())
                    .forEach(alias -> labels.with(alias.getValue().toPlainString(), alias.getKey()));
            return labels;
        });
    }

    private String register(String section, MibTables.Row row, String suffix, Supplier<Tree.Mapping> reader) {
        String name = row.table() + "-" + row.cells().cell(0) + suffix;
        if (!tree.mapping(section).has(name)) {
            tree.getOrCreate(section).put(name, reader.get());
        }
        return name;
    }

    private NavigableMap<BigDecimal, BigDecimal> points(
            MibTables.Row curve, String table, String raw, String engineering) {
        NavigableMap<BigDecimal, BigDecimal> points = new TreeMap<>();
        for (MibTables.Row point : tables.where(table, "NUMBR", curve.text("NUMBR"))) {
            if (points.put(
                            point.number(raw, curve.code("RAWFMT", "").equals("U") ? curve.code("RADIX", "D") : "D"),
                            point.number(engineering))
                    != null) {
                throw point.invalid(raw, "is in its curve twice");
            }
        }
        return points;
    }

    private static Tree.Mapping table(MibTables.Row curve, Map<BigDecimal, BigDecimal> points) {
        Tree.Mapping calibration = curve.mapping();
        Tree.Mapping table = calibration.getOrCreate("table");
        points.forEach((raw, value) -> table.with(raw.toPlainString(), value.toString()));
        return calibration;
    }

    private static List<String> terms(MibTables.Row curve) {
        List<BigDecimal> terms = new ArrayList<>(TERMS.stream()
                .map(term -> curve.text(term).isEmpty() && !term.equals("POL1") ? BigDecimal.ZERO : curve.number(term))
                .toList());
        while (terms.size() > 1 && terms.get(terms.size() - 1).signum() == 0) {
            terms.remove(terms.size() - 1);
        }
        return terms.stream().map(BigDecimal::toString).toList();
    }

    private static String logarithmic(List<String> terms) {
        return IntStream.range(0, terms.size())
                .mapToObj(
                        power -> terms.get(power) + (power == 0 ? "" : " * ln(x)") + (power > 1 ? " ** " + power : ""))
                .collect(joining(" + ", "1 / (", ")"));
    }
}
