package space.umbilical.definition;

/** Something that the ICD leaves open, with the place in the definition where the user can correct it. */
public record Assumption(String name, String kind, String reason, SourceLocation location) {}
