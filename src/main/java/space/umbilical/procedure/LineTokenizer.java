package space.umbilical.procedure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/** The words of one line, as a shell would split them. Parameters are filled in afterwards, so a value stays one word. */
final class LineTokenizer {
    private static final Pattern PIECE = Pattern.compile(
            "'([^']*+)'|\"([^\"]*+)\"|\\\\(')|((?:[^\\s\\h'\"\\\\]++|\\\\(?!'))++)|([\\s\\h]++)|(['\"])");
    private static final Pattern PLACE = Pattern.compile("\\$(?:(\\w+)|\\{(\\w+)})");

    private LineTokenizer() {}

    /** Throws {@link InputException} for an open quotation mark or an unknown parameter. */
    static List<String> words(String text, Map<String, String> parameters) {
        List<String> words = new ArrayList<>();
        boolean open = false;
        for (Matcher piece = PIECE.matcher(text); piece.find(); ) {
            if (piece.group(6) != null) {
                throw new InputException("the quotation mark " + piece.group(6) + " is not closed");
            }
            if (!open && piece.group(4) != null && piece.group(4).startsWith("#")) {
                piece.region(
                        text.indexOf('\n', piece.start()) < 0 ? text.length() : text.indexOf('\n', piece.start()),
                        text.length());
                continue;
            }
            if (piece.group(5) == null) {
                String literal = piece.group(1) != null ? piece.group(1) : piece.group(3);
                String part = literal != null
                        ? literal
                        : fill(piece.group(2) != null ? piece.group(2) : piece.group(4), parameters);
                words.add(open ? words.remove(words.size() - 1) + part : part);
            }
            open = piece.group(5) == null;
        }
        return words;
    }

    static String fill(String text, Map<String, String> parameters) {
        return PLACE.matcher(text).replaceAll(place -> {
            String name = place.group(1) != null ? place.group(1) : place.group(2);
            String value = parameters.get(name);
            if (value == null) {
                throw new InputException("there is no parameter '%s'%s; declare it above, as in: param %s = 1"
                        .formatted(name, Names.suggestion(name, parameters.keySet()), name));
            }
            return Matcher.quoteReplacement(value);
        });
    }

    /** Joins each word that is not NAME=VALUE to the one before, so that a title or a unit needs no quotes. */
    static List<String> assignments(List<String> words) {
        List<String> joined = new ArrayList<>();
        for (String word : words) {
            if (joined.isEmpty() || word.indexOf('=') > 0 || word.startsWith("--")) {
                joined.add(word);
            } else if (word.startsWith("=")) {
                throw new InputException("write NAME=VALUE without spaces around the '='");
            } else {
                joined.add(joined.remove(joined.size() - 1) + " " + word);
            }
        }
        return joined;
    }

    /** The texts between the words 'or'. Throws {@link InputException} if one is missing. */
    static List<String> alternatives(List<String> words) {
        List<List<String>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        for (String word : words) {
            if (word.equalsIgnoreCase("or")) {
                parts.add(new ArrayList<>());
            } else {
                parts.get(parts.size() - 1).add(word);
            }
        }
        if (parts.stream().anyMatch(List::isEmpty)) {
            throw new InputException(
                    parts.size() == 1 ? "a value is missing" : "'or' needs a name or a value on each side");
        }
        return parts.stream().map(part -> String.join(" ", part)).toList();
    }

    /** Reads the words as one thing, since a title or a label may contain 'or'. If that fails, reads each alternative. */
    static <T> List<T> oneOrSeveral(List<String> words, Function<String, T> reader) {
        try {
            return List.of(reader.apply(String.join(" ", words)));
        } catch (InputException notOne) {
            return alternatives(words).stream().map(reader).toList();
        }
    }

    static Duration time(List<String> words) {
        String text = String.join(" ", words);
        return Numbers.duration(text)
                .orElseThrow(() ->
                        new InputException("'" + text + "' is not a time with its unit, such as 500 ms, 5 s or 2 min"));
    }
}
