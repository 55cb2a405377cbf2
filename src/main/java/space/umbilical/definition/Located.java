package space.umbilical.definition;

/** Something that stands on a line of a file. */
public interface Located {
    SourceLocation location();
}
