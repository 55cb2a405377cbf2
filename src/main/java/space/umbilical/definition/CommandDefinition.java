package space.umbilical.definition;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of telecommand.
 *
 * @param hazard why it must be armed, or empty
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
     * The instrument modes in which a command is taken.
     *
     * @param valid where it may be sent; empty for every mode
     * @param doubtful where the ICD contradicts itself, and the command goes with a warning
     */
    public record Modes(Set<Long> valid, Set<Long> doubtful) {}

    /** A report that is due {@code within} the one before, {@code when} a condition on the command holds or is absent. */
    public record Stage(
            PacketDefinition.Report report,
            Duration within,
            @Nullable Expression when) {}

    public CommandDefinition {
        stages = List.copyOf(stages);
    }

    public boolean isHazardous() {
        return !hazard.isEmpty();
    }

    /** The arguments that do not come from a shared header. */
    public List<Field> ownArguments() {
        return arguments().stream()
                .filter(field -> !layout.envelope().contains(field.name()))
                .toList();
    }

    /** The fields that the operator can set, those of the header included. */
    public List<Field> arguments() {
        return layout.fields().stream()
                .filter(field -> field.isSettable() && !layout.match().containsKey(field.name()))
                .toList();
    }
}
