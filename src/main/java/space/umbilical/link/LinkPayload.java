package space.umbilical.link;

/** What this end writes to a link. It decides what happens to bytes that a TCP peer has not acknowledged. */
public enum LinkPayload {
    /**
     * Commands must never arrive late. A write completes when it is acknowledged. Unacknowledged bytes are discarded
     * when the link closes.
     */
    COMMANDS,
    /**
     * Telemetry may arrive late. A write completes when the operating system has accepted it, and the system keeps
     * trying.
     */
    TELEMETRY
}
