package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.tree.Tree;

/** Gives an XTCE argument labels that an operator can type, so that each of them stands for one value. */
final class XtceArgumentLabels {
    private XtceArgumentLabels() {}

    /**
     * A label for a range sends the first value of the range. A label that several values have gets its value added. A
     * label that reads as another number is marked, and that number alone stands for it unless it is a code too.
     */
    static Tree.Mapping of(XtceField source) {
        Map<BigDecimal, List<String>> byValue = new LinkedHashMap<>();
        Map<String, Set<BigDecimal>> byKey = new HashMap<>();
        source.labels.forEach((label, intervals) -> intervals.forEach(interval -> {
            BigDecimal value = interval.low().stripTrailingZeros();
            byValue.computeIfAbsent(value, key -> new ArrayList<>()).add(0, label);
            byKey.computeIfAbsent(Names.key(label), key -> new HashSet<>()).add(value);
        }));
        Tree.Mapping labels = Tree.Mapping.at(source.field.location());
        byValue.forEach((value, given) -> {
            List<String> names = new ArrayList<>();
            for (String label : given) {
                Optional<BigDecimal> number = Numbers.parse(label)
                        .map(BigDecimal::stripTrailingZeros)
                        .filter(other -> other.compareTo(value) != 0);
                if (byKey.getOrDefault(Names.key(label), Set.of()).size() > 1) {
                    names.add(label + " (" + value.toPlainString() + ")");
                } else if (number.isPresent()) {
                    names.addAll(
                            byValue.containsKey(number.get())
                                    ? List.of(label + " (label)")
                                    : List.of(label + " (label)", label));
                } else {
                    names.add(label);
                }
            }
            String truth = String.valueOf(value.signum() != 0);
            if (source.kind.equals("Boolean") && !byKey.containsKey(truth)) {
                names.add(truth);
            }
            labels.with(value.toPlainString(), names.size() == 1 ? names.get(0) : names);
        });
        return labels;
    }
}
