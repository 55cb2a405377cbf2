package space.umbilical.monitoring;

import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Severity;

/** Puts an event into words, where its definition is not enough. */
@FunctionalInterface
public interface EventFormatter {
    String text(Packet event);

    default Severity severity(Packet event, Severity defined) {
        return defined;
    }
}
