package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;

/** A file could be read, but contains errors. The message lists all of them, one on each line. */
public final class DefinitionErrorsException extends InputException {
    private static final long serialVersionUID = 1;

    public DefinitionErrorsException(Collection<DefinitionError> errors) {
        super(errors.stream()
                .sorted(Comparator.comparing(
                                (DefinitionError error) -> error.location().file())
                        .thenComparingInt(error -> error.location().line()))
                .map(DefinitionError::toString)
                .distinct()
                .collect(joining("\n")));
    }
}
