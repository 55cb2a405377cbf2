package space.umbilical.formats.tree;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;

/**
 * Reads one mapping of a document. A missing or wrong value is recorded as an error and replaced by a fallback, so that
 * one pass finds every error. {@link #rejectUnknownKeys} reports the keys that were never read.
 */
public final class Section {
    private final Tree.Mapping mapping;
    private final String subject;
    private final List<DefinitionError> errors;
    private final Set<String> readKeys = new HashSet<>();

    public Section(Tree.Mapping mapping, String subject, List<DefinitionError> errors) {
        this.mapping = mapping;
        this.subject = subject;
        this.errors = errors;
    }

    /** The top-level mapping of a file. Throws {@link DefinitionErrorsException} if the file is not valid YAML. */
    public static Section of(SourceFile file) {
        List<DefinitionError> errors = new ArrayList<>();
        Section section = new Section(YamlParser.parse(file, errors), "", errors);
        section.throwIfErrors();
        return section;
    }

    /** Throws {@link DefinitionErrorsException} if any errors have been found in the document so far. */
    public void throwIfErrors() {
        if (!errors.isEmpty()) {
            throw new DefinitionErrorsException(errors);
        }
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    /** The keys that have a value. This is for mappings in which the user chooses the keys. */
    public List<String> keys() {
        return mapping.entries().keySet().stream().filter(this::has).toList();
    }

    /** Like {@link #keys}, but records an error for each key without a value. */
    public List<String> keysWithValues() {
        mapping.entries().keySet().stream().filter(key -> !has(key)).forEach(this::require);
        return keys();
    }

    public SourceLocation location() {
        return mapping.location();
    }

    public SourceLocation location(String key) {
        return mapping.entries().getOrDefault(key, mapping).location();
    }

    public void error(String key, String message) {
        errors.add(new DefinitionError(location(key), subject, message));
    }

    /** Returns whether the key has a value, and records an error if it has none. */
    public boolean require(String key) {
        boolean given = has(key)
                && !(get(key) instanceof Tree.Scalar scalar && scalar.text().isBlank());
        if (!given) {
            error(key, "'" + key + "' is missing");
        }
        return given;
    }

    public String requiredText(String key) {
        return require(key) ? text(key, "") : "";
    }

    public String text(String key, String fallback) {
        Tree value = get(key);
        if (value instanceof Tree.Scalar scalar) {
            return scalar.text().strip();
        }
        if (value != null) {
            error(key, "'" + key + "' must be a single value; put text with brackets or braces in quotes");
        }
        return fallback;
    }

    /** The value with any leading and trailing spaces. It is empty if the value is not a scalar. */
    public String unstripped(String key) {
        return get(key) instanceof Tree.Scalar scalar ? scalar.text() : "";
    }

    /**
     * Converts the value. Returns null if it is absent. If the conversion throws {@link InputException}, records an
     * error and returns null.
     */
    public <T> @Nullable T parsed(String key, Function<String, T> conversion) {
        String text = text(key, "");
        try {
            return get(key) instanceof Tree.Scalar ? conversion.apply(text) : null;
        } catch (InputException e) {
            error(key, "'" + key + "': " + e.getMessage());
            return null;
        }
    }

    public int integer(String key, int min, int max, int fallback) {
        return Objects.requireNonNullElse(parsed(key, text -> (int) Numbers.parseWhole(text, min, max, "")), fallback);
    }

    /** Refuses a file that was written by a later version of the program. */
    public void checkFormatVersion(String key, int newest) {
        int version = integer(key, 1, Integer.MAX_VALUE, newest);
        if (version > newest) {
            throw new DefinitionErrorsException(List.of(new DefinitionError(
                    location(key),
                    "",
                    "this file has format %s, and this Umbilical reads up to %s; use a newer Umbilical"
                            .formatted(version, newest))));
        }
    }

    /** The mapping under the key; an empty one if it is absent. */
    public Section section(String key) {
        Tree value = get(key);
        return child(value == null ? Tree.Mapping.at(location()) : value, "'" + key + "'", subject);
    }

    /** The mappings in the list under the key. Error messages identify each of them by its name. */
    public List<Section> sections(String key) {
        return items(key).stream()
                .map(item ->
                        child(item, "each item of '" + key + "'", item instanceof Tree.Mapping m ? m.text("name") : ""))
                .toList();
    }

    /** Records an error for each key that was never read, which is usually a misspelt key. */
    public void rejectUnknownKeys() {
        for (String key : mapping.entries().keySet()) {
            if (!readKeys.contains(key)) {
                String hint = mapping.entries().get(key) instanceof Tree.Nil
                        ? "; put text that holds a comma in quotes"
                        : Names.suggestion(key, readKeys);
                error(key, "unknown key '" + key + "'" + hint);
            }
        }
    }

    public static BigDecimal decimal(String text) {
        return Numbers.parse(text)
                .filter(number -> Double.isFinite(number.doubleValue()))
                .orElseThrow(() -> new InputException("'" + text + "' " + Numbers.parseError(text)));
    }

    public Tree.Mapping mapping() {
        return mapping;
    }

    /** A reader of another mapping, with the same subject and list of errors. */
    public Section withMapping(Tree.Mapping other) {
        return new Section(other, subject, errors);
    }

    /** Like {@link #section}, but error messages use the key as their subject. */
    public Section namedSection(String key) {
        return new Section(section(key).mapping, key, errors);
    }

    public boolean isScalar(String key) {
        return get(key) instanceof Tree.Scalar;
    }

    public double number(String key, double fallback) {
        return Objects.requireNonNullElse(parsed(key, text -> decimal(text).doubleValue()), fallback);
    }

    public boolean flag(String key) {
        return "true".equals(choice(key, new String[] {"true", "false"}));
    }

    @Nullable
    public Duration duration(String key) {
        return parsed(
                key,
                text -> Numbers.duration(text)
                        .filter(time -> !time.isZero())
                        .orElseThrow(
                                () -> new InputException("'" + text + "' is not a duration such as 250 ms or 64 s")));
    }

    public <T> @Nullable T choice(String key, T[] options) {
        return parsed(key, text -> Names.choice(text, options, ""));
    }

    /**
     * Converts a list of values, or a single value. Values that cannot be converted are recorded as errors and left
     * out.
     */
    public <T> List<T> list(String key, Function<String, T> conversion) {
        List<T> values = new ArrayList<>();
        for (Tree item : isScalar(key) ? List.of(requireNonNull(get(key))) : items(key)) {
            Section single = withMapping(new Tree.Mapping(Map.of(key, item), item.location()));
            T value = single.require(key) ? single.parsed(key, conversion) : null;
            if (value != null) {
                values.add(value);
            }
        }
        return values;
    }

    /** Numbers and intervals such as {@code 3..6}; null if there are none. */
    @Nullable
    public Ranges ranges(String key) {
        List<Ranges.Interval> intervals = list(key, text -> {
            String[] ends = text.split("\\.\\.", 2);
            Ranges.Interval interval = new Ranges.Interval(decimal(ends[0]), decimal(ends[ends.length - 1]));
            if (interval.low().compareTo(interval.high()) > 0) {
                throw new InputException("'" + text + "' must give the lower end first");
            }
            return interval;
        });
        if (get(key) instanceof Tree.Sequence list && list.items().isEmpty()) {
            error(key, "'" + key + "' is an empty list");
        }
        return intervals.isEmpty() ? null : new Ranges(intervals);
    }

    public Documentation notes() {
        return new Documentation(
                text("description", ""),
                text("source", ""),
                text("assumed", ""),
                location(),
                false,
                text("qualifiedName", ""));
    }

    private List<Tree> items(String key) {
        Tree value = get(key);
        if (value instanceof Tree.Sequence sequence) {
            return sequence.items();
        }
        if (value != null) {
            error(key, "'" + key + "' must be a list");
        }
        return List.of();
    }

    private Section child(Tree value, String what, String name) {
        if (value instanceof Tree.Mapping child) {
            return new Section(child, name.isEmpty() ? subject : name, errors);
        }
        errors.add(new DefinitionError(value.location(), subject, what + " must have the form {key: value, ...}"));
        // Errors about missing keys would only hide the error above, so they are discarded.
        return new Section(Tree.Mapping.at(value.location()), subject, new ArrayList<>());
    }

    private @Nullable Tree get(String key) {
        String actualKey = mapping.actualKey(key);
        readKeys.add(key);
        readKeys.add(actualKey);
        Tree value = mapping.entries().get(actualKey);
        return value instanceof Tree.Nil ? null : value;
    }
}
