package space.umbilical.formats.cosmos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.tree.Tree;

/** Gives an argument the range, states, conversion and default of its parameter. */
final class CosmosArgument {
    private static final String DEFAULT_LABEL = "DEFAULT";
    private static final int SAMPLES = 1024;

    private final CosmosPacket command;
    private final CosmosItem item;
    private final Tree.Mapping field;
    private final ImportBuilder builder;
    private final DoubleUnaryOperator conversion;

    CosmosArgument(CosmosPacket command, CosmosItem item, Tree.Mapping field, ImportBuilder builder) {
        this.command = command;
        this.item = item;
        this.field = field;
        this.builder = builder;
        conversion =
                item.conversion.isEmpty() || !item.role.isEmpty() ? x -> x : CosmosConversion.function(item.conversion);
    }

    /** @param match receives the value of an identifying parameter */
    void complete(Tree.Mapping match) {
        if (!item.role.isEmpty()) {
            item.role.forEach(field::with);
            return;
        }
        if (!item.conversion.isEmpty() && (!item.isNumber() || item.arrayBits != null)) {
            throw item.conversion.get(0).error("only a single number can have a write conversion");
        }
        field.with("unit", item.unit).with("hex", item.hex && item.isInteger() ? "true" : "");
        hazards();
        if (!item.isNumber()) {
            text();
        } else if (item.arrayBits != null) {
            labels();
        } else {
            number(match);
        }
        if (item.arrayBits != null
                && item.arrayBits > 0
                && item.variableSize == null
                && !item.required
                && item.value == null) {
            boolean zeroAllowed =
                    !field.has("labels") || field.mapping("labels").has("0");
            field.with(
                    "default",
                    item.type == CosmosItem.Type.BLOCK
                            ? "00"
                            : item.type == CosmosItem.Type.STRING ? "raw:00" : zeroAllowed ? "0" : "");
        }
    }

    private void hazards() {
        Tree.Mapping hazards = Tree.Mapping.at(item.location());
        item.states.forEach((name, line) -> {
            if (line.size() > 2 && !line.name(2).matches("HAZARDOUS|DISABLE_MESSAGES")) {
                throw line.error("'" + line.text(2) + "' is neither HAZARDOUS nor DISABLE_MESSAGES");
            }
            if (line.size() > 2 && line.name(2).equals("HAZARDOUS")) {
                String reason = line.description(3).isEmpty()
                        ? "The target marks " + item.name + " " + name + " as hazardous."
                        : line.description(3);
                if (item.isNumber()) {
                    stateValue(line).ifPresent(raw -> hazards.with(text(raw), reason));
                } else {
                    hazards.with(line.text(1), reason);
                }
            }
        });
        putIfAny("hazards", hazards);
    }

    private void number(Tree.Mapping match) {
        CosmosItem.Value given = requireNonNull(item.value);
        BigDecimal preset = item.number(given);
        BigDecimal low = bound(item.minimum, -Double.MAX_VALUE);
        BigDecimal high = bound(item.maximum, Double.MAX_VALUE);
        Optional<BigDecimal> raw = raw(preset);
        boolean single = low.compareTo(high) == 0 && low.compareTo(preset) == 0;
        boolean ignored = command.target.ignoredParameters.contains(item.name);
        boolean counts = command.placedItems()
                .anyMatch(other ->
                        other.variableSize != null && other.variableSize.name(0).equals(item.name));
        if (item.isInteger() && !counts && (item.identifies || single || (ignored && !item.required))) {
            BigDecimal value = raw.orElseThrow(() -> item.error("cannot hold its value " + given.text()));
            if (item.identifies) {
                match.with(item.name, value);
            } else {
                field.with("value", value);
            }
            return;
        }
        if (counts && !item.conversion.isEmpty()) {
            throw item.error("gives a size, and cannot have a write conversion");
        }
        List<Ranges.Interval> allowed = new ArrayList<>();
        boolean converts = !item.conversion.isEmpty() && item.states.isEmpty();
        if (item.states.isEmpty()) {
            allowed.add(rawRange(low, high));
        } else {
            // COSMOS refuses a state that is outside the range.
            item.states.values().stream()
                    .filter(line -> Ranges.between(low, high).contains(item.number(new CosmosItem.Value(line, 1))))
                    .flatMap(line -> stateValue(line).stream())
                    .distinct()
                    .forEach(value -> allowed.add(new Ranges.Interval(value, value)));
            labels();
        }
        if (converts) {
            field.with(
                    "calibration",
                    Tree.Mapping.at(item.location())
                            .with("toRaw", CosmosConversion.formula(item.conversion))
                            .with("takes", low + ".." + high));
        }
        if (raw.isEmpty() && !item.required) {
            builder.notice(
                    given.line().location(),
                    item.name,
                    "the default " + given.text() + " does not fit, so a value must be given");
        } else if (!item.required && !counts) {
            boolean inRange = Ranges.between(low, high).contains(preset);
            presetNumber(raw.orElseThrow(), converts && inRange ? preset.toString() : "", allowed);
        }
        if (allowed.isEmpty()) {
            throw item.error("has no state inside its range");
        }
        refuseMisleadingStates(new Ranges(allowed));
        Ranges type = item.encoding().range();
        boolean whole = allowed.get(0).low().compareTo(type.lowest()) == 0
                && allowed.get(0).high().compareTo(type.highest()) == 0;
        boolean labelsSayIt = field.mapping("labels").entries().size() == allowed.size();
        if (!whole && !labelsSayIt) {
            field.with(
                    "range",
                    allowed.stream()
                            .map(part -> part.low().compareTo(part.high()) == 0
                                    ? text(part.low())
                                    : text(part.low()) + ".." + text(part.high()))
                            .toList());
        }
    }

