package space.umbilical.monitoring;

import space.umbilical.definition.Severity;

/**
 * A line of the event log.
 *
 * @param packet the event packet's mnemonic, or empty if the console itself speaks
 * @param action what the ICD asks the operator to do, or empty
 */
public record LogEntry(double time, Severity severity, String packet, String text, String action) {
    @Override
    public String toString() {
        return severity.word() + ": " + (packet.isEmpty() ? "" : packet + " ") + text
                + (action.isEmpty() ? "" : " [" + action + "]");
    }
}
