package space.umbilical.definition;

/** Something that has a position in a source file. */
public interface Located {
    SourceLocation location();
}
