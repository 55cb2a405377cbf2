package space.umbilical.definition;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one telecommand.
 *
 * @param hazard the reason why the command must be armed before it is sent, or empty
 * @param stages the acknowledgements to wait for
 */
public record CommandDefinition(
        String name,
        String title,
        String group,
        Layout layout,
        Modes modes,
        String hazard,
        List<Stage> stages,
        Documentation notes)
        implements MessageDefinition {

    /**
     * The instrument modes in which a command is accepted.
     *
     * @param valid the modes in which the command may be sent; empty for every mode
     * @param doubtful the modes about which the ICD contradicts itself. The command is sent with a warning.
     */
    public record Modes(Set<Long> valid, Set<Long> doubtful) {}

    /**
     * A verification stage. Its report is due {@code within} a time after the previous stage. If {@code when} is given,
     * the stage applies only to commands that meet this condition.
     */
    public record Stage(
            PacketDefinition.Report report,
            Duration within,
            @Nullable Expression when) {}

    public CommandDefinition {
        stages = List.copyOf(stages);
    }

    /** Whether it must be armed, always or with some values of its arguments. */
    public boolean isHazardous() {
        return !hazard.isEmpty()
                || layout.fields().stream()
                        .anyMatch(field -> !field.input().hazards().isEmpty());
    }

    /** The arguments that do not come from a shared header. */
    public List<Field> ownArguments() {
        return arguments().stream()
                .filter(field -> !layout.sharedFields().contains(field.name()))
                .toList();
    }

    /** The fields that the operator can set, those of the header included. */
    public List<Field> arguments() {
        return layout.fields().stream()
                .filter(field -> field.isSettable() && !layout.match().containsKey(field.name()))
                .toList();
    }
}
