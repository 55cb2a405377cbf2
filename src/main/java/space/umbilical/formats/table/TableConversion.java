package space.umbilical.formats.table;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Reads the calibration, labels and limits of a row. A doubtful cell throws {@link UnsupportedException}. */
final class TableConversion {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION, JsonParser.Feature.ALLOW_SINGLE_QUOTES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final String WHOLE = "-?(?:0[xX]\\p{XDigit}{1,16}|0[bB][01]{1,64}|\\d{1,20})";
    private static final String VALUES = "(" + WHOLE + ")(?: ?(?:\\.\\.|-) ?(" + WHOLE + "))?";
    private static final Pattern LABEL = Pattern.compile(VALUES + " ?[=:] ?(.+)");
    private static final Pattern MARK_BEFORE_LABEL = Pattern.compile("[;,|] ?(?=" + VALUES + " ?[=:])");
    private static final Pattern SPACE_BEFORE_LABEL = Pattern.compile(" (?=" + VALUES + " ?=)");
    private static final Pattern RAW_VALUE = Pattern.compile("(?i)(?<![a-z])(x|raw|dn|counts?)(?![a-z0-9])");
    private static final Pattern RANGE =
            Pattern.compile("(.*?)(?: ?(?:\\.{2,3}|\u2026|\u2013) ?| to | - |(?<=\\d)-(?=\\d))(.*)");
    private static final int MAX_POWER = 15;
    private static final List<TableColumn> LIMIT_LEVELS =
            List.of(TableColumn.ALARM_LOW, TableColumn.WARNING_LOW, TableColumn.WARNING_HIGH, TableColumn.ALARM_HIGH);

    private final TableRow row;
    private final Consumer<TableAssumptions.Kind> assume;

    TableConversion(TableRow row, Consumer<TableAssumptions.Kind> assume) {
        this.row = row;
        this.assume = assume;
    }

    /** The keys 'calibration' and 'labels' of the field. Labels beside a calibration are its special values. */
    Tree.Mapping conversion() {
        List<Tree.Mapping> found = new ArrayList<>();
        Stream.of(TableColumn.POLYNOMIAL, TableColumn.LOWEST_FIRST, TableColumn.HIGHEST_FIRST, TableColumn.CALIBRATION)
                .filter(row::has)
                .forEach(column -> found.add(written(column)));
        if (TableColumn.COEFFICIENTS.stream().anyMatch(row::has)) {
            found.add(polynomial(TableColumn.COEFFICIENTS.stream()
                    .map(column -> number(column, BigDecimal.ZERO))
                    .toList()));
        }
        if (row.has(TableColumn.SCALE) || row.has(TableColumn.BIAS)) {
            List<BigDecimal> linear =
                    List.of(number(TableColumn.BIAS, BigDecimal.ZERO), number(TableColumn.SCALE, BigDecimal.ONE));
            boolean shifts = linear.get(0).signum() != 0;
            boolean scales = linear.get(1).compareTo(BigDecimal.ONE) != 0;
            if (shifts && scales) {
                assume.accept(TableAssumptions.Kind.LINEAR_CALIBRATION);
            }
            if (shifts || scales) {
                found.add(polynomial(linear));
            }
        }
        if (found.size() > 1 || (row.has(TableColumn.LABELS) && found.stream().anyMatch(keys -> keys.has("labels")))) {
            throw new UnsupportedException(row.location(), "several columns give its calibration");
        }
        Tree.Mapping keys = found.isEmpty() ? row.mapping() : found.get(0);
        if (row.has(TableColumn.LABELS)) {
            Tree.Mapping written = written(TableColumn.LABELS);
            if (!written.has("labels")) {
                throw row.invalid(TableColumn.LABELS, "is not a list such as 0=Off; 1=On");
            }
            keys.put(found.isEmpty() ? "labels" : "special", written.mapping("labels"));
        }
        return keys;
    }

