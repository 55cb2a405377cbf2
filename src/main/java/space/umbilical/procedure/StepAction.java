package space.umbilical.procedure;

import java.time.Duration;
import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;

/** What one step of a procedure does. */
public sealed interface StepAction {
    /** The warnings about an expectation. Those about commands come from the commander. */
    default List<Finding> warnings() {
        return List.of();
    }

    /**
     * Sends commands, and waits for their verification.
     *
     * @param override the reason for sending against the mode interlock, or empty
     * @param hazard why it needs the operator, or empty
     * @param mayBeRefused whether the next step expects the instrument to refuse it
     */
    record Send(CommandSequence sequence, String override, String hazard, boolean mayBeRefused) implements StepAction {}

    /**
     * Waits for one packet that has one of the names and meets all the conditions. With no name, any packet that has
     * their parameters will do.
     */
    record Expect(List<String> packets, List<Condition> conditions, Duration within) implements StepAction {
        @Override
        public List<Finding> warnings() {
            return conditions.stream()
                    .flatMap(condition -> condition.ambiguities().stream())
                    .toList();
        }
    }

    /**
     * Fails if a packet with one of the names comes within that time. With no name, any packet fails it.
     *
     * @param countsEarlyPackets whether it also fails for an event or a reply that came during the step before
     */
    record ExpectNone(List<String> packets, Duration during, boolean countsEarlyPackets, List<Finding> warnings)
            implements StepAction {}

    /** Passes if the instrument refused the command before, for a reason that holds those words. */
    record ExpectRefusal(String words) implements StepAction {}

    /** Fails if an error has been logged since the run began. */
    record ExpectNoErrors() implements StepAction {}

    record Wait(Duration time) implements StepAction {}

    record Prompt(String question) implements StepAction {}
}
