package space.umbilical.procedure;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.definition.Location;
import space.umbilical.definition.Mistake;
import space.umbilical.formats.SourceFile;

/**
 * A procedure that has been checked. It may be run only if it has no mistakes.
 *
 * @param title its opening comment, or else its file's name
 * @param parameters with the values in force
 * @param files its own text, and then that of each procedure that it calls
 * @param warnings about its commands, as far as they are known without a link
 */
public record Procedure(
        String title,
        List<Step> steps,
        Map<String, String> parameters,
        List<SourceFile> files,
        List<Mistake> mistakes,
        List<Mistake> warnings) {
    /** The steps that need the operator, those of a recovery too. */
    public List<Step> dangerous() {
        Set<List<Step>> recoveries = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Location> seen = new HashSet<>();
        return Stream.concat(
                        steps.stream(),
                        steps.stream()
                                .map(Step::recovery)
                                .filter(recoveries::add)
                                .flatMap(List::stream))
                .filter(step -> step.action() instanceof Action.Send send
                        && !send.danger().isEmpty()
                        && seen.add(step.location()))
                .toList();
    }
}
