package space.umbilical.formats.mib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/** Converts one command parameter of a MIB, with its conversion, range and value. */
final class MibArgument {
    private static final Pattern DELTA_TIME =
            Pattern.compile("([+-]?)(?:([0-9]{1,4})\\.)??([0-9]{2})\\.([0-9]{2})\\.([0-9]{2}(?:\\.[0-9]{1,6})?)");

    private final MibTables tables;
    private final MibCurves curves;
    private final MibTables.Row parameter;
    private final MibType declared;
    private final MibType type;
    private final char category;

    MibArgument(MibTables tables, MibCurves curves, MibTables.Row parameter) {
        this.tables = tables;
        this.curves = curves;
        this.parameter = parameter;
        declared = MibType.of(parameter);
        category = parameter.choice("CATEG", "NCTAP");
        // Only integers can have labels, so a real number with labels is treated as the integer with the same bits.
        boolean asBitPattern = category == 'T'
                && declared.isNumber()
                && !declared.isInteger()
                && parameter.text("PRFREF").isEmpty();
        type = asBitPattern ? new MibType("u" + declared.bits(), declared.bits(), -1) : declared;
    }

    int bits() {
        return type.bits();
    }

    /** @param element the parameter's row in the cdf table */
    List<Tree.Mapping> fields(MibTables.Row element, String name) {
        Tree.Mapping field = type.field(parameter, name)
                .with("title", element.text("DESCR"))
                .with("unit", type.fraction() < 0 ? parameter.text("UNIT") : "")
                .with("hex", type.isInteger() && parameter.code("RADIX", "").equals("H") ? "true" : "");
        if (!parameter.text("DESCR").isEmpty()) {
            field.with("title", parameter.text("DESCR"));
        }
        if (type.bits() == 0) {
            field.with("size", "rest")
                    .with(
                            "assumed",
                            "A MIB does not say whether a length stands before a string of variable size. None is sent.");
        }
        if (category == 'C') {
            field.with("calibration", curves.calibration(parameter))
                    .with(
                            "unit",
                            field.has("unit")
                                    ? ""
                                    : tables.referencedRow(parameter, "CCAREF", "cca")
                                            .text("UNIT"));
        } else if (hasLabels()) {
            field.with("labels", curves.labels(parameter));
        }
        List<Ranges.Interval> range = range();
        field.with(
                "range",
                range.stream()
                        .map(interval -> new Ranges(List.of(interval)).toString())
                        .toList());
        char given = element.choice("INTER", "REDT");
        MibTables.Row valueRow = given == 'D' ? parameter : element;
        String column = given == 'D' ? "DEFVAL" : "VALUE";
        boolean engineering = given == 'E' || (given == 'D' && parameter.choice("INTER", "RE") == 'E');
        if (element.code("ELTYPE", "").equals("F")) {
            if (given == 'T') {
                throw element.invalid("INTER", "takes a fixed value from telemetry, which is not supported");
            }
            return fixed(field, valueRow, column, engineering);
        }
        boolean isGroupCount = element.integer("GRPSIZE", 0, 99, 0) > 0;
        boolean usable = given != 'T'
                && !isGroupCount
                && category != 'A'
                && !valueRow.text(column).isEmpty()
                && !parameter.text("PTC").equals("9");
        return List.of(usable ? field.with("default", defaultValue(valueRow, column, engineering, range)) : field);
    }

    /** A range of dates cannot be turned into ticks, since a MIB does not give the epoch. */
    boolean hasUncheckedRange() {
        return parameter.text("PTC").equals("9") && !parameter.text("PRFREF").isEmpty();
    }

    private boolean hasLabels() {
        return category == 'T' || (category == 'P' && !curves.aliases(parameter).isEmpty());
    }

    private List<Tree.Mapping> fixed(Tree.Mapping field, MibTables.Row valueRow, String column, boolean engineering) {
        if (type.isInteger()) {
            return List.of(field.with("value", nearest(raw(valueRow, column, engineering, radix()))));
        }
        BigInteger bits;
        int width = type.bits();
        if (type.isNumber()) {
            bits = type.bitsOf(raw(valueRow, column, engineering, "D")).toBigInteger();
        } else {
            byte[] bytes = content(valueRow, column);
            width = width == 0 ? 8 * bytes.length : width;
            bits = new BigInteger(1, Arrays.copyOf(bytes, width / 8));
        }
        return ImportBuilder.constant(valueRow.location(), field.text("name"), field.text("title"), width, bits);
    }

    /** The default value, in the form in which the operator would type it. */
    private String defaultValue(
            MibTables.Row valueRow, String column, boolean engineering, List<Ranges.Interval> range) {
        if (!type.isNumber()) {
            return (type.name().equals("string") ? "raw:" : "") + Hex.plain(content(valueRow, column));
        }
        BigDecimal raw = nearest(raw(valueRow, column, engineering, radix()));
        Optional<String> label = hasLabels()
                ? curves.aliases(parameter).entrySet().stream()
                        .filter(alias -> alias.getValue().compareTo(raw) == 0)
                        .map(Map.Entry::getKey)
                        .findFirst()
                : Optional.empty();
        if (!FieldReader.type(type.name()).range().contains(raw)
                || (!range.isEmpty() && !new Ranges(range).contains(raw))
                || (hasLabels() && label.isEmpty())) {
            throw valueRow.invalid(column, "is not a value that " + parameter.text("PNAME") + " can take");
        }
        return label.filter(text -> !text.contains(","))
                .orElse((category == 'C' || type.fraction() >= 0 ? "raw:" : "") + raw.toPlainString());
    }

