package space.umbilical.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.LayoutEntry;

/** One step of a plan: a layout entry with its names resolved. */
sealed interface PlanStep {
    /**
     * A compiled extent.
     *
     * @param formula null for "the rest"
     * @param source the slot of the field that gives this count by itself, or -1
     * @param factor what that field is multiplied by
     * @param tailBits what must be left over after "the rest"
     */
    record Amount(@Nullable Formula formula, int source, int factor, long tailBits) {}

    record Read(int slot, @Nullable Amount size, @Nullable Amount count) implements PlanStep {}

    record Derive(int slot) implements PlanStep {}

    /** Negative bits are the rest, but for the tail. */
    record Skip(int bits, long tailBits) implements PlanStep {}

    /** The members are the slots of all the fields inside. */
    record Repeat(String name, Amount count, List<PlanStep> body, List<Integer> members) implements PlanStep {}

    record When(Formula condition, List<PlanStep> body, List<Integer> members) implements PlanStep {}

    record Require(Formula check, LayoutEntry.Rule rule) implements PlanStep {}
}
