package space.umbilical.definition;

/** How many bytes a field has, or how often something repeats. */
public sealed interface Extent {
    record Fixed(int count) implements Extent {}

    /** Computed from earlier fields. */
    record Computed(Expression expression) implements Extent {}

    /** As many as fit in the packet, leaving room for the fields that follow. */
    record Rest() implements Extent {}

    /**
     * Given by the field's own leading size or terminator.
     *
     * @param maxContent the most bytes that it may hold, without those two
     */
    record Delimited(int maxContent) implements Extent {}
}
