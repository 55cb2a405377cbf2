package space.umbilical.procedure;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.tm.Packet;

/**
 * Decides from when packets count for each 'expect' step of a run. That is from the start of the step before it, or from
 * the packet that met the 'expect' before it if that came earlier. Answers that come in a burst are therefore not missed.
 * Used under the lock of its {@link ProcedureRun}.
 */
final class ExpectationWatchers {
    private final List<StepOutcome> steps;
    private final Map<Integer, ExpectationWatcher> byStep = new HashMap<>();

    /** The steps whose watchers still look at packets. */
    private final Set<Integer> open = new TreeSet<>();

    /** The list is the run's own, to which safing steps may be added. */
    ExpectationWatchers(List<StepOutcome> steps) {
        this.steps = steps;
    }

    /** Packets count for that step from now on, unless they do already. Nothing happens unless it is an 'expect'. */
    void watch(int step) {
        if (step < steps.size() && !byStep.containsKey(step)) {
            ExpectationWatcher.of(action(step)).ifPresent(watcher -> {
                byStep.put(step, watcher);
                open.add(step);
            });
        }
    }

    /** Gives the watcher of a step that begins, if it is an 'expect'. */
    @Nullable
    ExpectationWatcher begin(int step) {
        watch(step);
        if (step + 1 < steps.size() && watchesDuring(action(step), action(step + 1))) {
            watch(step + 1);
        }
        return byStep.get(step);
    }

    void end(int step) {
        byStep.remove(step);
        open.remove(step);
    }

    /** After a failure, no packet from before it counts. */
    void clear() {
        byStep.clear();
        open.clear();
    }

    void accept(Packet packet) {
        for (int step : List.copyOf(open)) {
            ExpectationWatcher watcher = requireNonNull(byStep.get(step));
            watcher.accept(packet);
            if (watcher.isMetForGood()) {
                open.remove(step);
                if (action(step) instanceof StepAction.Expect) {
                    watch(step + 1);
                }
            }
        }
    }

    /** One packet must not meet the same expectation twice. Silence is not demanded during a wait or another expectation. */
    private static boolean watchesDuring(StepAction before, StepAction step) {
        return step instanceof StepAction.ExpectNone ? before instanceof StepAction.Send : !step.equals(before);
    }

    private StepAction action(int step) {
        return steps.get(step).step().action();
    }
}
