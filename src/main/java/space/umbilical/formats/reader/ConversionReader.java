package space.umbilical.formats.reader;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.tree.Section;

/** Reads calibrations, labels and time codes. They may be defined once under a name, or inside a field. */
public final class ConversionReader {
    /** A conversion with the unit and the "assumed" mark that it gives to the fields that use it. */
    record Entry(Conversion conversion, String unit, String assumed, boolean bareCounts, boolean warn) {
        static final Entry NONE = new Entry(Conversion.NONE, "", "");

        Entry(Conversion conversion, String unit, String assumed) {
            this(conversion, unit, assumed, false, false);
        }
    }

    private final Map<String, Entry> calibrations = new LinkedHashMap<>();
    private final Map<String, Entry> labels = new LinkedHashMap<>();
    private final Map<String, Entry> timeCodes = new LinkedHashMap<>();
    private final Map<String, SourceLocation> unusedCalibrations = new LinkedHashMap<>();
    private final AssumptionCollector assumptions;

    public ConversionReader(Section root, AssumptionCollector assumptions) {
        this.assumptions = assumptions;
        Section curves = root.section("calibrations");
        for (String name : curves.keys()) {
            calibrations.put(name, calibration(curves.namedSection(name), name, null));
            unusedCalibrations.put(name, curves.location(name));
        }
        Section lists = root.section("labels");
        lists.keys().forEach(name -> labels.put(name, new Entry(labels(lists.namedSection(name)), "", "")));
        Section codes = root.section("timeCodes");
        codes.keys().forEach(name -> timeCodes.put(name, timeCode(codes.namedSection(name), name)));
    }

    /** Reads the conversion of a field, which may have at most one. */
    Entry of(Section field, String name) {
        List<String> given = Stream.of("calibration", "labels", "flags", "time")
                .filter(field::has)
                .toList();
        if (given.isEmpty()) {
            return Entry.NONE;
        }
        String key = given.get(0);
        if (given.size() > 1) {
            field.error(key, "only one of " + String.join(" and ", given) + " can be given");
        }
        return switch (key) {
            case "calibration" -> {
                if (!field.isScalar(key)) {
                    yield calibration(field.section(key), name, field.has("reversed") ? field.flag("reversed") : null);
                }
                unusedCalibrations.remove(field.text(key, ""));
                yield lookUp(field, key, calibrations);
            }
            case "time" -> field.isScalar(key) ? lookUp(field, key, timeCodes) : timeCode(field.section(key), name);
            case "flags" -> new Entry(new Conversion.Flags(labels(field, key)), "", "");
            default -> new Entry(labels(field, key), "", "");
        };
    }

    /** Reads the labels under a key. They are listed there, or referred to by name. */
    Labels labels(Section field, String key) {
        if (!field.isScalar(key)) {
            return labels(field.section(key));
        }
        return lookUp(field, key, labels).conversion() instanceof Labels found ? found : Labels.EMPTY;
    }

    /**
     * Notices about calibrations that no field uses. Without them, a misspelt name in an overlay would go unnoticed.
     */
    List<DefinitionError> unused() {
        return unusedCalibrations.entrySet().stream()
                .map(e -> new DefinitionError(
                        e.getValue(), e.getKey(), "no field uses this calibration, so it changes nothing"))
                .toList();
    }

    private static Entry lookUp(Section field, String key, Map<String, Entry> known) {
        String name = field.text(key, "");
        if (!known.containsKey(name)) {
            field.error(key, "%s '%s' is not defined%s".formatted(key, name, Names.suggestion(name, known.keySet())));
        }
        return known.getOrDefault(name, Entry.NONE);
    }

    /** @param direction the field's own 'reversed', which replaces that of the calibration */
    private Entry calibration(Section section, String name, @Nullable Boolean direction) {
        List<Double> coefficients =
                section.list("polynomial", text -> Section.decimal(text).doubleValue());
        List<Calibration.Point> points = points(section.section("table"));
        boolean extrapolate = section.flag("extrapolate");
        boolean steps = section.flag("steps");
        boolean forwards = section.has("toRaw");
        String key = forwards ? "toRaw" : "formula";
        Expression formula = section.parsed(key, Expression::parse);
        assumptions.add(name, "unknown calibration", section.text("unknown", ""), section.location());
        Conversion conversion = Conversion.NONE;
        if (Stream.of("polynomial", "table", "formula", "toRaw", "unknown")
                        .filter(section::has)
                        .count()
                != 1) {
            section.error("", "a calibration has one of 'polynomial', 'table', 'formula', 'toRaw' and 'unknown'");
        } else if (formula != null) {
            conversion = forwards ? toRaw(section, formula) : new Calibration.FormulaCurve(formula);
            formula.names()
                    .filter(used -> !used.equals("x"))
                    .forEach(used -> section.error(
                            key,
                            "a calibration reads only x, the %s value, and not '%s'"
                                    .formatted(forwards ? "given" : "raw", used)));
        } else if (!coefficients.isEmpty()) {
            conversion = new Calibration.Polynomial(coefficients);
        } else if (points.size() >= 2
                && points.stream().map(Calibration.Point::raw).distinct().count() == points.size()) {
            conversion = new Calibration.Table(points, extrapolate, steps);
        } else if (!section.has("unknown") && !section.has(key)) {
            section.error("table", "a table needs two or more different raw values, and a polynomial a coefficient");
        }
        if (Objects.requireNonNullElse(direction, section.flag("reversed"))
                && conversion instanceof Calibration curve) {
            conversion = inverse(curve, section);
        }
        String unit = section.text("unit", "");
        Documentation notes = assumptions.notesOf(section, name, "calibration");
        Entry entry = new Entry(
                conversion,
                section.has("unknown") ? "counts" : unit,
                notes.assumed(),
                section.flag("bareCounts"),
                section.flag("warn"));
        section.rejectUnknownKeys();
        return entry;
    }

