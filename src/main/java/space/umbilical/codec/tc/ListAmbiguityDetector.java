package space.umbilical.codec.tc;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.tc.AmbiguityDetector.Reading;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/** Finds typed lists of numbers whose commas or units have a second reasonable reading. */
final class ListAmbiguityDetector {
    private static final Pattern THOUSANDS_IN_LIST =
            Pattern.compile("(?<![\\w.])-?[1-9][0-9]{0,2}(?=(?:,[0-9]{3}){0,6},0[0-9]{2})(?:,[0-9]{3}){1,7}(?![\\w.])");

    /** A decimal number. The group is whatever follows it, which may be a unit. */
    private static final Pattern NUMBER_AND_SUFFIX = Pattern.compile("[-+\\u2212]?[0-9.]+(?:[eE][-+]?[0-9]+)?(.*)");

    /** As in "1,5 V": a comma between digits, in a list element that ends with a unit. */
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("(^|,)(\\h*[-+\\u2212]?[0-9]+),([0-9]+\\h*[^0-9,.\\s][^,]*)");

    private ListAmbiguityDetector() {}

    /** The warning for a list of numbers that could be split or scaled in another way. */
    static Optional<Finding> of(Field field, String text) {
        return thousandsInList(field, text).or(() -> unitInList(field, text));
    }

    /** "100,200" is an ordinary list. "1,000" is not, since nobody writes a list's values with leading zeros. */
    private static Optional<Finding> thousandsInList(Field field, String text) {
        return THOUSANDS_IN_LIST
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .flatMap(part -> ArgumentParser.tryParse(field, part.replace(",", "")).stream()
                        .map(joined -> {
                            String asList = Stream.of(part.split(","))
                                    .map(item -> ArgumentParser.tryParse(field, item)
                                            .map(raw -> ArgumentFormatter.of(field, raw))
                                            .orElse(item))
                                    .collect(joining(","));
                            String asOneValue = ArgumentFormatter.of(field, joined);
                            return AmbiguityDetector.warning(
                                    "ambiguous-thousands",
                                    field.describe(),
                                    part,
                                    new Reading("the list " + asList, asList),
                                    new Reading("the one value " + asOneValue, asOneValue));
                        }))
                .findFirst();
    }

    /** In "500,600 mV" the unit may be meant for both numbers. In "1,5 V" the comma may be a decimal comma. */
    private static Optional<Finding> unitInList(Field field, String text) {
        if (ArgumentParser.split(text).stream()
                .allMatch(element -> unitOf(field, element).isEmpty())) {
            return Optional.empty();
        }
        List<String> otherReadings = new ArrayList<>(List.of(withSharedUnits(field, text)));
        // An array of fixed length cannot take fewer elements.
        if (!(field.shape().count() instanceof Extent.Fixed)) {
            otherReadings.add(withDecimalPoints(field, text));
        }
        return canonicalList(field, text)
                .flatMap(taken -> otherReadings.stream()
                        .flatMap(other -> canonicalList(field, other).stream())
                        .filter(other -> !other.equals(taken))
                        .findFirst()
                        .map(other -> AmbiguityDetector.warning(
                                "ambiguous-list-unit",
                                field.describe(),
                                text.strip(),
                                listReading(taken),
                                listReading(other))));
    }

    /** The list with each unit also given to the bare numbers directly before it. */
    private static String withSharedUnits(Field field, String text) {
        List<String> elements = ArgumentParser.split(text);
        String unit = "";
        for (int i = elements.size() - 1; i >= 0; i--) {
            String element = elements.get(i);
            if (Numbers.parse(element).isPresent() && !Numbers.isBitPattern(element)) {
                elements.set(i, element + unit);
            } else if (!element.isEmpty()) {
                unit = unitOf(field, element);
            }
        }
        return String.join(",", elements);
    }

    private static String withDecimalPoints(Field field, String text) {
        return DECIMAL_COMMA
                .matcher(text)
                .replaceAll(match -> unitOf(field, match.group(3).strip()).isEmpty() ? "$0" : "$1$2.$3");
    }

    /** The unit after the number, as it was typed. Empty unless the field can take that unit. */
    private static String unitOf(Field field, String element) {
        boolean isTime = field.input().tick() != null || field.conversion() instanceof TimeCode;
        boolean hasUnit =
                UnitConverter.convert(element, field.engineering().unit()).isPresent()
                        || (isTime && UnitConverter.convert(element, "s").isPresent());
        Matcher number = NUMBER_AND_SUFFIX.matcher(element);
        return hasUnit && number.matches() ? number.group(1) : "";
    }

    /** The elements in a spelling that has only one reading. Empty if any of them is refused. */
    private static Optional<List<String>> canonicalList(Field field, String text) {
        List<String> canonical = new ArrayList<>();
        for (String element : ArgumentParser.split(text)) {
            Optional<String> spelling = element.isEmpty()
                    ? Optional.of("")
                    : ArgumentParser.tryParse(field, element).map(raw -> ArgumentFormatter.of(field, raw));
            if (spelling.isEmpty()) {
                return Optional.empty();
            }
            canonical.add(spelling.get());
        }
        return Optional.of(canonical);
    }

    private static Reading listReading(List<String> elements) {
        String spelling = String.join(",", elements);
        return new Reading((elements.size() == 1 ? "the one value " : "the list ") + spelling, spelling);
    }
}
