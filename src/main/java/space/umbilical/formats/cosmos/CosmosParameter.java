package space.umbilical.formats.cosmos;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Gives a telemetry parameter the conversion, states and limits of its item. */
final class CosmosParameter {
    static final String DEFAULT_SET = "DEFAULT";

    private static final String ANY = "ANY";

    /** The limits by the name of their set. */
    final Map<String, Tree.Mapping> limits = new LinkedHashMap<>();

    private final CosmosItem item;
    private final Tree.Mapping field;
    private final ImportBuilder builder;

    CosmosParameter(CosmosItem item, Tree.Mapping field, ImportBuilder builder) {
        this.item = item;
        this.field = field;
        this.builder = builder;
    }

    /** Throws {@link UnsupportedException} for a line that is wrong. */
    void complete() {
        item.role.forEach(field::with);
        field.with("hex", item.hex && item.isInteger() && item.conversion.isEmpty() ? "true" : "");
        if (!item.conversion.isEmpty()) {
            ConfigLine line = item.conversion.get(0);
            if (!line.keyword.contains("POLY") || !item.isNumber()) {
                showRaw(line.needsCode());
                return;
            }
            Tree.Mapping curve = Tree.Mapping.at(line.location());
            field.with(
                    "calibration",
                    line.keyword.startsWith("SEG")
                            ? curve.with("formula", CosmosConversion.formula(item.conversion))
                            : curve.with("polynomial", CosmosConversion.coefficients(line)));
        }
        field.with("unit", item.unit);
        if (!item.states.isEmpty()) {
            states();
        }
        if (!item.limits.isEmpty()) {
            valueLimits();
        }
    }

    private void showRaw(UnsupportedException reason) {
        boolean checked =
                !item.limits.isEmpty() || item.states.values().stream().anyMatch(line -> line.size() > 2);
        builder.notice(
                reason.location,
                item.name,
                reason.getMessage() + "; the raw value is shown" + (checked ? ", and its limits are not checked" : ""));
        if (item.isNumber()) {
            field.with(
                    "calibration",
                    Tree.Mapping.at(reason.location).with("unknown", String.valueOf(reason.getMessage())));
        }
    }

    /** Whether the engineering value is the raw integer. */
    private boolean isCounts() {
        return item.isInteger() && item.conversion.isEmpty();
    }

    private void states() {
        boolean coloured = item.states.values().stream()
                .anyMatch(line -> line.size() > 2 && !line.name(2).equals("GREEN"));
        if (!item.isNumber()) {
            if (coloured
                    || item.states.entrySet().stream()
                            .anyMatch(state ->
                                    !state.getKey().equals(state.getValue().name(1)))) {
                builder.notice(
                        item.location(),
                        item.name,
                        "the states of a string are not applied" + (coloured ? ", and raise no alarm" : "")
                                + "; the text is shown");
            }
            return;
        }
        // Of two states with one value, COSMOS shows the first.
        NavigableMap<BigDecimal, ConfigLine> byValue = new TreeMap<>();
        ConfigLine other = item.states.values().stream()
                .filter(line -> line.text(1).equals(ANY))
                .findFirst()
                .orElse(null);
        for (ConfigLine line : item.states.values()) {
            if (line.size() > 2 && !line.name(2).matches("GREEN|YELLOW|RED")) {
                throw line.error("'" + line.text(2) + "' is not GREEN, YELLOW or RED");
            }
            if (!line.text(1).equals(ANY)) {
                BigDecimal value = item.number(new CosmosItem.Value(line, 1));
                if (!isCounts()
                        || (Numbers.isWhole(value) && item.encoding().range().contains(value))) {
                    byValue.putIfAbsent(value, line);
                }
            }
        }
        Map<Ranges.Interval, ConfigLine> parts = new LinkedHashMap<>();
        byValue.forEach((value, line) -> parts.put(new Ranges.Interval(value, value), line));
        List<Ranges.Interval> gaps = gaps(byValue.navigableKeySet());
        if (other != null) {
            gaps.forEach(gap -> parts.put(gap, other));
        }
        if (isCounts() && !parts.isEmpty()) {
            Tree.Mapping labels = Tree.Mapping.at(item.location());
            parts.forEach((values, line) -> labels.with(text(values), line.name(0)));
            field.with("labels", labels);
        } else if (!isCounts()) {
            builder.notice(
                    item.location(),
                    item.name,
                    "only an integer without a conversion shows the names of its states; the number is shown");
        }
        if (coloured) {
            Tree.Mapping limit = Tree.Mapping.at(item.location());
            for (String colour : List.of("YELLOW", "RED")) {
                List<String> expected = Stream.concat(
                                parts.entrySet().stream()
                                        .filter(part -> !hasColour(part.getValue(), colour))
                                        .map(Map.Entry::getKey),
                                other == null ? gaps.stream() : Stream.empty())
                        .map(this::text)
                        .toList();
                if (parts.values().stream().anyMatch(line -> hasColour(line, colour))) {
                    if (expected.isEmpty()) {
                        // Every value has this colour. A value that the type cannot hold is then the only expected one.
                        expected = List.of("0.5");
                    }
                    limit.getOrCreate(colour.equals("RED") ? "alarm" : "warning")
                            .with("outside", expected);
                }
            }
            limits.put(DEFAULT_SET, limit);
        }
    }

