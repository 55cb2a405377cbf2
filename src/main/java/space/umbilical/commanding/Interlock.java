package space.umbilical.commanding;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import space.umbilical.codec.Finding;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Labels;

/** Whether the instrument's mode allows a command. While the mode is unknown, it warns and allows. */
final class Interlock {
    private final Labels modes;

    Interlock(Labels modes) {
        this.modes = modes;
    }

    /** An error if the mode forbids the command. */
    Optional<Finding> check(CommandDefinition command, OptionalLong mode) {
        Set<Long> valid = command.modes().valid();
        if (valid.isEmpty() || (mode.isPresent() && valid.contains(mode.getAsLong()))) {
            return Optional.empty();
        }
        String where = valid.stream().sorted().map(modes::text).collect(joining(", "));
        if (mode.isEmpty()) {
            return Optional.of(Finding.warning(
                    "mode-unknown",
                    "The instrument has not reported its mode. %s is valid in %s.".formatted(command.name(), where)));
        }
        String now = modes.text(mode.getAsLong());
        return Optional.of(
                command.modes().doubtful().contains(mode.getAsLong())
                        ? Finding.warning(
                                "mode-disputed",
                                "The ICD contradicts itself on whether %s is valid in mode %s."
                                        .formatted(command.name(), now))
                        : Finding.error(
                                "mode-forbidden",
                                "%s is not valid in mode %s, only in %s.".formatted(command.name(), now, where)));
    }
}
