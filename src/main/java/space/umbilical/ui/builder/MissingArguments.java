package space.umbilical.ui.builder;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;

/** Keeps arguments that are not filled in yet from being shown as errors. It needs no screen. */
public final class MissingArguments {
    private MissingArguments() {}

    /** Replaces the errors about missing arguments with one note that lists them. */
    public static List<Finding> summarise(CommandDefinition command, List<Finding> findings) {
        List<Field> blank = command.arguments().stream()
                .filter(field -> findings.contains(CommandCodec.missing(field)))
                .toList();
        List<Finding> result = new ArrayList<>(findings);
        if (!blank.isEmpty()) {
            result.removeAll(blank.stream().map(CommandCodec::missing).toList());
            result.add(Finding.info(
                    "argument-blank",
                    "Still to fill in: " + blank.stream().map(Field::title).collect(joining(", "))));
        }
        return result;
    }
}
