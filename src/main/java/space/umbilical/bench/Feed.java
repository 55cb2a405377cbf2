package space.umbilical.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;
import space.umbilical.link.Connector;
import space.umbilical.link.Forwarder;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;
import space.umbilical.simulation.Pace;

/** Where a bench's telemetry comes from. */
public sealed interface Feed {
    /** No link: commands can be built and saved, but not sent. */
    record Offline() implements Feed {
        @Override
        public Framing framing() {
            return Framing.NATIVE;
        }
    }

    Framing framing();

    default boolean isFile() {
        return this instanceof Stored || this instanceof Replay;
    }

    /** A real line, or the simulator. The pace is the wall clock's, unless it is a simulator that is sped up.
     *
     * @param connector opens the link in place of the usual one for its kind, or null
     */
    record Live(
            LinkSpec link,
            Framing framing,
            Pace pace,
            List<LinkSpec> forwards,
            @Nullable Connector connector) implements Feed {
        public Live(LinkSpec link, Framing framing, Pace pace) {
            this(link, framing, pace, List.of(), null);
        }

        public Live through(Connector other) {
            return new Live(link, framing, pace, forwards, other);
        }

        /** The same, with its packets passed on to these ports. */
        public Live forwarding(List<LinkSpec> targets) {
            return new Live(
                    link, framing, pace, targets.stream().map(Forwarder::check).toList(), connector);
        }

        public static Live at(LinkSpec link, Framing framing, double speed) {
            if (speed != 1 && !(link instanceof LinkSpec.Simulator)) {
                throw new InputException("Only the simulator's clock can be sped up, and the link is " + link);
            }
            return new Live(link, framing, Pace.of(speed));
        }
    }

    /** A file that is read in one go. Nothing can be sent. */
    record Stored(Capture capture) implements Feed {
        @Override
        public Framing framing() {
            return capture.framing();
        }
    }

    /** A recording that is played against a clock of its own. Nothing can be sent. */
    record Replay(Playback playback) implements Feed {
        @Override
        public Framing framing() {
            return playback.capture().framing();
        }
    }
}
