package space.umbilical.codec.tc;

import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;

/**
 * The result of encoding a request.
 *
 * @param command null if the request was refused; the findings then say why
 */
public record EncodeResult(@Nullable Telecommand command, List<Finding> findings) {
    public EncodeResult {
        findings = List.copyOf(findings);
    }

    /** The command; throws {@link InputException} with the reasons if it was refused. */
    public Telecommand orThrow() {
        if (command == null) {
            throw new InputException(Finding.errors(findings));
        }
        return command;
    }
}