    /** The field's entry in a limit set, which is empty if it has no limits. */
    Tree.Mapping limits() {
        Map<TableColumn, BigDecimal> ends = new EnumMap<>(TableColumn.class);
        Tree.Mapping limits = row.mapping();
        List<BigDecimal> ascending = new ArrayList<>();
        for (TableColumn column : List.of(TableColumn.LIMITS, TableColumn.WARNING_LIMITS)) {
            List<String> given = row.has(column) ? limitList(column) : List.of("", "", "", "");
            for (int i = 0; i < LIMIT_LEVELS.size(); i++) {
                if (!given.get(i).isEmpty()
                        && (row.has(LIMIT_LEVELS.get(i))
                                || ends.put(LIMIT_LEVELS.get(i), limit(column, given.get(i))) != null)) {
                    throw row.invalid(column, "gives a limit that another column gives too");
                }
            }
        }
        for (TableColumn level : LIMIT_LEVELS) {
            if (row.has(level) || ends.containsKey(level)) {
                BigDecimal end = row.has(level) ? limit(level, row.text(level)) : requireNonNull(ends.get(level));
                ascending.add(end);
                limits.getOrCreate(level.name().startsWith("ALARM") ? "alarm" : "warning")
                        .with(level.name().endsWith("LOW") ? "below" : "above", end);
            }
        }
        if (!ascending.equals(ascending.stream().sorted().toList())) {
            throw new UnsupportedException(
                    row.location(),
                    "the limits do not rise from the low alarm, through the warnings, to the high alarm");
        }
        return limits;
    }

    /** A limit may be followed by the field's unit. */
    private BigDecimal limit(TableColumn column, String text) {
        String unit = row.text(TableColumn.UNIT);
        return row.number(
                column,
                text.substring(0, text.length() - (text.endsWith(unit) ? unit.length() : 0))
                        .strip());
    }

    /** One text for each of {@link #LIMIT_LEVELS}. */
    private List<String> limitList(TableColumn column) {
        String text = unbracketed(column);
        Matcher range = RANGE.matcher(text);
        List<String> ends = range.matches() ? List.of(range.group(1), range.group(2)) : list(column);
        if (ends.size() == 2 && !String.join("", ends).isEmpty()) {
            return column == TableColumn.LIMITS
                    ? List.of(ends.get(0), "", "", ends.get(1))
                    : List.of("", ends.get(0), ends.get(1), "");
        }
        if (ends.size() != LIMIT_LEVELS.size() || column != TableColumn.LIMITS) {
            throw row.invalid(column, "is not a range such as 3..12");
        }
        return ends;
    }

    private BigDecimal number(TableColumn column, BigDecimal absent) {
        return row.has(column) ? row.number(column) : absent;
    }

    /** Reads a cell that may hold JSON, labels, a formula or coefficients. */
    private Tree.Mapping written(TableColumn column) {
        String text = TableRow.oneLine(row.text(column));
        if (text.matches("\\{ ?[\"'].*")) {
            return json(column, text);
        }
        String pairs = TableRow.oneLine(
                row.text(column).replaceAll("^\\{\\s*|\\s*}$", "").replaceAll("\\R", ";"));
        if (LABEL.matcher(pairs).matches()) {
            Tree.Mapping labels = row.mapping();
            (MARK_BEFORE_LABEL.matcher(pairs).find() ? MARK_BEFORE_LABEL : SPACE_BEFORE_LABEL)
                    .splitAsStream(pairs)
                    .forEach(pair -> addLabel(column, labels, pair.replaceFirst("[;,| ]+$", "")));
            if (column != TableColumn.LABELS && !pairs.matches(".*[\\p{L}&&[^eE]].*")) {
                throw row.invalid(column, "could be labels, coefficients or points of a curve");
            }
            return row.mapping().with("labels", labels);
        }
        if (column == TableColumn.LABELS) {
            return row.mapping();
        }
        if (RAW_VALUE.matcher(text).find()) {
            String formula = RAW_VALUE
                    .matcher(text.replaceFirst("^[A-Za-z]\\w*(\\(x\\))? ?= ?", ""))
                    .replaceAll("x")
                    .replace("^", "**")
                    .replace('\u2212', '-')
                    .replace('\u00D7', '*');
            // A product may omit its sign, as in 2x, except after a division, where that is ambiguous.
            return calibration(
                    "formula",
                    formula.contains("/") ? formula : formula.replaceAll("(?<=\\d) ?x(?!\\p{XDigit})", "*x"));
        }
        List<BigDecimal> coefficients = list(column).stream()
                .map(item -> row.number(column, item))
                .collect(Collectors.toCollection(ArrayList::new));
        if (column == TableColumn.HIGHEST_FIRST) {
            Collections.reverse(coefficients);
        }
        Tree.Mapping polynomial = polynomial(coefficients);
        if (column == TableColumn.POLYNOMIAL || column == TableColumn.CALIBRATION) {
            assume.accept(TableAssumptions.Kind.POLYNOMIAL_ORDER);
        }
        return polynomial;
    }

