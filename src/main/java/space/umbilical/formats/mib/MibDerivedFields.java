package space.umbilical.formats.mib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/**
 * Adds each synthetic parameter to every packet that holds all its inputs. That is done last, so that a synthetic
 * parameter never disables a packet.
 */
final class MibDerivedFields {
    private final MibParameters parameters;
    private final ImportBuilder builder;
    private final Set<String> placed;
    private final Map<MibTables.Row, UnsupportedException> waiting = new LinkedHashMap<>();

    /** @param placed the parameters of the usable packets. The synthetic ones are added to it. */
    MibDerivedFields(MibParameters parameters, ImportBuilder builder, Set<String> placed) {
        this.parameters = parameters;
        this.builder = builder;
        this.placed = placed;
    }

    void add(List<MibTables.Row> synthetics) {
        List<MibTables.Row> left = synthetics;
        // One may read another that comes later in the table.
        for (int before = -1; before != left.size(); left = List.copyOf(waiting.keySet())) {
            before = left.size();
            waiting.clear();
            for (MibTables.Row parameter : left) {
                try {
                    add(parameter);
                } catch (UnsupportedException e) {
                    waiting.put(parameter, e);
                }
            }
        }
        waiting.forEach((parameter, reason) ->
                builder.disable(DisabledItem.Kind.PARAMETER, parameter.text("NAME"), parameter.text("DESCR"), reason));
    }

    private void add(MibTables.Row parameter) {
        String name = parameter.text("NAME");
        if (placed.contains(name)) {
            throw parameter.invalid("NAME", "is already used");
        }
        Tree.Mapping field = parameters.derived(parameter);
        Set<String> inputs = names(field, field.text("formula")).collect(Collectors.toSet());
        Stream<String> conditions = Stream.concat(Stream.of(field), Stream.ofNullable(builder.limits.get(name)))
                .flatMap(Tree::walk)
                .flatMap(part -> Stream.of(part.text("valid"), part.text("when")))
                .filter(condition -> !condition.isEmpty())
                .flatMap(condition -> names(field, condition));
        Optional<String> missing = Stream.concat(inputs.stream().sorted(), conditions)
                .filter(input -> !placed.contains(input))
                .findFirst();
        if (missing.isPresent()) {
            throw new UnsupportedException(
                    parameter.location(), "it needs '" + missing.get() + "', which is in no packet that can be read");
        }
        List<Tree.Mapping> packets = builder.packets().stream()
                .filter(packet -> singleValues(builder.layout(packet).entries()).containsAll(inputs))
                .toList();
        if (inputs.isEmpty() || packets.isEmpty()) {
            throw new UnsupportedException(
                    parameter.location(),
                    inputs.isEmpty()
                            ? "its program reads no parameter of a packet"
                            : "no one packet holds a single value of every parameter that its program reads");
        }
        packets.forEach(packet -> builder.append(packet, field));
        placed.add(name);
    }

    private static Set<String> singleValues(List<LayoutEntry> entries) {
        return entries.stream()
                .flatMap(entry -> entry instanceof Field field && field.shape().count() == null
                        ? Stream.of(field.name())
                        : Stream.<String>empty())
                .collect(Collectors.toSet());
    }

    private static Stream<String> names(Tree.Mapping field, String formula) {
        try {
            return Expression.parse(formula).names();
        } catch (InputException e) {
            throw new UnsupportedException(field.location(), String.valueOf(e.getMessage()));
        }
    }
}
