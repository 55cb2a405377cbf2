package space.umbilical.procedure;

import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Transmission;

/**
 * What became of a step.
 *
 * @param start with the end, NaN until it happens
 * @param detail what was measured, or why it failed
 * @param commands those that it put on the line
 * @param findings the warnings and notes with which they were sent
 * @param recovering whether it is a safing step
 */
public record Outcome(
        Step step,
        State state,
        double start,
        double end,
        String detail,
        List<Transmission> commands,
        List<Finding> findings,
        boolean recovering) {
    public enum State {
        PENDING,
        RUNNING,
        PASSED,
        FAILED,
        ABORTED,
        SKIPPED
    }

    public static Outcome pending(Step step, boolean recovering) {
        return new Outcome(step, State.PENDING, Double.NaN, Double.NaN, "", List.of(), List.of(), recovering);
    }

    Outcome with(State next, double time, String text) {
        boolean ran = next != State.SKIPPED;
        return new Outcome(
                step,
                next,
                Double.isNaN(start) && ran ? time : start,
                next == State.RUNNING || !ran ? Double.NaN : Double.isNaN(end) ? time : end,
                text,
                commands,
                findings,
                recovering);
    }

    Outcome having(Job job) {
        return new Outcome(step, state, start, end, detail, job.transmissions(), job.findings(), recovering);
    }

    boolean hasFailed() {
        return state == State.FAILED || state == State.ABORTED;
    }
}
