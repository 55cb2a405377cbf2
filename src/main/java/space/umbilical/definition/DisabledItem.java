package space.umbilical.definition;

/** An imported packet, command or parameter that cannot be used, with the reason. */
public record DisabledItem(Kind kind, String name, String title, String reason) implements Named {
    public enum Kind {
        PACKET,
        COMMAND,
        PARAMETER
    }
}
