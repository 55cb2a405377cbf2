package space.umbilical.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.NamedConstant;
import space.umbilical.definition.Numbers;

/**
 * A constant that a plug-in reads from the definition. The plug-in must also work without it.
 *
 * @param rows 1 for a number or a vector
 * @param unit empty if it has none
 * @param rule says what is wrong with a value of the right size, if anything is
 */
public record ConstantSpec(
        String name, int rows, int columns, String unit, Function<NamedConstant, Optional<String>> rule) {

    /** Throws {@link DefinitionErrorsException} with every constant that is unknown or does not fit its specification. */
    static void check(Definition definition, List<ConstantSpec> specs) {
        List<DefinitionError> errors = new ArrayList<>();
        for (NamedConstant constant : definition.constants()) {
            specs.stream()
                    .filter(spec -> spec.name.equalsIgnoreCase(constant.name()))
                    .findFirst()
                    .map(spec -> spec.problem(constant))
                    .orElseGet(() -> Optional.of("%s has no such constant; it has %s"
                            .formatted(
                                    definition.title(),
                                    specs.isEmpty()
                                            ? "none"
                                            : specs.stream()
                                                    .map(ConstantSpec::name)
                                                    .collect(Collectors.joining(", ")))))
                    .ifPresent(problem ->
                            errors.add(new DefinitionError(constant.notes().location(), constant.name(), problem)));
        }
        if (!errors.isEmpty()) {
            throw new DefinitionErrorsException(errors);
        }
    }

    private Optional<String> problem(NamedConstant constant) {
        int givenRows = constant.rows().size();
        int givenColumns = constant.rows().get(0).size();
        if (givenRows != rows || givenColumns != columns) {
            return Optional.of(
                    "'value' must be %s, not %s".formatted(size(rows, columns), size(givenRows, givenColumns)));
        }
        if (!constant.unit().isEmpty() && !constant.unit().equals(unit)) {
            return Optional.of("'value' must be given %s, not in %s"
                    .formatted(unit.isEmpty() ? "without a unit" : "in " + unit, constant.unit()));
        }
        return rule.apply(constant);
    }

    private static String size(int rows, int columns) {
        return (rows > 1 ? rows + " rows of " : "") + Numbers.count(columns, "number");
    }
}