    /**
     * With states, a number that the operator types is the raw value. In COSMOS it is a state's value before the
     * conversion, so it must not be the raw value of anything else.
     */
    private void refuseMisleadingStates(Ranges allowed) {
        item.states.forEach((name, line) -> {
            BigDecimal given = item.number(new CosmosItem.Value(line, 1));
            if (!item.conversion.isEmpty()
                    && allowed.contains(given)
                    && stateValue(line).filter(raw -> raw.compareTo(given) == 0).isEmpty()) {
                throw item.error("has the state " + name + ", whose value " + line.text(1)
                        + " is what the write conversion makes of another value, so that number could mean either");
            }
        });
    }

    /** COSMOS sends a default even if it would refuse that value when it is given. */
    private void presetNumber(BigDecimal raw, String asGiven, List<Ranges.Interval> allowed) {
        if (allowed.isEmpty() || !new Ranges(allowed).contains(raw)) {
            allowed.add(new Ranges.Interval(raw, raw));
        }
        Tree.Mapping labels = field.mapping("labels");
        if (field.has("labels") && !labels.has(text(raw))) {
            labels.with(text(raw), item.states.containsKey(DEFAULT_LABEL) ? DEFAULT_LABEL + " VALUE" : DEFAULT_LABEL);
        }
        Tree label = labels.entries().get(text(raw));
        field.with(
                "default",
                label instanceof Tree.Sequence names
                        ? names.items().get(0)
                        : label != null
                                ? label
                                : !asGiven.isEmpty() ? asGiven : (field.has("calibration") ? "raw:" : "") + text(raw));
    }

    private BigDecimal bound(CosmosItem.@Nullable Value given, double open) {
        return given == null || given.text().equals("nil") ? BigDecimal.valueOf(open) : item.number(given);
    }

