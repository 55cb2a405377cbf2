package space.umbilical.procedure;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;

/**
 * A procedure that has been checked. It may be run only if it has no errors.
 *
 * @param title its opening comment, or else its file's name
 * @param parameters with the values in force
 * @param files its own text, and then that of each procedure that it calls
 * @param warnings about its commands, as far as they are known without a link
 */
public record Procedure(
        String title,
        List<ProcedureStep> steps,
        Map<String, String> parameters,
        List<SourceFile> files,
        List<DefinitionError> errors,
        List<DefinitionError> warnings) {
    /** The steps that need the operator's permission, 'on failure' steps included. */
    public List<ProcedureStep> hazardousSteps() {
        Set<List<ProcedureStep>> recoveries = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<SourceLocation> seen = new HashSet<>();
        return Stream.concat(
                        steps.stream(),
                        steps.stream()
                                .map(ProcedureStep::onFailure)
                                .filter(recoveries::add)
                                .flatMap(List::stream))
                .filter(step -> step.action() instanceof StepAction.Send send
                        && !send.hazard().isEmpty()
                        && seen.add(step.location()))
                .toList();
    }
}
