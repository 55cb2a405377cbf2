package space.umbilical.bench;

import space.umbilical.definition.InputException;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;
import space.umbilical.simulation.Pace;

/** Where a bench's telemetry comes from. */
public sealed interface Feed {
    /** No link: commands can be built and saved, but not sent. */
    record Offline() implements Feed {}

    /** A real line, or the simulator. The pace is the wall clock's, unless it is a simulator that is sped up. */
    record Live(LinkSpec link, Framing framing, Pace pace) implements Feed {
        public static Live at(LinkSpec link, Framing framing, double speed) {
            if (speed != 1 && !(link instanceof LinkSpec.Simulator)) {
                throw new InputException("Only the simulator's clock can be sped up, and the link is " + link);
            }
            return new Live(link, framing, Pace.of(speed));
        }
    }

    /** A file. Nothing can be sent. */
    record Stored(Capture capture) implements Feed {}
}
