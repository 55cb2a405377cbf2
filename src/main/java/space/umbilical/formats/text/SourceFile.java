package space.umbilical.formats.text;

/** A text file's content, under the name by which messages call it. */
public record SourceFile(String name, String text) {}