    private byte[] content(MibTables.Row valueRow, String column) {
        boolean text = type.name().equals("string");
        if (valueRow.text(column).isEmpty()
                || category == 'A'
                || !(text || valueRow.text(column).matches("(\\p{XDigit}{2})+"))) {
            throw valueRow.invalid(column, "is not a string of bytes");
        }
        byte[] bytes = text ? valueRow.text(column).getBytes(UTF_8) : Hex.parse(valueRow.text(column));
        if (type.bits() > 0 && (text ? 8 * bytes.length > type.bits() : 8 * bytes.length != type.bits())) {
            throw valueRow.invalid(column, "does not fit " + Numbers.count(type.bits() / 8, "byte"));
        }
        return bytes;
    }

    private List<Ranges.Interval> range() {
        if (parameter.text("PRFREF").isEmpty() || hasUncheckedRange()) {
            return List.of();
        }
        MibTables.Row set = tables.referencedRow(parameter, "PRFREF", "prf");
        boolean engineering = set.choice("INTER", "RE") == 'E';
        String radix = set.code("DSPFMT", "U").equals("U") && !engineering ? set.code("RADIX", "D") : "D";
        Ranges whole = type.isNumber() ? FieldReader.type(type.name()).range() : null;
        List<Ranges.Interval> intervals = new ArrayList<>();
        for (MibTables.Row row : tables.where("prv", "NUMBR", set.text("NUMBR"))) {
            BigDecimal first = raw(row, "MINVAL", engineering, radix);
            BigDecimal second = row.text("MAXVAL").isEmpty() ? first : raw(row, "MAXVAL", engineering, radix);
            BigDecimal low = first.min(second).max(requireNonNull(whole).lowest());
            BigDecimal high = first.max(second).min(whole.highest());
            intervals.add(
                    type.isInteger()
                            ? new Ranges.Interval(
                                    low.setScale(0, RoundingMode.CEILING), high.setScale(0, RoundingMode.FLOOR))
                            : new Ranges.Interval(low, high));
        }
        if (intervals.isEmpty()) {
            throw parameter.invalid("PRFREF", "has no values in prv.dat");
        }
        return intervals;
    }

    private String radix() {
        return declared.name().startsWith("u") ? parameter.code("RADIX", "D") : "D";
    }

    private BigDecimal nearest(BigDecimal raw) {
        return type.isInteger() ? raw.setScale(0, RoundingMode.HALF_EVEN) : raw;
    }

    /** The raw value that a cell stands for. It may have a fraction if it comes from a calibration curve. */
    private BigDecimal raw(MibTables.Row row, String column, boolean engineering, String radix) {
        if (!type.isNumber() || parameter.text("PTC").equals("9")) {
            throw row.invalid(
                    column,
                    type.isNumber() ? "is a date, and a MIB does not give the epoch" : "is not supported for a string");
        }
        if (type.fraction() >= 0) {
            return ticks(row, column);
        }
        if (category == 'P' || (category == 'T' && engineering)) {
            return Optional.ofNullable(curves.aliases(parameter).get(row.text(column)))
                    .orElseThrow(() -> row.invalid(column, "is not a label of " + parameter.text("PNAME")));
        }
        if (category == 'C' && engineering) {
            return uncalibrated(row, column);
        }
        BigDecimal raw = row.number(column, engineering ? "D" : radix);
        if (!type.equals(declared)) {
            return declared.bitsOf(raw);
        }
        if (type.isInteger() && !Numbers.isWhole(raw)) {
            throw row.invalid(column, "is not a whole number");
        }
        return raw;
    }

    private BigDecimal ticks(MibTables.Row row, String column) {
        Matcher time = DELTA_TIME.matcher(row.text(column));
        if (!time.matches()) {
            throw row.invalid(column, "is not a time such as +000.00.01.30");
        }
        long minutes =
                (Long.parseLong(Objects.requireNonNullElse(time.group(2), "0")) * 24 + Long.parseLong(time.group(3)))
                                * 60
                        + Long.parseLong(time.group(4));
        return new BigDecimal(time.group(5))
                .add(BigDecimal.valueOf(60 * minutes))
                .multiply(BigDecimal.valueOf((time.group(1).equals("-") ? -1L : 1L) << (8 * type.fraction())));
    }

    private BigDecimal uncalibrated(MibTables.Row row, String column) {
        BigDecimal wanted = row.number(column);
        NavigableSet<BigDecimal> found = new TreeSet<>();
        List<Map.Entry<BigDecimal, BigDecimal>> points =
                List.copyOf(curves.points(parameter).entrySet());
        for (int i = 1; i < points.size(); i++) {
            Map.Entry<BigDecimal, BigDecimal> a = points.get(i - 1);
            Map.Entry<BigDecimal, BigDecimal> b = points.get(i);
            BigDecimal rise = b.getValue().subtract(a.getValue());
            if (rise.signum() != 0 && wanted.compareTo(a.getValue()) * wanted.compareTo(b.getValue()) <= 0) {
                found.add(a.getKey()
                        .add(wanted.subtract(a.getValue())
                                .multiply(b.getKey().subtract(a.getKey()))
                                .divide(rise, MathContext.DECIMAL64)));
            }
        }
        if (found.size() != 1) {
            throw row.invalid(column, found.isEmpty() ? "is outside its curve" : "is on its curve more than once");
        }
        return found.first();
    }
}
