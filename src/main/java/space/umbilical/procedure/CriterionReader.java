package space.umbilical.procedure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Threshold;
import space.umbilical.definition.TimeCode;

/** Reads the comparison behind a parameter's name. Every error is an {@link InputException}. */
final class CriterionReader {
    private static final String RAW = "raw:";

    /** A condition reads a bare number as an argument would only where it is a label's code or a word of bits. */
    private static final Set<String> AMBIGUITIES = Set.of("ambiguous-label", "ambiguous-hex");

    private final List<Finding> ambiguities;
    private final Field field;
    private final EngineeringSpec meaning;

    private CriterionReader(Field field, List<Finding> ambiguities) {
        this.ambiguities = ambiguities;
        this.field = field;
        meaning = field.engineering();
    }

    /** The first word is an operator. A warning is added to the list for each value that has a second reading. */
    static Criterion read(Field field, List<String> words, List<Finding> ambiguities) {
        String operator = words.get(0).toLowerCase(Locale.ROOT);
        boolean isNot =
                words.size() > 2 && operator.equals("is") && words.get(1).equalsIgnoreCase("not");
        List<String> rest = words.subList(isNot ? 2 : 1, words.size());
        String value = String.join(" ", rest);
        if (value.isEmpty()) {
            throw new InputException("a value must follow '" + String.join(" ", words) + "'");
        }
        CriterionReader reader = new CriterionReader(field, ambiguities);
        return switch (operator) {
            case "between" -> reader.between(rest);
            case "<", "<=", ">", ">=" ->
                new Criterion.Range(
                        List.of(reader.end(value, operator.startsWith(">") ? 1 : -1, operator.endsWith("="))));
            default -> reader.anyOf(rest, isNot || operator.equals("!="));
        };
    }

