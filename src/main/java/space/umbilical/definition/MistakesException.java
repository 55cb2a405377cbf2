package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;

/** A file was read, and holds mistakes. The message lists them all, one a line. */
public final class MistakesException extends InputException {
    private static final long serialVersionUID = 1;

    public MistakesException(Collection<Mistake> mistakes) {
        super(mistakes.stream()
                .sorted(Comparator.comparing((Mistake m) -> m.location().file())
                        .thenComparingInt(m -> m.location().line()))
                .map(Mistake::toString)
                .distinct()
                .collect(joining("\n")));
    }
}
