package space.umbilical.procedure;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/** Reads what follows the word 'expect'. Every error is an {@link InputException}. */
final class ExpectReader {
    private static final Duration USUAL = Duration.ofSeconds(10);
    private static final Pattern COMPARISON = Pattern.compile("([^<>=!]*)(<=|>=|==|!=|=|<|>)(.*)");
    private static final Pattern ELEMENT = Pattern.compile("(.+?) ?\\[([^\\[\\]]*)]");

    private final Definition definition;
    private final List<Field> parameters;

    ExpectReader(Definition definition) {
        this.definition = definition;
        parameters = definition.parameters();
    }

    StepAction read(List<String> words, FormatRules rules) {
        if (starts(words, "refusal")) {
            return new StepAction.ExpectRefusal(String.join(" ", words.subList(1, words.size())));
        }
        if (words.size() == 2 && starts(words, "no", "errors")) {
            return new StepAction.ExpectNoErrors();
        }
        if (starts(words, "no", "packet")) {
            int during = words.size() - 1 - reversed(words).indexOf("for");
            if (during == words.size()) {
                throw new InputException("say for how long, as in: expect no packet NAME for 10 s");
            }
            List<String> packets = during == 2 ? List.of() : packets(words.subList(2, during));
            Duration silence = LineTokenizer.time(words.subList(during + 1, words.size()));
            return new StepAction.ExpectNone(packets, silence, rules.countsEarlyPackets(), tooShort(packets, silence));
        }
        int within = words.size() - 1 - reversed(words).indexOf("within");
        Duration time = within == words.size() ? USUAL : LineTokenizer.time(words.subList(within + 1, words.size()));
        List<String> rest = words.subList(0, within);
        if (!starts(rest, "packet")) {
            return checked(List.of(), conditions(rest), time);
        }
        int with = lower(rest).indexOf("with");
        return checked(
                packets(rest.subList(1, with < 0 ? rest.size() : with)),
                with < 0 ? List.of() : conditions(rest.subList(with + 1, rest.size())),
                time);
    }

    /** A silence shows that a packet has stopped only if it is longer than the time between two of them. */
    private List<Finding> tooShort(List<String> packets, Duration silence) {
        List<Finding> warnings = new ArrayList<>();
        for (String name : packets) {
            PacketDefinition kind = definition.packet(name);
            Duration period = kind.longestPeriod() != null ? kind.longestPeriod() : kind.period();
            if (period != null && silence.compareTo(period) <= 0) {
                warnings.add(Finding.warning(
                        "silence-too-short",
                        "%s may come only every %s, so a silence of %s does not show that it has stopped, unless it was set to come more often"
                                .formatted(name, Numbers.text(period), Numbers.text(silence))));
            }
        }
        return warnings;
    }

    private StepAction checked(List<String> packets, List<Condition> conditions, Duration time) {
        Set<String> possible = definition.packets().stream()
                .filter(kind -> conditions.stream()
                        .allMatch(condition ->
                                kind.layout().field(condition.field().name()).isPresent()))
                .map(PacketDefinition::name)
                .collect(Collectors.toSet());
        String names =
                conditions.stream().map(condition -> condition.field().name()).collect(joining(" and "));
        for (String packet : packets) {
            if (!possible.contains(packet)) {
                throw new InputException(packet + " does not have " + names);
            }
        }
        if (possible.isEmpty()) {
            throw new InputException("no one packet has " + names + ": expect each on a line of its own");
        }
        return new StepAction.Expect(packets, conditions, time);
    }

    private List<String> packets(List<String> words) {
        if (words.isEmpty()) {
            throw new InputException("the packet's name is missing");
        }
        return LineTokenizer.oneOrSeveral(words, name -> definition.packet(name).name());
    }

    private List<Condition> conditions(List<String> given) {
        List<Condition> conditions = new ArrayList<>();
        List<String> clause = new ArrayList<>();
        for (String word : given) {
            List<String> so = lower(clause);
            boolean hasOperator = so.stream().anyMatch(Condition.OPERATORS::contains);
            Matcher tight = COMPARISON.matcher(word);
            if (word.equalsIgnoreCase("and") && hasOperator && (!so.contains("between") || so.contains("and"))) {
                conditions.add(condition(clause));
                clause = new ArrayList<>();
            } else if (!hasOperator && tight.matches()) {
                Stream.of(tight.group(1), tight.group(2), tight.group(3))
                        .filter(part -> !part.isEmpty())
                        .forEach(clause::add);
            } else {
                clause.add(word);
            }
        }
        conditions.add(condition(clause));
        return conditions;
    }

    private Condition condition(List<String> clause) {
        int operator = IntStream.range(1, clause.size())
                .filter(i -> Condition.OPERATORS.contains(lower(clause).get(i)))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "expect a packet, no packet, no errors, a refusal, or a comparison such as 'NAME = 5', 'NAME < 5' or 'NAME between 1 and 5'"));
        return new Condition(
                subject(String.join(" ", clause.subList(0, operator))), clause.subList(operator, clause.size()));
    }

    /** A parameter, or one of its elements as in CH[1]. A name or title that itself ends in brackets comes first. */
    private Condition.Subject subject(String typed) {
        Matcher element = ELEMENT.matcher(typed);
        String key = Names.key(typed);
        if (!element.matches()
                || parameters.stream()
                        .anyMatch(field -> Names.key(field.name()).equals(key)
                                || Names.key(field.title()).equals(key))) {
            return new Condition.Subject(Names.find(typed, parameters, "parameter"), null);
        }
        Field field = Names.find(element.group(1), parameters, "parameter");
        int most = definition.packets().stream()
                .mapToInt(kind -> mostElements(kind.layout(), field.name()))
                .max()
                .orElse(0);
        if (most == 0) {
            throw new InputException(field.describe() + " is a single value, and has no elements");
        }
        return new Condition.Subject(
                field, (int) Numbers.parseWhole(element.group(2), 0, most - 1, field.describe() + ": the index "));
    }

    /** 0 if the layout does not repeat that field. */
    private static int mostElements(Layout layout, String name) {
        return layout.field(name)
                .filter(field -> layout.depth(field) > 0)
                .map(field -> layout.depth(field) == 1 && field.shape().count() instanceof Extent.Fixed fixed
                        ? fixed.count()
                        : Layout.MAX_BYTES)
                .orElse(0);
    }

    private static boolean starts(List<String> words, String... keywords) {
        return words.size() >= keywords.length
                && lower(words.subList(0, keywords.length)).equals(List.of(keywords));
    }

    private static List<String> lower(List<String> words) {
        return words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
    }

    private static List<String> reversed(List<String> words) {
        List<String> all = new ArrayList<>(lower(words));
        Collections.reverse(all);
        return all;
    }
}
