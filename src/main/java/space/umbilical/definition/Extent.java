package space.umbilical.definition;

/** How many bytes a field has, or how often something repeats. */
public sealed interface Extent {
    record Fixed(int count) implements Extent {}

    /** Given by earlier fields. */
    record Computed(Expression expression) implements Extent {}

    /** As many as there is room for, before the fields that follow. */
    record Rest() implements Extent {}
}
