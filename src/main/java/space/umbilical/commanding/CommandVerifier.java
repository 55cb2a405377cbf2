package space.umbilical.commanding;

import java.time.Instant;
import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.PacketDefinition;

/** Verifies commands by other telemetry than acknowledgement reports. The commander calls it under its lock. */
public interface CommandVerifier {
    /** For an instrument whose definition names its acknowledgements. */
    CommandVerifier NONE = new CommandVerifier() {};

    /** Receives the verification results of one command. */
    interface Reports {
        /** The text is the reason for a failure. */
        void report(PacketDefinition.Report report, String text, Instant now);

        /** Something to show beside its stages. */
        void note(String text);

        /** Its acceptance can no longer be seen. Unless a later stage is due, its outcome is then unknown. */
        void acceptanceUnobservable(String reason);

        /** Nothing more can be learnt about it. */
        void outcomeUnknown(String reason);
    }

    /** A command is leaving. Gives the stages to wait for. */
    default List<CommandDefinition.Stage> track(Telecommand command, Instant now, Reports reports) {
        return command.definition().stages();
    }

    /** Findings about sending these commands in this order, given what telemetry has shown of the instrument. */
    default List<Finding> check(List<Telecommand> commands, Instant now) {
        return List.of();
    }

    /** The lowest count that a new command may have, where telemetry still names those of an earlier run. */
    default long lowestSequenceCount(Instant now) {
        return 0;
    }

    /** Whether a command has given the instrument a reason to be silent just now. */
    default boolean expectsSilence(Instant now) {
        return false;
    }

    /** Gets every packet that has a definition, damaged ones too. */
    default void accept(Packet packet, Instant now) {}

    /** The state of the instrument is unknown until the link is back. */
    default void linkLost() {}
}