    private Criterion anyOf(List<String> words, boolean negated) {
        List<Criterion> alternatives = LineTokenizer.oneOrSeveral(words, value -> equality(value, negated));
        if (alternatives.size() > 1 && negated) {
            throw new InputException("'or' goes only with '=' and 'is': exclude each value in a condition of its own");
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Criterion.AnyOf(alternatives);
    }

    private Criterion between(List<String> words) {
        int and = words.stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf("and");
        if (and < 1 || and == words.size() - 1) {
            throw new InputException("write 'between LOW and HIGH'");
        }
        Criterion.End low = end(String.join(" ", words.subList(0, and)), 1, true);
        Criterion.End high = end(String.join(" ", words.subList(and + 1, words.size())), -1, true);
        if (isAbove(low.counts(), high.counts())
                || low.byUnit().keySet().stream()
                        .anyMatch(unit ->
                                isAbove(low.byUnit().get(unit), high.byUnit().get(unit)))) {
            throw new InputException("no value lies between " + String.join(" ", words) + ": give the lower end first");
        }
        return new Criterion.Range(List.of(low, high));
    }

    private static boolean isAbove(@Nullable Threshold one, @Nullable Threshold other) {
        return one != null && other != null && one.compareTo(other) > 0;
    }

    private Criterion.End end(String text, int side, boolean included) {
        boolean raw = isRaw(text);
        noteAmbiguity(text);
        if (!field.encoding().isNumber() || (raw && !field.encoding().isInteger())) {
            throw new InputException(field.describe() + " cannot be compared with " + text);
        }
        if (raw) {
            BigDecimal counts = Numbers.parse(text.replaceFirst("(?i)^raw:", ""))
                    .filter(number -> Double.isFinite(number.doubleValue()))
                    .orElseThrow(() -> notANumber(text));
            return new Criterion.End(field, Map.of(), Threshold.of(counts), side, included);
        }
        Map<String, Threshold> byUnit = new HashMap<>();
        for (EngineeringSpec one : meaning.alternatives()) {
            number(text, one).ifPresent(number -> byUnit.put(meaning.unitOf(one), Threshold.of(number)));
        }
        Duration tick = field.input().tick();
        Optional<BigDecimal> seconds = UnitConverter.convert(text, "s");
        if (byUnit.isEmpty() && tick != null && seconds.isPresent()) {
            BigDecimal ticks = seconds.get().divide(BigDecimal.valueOf(tick.toNanos(), 9), MathContext.DECIMAL128);
            return new Criterion.End(field, Map.of(), Threshold.of(ticks), side, included);
        }
        if (byUnit.isEmpty()) {
            throw notANumber(text);
        }
        return new Criterion.End(field, byUnit, null, side, included);
    }

    private Criterion equality(String text, boolean negated) {
        if ((meaning.valid() != null || field.isDerived())
                && text.equalsIgnoreCase(Criterion.Word.INVALID)
                && label(text).isEmpty()) {
            return new Criterion.Word(Criterion.Word.INVALID, negated);
        }
        if (!field.encoding().isNumber()) {
            return new Criterion.Content(
                    field.encoding().kind() == Encoding.Kind.BYTES ? Hex.plain(ArgumentParser.hex(text)) : text,
                    negated);
        }
        Optional<String> label = label(text);
        if (label.isPresent()) {
            return new Criterion.Word(label.get(), negated);
        }
        if (!field.encoding().isInteger() && text.equalsIgnoreCase(Criterion.Word.NAN)) {
            return new Criterion.Word(Criterion.Word.NAN, negated);
        }
        noteAmbiguity(text);
        try {
            return numeric(text, negated);
        } catch (InputException e) {
            throw new InputException(field.describe() + ": " + e.getMessage(), e);
        }
    }

    private Criterion numeric(String text, boolean negated) {
        if (isRaw(text)) {
            return new Criterion.Count(nearest(meaning, text), negated);
        }
        List<Criterion.Target> targets = new ArrayList<>();
        InputException refusal = null;
        for (EngineeringSpec one : meaning.alternatives()) {
            Optional<BigDecimal> number = number(text, one);
            // A number without a unit counts ticks in a time.
            boolean ticks =
                    one.conversion() instanceof TimeCode && Numbers.parse(text).isPresent();
            boolean otherUnit = !meaning.unitOf(one).equals(meaning.commonUnit());
            if (otherUnit
                    && number.isEmpty()
                    && !(one.conversion() instanceof Conversion.Flags
                            && Numbers.parse(text).isEmpty())) {
                continue;
            }
            Long nearest = null;
            try {
                nearest = nearest(
                        one,
                        otherUnit && !ticks
                                ? number.map(found -> one.withUnit(found.toString()))
                                        .orElse(text)
                                : text);
            } catch (InputException e) {
                refusal = refusal == null ? e : refusal;
            }
            if (nearest != null && meaning.special().labelFor(nearest) != null) {
                return new Criterion.Count(nearest, negated);
            }
            if (nearest != null || number.isPresent()) {
                targets.add(new Criterion.Target(
                        one.conversion(),
                        one.unit(),
                        nearest,
                        ticks ? null : number.map(Threshold::of).orElse(null)));
            }
        }
        if (targets.stream().allMatch(target -> target.nearest() == null)) {
            throw refusal != null ? refusal : new InputException("'" + text + "' is not one of its values");
        }
        return new Criterion.Equality(targets, negated);
    }

    private void noteAmbiguity(String text) {
        if (field.encoding().isInteger()) {
            AmbiguityDetector.of(field, text)
                    .filter(warning -> AMBIGUITIES.contains(warning.code()))
                    .ifPresent(ambiguities::add);
        }
    }

    private long nearest(EngineeringSpec applied, String text) {
        return ArgumentParser.number(field.with(applied), text, new ArrayList<>());
    }

    /** The label as the definition spells it. Of two that differ only in case or spacing, the one that was typed. */
    private Optional<String> label(String text) {
        List<String> labels = Stream.concat(
                        Stream.of(meaning.special()),
                        meaning.alternatives().stream().map(EngineeringSpec::conversion))
                .flatMap(conversion ->
                        conversion instanceof Labels known ? known.names().values().stream() : Stream.empty())
                .filter(label -> Names.key(label).equals(Names.key(text)))
                .toList();
        return labels.contains(text) ? Optional.of(text) : labels.stream().findFirst();
    }

    /** The typed number in the unit of that alternative. Without a unit it is in the parameter's common one. */
    private Optional<BigDecimal> number(String text, EngineeringSpec alternative) {
        String unit = alternative.conversion() instanceof TimeCode ? "s" : meaning.unitOf(alternative);
        Optional<BigDecimal> bare = Numbers.parse(text);
        if (bare.isPresent()) {
            return meaning.cases().isEmpty() || meaning.unitOf(alternative).equals(meaning.commonUnit())
                    ? bare
                    : UnitConverter.convert(bare.get(), meaning.commonUnit(), unit);
        }
        return unit.isEmpty()
                ? Optional.empty()
                : UnitConverter.convert(text, unit)
                        .or(() -> text.endsWith(unit)
                                ? Numbers.parse(text.substring(0, text.length() - unit.length()))
                                : Optional.empty());
    }

    private static boolean isRaw(String text) {
        return text.regionMatches(true, 0, RAW, 0, RAW.length()) || Numbers.isBitPattern(text);
    }

    private InputException notANumber(String text) {
        String unit = field.conversion() instanceof TimeCode ? "s" : meaning.commonUnit();
        return new InputException(
                "%s: '%s' is not a number%s".formatted(field.describe(), text, unit.isEmpty() ? "" : " in " + unit));
    }
}
