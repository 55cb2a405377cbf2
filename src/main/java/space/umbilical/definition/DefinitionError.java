package space.umbilical.definition;

/** One error in a file. The subject is the packet, command or field concerned, and may be empty. */
public record DefinitionError(SourceLocation location, String subject, String message) {
    @Override
    public String toString() {
        return location + ": " + (subject.isEmpty() ? "" : subject + ": ") + message;
    }
}
