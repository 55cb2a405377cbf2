package space.umbilical.commanding;

import java.util.List;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;

/**
 * The commands that one action of the operator sends, each after the one before has succeeded. Forms, builders, files
 * and procedures all produce a sequence. Its checks and undo steps follow from its commands; see {@link Safeguards}.
 *
 * @param findings what its builder or its file found. An error among them refuses it.
 * @param strict whether ambiguous input refuses it
 * @param safeguarded false only for a single command whose checks the author of a procedure writes
 */
public record CommandSequence(
        String title, List<CommandRequest> requests, List<Finding> findings, boolean strict, boolean safeguarded) {
    public static final CommandSequence EMPTY = of("", List.of());

    public CommandSequence {
        requests = List.copyOf(requests);
        findings = List.copyOf(findings);
    }

    public static CommandSequence of(String title, List<CommandRequest> requests) {
        return new CommandSequence(title, requests, List.of(), false, true);
    }

    public static CommandSequence of(CommandRequest request) {
        return of(request.command(), List.of(request));
    }

    /** A copy with more findings. */
    public CommandSequence with(List<Finding> more) {
        return new CommandSequence(
                title, requests, Stream.concat(findings.stream(), more.stream()).toList(), strict, safeguarded);
    }

    public CommandSequence titled(String other) {
        return new CommandSequence(other, requests, findings, strict, safeguarded);
    }

    public CommandSequence withStrict(boolean refusesAmbiguity) {
        return new CommandSequence(title, requests, findings, refusesAmbiguity, safeguarded);
    }

    public CommandSequence withoutSafeguards() {
        return new CommandSequence(title, requests, findings, strict, false);
    }

    /** A strict sequence turns a warning of ambiguity into an error. */
    Finding applyStrictness(Finding finding) {
        return strict && finding.isAmbiguity() ? finding.asError() : finding;
    }
}
