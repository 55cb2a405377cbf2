package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;

/** A file was read, and holds mistakes. The message lists them all, one a line. */
public final class DefinitionErrorsException extends InputException {
    private static final long serialVersionUID = 1;

    public DefinitionErrorsException(Collection<DefinitionError> errors) {
        super(errors.stream()
                .sorted(Comparator.comparing((DefinitionError m) -> m.location().file())
                        .thenComparingInt(m -> m.location().line()))
                .map(DefinitionError::toString)
                .distinct()
                .collect(joining("\n")));
    }
}
