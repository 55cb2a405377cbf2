package space.umbilical.procedure;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;

/** Says in a sentence where a run went wrong, and which of its safing steps were not done. */
final class RunSummary {
    /** A longer step would bury the reason in a summary, so only its place is given. */
    private static final int QUOTED = 80;

    private static final int LISTED = 10;

    private RunSummary() {}

    /** Empty while no step has failed or been aborted. */
    static Optional<String> ofFailure(List<StepOutcome> outcomes, boolean aborted) {
        // After an abort, an earlier command may still turn out to have failed.
        return outcomes.stream()
                .filter(one -> aborted ? one.state() == StepOutcome.State.ABORTED : one.hasFailed())
                .findFirst()
                .or(() -> outcomes.stream().filter(StepOutcome::hasFailed).findFirst())
                .map(cause -> "%s at %s: %s%s"
                        .formatted(
                                aborted ? "Aborted" : "Failed",
                                where(cause.step()),
                                cause.detail(),
                                ofSafing(outcomes)
                                        .map(text -> (cause.detail().endsWith(".") ? " " : ". ") + text)
                                        .orElse("")));
    }

    /** Empty unless a safing step has ended without passing. */
    static Optional<String> ofSafing(List<StepOutcome> outcomes) {
        List<String> open = outcomes.stream()
                .filter(one -> one.safing() && one.hasFailed())
                .map(one -> where(one.step()))
                .toList();
        return open.isEmpty()
                ? Optional.empty()
                : Optional.of("THE INSTRUMENT MAY NOT BE SAFE. Safing steps that were not done, or not confirmed: "
                        + open.stream().limit(LISTED).collect(joining("; "))
                        + (open.size() > LISTED ? "; and " + (open.size() - LISTED) + " more" : ""));
    }

    private static String where(ProcedureStep step) {
        return ReportWriter.location(step) + (step.text().length() > QUOTED ? "" : ", " + step.text());
    }
}
