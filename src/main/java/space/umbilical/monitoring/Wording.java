package space.umbilical.monitoring;

import space.umbilical.codec.Packet;
import space.umbilical.definition.Severity;

/** Puts an event into words, where its definition is not enough. */
@FunctionalInterface
public interface Wording {
    String text(Packet event);

    default Severity severity(Packet event, Severity defined) {
        return defined;
    }
}
