package space.umbilical.definition;

/** Something in an imported definition that cannot be used, and why. */
public record DisabledItem(Kind kind, String name, String title, String reason) implements Named {
    public enum Kind {
        PACKET,
        COMMAND,
        PARAMETER
    }
}
