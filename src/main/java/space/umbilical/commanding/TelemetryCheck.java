package space.umbilical.commanding;

import java.time.Duration;
import java.util.function.Function;
import space.umbilical.codec.tm.Packet;

/**
 * Telemetry that must confirm a command. The test sees only packets that arrive after the command was sent.
 *
 * @param what what is waited for, such as "the read-back"
 */
public record TelemetryCheck(String what, Duration within, Function<Packet, Verdict> test) {
    public enum Outcome {
        /** The packet says nothing about it. */
        UNRELATED,
        /** Not what is expected, but a later packet may be. */
        NOT_YET,
        MET,
        FAILED
    }

    public record Verdict(Outcome outcome, String text) {
        public static final Verdict UNRELATED = new Verdict(Outcome.UNRELATED, "");
    }
}
