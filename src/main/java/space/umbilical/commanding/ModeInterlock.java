package space.umbilical.commanding;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Labels;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;

/**
 * Whether the instrument's mode allows a command. While the mode is unknown, it warns and allows. Used under the
 * commander's lock.
 */
final class ModeInterlock {
    private OptionalLong lastKnown = OptionalLong.empty();

    /** Remembers the mode for the time after a loss of the link, until a packet rules it out. */
    void observe(OptionalLong mode, Packet packet) {
        PacketDefinition kind = packet.definition();
        if (mode.isPresent()) {
            lastKnown = mode;
        } else if (kind != null && !packet.isDamaged()) {
            lastKnown = kind.nextMode(lastKnown);
        }
    }

    /** An error if the mode forbids the command. For a strict sequence, also if the last known mode does. */
    Optional<Finding> check(Labels modes, CommandDefinition command, OptionalLong mode, boolean strict) {
        Set<Long> valid = command.modes().valid();
        if (valid.isEmpty() || (mode.isPresent() && valid.contains(mode.getAsLong()))) {
            return Optional.empty();
        }
        String where = valid.stream().sorted().map(modes::text).collect(joining(", "));
        if (mode.isEmpty() && lastKnown.isPresent() && forbids(command, lastKnown.getAsLong())) {
            return Optional.of(new Finding(
                    strict ? Severity.ERROR : Severity.WARNING,
                    "last-mode-forbidden",
                    "%s is not valid in mode %s, only in %s. That was the mode before the link was lost, and the instrument has not reported it since."
                            .formatted(command.name(), modes.text(lastKnown.getAsLong()), where)));
        }
        if (mode.isEmpty()) {
            return Optional.of(Finding.warning(
                    "mode-unknown",
                    "The instrument has not reported its mode. %s is valid in %s.".formatted(command.name(), where)));
        }
        String now = modes.text(mode.getAsLong());
        return Optional.of(
                forbids(command, mode.getAsLong())
                        ? Finding.error(
                                "mode-forbidden",
                                "%s is not valid in mode %s, only in %s.".formatted(command.name(), now, where))
                        : Finding.warning(
                                "mode-disputed",
                                "The ICD contradicts itself on whether %s is valid in mode %s."
                                        .formatted(command.name(), now)));
    }

    private static boolean forbids(CommandDefinition command, long mode) {
        return !command.modes().valid().contains(mode)
                && !command.modes().doubtful().contains(mode);
    }
}
