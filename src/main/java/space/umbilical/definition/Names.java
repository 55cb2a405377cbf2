package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up items by mnemonic or title. Letter case, spaces and underscores are ignored. */
public final class Names {
    private static final Pattern SPACING = Pattern.compile("[\\s\\h_]+");

    private static final int MAX_LISTED = 8;

    private Names() {}

    /** The name of an enum constant as it is written in files: in lower case, with hyphens. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The inverse of {@link #word}. Returns {@code unknown} if no constant has that name. */
    public static <E extends Enum<E>> E fromWord(String word, E unknown) {
        return Stream.of(unknown.getDeclaringClass().getEnumConstants())
                .filter(constant -> word(constant).equals(word))
                .findFirst()
                .orElse(unknown);
    }

    /** Normalises a name, so that different spellings of it are equal. */
    public static String key(String name) {
        return SPACING.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /**
     * Finds one item. An exact mnemonic or qualified name is tried first, then other spellings of these, and then titles.
     *
     * @param kind what is looked for, such as "command"
     * @throws InputException if no item matches, or several do
     */
    public static <T extends Named> T find(String typed, Collection<T> candidates, String kind) {
        String key = key(typed);
        List<Predicate<T>> exact = List.of(
                c -> c.name().equals(typed),
                c -> !key.isEmpty() && c.qualifiedName().equals(typed));
        List<Predicate<T>> loose = List.of(
                c -> key(c.name()).equals(key),
                c -> !key.isEmpty() && key(c.qualifiedName()).equals(key),
                c -> key(c.title()).equals(key));
        T found = firstMatch(typed, candidates, kind, exact);
        if (found == null) {
            // A name that several systems have exactly must not be taken for another spelling in a further system.
            refuseSharedName(typed, candidates, kind, name -> name.endsWith("/" + typed));
            found = firstMatch(typed, candidates, kind, loose);
        }
        if (found != null) {
            return found;
        }
        refuseSharedName(typed, candidates, kind, name -> key(name).endsWith("/" + key));
        List<String> spellings =
                candidates.stream().flatMap(c -> Stream.of(c.name(), c.title())).toList();
        throw new InputException("There is no %s '%s'%s".formatted(kind, typed, suggestion(typed, spellings)));
    }

    private static <T extends Named> @Nullable T firstMatch(
            String typed, Collection<T> candidates, String kind, List<Predicate<T>> tests) {
        for (Predicate<T> test : tests) {
            List<T> found = candidates.stream().filter(test).toList();
            List<String> names = found.stream().map(Named::name).distinct().toList();
            if (names.size() == 1) {
                return found.get(0);
            }
            if (names.size() > 1) {
                throw new InputException(
                        "'%s' fits more than one %s: %s".formatted(typed, kind, String.join(", ", names)));
            }
        }
        return null;
    }

    /** An item goes by its qualified name alone where its short name is not unique. */
    private static void refuseSharedName(
            String typed, Collection<? extends Named> candidates, String kind, Predicate<String> fits) {
        List<String> qualified = candidates.stream()
                .map(Named::name)
                .filter(name -> name.startsWith("/") && fits.test(name))
                .distinct()
                .toList();
        if (!qualified.isEmpty()) {
            throw new InputException("Several systems use the name '%s'; give the qualified name of the %s: %s%s"
                    .formatted(
                            typed,
                            kind,
                            qualified.stream().limit(MAX_LISTED).collect(joining(", ")),
                            qualified.size() > MAX_LISTED ? ", ..." : ""));
        }
    }

    /**
     * Returns the option with this name, in any letter case. Otherwise throws {@link InputException} with a message
     * that starts with the prefix.
     */
    public static <T> T choice(String typed, T[] options, String prefix) {
        return Stream.of(options)
                .filter(option -> option.toString().equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> new InputException("%s'%s' is not one of %s"
                        .formatted(
                                prefix,
                                typed,
                                Stream.of(options)
                                        .map(o -> o.toString().toLowerCase(Locale.ROOT))
                                        .collect(joining(", ")))));
    }

    /** Returns "; did you mean X?" if a known name differs only by a typing error, and otherwise an empty string. */
    public static String suggestion(String typed, Collection<String> known) {
        String key = key(typed);
        int maxDistance = key.length() < 3 ? 0 : key.length() < 5 ? 1 : 2;
        return known.stream()
                .filter(name -> Math.abs(key(name).length() - key.length()) <= maxDistance)
                .min(Comparator.comparingInt(name -> editDistance(key, key(name))))
                .filter(name -> editDistance(key, key(name)) <= maxDistance)
                .map(name -> "; did you mean " + name + "?")
                .orElse("");
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
