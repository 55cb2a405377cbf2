package space.umbilical.procedure;

import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;

/**
 * What became of a step.
 *
 * @param start with the end, NaN until it happens
 * @param detail what was measured, or why it failed
 * @param commands those that it handed to the link
 * @param findings the warnings and notes with which they were sent, or the warnings about its expectation
 * @param safing whether it is a safing step
 */
public record StepOutcome(
        ProcedureStep step,
        State state,
        double start,
        double end,
        String detail,
        List<SentCommand> commands,
        List<Finding> findings,
        boolean safing) {
    public enum State {
        PENDING,
        RUNNING,
        PASSED,
        FAILED,
        ABORTED,
        SKIPPED
    }

    public static StepOutcome pending(ProcedureStep step, boolean recovering) {
        return new StepOutcome(step, State.PENDING, Double.NaN, Double.NaN, "", List.of(), List.of(), recovering);
    }

    StepOutcome with(State next, double time, String text) {
        boolean ran = next != State.SKIPPED;
        return new StepOutcome(
                step,
                next,
                Double.isNaN(start) && ran ? time : start,
                next == State.RUNNING || !ran ? Double.NaN : Double.isNaN(end) ? time : end,
                text,
                commands,
                ran && findings.isEmpty() ? step.action().warnings() : findings,
                safing);
    }

    StepOutcome withCommandsOf(SequenceExecution execution) {
        return new StepOutcome(step, state, start, end, detail, execution.sentCommands(), execution.findings(), safing);
    }

    boolean hasFailed() {
        return state == State.FAILED || state == State.ABORTED;
    }
}
