package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Transmission;

/** Works out the steps that make the instrument safe after a failure or an abort. */
final class Safing {
    private Safing() {}

    /** The 'on failure' steps that apply to any of these steps, each once. Those of a called procedure come before its caller's. */
    static List<Outcome> after(List<Step> involved) {
        List<Step> steps = new ArrayList<>();
        for (Step step : involved) {
            Set<Step> later = Collections.newSetFromMap(new IdentityHashMap<>());
            later.addAll(step.recovery());
            steps.removeIf(later::contains);
            steps.addAll(step.recovery());
        }
        return steps.stream().map(step -> Outcome.pending(step, true)).toList();
    }

    /**
     * The undo steps that the commands of a step could not complete. One that never left becomes a step of its own, which
     * waits for the link. One that may have left is not sent again, and has failed already.
     */
    static List<Outcome> undoing(Step step, Job job, double now) {
        Action.Send send = (Action.Send) step.action();
        return job.openUndoSteps().stream()
                .map(index -> {
                    Request request = job.requests().get(index);
                    Outcome undo = Outcome.pending(
                            new Step(
                                    step.location(),
                                    step.topLine(),
                                    "send " + request,
                                    "undo",
                                    new Action.Send(Order.of(request), send.override(), "", false),
                                    List.of()),
                            true);
                    return job.transmission(index)
                            .filter(Transmission::mayHaveLeft)
                            .map(sent -> undo.with(
                                    Outcome.State.FAILED,
                                    now,
                                    sent.progress().word() + ": "
                                            + sent.progress().detail()))
                            .orElse(undo);
                })
                .toList();
    }
}
