package space.umbilical.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import space.umbilical.definition.Ranges;

/** One XTCE sequence container, written out with all that it inherits and includes. */
final class XtceContainer {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_FIELDS = 100_000;

    /** @param offset in bits, or -1 behind a field whose size varies */
    record Placed(Tree.Mapping field, int offset, int bits) {}

    final List<Placed> fields = new ArrayList<>();
    final Map<String, Ranges> match = new LinkedHashMap<>();
    final Map<String, Tree.Mapping> limits = new LinkedHashMap<>();

    private final XtceIndex index;
    private final Function<XmlElement, XtceParameter> parameters;
    private final Map<String, Integer> uses = new HashMap<>();
    private int offset;

    /** @throws XmlElement.Unsupported if anything in it would be misread */
    XtceContainer(XmlElement container, XtceIndex index, Function<XmlElement, XtceParameter> parameters) {
        this.index = index;
        this.parameters = parameters;
        inherit(container, 0);
    }

    private void inherit(XmlElement container, int depth) {
        if (depth > MAX_DEPTH || fields.size() > MAX_FIELDS) {
            throw new XmlElement.Unsupported(
                    container, "the container inherits from itself, includes itself or is too large");
        }
        container.allow("BaseContainer", "EntryList", "DefaultRateInStream", "RateInStreamSet");
        container.child("BaseContainer").ifPresent(base -> {
            inherit(index.container(base), depth + 1);
            base.child("RestrictionCriteria").ifPresent(this::restrict);
        });
        container.child("EntryList").ifPresent(list -> list.children().forEach(entry -> entry(entry, depth)));
    }

    private void entry(XmlElement entry, int depth) {
        entry.allow();
        if (entry.tag.equals("ContainerRefEntry")) {
            XmlElement included = index.container(entry);
            included.allow("EntryList", "DefaultRateInStream", "RateInStreamSet");
            inherit(included, depth + 1);
            return;
        }
        if (!entry.tag.equals("ParameterRefEntry")) {
            throw entry.unsupported();
        }
        XtceParameter parameter = parameters.apply(index.parameter(entry));
        Tree.Mapping field = parameter.field();
        // XTCE may place one parameter twice, and each place needs a name of its own.
        int use = uses.merge(parameter.name(), 1, Integer::sum);
        String name = use == 1 ? parameter.name() : parameter.name() + "#" + use;
        field.put("name", name);
        parameter.limit().ifPresent(limit -> limits.put(name, limit));
        fields.add(new Placed(field, offset, parameter.bits()));
        offset = offset < 0 || parameter.bits() < 0 ? -1 : offset + parameter.bits();
    }

    private void restrict(XmlElement criteria) {
        criteria.allow("Comparison", "ComparisonList");
        for (XmlElement comparison : criteria.children()) {
            if (comparison.tag.equals("ComparisonList")) {
                restrict(comparison);
                continue;
            }
            comparison.allowOnly("instance", "0");
            XtceParameter parameter = parameters.apply(index.parameter(comparison));
            if (fields.stream()
                    .noneMatch(f -> f.offset >= 0 && f.field.text("name").equals(parameter.name()))) {
                throw new XmlElement.Unsupported(
                        comparison, parameter.name() + " is not at a fixed place in the base container");
            }
            Ranges before = match.getOrDefault(parameter.name(), parameter.range(comparison));
            match.put(parameter.name(), narrowed(before, comparison, parameter.rawValue(comparison)));
        }
    }

    private static Ranges narrowed(Ranges before, XmlElement comparison, BigDecimal value) {
        Ranges.Interval below = new Ranges.Interval(before.lowest(), value.subtract(BigDecimal.ONE));
        Ranges.Interval equal = new Ranges.Interval(value, value);
        Ranges.Interval above = new Ranges.Interval(value.add(BigDecimal.ONE), before.highest());
        String operator = comparison.attribute("comparisonOperator", "==");
        List<Ranges.Interval> wanted = switch (operator) {
            case "==" -> List.of(equal);
            case "!=" -> List.of(below, above);
            case "<" -> List.of(below);
            case "<=" -> List.of(below, equal);
            case ">" -> List.of(above);
            case ">=" -> List.of(equal, above);
            default -> throw new XmlElement.Unsupported(comparison, "'" + operator + "' is not a comparison");
        };
        List<Ranges.Interval> both = wanted.stream()
                .flatMap(a -> before.intervals().stream()
                        .map(b -> new Ranges.Interval(
                                a.low().max(b.low()), a.high().min(b.high()))))
                .filter(interval -> interval.low().compareTo(interval.high()) <= 0)
                .toList();
        if (both.isEmpty()) {
            throw new XmlElement.Unsupported(comparison, "the comparison can never hold");
        }
        return new Ranges(both);
    }
}
