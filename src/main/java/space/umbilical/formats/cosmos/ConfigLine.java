package space.umbilical.formats.cosmos;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Located;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;

/** A keyword of a configuration file, with its values. */
final class ConfigLine implements Located {
    /** Stands for the result of an ERB tag that needs Ruby. */
    static final String UNKNOWN = "\uE000";

    private static final Pattern WORD =
            Pattern.compile("(?s)\"(?:[^\\\\\"]++|\\\\.)*+\"|'(?:[^\\\\']++|\\\\.)*+'|\\S+");
    private static final Pattern INTEGER = Pattern.compile("(?i)([-+]?)(0x|0b|0o?|)([0-9a-f][0-9a-f_]{0,40})");

    final String keyword;

    private final List<String> words;
    private final SourceLocation location;
    private final @Nullable UnsupportedException unknownValue;
    private final @Nullable UnsupportedException uncertain;

    private ConfigLine(
            List<String> words,
            SourceLocation location,
            @Nullable UnsupportedException unknownValue,
            @Nullable UnsupportedException uncertain) {
        keyword = words.get(0).toUpperCase(Locale.ROOT);
        this.words = words.subList(1, words.size());
        this.location = location;
        this.unknownValue = unknownValue;
        this.uncertain = uncertain;
    }

    /**
     * Empty for a blank line or a comment.
     *
     * @param unknownValue why the text holds {@link #UNKNOWN}
     * @param uncertain why it is not known whether the line is there at all
     */
    static Optional<ConfigLine> of(
            String text,
            SourceLocation location,
            @Nullable UnsupportedException unknownValue,
            @Nullable UnsupportedException uncertain) {
        List<String> words = WORD.matcher(text.replace('\u00A0', ' '))
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("#"))
                .toList();
        return words.isEmpty()
                ? Optional.empty()
                : Optional.of(new ConfigLine(words, location, unknownValue, uncertain));
    }

    /** Parses a whole number as Ruby does, for which a leading zero means octal. */
    static Optional<BigInteger> rubyInteger(String text) {
        Matcher number = INTEGER.matcher(text);
        if (!number.matches()) {
            return Optional.empty();
        }
        int radix = switch (number.group(2).toLowerCase(Locale.ROOT)) {
            case "" -> 10;
            case "0x" -> 16;
            case "0b" -> 2;
            default -> 8;
        };
        try {
            return Optional.of(new BigInteger(number.group(1) + number.group(3).replace("_", ""), radix));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    @Override
    public SourceLocation location() {
        return location;
    }

    int size() {
        return words.size();
    }

    /** Throws {@link UnsupportedException} if Ruby decides whether the line is there, or what its keyword is. */
    void requireCertain() {
        if (uncertain != null) {
            throw uncertain;
        }
        known(keyword);
    }

    void requireSize(int least, int most) {
        if (size() < least || size() > most) {
            words.forEach(this::known);
            throw error("%s has %s, but takes %s"
                    .formatted(
                            keyword,
                            Numbers.count(size(), "value"),
                            least == most ? least : size() < least ? "at least " + least : "at most " + most));
        }
    }

    /** The value without its quotes. Throws {@link UnsupportedException} if it is missing or needs Ruby. */
    String text(int index) {
        requireSize(index + 1, Integer.MAX_VALUE);
        return known(unquoted(index));
    }

    String name(int index) {
        return text(index).toUpperCase(Locale.ROOT);
    }

    /** A value that may be left out, or be nil. */
    Optional<String> optional(int index) {
        return index >= size() || name(index).matches("NIL|NULL|NONE|") ? Optional.empty() : Optional.of(text(index));
    }

    boolean flag(int index, boolean fallback) {
        return optional(index).map(text -> text.equalsIgnoreCase("true")).orElse(fallback);
    }

    /** A value that is only shown, so it may be missing or partly unknown. */
    String description(int index) {
        return index >= size()
                ? ""
                : unquoted(index).replace(UNKNOWN, "?").replaceAll("\\s+", " ").strip();
    }

    /** Like {@link #description}, for a place where an unknown value without quotes could be several values. */
    String quotedDescription(int index) {
        if (index < size() && !isQuoted(index)) {
            text(index);
        }
        return description(index);
    }

    boolean isQuoted(int index) {
        String word = words.get(index);
        return word.length() > 1
                && (word.startsWith("\"") || word.startsWith("'"))
                && word.endsWith(word.substring(0, 1));
    }

    /** A size or an offset. */
    int integer(int index) {
        return rubyInteger(text(index))
                .filter(number -> number.abs().compareTo(BigInteger.valueOf(8L * Layout.MAX_BYTES)) <= 0)
                .orElseThrow(() ->
                        error("'%s' is not a whole number of at most %s".formatted(text(index), 8L * Layout.MAX_BYTES)))
                .intValue();
    }

    int integer(int index, int fallback) {
        return optional(index).isEmpty() ? fallback : integer(index);
    }

    /** A decimal number, such as a coefficient or a limit. */
    double real(int index) {
        return Numbers.parse(text(index))
                .filter(number -> text(index).matches("[-+.0-9eE]+") && Double.isFinite(number.doubleValue()))
                .orElseThrow(() -> error("'" + text(index) + "' is not a decimal number"))
                .doubleValue();
    }

    boolean isLittleEndian(int index) {
        if (!name(index).matches("(BIG|LITTLE)_ENDIAN")) {
            throw error("'" + text(index) + "' is neither BIG_ENDIAN nor LITTLE_ENDIAN");
        }
        return name(index).equals("LITTLE_ENDIAN");
    }

    UnsupportedException error(String what) {
        return new UnsupportedException(location, what);
    }

    /** The error for a line that names or starts code. */
    UnsupportedException needsCode() {
        String file = keyword.startsWith("GENERIC")
                ? ""
                : description(keyword.matches("PROCESSOR|PROTOCOL|INTERFACE") ? 1 : 0);
        return error((keyword + " " + file).strip() + " needs "
                + (file.endsWith(".py") ? "Python" : file.endsWith(".rb") ? "Ruby" : "Ruby or Python"));
    }

    private String unquoted(int index) {
        String word = words.get(index);
        return isQuoted(index) ? word.substring(1, word.length() - 1) : word;
    }

    private String known(String word) {
        if (unknownValue != null && word.contains(UNKNOWN)) {
            throw unknownValue;
        }
        return word;
    }
}
