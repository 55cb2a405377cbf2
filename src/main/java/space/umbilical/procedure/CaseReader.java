package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;

/** Chooses the branch of a 'case' block. That depends only on parameters, so it is done before the run. */
final class CaseReader {
    private CaseReader() {}

    /** What the block chooses by, as it is written. */
    static String subject(ProcedureOutline.Item block) {
        return block.rest().replaceFirst("\\s+#.*", "");
    }

    /**
     * The lines of the branch for that value. Empty if the block is malformed, and the errors then say how.
     *
     * @throws InputException if no branch takes the value
     */
    static Optional<List<ProcedureOutline.Item>> choose(
            ProcedureOutline.Item block,
            String value,
            Map<String, String> parameters,
            Collection<DefinitionError> errors) {
        if (!block.rest().contains("$") || block.body().isEmpty()) {
            throw new InputException("write 'case $NAME', and below it a 'when VALUE' for each branch");
        }
        Map<String, List<ProcedureOutline.Item>> branches = new HashMap<>();
        List<String> values = new ArrayList<>();
        List<ProcedureOutline.Item> current = null;
        List<ProcedureOutline.Item> otherwise = null;
        for (ProcedureOutline.Item line : block.body()) {
            try {
                if (!Set.of("when", "else").contains(line.keyword())) {
                    if (current == null) {
                        throw new InputException("a 'when' must come before the first step of a 'case'");
                    }
                    current.add(line);
                    continue;
                }
                List<String> words = LineTokenizer.words(line.rest(), parameters);
                boolean isElse = line.keyword().equals("else");
                if (otherwise != null || (isElse && !words.isEmpty())) {
                    throw new InputException("'else' stands alone on its line, and starts the last branch");
                }
                current = new ArrayList<>();
                otherwise = isElse ? current : null;
                for (String taken : isElse ? List.<String>of() : LineTokenizer.alternatives(words)) {
                    values.add(taken);
                    if (branches.put(Names.key(taken), current) != null) {
                        throw new InputException("'" + taken + "' has a branch already");
                    }
                }
            } catch (InputException e) {
                errors.add(new DefinitionError(line.location(), "", String.valueOf(e.getMessage())));
                return Optional.empty();
            }
        }
        return Optional.of(Optional.ofNullable(branches.getOrDefault(Names.key(value), otherwise))
                .orElseThrow(() -> new InputException("%s is '%s', which is not one of %s"
                        .formatted(subject(block), value, String.join(", ", values)))));
    }
}
