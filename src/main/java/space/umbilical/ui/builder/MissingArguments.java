package space.umbilical.ui.builder;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;

/** An argument that has not been filled in yet is no mistake to be shown in red. Needs no screen. */
public final class MissingArguments {
    private MissingArguments() {}

    public static List<Finding> soften(CommandDefinition command, List<Finding> findings) {
        List<Field> blank = command.arguments().stream()
                .filter(field -> findings.contains(CommandCodec.missing(field)))
                .toList();
        List<Finding> softened = new ArrayList<>(findings);
        if (!blank.isEmpty()) {
            softened.removeAll(blank.stream().map(CommandCodec::missing).toList());
            softened.add(Finding.info(
                    "argument-blank",
                    "Still to fill in: " + blank.stream().map(Field::title).collect(joining(", "))));
        }
        return softened;
    }
}