    private static Calibration inverse(Calibration curve, Section section) {
        if (curve instanceof Calibration.Polynomial polynomial) {
            List<Double> terms = polynomial.coefficients();
            if (terms.size() > 1 && terms.get(1) != 0 && terms.stream().skip(2).allMatch(term -> term == 0)) {
                return new Calibration.Polynomial(List.of(0 - terms.get(0) / terms.get(1), 1 / terms.get(1)));
            }
        } else if (curve instanceof Calibration.Table table && !table.steps()) {
            List<Calibration.Point> points = table.points();
            double slope = points.get(1).value() - points.get(0).value();
            if (IntStream.range(1, points.size())
                    .allMatch(i -> (points.get(i).value() - points.get(i - 1).value()) * slope > 0)) {
                return new Calibration.Table(
                        points.stream()
                                .map(point -> new Calibration.Point(point.value(), point.raw()))
                                .toList(),
                        table.extrapolate(),
                        false);
            }
        }
        section.error("reversed", "'reversed' needs a straight line, or a table that only rises or only falls");
        return curve;
    }

    private static Calibration toRaw(Section section, Expression formula) {
        section.require("takes");
        Ranges takes = Objects.requireNonNullElse(section.ranges("takes"), Encoding.REAL.range());
        if (takes.intervals().size() > 1) {
            section.error("takes", "'takes' is one interval, such as 0..5");
        }
        return new Calibration.ToRaw(
                formula, takes.lowest().doubleValue(), takes.highest().doubleValue());
    }

    private static List<Calibration.Point> points(Section table) {
        List<Calibration.Point> points = new ArrayList<>();
        for (String raw : table.keysWithValues()) {
            Numbers.parse(raw)
                    .ifPresentOrElse(
                            number -> points.add(new Calibration.Point(number.doubleValue(), table.number(raw, 0))),
                            () -> table.error(raw, "'" + raw + "' is not a raw value"));
        }
        return points;
    }

    /** A further name of a raw value, and the key under which it stands. */
    private record Alias(String key, String text, long value) {}

    private static Labels labels(Section section) {
        Map<Long, String> names = new LinkedHashMap<>();
        Map<Long, Long> ends = new LinkedHashMap<>();
        List<Alias> further = new ArrayList<>();
        for (String raw : section.keysWithValues()) {
            List<Optional<Long>> range = Stream.of(raw.split("\\.\\.", 2))
                    .map(end -> Numbers.parse(end).filter(Numbers::isWhole).map(BigDecimal::longValue))
                    .toList();
            List<String> words =
                    section.isScalar(raw) ? List.of(section.text(raw, "")) : section.list(raw, word -> word);
            if (range.contains(Optional.empty())) {
                section.error(raw, "labels are written {0: Off, 1: On}, and '" + raw + "' is not a whole number");
            } else if (words.isEmpty()) {
                section.error(raw, "give the value " + raw + " a label, or a list of a label and its aliases");
            } else if (names.put(range.get(0).orElseThrow(), words.get(0)) != null) {
                section.error(raw, "the value " + raw + " has two labels");
            } else {
                long first = range.get(0).orElseThrow();
                words.stream().skip(1).forEach(alias -> further.add(new Alias(raw, alias, first)));
                if (range.size() > 1) {
                    ends.put(first, range.get(1).orElseThrow());
                }
            }
        }
        Map<String, Long> aliases = new HashMap<>();
        Labels labels = new Labels(names, Collections.unmodifiableMap(ends), Collections.unmodifiableMap(aliases));
        for (Alias alias : further) {
            Optional<Long> taken = labels.valueOf(alias.text)
                    .or(() -> Numbers.parse(alias.text)
                            .filter(Numbers::isWhole)
                            .map(BigDecimal::longValue)
                            .filter(code -> labels.labelFor(code) != null))
                    .filter(other -> other != alias.value);
            taken.ifPresent(other ->
                    section.error(alias.key, "the alias '" + alias.text + "' already stands for the value " + other));
            aliases.putIfAbsent(Names.key(alias.text), alias.value);
        }
        return labels;
    }

    private Entry timeCode(Section section, String name) {
        section.require("ticksPerSecond");
        int ticks = section.integer("ticksPerSecond", 1, Integer.MAX_VALUE, 1);
        Optional<TimeCode> named =
                TimeCode.NamedEpoch.of(section.text("epoch", "")).map(epoch -> epoch.code(ticks));
        Instant epoch = named.isPresent() ? named.get().epoch() : section.parsed("epoch", ConversionReader::instant);
        boolean leapSeconds = section.has("leapSeconds")
                ? section.flag("leapSeconds")
                : named.filter(TimeCode::leapSeconds).isPresent();
        if (leapSeconds && !section.has("epoch")) {
            section.error("leapSeconds", "'leapSeconds' needs an 'epoch'");
        }
        TimeCode code = new TimeCode(ticks, epoch, leapSeconds && epoch != null);
        Documentation notes = assumptions.notesOf(section, name, "time code");
        section.rejectUnknownKeys();
        return new Entry(code, code.epoch() == null ? "s" : "", notes.assumed());
    }

    private static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            throw new InputException(
                    "'" + text + "' is not a time such as 2003-01-01T00:00:00Z, nor one of TAI, GPS, J2000 and UNIX",
                    e);
        }
    }
}
