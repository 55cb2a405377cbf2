package space.umbilical.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.link.Connector;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.simulation.PacedClock;

/** Where a bench's telemetry comes from. */
public sealed interface SourceSpec {
    /** No link: commands can be built and saved, but not sent. */
    record Offline() implements SourceSpec {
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
            PacedClock clock,
            List<LinkSpec> forwards,
            @Nullable Connector connector) implements SourceSpec {
        public Live(LinkSpec link, Framing framing, PacedClock clock) {
            this(link, framing, clock, List.of(), null);
        }

        public Live through(Connector other) {
            return new Live(link, framing, clock, forwards, other);
        }

        /** The same, with its packets passed on to these ports. */
        public Live forwarding(List<LinkSpec> targets) {
            return new Live(
                    link, framing, clock, targets.stream().map(PacketForwarder::check).toList(), connector);
        }

        public static Live at(LinkSpec link, Framing framing, double speed) {
            if (speed != 1 && !(link instanceof LinkSpec.Simulator)) {
                throw new InputException("Only the simulator's clock can be sped up, and the link is " + link);
            }
            return new Live(link, framing, PacedClock.of(speed));
        }
    }

    /** A file that is read in one go. Nothing can be sent. */
    record Stored(CaptureFile capture) implements SourceSpec {
        @Override
        public Framing framing() {
            return capture.framing();
        }
    }

    /** A recording that is played against a clock of its own. Nothing can be sent. */
    record Replay(ReplayControl replayControl) implements SourceSpec {
        @Override
        public Framing framing() {
            return replayControl.capture().framing();
        }
    }
}
