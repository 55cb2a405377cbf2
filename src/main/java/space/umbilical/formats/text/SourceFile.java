package space.umbilical.formats.text;

/** The content of a text file, with the name that messages use for it. */
public record SourceFile(String name, String text) {}
