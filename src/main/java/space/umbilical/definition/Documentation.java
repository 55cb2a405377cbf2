package space.umbilical.definition;

/**
 * What a definition says to its reader. Each part may be empty.
 *
 * @param source the ICD table
 * @param assumed why this is our reading and not the ICD's word
 * @param unlisted whether it is a field that an import had to add, which does not count among the parameters
 */
public record Documentation(
        String description, String source, String assumed, SourceLocation location, boolean unlisted) {
    public Documentation(String description, String source, String assumed, SourceLocation location) {
        this(description, source, assumed, location, false);
    }

    public boolean isAssumed() {
        return !assumed.isEmpty();
    }
}
