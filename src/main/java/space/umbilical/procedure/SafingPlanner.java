package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;

/** Works out the steps that make the instrument safe after a failure or an abort. */
final class SafingPlanner {
    private SafingPlanner() {}

    /** The 'on failure' steps that apply to any of these steps, each once. Those of a called procedure come before its caller's. */
    static List<StepOutcome> after(List<ProcedureStep> involved) {
        List<ProcedureStep> steps = new ArrayList<>();
        for (ProcedureStep step : involved) {
            Set<ProcedureStep> later = Collections.newSetFromMap(new IdentityHashMap<>());
            later.addAll(step.onFailure());
            steps.removeIf(later::contains);
            steps.addAll(step.onFailure());
        }
        return steps.stream().map(step -> StepOutcome.pending(step, true)).toList();
    }

    /**
     * The undo steps that the commands of a step could not complete. One that never left becomes a step of its own, which
     * waits for the link. One that may have left is not sent again, and has failed already.
     */
    static List<StepOutcome> undoing(ProcedureStep step, SequenceExecution execution, double now) {
        StepAction.Send send = (StepAction.Send) step.action();
        return execution.openUndoSteps().stream()
                .map(index -> {
                    CommandRequest request = execution.requests().get(index);
                    StepOutcome undo = StepOutcome.pending(
                            new ProcedureStep(
                                    step.location(),
                                    step.topLine(),
                                    "send " + request,
                                    "undo",
                                    new StepAction.Send(CommandSequence.of(request), send.override(), "", false),
                                    List.of()),
                            true);
                    return execution
                            .sentCommand(index)
                            .filter(SentCommand::mayHaveLeft)
                            .map(sent -> undo.with(
                                    StepOutcome.State.FAILED,
                                    now,
                                    sent.progress().word() + ": "
                                            + sent.progress().detail()))
                            .orElse(undo);
                })
                .toList();
    }
}