    /** Labels by value or by range, {"0": "Off", "[1,3]": "On"}, or coefficients by power, {"0": 20, "1": 0.5}. */
    private Tree.Mapping json(TableColumn column, String text) {
        JsonNode object;
        try {
            object = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw row.invalid(column, "is not valid JSON, or has a key twice");
        }
        Tree.Mapping labels = row.mapping();
        List<BigDecimal> coefficients = new ArrayList<>(Collections.nCopies(MAX_POWER + 1, BigDecimal.ZERO));
        boolean areLabels = object.valueStream().allMatch(JsonNode::isTextual);
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            String key = entry.getKey();
            if (areLabels) {
                addLabel(
                        column,
                        labels,
                        key.replaceFirst("\\[ ?(\\S+) ?, ?(\\S+) ?]", "$1..$2") + "="
                                + entry.getValue().asText());
            } else if (key.matches("\\d|1[0-5]")
                    && entry.getValue().isNumber()
                    && Double.isFinite(entry.getValue().doubleValue())) {
                coefficients.set(Integer.parseInt(key), entry.getValue().decimalValue());
            } else {
                throw row.invalid(column, "has neither a label for each value nor a coefficient for each power");
            }
        }
        if (!areLabels && column == TableColumn.CALIBRATION) {
            assume.accept(TableAssumptions.Kind.POLYNOMIAL_POWERS);
        }
        return areLabels ? row.mapping().with("labels", labels) : polynomial(coefficients);
    }

    private void addLabel(TableColumn column, Tree.Mapping labels, String pair) {
        Matcher label = LABEL.matcher(pair);
        if (!label.matches()) {
            throw row.invalid(column, "is not a list such as 0=Off; 1=On");
        }
        if (label.group(3).matches(".* \\d+ ?:.*")
                && labels.entries().isEmpty()
                && !row.text(column).contains("=")
                && !row.text(column).contains("\"")) {
            throw row.invalid(column, "could be one label or several; put semicolons between labels");
        }
        if (label.group(1).matches("0\\d+")) {
            throw row.invalid(column, "may have binary values; write them as 0b01, or without leading zeros");
        }
        String values = label.group(1)
                + (label.group(2) == null || label.group(2).equals(label.group(1)) ? "" : ".." + label.group(2));
        if (labels.has(values)) {
            throw row.invalid(column, "has two labels for " + values);
        }
        labels.with(values, label.group(3).replaceAll("^[\"']|[\"']$", ""));
    }

    private String unbracketed(TableColumn column) {
        return TableRow.oneLine(row.text(column)).replaceFirst("^[\\[({] ?(.*?) ?[\\])}]$", "$1");
    }

    /** A comma without a space may be a decimal comma, so it separates only where nothing else does. */
    private List<String> list(TableColumn column) {
        String text = unbracketed(column);
        boolean bracketed = text.length() < TableRow.oneLine(row.text(column)).length();
        if (!bracketed && text.matches("[+-]?\\d+,\\d+")) {
            throw row.invalid(column, "could be one number or two; put a space after the comma");
        }
        String separator = Stream.of(";", "|", ", ", " ")
                .filter(text::contains)
                .findFirst()
                .orElse(",");
        return Stream.of(text.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .toList();
    }

    private Tree.Mapping polynomial(List<BigDecimal> coefficients) {
        int size = coefficients.size();
        while (size > 0 && coefficients.get(size - 1).signum() == 0) {
            size--;
        }
        if (size < 2) {
            throw new UnsupportedException(
                    row.location(),
                    "its polynomial is a constant; give at least two coefficients, or a formula such as 0.5*x");
        }
        return calibration("polynomial", coefficients.subList(0, size));
    }

    private Tree.Mapping calibration(String kind, Object content) {
        return row.mapping().with("calibration", row.mapping().with(kind, content));
    }
}
