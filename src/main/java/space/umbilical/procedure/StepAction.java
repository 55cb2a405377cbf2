package space.umbilical.procedure;

import java.time.Duration;
import java.util.List;
import space.umbilical.commanding.CommandSequence;

/** What one step of a procedure does. */
public sealed interface StepAction {
    /**
     * Sends commands, and waits for their verification.
     *
     * @param override the reason for sending against the mode interlock, or empty
     * @param hazard why it needs the operator, or empty
     * @param mayBeRefused whether the next step expects the instrument to refuse it
     */
    record Send(CommandSequence sequence, String override, String hazard, boolean mayBeRefused) implements StepAction {}

    /** Waits for one packet that meets all the conditions. With no packet named, any that has their parameters will do. */
    record Expect(String packet, List<Condition> conditions, Duration within) implements StepAction {}

    /**
     * Fails if a packet of that name comes within that time.
     *
     * @param countsEarlyPackets whether it also fails for an event or a reply that came during the step before
     */
    record ExpectNone(String packet, Duration during, boolean countsEarlyPackets) implements StepAction {}

    /** Passes if the instrument refused the command before, for a reason that holds those words. */
    record ExpectRefusal(String words) implements StepAction {}

    record Wait(Duration time) implements StepAction {}

    record Prompt(String question) implements StepAction {}
}
