package space.umbilical.link;

/** What this end writes to a link. It decides what happens to bytes that a TCP peer has not acknowledged. */
public enum LinkPayload {
    /** They must never arrive late. A write ends when it is acknowledged, and what is not is discarded with the link. */
    COMMANDS,
    /** Late is better than never. A write ends when the system has taken it, and the system goes on trying. */
    TELEMETRY
}
