package space.umbilical.definition;

/** A line of a file that the user can open. */
public record SourceLocation(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