    private static boolean hasColour(ConfigLine state, String colour) {
        return state.size() > 2 && state.name(2).equals(colour);
    }

    /** The values between the states, and beyond them. */
    private List<Ranges.Interval> gaps(Collection<BigDecimal> values) {
        Ranges all = (isCounts() ? item.encoding() : Encoding.REAL).range();
        List<Ranges.Interval> gaps = new ArrayList<>();
        BigDecimal from = all.lowest();
        for (BigDecimal value : values) {
            gaps.add(new Ranges.Interval(from, next(value, -1)));
            from = next(value, 1);
        }
        gaps.add(new Ranges.Interval(from, all.highest()));
        return gaps.stream().filter(gap -> gap.low().compareTo(gap.high()) <= 0).toList();
    }

    /** The nearest value that the parameter can have above a number, or below it. */
    private BigDecimal next(BigDecimal value, int direction) {
        return isCounts()
                ? value.setScale(0, direction > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING)
                        .add(BigDecimal.valueOf(direction))
                : BigDecimal.valueOf(Math.nextAfter(value.doubleValue(), direction * Double.MAX_VALUE));
    }

    private String text(Ranges.Interval values) {
        return values.low().compareTo(values.high()) == 0
                ? values.low().toString()
                : values.low() + ".." + values.high();
    }

    /** The last LIMITS line gives the persistence of all sets, and says whether they are enabled. */
    private void valueLimits() {
        ConfigLine last =
                item.limits.values().stream().reduce((earlier, later) -> later).orElseThrow();
        if (!last.name(2).matches("ENABLED|DISABLED")) {
            throw last.error("'" + last.text(2) + "' is neither ENABLED nor DISABLED");
        }
        if (last.name(2).equals("DISABLED") || !item.states.isEmpty() || !item.isNumber()) {
            builder.notice(
                    last.location(),
                    item.name,
                    "as in COSMOS, these limits are not checked, because "
                            + (last.name(2).equals("DISABLED")
                                    ? "they are DISABLED"
                                    : "the item has states or is not a number"));
            return;
        }
        item.limits.forEach((set, line) -> {
            line.requireSize(7, 9);
            limits.put(
                    set,
                    Tree.Mapping.at(line.location())
                            .with("violations", Math.max(1, last.integer(1)))
                            .with("warning", band(line, 4, 5))
                            .with("alarm", band(line, 3, 6)));
        });
    }

    /** In COSMOS, a value that equals a limit violates it. */
    private Tree.Mapping band(ConfigLine line, int lowAt, int highAt) {
        BigDecimal low = item.number(new CosmosItem.Value(line, lowAt));
        BigDecimal high = item.number(new CosmosItem.Value(line, highAt));
        if (low.compareTo(high) > 0) {
            throw line.error("the limits are not in rising order");
        }
        Tree.Mapping band = Tree.Mapping.at(line.location());
        if (next(low, 1).compareTo(next(high, -1)) > 0) {
            // No value lies between the limits.
            String middle = (isCounts() ? low.setScale(0, RoundingMode.FLOOR).add(new BigDecimal("0.5")) : next(low, 1))
                    .toString();
            return band.with("below", middle).with("above", middle);
        }
        return band.with("below", next(low, 1).toString())
                .with("above", next(high, -1).toString());
    }
}
