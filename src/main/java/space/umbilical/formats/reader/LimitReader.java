package space.umbilical.formats.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import space.umbilical.definition.Advice;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.Threshold;
import space.umbilical.formats.tree.Section;

/** Reads sets of ground limits, and checks them against the telemetry parameters. */
public final class LimitReader {
    private static final int MAX_VIOLATIONS = 1_000_000;

    private final Map<String, Field> parameters = new LinkedHashMap<>();
    private final AssumptionCollector assumptions;

    public LimitReader(List<Field> fields, AssumptionCollector assumptions) {
        fields.forEach(field -> parameters.putIfAbsent(field.name(), field));
        this.assumptions = assumptions;
    }

    /**
     * Reads one set.
     *
     * @param withoutParameter is asked about a limit on an unknown parameter, and returns whether that is no error
     */
    LimitSet limitSet(Section set, BiPredicate<SourceLocation, String> withoutParameter) {
        String name = set.text("name", "");
        int violations = set.integer("violations", 1, MAX_VIOLATIONS, 1);
        Advice advice = AdviceReader.read(set, Advice.NONE);
        Section entries = set.section("parameters");
        Map<String, Limit> limits = new HashMap<>();
        for (String typed : entries.keys()) {
            Section entry = entries.namedSection(typed);
            Limit limit = limit(entry, violations, advice, false);
            try {
                Field parameter = parameters.containsKey(typed)
                        ? parameters.get(typed)
                        : Names.find(typed, parameters.values(), "parameter");
                if (!parameter.encoding().isNumber()) {
                    entry.error("", "only a number can have limits");
                }
                limits.put(parameter.name(), limit);
                limit.conditions().flatMap(this::unknownNames).forEach(problem -> entry.error("unless", problem));
            } catch (InputException e) {
                if (!withoutParameter.test(entry.location(), typed)) {
                    entry.error("", String.valueOf(e.getMessage()));
                }
            }
        }
        LimitSet result =
                new LimitSet(name, set.text("title", name), limits, assumptions.notesOf(set, name, "limit set"));
        set.rejectUnknownKeys();
        return result;
    }

    /** An error message for each name in the condition that is not a numeric telemetry parameter. */
    public Stream<String> unknownNames(Expression condition) {
        return condition
                .names()
                .distinct()
                .filter(name -> !parameters.containsKey(name)
                        || !parameters.get(name).encoding().isNumber())
                .map(name ->
                        "'" + name + "' is not a number in any packet" + Names.suggestion(name, parameters.keySet()));
    }

    /** Reads the limits of one parameter, apart from any set. */
    public static Limit limit(Section entry) {
        return limit(entry, 1, Advice.NONE, false);
    }

    private static Limit limit(Section entry, int defaultViolations, Advice defaultAdvice, boolean defaultRaw) {
        int violations = entry.integer("violations", 1, MAX_VIOLATIONS, defaultViolations);
        Advice advice = AdviceReader.read(entry, defaultAdvice);
        boolean raw = entry.has("raw") ? entry.flag("raw") : defaultRaw;
        List<Limit.Case> cases = new ArrayList<>();
        for (Section caseSection : entry.sections("cases")) {
            Limit.Case read = new Limit.Case(
                    LayoutReader.condition(caseSection, "when"), limit(caseSection, violations, advice, raw));
            if (read.limit().conditions().findAny().isPresent()) {
                caseSection.error("", "a case has no 'cases' or 'unless' of its own");
            }
            cases.add(read);
        }
        Limit limit = new Limit(
                band(entry, "warning"),
                band(entry, "alarm"),
                violations,
                advice,
                entry.parsed("unless", Expression::parse),
                band(entry, "change"),
                raw,
                List.copyOf(cases));
        entry.rejectUnknownKeys();
        return limit;
    }

    private static Limit.Band band(Section limit, String level) {
        Section ends = limit.section(level);
        Ranges only = ends.ranges("outside");
        Limit.Band band = new Limit.Band(
                threshold(ends, "below", Limit.Band.ALL.lower()),
                threshold(ends, "above", Limit.Band.ALL.upper()),
                only == null ? null : Limit.Band.of(only));
        ends.rejectUnknownKeys();
        if (band.lower().compareTo(band.upper()) > 0) {
            limit.error(level, "'below' is greater than 'above', so every value would trip the " + level);
        }
        return band;
    }

    private static Threshold threshold(Section ends, String key, Threshold fallback) {
        return Objects.requireNonNullElse(ends.parsed(key, text -> Threshold.of(Section.decimal(text))), fallback);
    }
}
