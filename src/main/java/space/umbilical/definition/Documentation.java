package space.umbilical.definition;

/**
 * The explanatory text of an item in a definition. Each part may be empty.
 *
 * @param source the ICD table
 * @param assumed why the item is an assumption and not a statement of the ICD
 * @param unlisted whether an import added this field for its own needs. Such a field is not listed as a parameter.
 * @param qualifiedName a second name that is unique among several systems, such as {@code /craft/power/BUS_V}
 */
public record Documentation(
        String description,
        String source,
        String assumed,
        SourceLocation location,
        boolean unlisted,
        String qualifiedName) {
    public Documentation(String description, String source, String assumed, SourceLocation location) {
        this(description, source, assumed, location, false, "");
    }

    public boolean isAssumed() {
        return !assumed.isEmpty();
    }
}
