package space.umbilical.procedure;

import java.util.List;
import space.umbilical.definition.SourceLocation;

/**
 * One line of a procedure as it is to be run: with its parameters filled in, and once for each repetition and call.
 *
 * @param context the calls and repetitions that led to it, or empty
 * @param onFailure what is run if it fails, or the run is aborted at it
 */
public record ProcedureStep(
        SourceLocation location,
        int topLine,
        String text,
        String context,
        StepAction action,
        List<ProcedureStep> onFailure) {}