    /** The raw values that the values from low to high give, as far as the type holds them. */
    private Ranges.Interval rawRange(BigDecimal low, BigDecimal high) {
        Ranges fits = item.encoding().range();
        BigDecimal least = item.isInteger() ? low.setScale(0, RoundingMode.CEILING) : low;
        BigDecimal most = item.isInteger() ? high.setScale(0, RoundingMode.FLOOR) : high;
        if (!item.conversion.isEmpty()) {
            DoubleSummaryStatistics results = DoubleStream.concat(
                            IntStream.rangeClosed(0, SAMPLES)
                                    .mapToDouble(i -> low.doubleValue() / SAMPLES * (SAMPLES - i)
                                            + high.doubleValue() / SAMPLES * i),
                            item.conversion.stream()
                                    .filter(line -> line.keyword.startsWith("SEG"))
                                    .flatMapToDouble(line -> DoubleStream.of(line.real(0), Math.nextDown(line.real(0))))
                                    .filter(x -> x >= low.doubleValue() && x <= high.doubleValue()))
                    .map(conversion)
                    .map(x -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x)))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            least = results.getCount() == 0 ? fits.lowest() : withoutFraction(BigDecimal.valueOf(results.getMin()));
            most = results.getCount() == 0 ? fits.highest() : withoutFraction(BigDecimal.valueOf(results.getMax()));
        }
        least = least.max(fits.lowest());
        most = most.min(fits.highest());
        if (least.compareTo(most) > 0 || low.compareTo(high) > 0) {
            throw item.error("has no value inside its range");
        }
        return new Ranges.Interval(stored(least), stored(most));
    }

    private void labels() {
        if (!item.isInteger()) {
            if (!item.states.isEmpty()) {
                field.with(
                        "description",
                        (field.text("description") + " "
                                        + item.states.entrySet().stream()
                                                .flatMap(state -> stateValue(state.getValue())
                                                        .map(raw -> text(raw) + " is " + state.getKey())
                                                        .stream())
                                                .collect(joining(", ")))
                                .strip());
            }
            return;
        }
        Map<BigDecimal, List<String>> names = new LinkedHashMap<>();
        item.states.forEach((name, line) -> stateValue(line)
                .ifPresentOrElse(
                        raw -> names.computeIfAbsent(raw, value -> new ArrayList<>())
                                .add(name),
                        () -> builder.notice(
                                line.location(), item.name, "the state " + name + " does not fit, and is left out")));
        Tree.Mapping labels = Tree.Mapping.at(item.location());
        names.forEach((raw, words) -> {
            List<String> typed =
                    words.stream().map(name -> label(name, raw, names.keySet())).toList();
            labels.with(text(raw), typed.size() == 1 ? typed.get(0) : typed);
        });
        putIfAny("labels", labels);
    }

    /** Here a number always stands for the raw value, while COSMOS first looks for a state of that name. */
    private String label(String name, BigDecimal raw, Set<BigDecimal> values) {
        Optional<BigDecimal> number = Numbers.parse(name).filter(other -> other.compareTo(raw) != 0);
        if (number.isPresent() && values.stream().anyMatch(value -> value.compareTo(number.get()) == 0)) {
            throw item.error(
                    "has a state named " + name + ", which is also the value of another state; add a unit to the name");
        }
        return number.isPresent() ? name + " (state)" : name;
    }

    private Optional<BigDecimal> stateValue(ConfigLine line) {
        return raw(item.number(new CosmosItem.Value(line, 1)));
    }

    /** What COSMOS writes for a value; empty if it does not fit. */
    private Optional<BigDecimal> raw(BigDecimal value) {
        double converted = conversion.applyAsDouble(value.doubleValue());
        return Optional.of(value)
                .filter(any -> Double.isFinite(converted))
                .map(exact -> item.conversion.isEmpty()
                        ? exact
                        : item.isInteger() ? new BigDecimal(converted) : BigDecimal.valueOf(converted))
                .map(this::withoutFraction)
                .filter(item.encoding().range()::contains)
                .map(this::stored);
    }

    private BigDecimal withoutFraction(BigDecimal value) {
        return item.isInteger() ? value.setScale(0, RoundingMode.DOWN) : value;
    }

    /** For a float, the shortest number that has the same bits and is not beyond the type's range. */
    private BigDecimal stored(BigDecimal value) {
        Encoding encoding = item.encoding();
        return item.isInteger()
                ? value.setScale(0, RoundingMode.DOWN)
                : encoding.shortestDecimal(encoding.raw(value))
                        .max(encoding.range().lowest())
                        .min(encoding.range().highest())
                        .stripTrailingZeros();
    }

    private String text(BigDecimal value) {
        return item.isInteger() || Math.abs(value.precision() - value.scale()) < 16
                ? value.toPlainString()
                : value.toString();
    }

    private void text() {
        if (!item.states.isEmpty()) {
            if (item.type == CosmosItem.Type.BLOCK) {
                throw item.error("is a block with states, which is not supported");
            }
            Tree.Mapping choices = Tree.Mapping.at(item.location());
            item.states.forEach((name, line) -> choices.put(
                    name,
                    new Tree.Scalar(new String(item.bytes(new CosmosItem.Value(line, 1)), UTF_8), line.location())));
            field.with("choices", choices);
        }
        CosmosItem.Value given = item.value;
        if (given == null || item.required) {
            return;
        }
        byte[] bytes = item.bytes(given);
        boolean fixed = item.bits > 0 && item.variableSize == null;
        boolean namesState = item.states.containsKey(new String(bytes, UTF_8).toUpperCase(Locale.ROOT));
        if (item.arrayBits != null || (fixed && 8 * bytes.length > item.bits && !namesState)) {
            builder.notice(given.line().location(), item.name, "the default does not fit, so a value must be given");
            return;
        }
        if (item.type == CosmosItem.Type.BLOCK
                && given.line().isQuoted(given.index())
                && given.text().contains(" ")
                && item.description.isEmpty()) {
            builder.notice(
                    given.line().location(),
                    item.name,
                    "as in COSMOS, the text '" + given.text()
                            + "' is the default of this block, and not its description");
        }
        field.put(
                "default",
                new Tree.Scalar(
                        item.type == CosmosItem.Type.STRING ? presetText(bytes) : presetBlock(bytes, fixed),
                        item.location()));
    }

    /** COSMOS looks up a default among the states, as it does with a value that is given. */
    private String presetText(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        String state = text.toUpperCase(Locale.ROOT);
        if (item.states.containsKey(state) && !state.isBlank() && state.equals(state.strip())) {
            return state;
        }
        boolean plain = item.states.isEmpty()
                && text.matches("([!-~]([ -~]*[!-~])?)?")
                && !text.contains(",")
                && !text.startsWith("raw:");
        return plain ? text : "raw:" + Hex.plain(bytes);
    }

    /** A default of one byte would fill the block, so a short one is padded here. */
    private String presetBlock(byte[] bytes, boolean fixed) {
        boolean zeros = Arrays.equals(bytes, new byte[bytes.length]);
        return fixed && zeros ? "00" : Hex.plain(fixed ? Arrays.copyOf(bytes, item.bits / 8) : bytes);
    }

    private void putIfAny(String key, Tree.Mapping entries) {
        if (!entries.entries().isEmpty()) {
            field.with(key, entries);
        }
    }
}
