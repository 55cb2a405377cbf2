package space.umbilical.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.LayoutEntry;

/** One step of a plan: a layout entry with its names resolved. */
sealed interface PlanStep {
    /**
     * A compiled size or count.
     *
     * @param formula null if the field takes the rest of the packet, or says itself where it ends
     * @param source the slot of the field that alone gives this count, or -1
     * @param factor what that field is multiplied by
     * @param tailBits the bits to leave for the fields after one that takes the rest
     */
    record Amount(@Nullable Formula formula, int source, int factor, long tailBits) {}

    record Read(int slot, @Nullable Amount size, @Nullable Amount count) implements PlanStep {}

    record Derive(int slot) implements PlanStep {}

    /** Skips spare bits. A negative number skips the rest of the packet, except for the tail bits. */
    record Skip(int bits, long tailBits) implements PlanStep {}

    /** The members are the slots of all the fields inside. */
    record Repeat(String name, Amount count, List<PlanStep> body, List<Integer> members) implements PlanStep {}

    record When(Formula condition, List<PlanStep> body, List<Integer> members) implements PlanStep {}

    record Require(Formula check, LayoutEntry.Rule rule) implements PlanStep {}
}
