package space.umbilical.definition;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much of a definition is usable, and the disabled items grouped by their reason. */
public record ImportSummary(List<Count> counts, List<Group> groups) {
    private static final Pattern PLACE = Pattern.compile(" \\([^()]*\\)$");
    private static final Pattern WORD = Pattern.compile("'[^']*'\\S*|\\S+");
    /** Quoted text, numbers, paths, and names in capitals or before a colon. */
    private static final Pattern PARTICULAR = Pattern.compile("'.*|.*[\\d/].*|[A-Z_.#-]{2,}[,;]?|.*:");

    private static final Pattern BEFORE_NAME = Pattern.compile("argument|parameter|field|container|label");
    private static final Pattern MIB_COLUMN = Pattern.compile("[A-Z]{3,4}_[A-Z][A-Z0-9_]+");

    public record Count(DisabledItem.Kind kind, int usable, int disabled) {
        /** Such as "134 of 144 commands". */
        @Override
        public String toString() {
            return usable + " of " + Numbers.count(usable + disabled, Names.word(kind));
        }
    }

    /** Items that are disabled alike. The reason has the words that they share, with "..." where they differ. */
    public record Group(DisabledItem.Kind kind, String reason, List<DisabledItem> items) {
        /** Such as "3 commands". */
        public String size() {
            return Numbers.count(items.size(), Names.word(kind));
        }

        /** The first names, and the number of the others. */
        public String names(int shown) {
            return items.stream().limit(shown).map(DisabledItem::name).collect(joining(", "))
                    + (items.size() > shown ? " and " + (items.size() - shown) + " more" : "");
        }
    }

    public static ImportSummary of(Definition definition) {
        List<Count> counts = List.of(
                count(definition, DisabledItem.Kind.COMMAND, definition.commands()),
                count(definition, DisabledItem.Kind.PACKET, definition.packets()),
                count(definition, DisabledItem.Kind.PARAMETER, definition.listedParameters()));
        List<Group> groups = counts.stream()
                .flatMap(count -> groups(definition.disabled(count.kind)))
                .toList();
        return new ImportSummary(counts, groups);
    }

    /** Such as "Usable: 134 of 144 commands, 130 of 130 packets, 250 of 299 parameters". */
    public String usable() {
        return counts.stream()
                .filter(count -> count.usable + count.disabled > 0)
                .map(Count::toString)
                .collect(joining(", ", "Usable: ", ""));
    }

    private static Count count(Definition definition, DisabledItem.Kind kind, List<? extends Named> usable) {
        return new Count(
                kind,
                (int) usable.stream().map(Named::name).distinct().count(),
                definition.disabled(kind).size());
    }

    /** The largest group comes first. */
    private static Stream<Group> groups(List<DisabledItem> items) {
        return items.stream()
                .collect(groupingBy(ImportSummary::pattern, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Group(alike.get(0).kind(), sharedWords(alike), List.copyOf(alike)))
                .sorted(Comparator.comparingInt(group -> -group.items.size()));
    }

    /** A reason has only its words, since a converted definition keeps no more. This blanks those that name things. */
    private static List<String> pattern(DisabledItem item) {
        List<String> words = words(item);
        List<String> pattern = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            boolean column = i == 0
                    && MIB_COLUMN.matcher(word).matches()
                    && item.reason().matches("(?i).*\\.dat:\\d+\\)");
            boolean particular = PARTICULAR.matcher(word).matches()
                    || word.equals(item.name())
                    || (i > 0 && BEFORE_NAME.matcher(words.get(i - 1)).matches());
            pattern.add(particular && !column ? "" : word.replaceFirst("s(?=[,;]?$)", ""));
        }
        return pattern;
    }

    private static String sharedWords(List<DisabledItem> items) {
        List<List<String>> reasons = items.stream().map(ImportSummary::words).toList();
        List<String> first = reasons.get(0);
        return IntStream.range(0, first.size())
                .mapToObj(i -> reasons.stream().allMatch(words -> words.get(i).equals(first.get(i)))
                                || !pattern(items.get(0)).get(i).isEmpty()
                        ? first.get(i)
                        : first.get(i).replaceFirst("^.*?([,;:]?)$", "...$1"))
                .collect(joining(" "));
    }

    private static List<String> words(DisabledItem item) {
        return WORD.matcher(PLACE.matcher(item.reason()).replaceFirst(""))
                .results()
                .map(word -> word.group())
                .toList();
    }
}
