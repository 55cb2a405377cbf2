package space.umbilical.definition;

/**
 * What a definition says to its reader. Each part may be empty.
 *
 * @param source the ICD table
 * @param assumed why this is our reading and not the ICD's word
 */
public record Notes(String description, String source, String assumed, Location location) {
    public boolean isAssumed() {
        return !assumed.isEmpty();
    }
}
