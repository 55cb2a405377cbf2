package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.definition.DefinitionErrorsException;

class ProcedureErrorsTest {
    private static Procedure check(String text) {
        return ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), text.replace("; ", "\n"), Map.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        format 2                                     | 0 | there are no steps
        wait 1 s; on error; end                      | 2 | write 'on failure'
        param a-b = 1                                | 1 | write 'param NAME = DEFAULT'
        param a = 1; param A = 2                     | 2 | declared twice
        param a                                      | 1 | has no default
        call                                         | 1 | name the procedure to call
        prompt                                       | 1 | say what the operator is to do
        repeat 2; param a = 1; end                   | 2 | cannot stand inside a block
        sequence; wait 1 s; end                      | 2 | only 'send' lines
        sequence; send; end                          | 2 | name the command to send
        sequence; send ZME01701 --override why; end  | 2 | takes no options
        sequence --from a.yaml; send ZME01701; end   | 1 | --override REASON, once
        send ZME01701 --force                        | 1 | and not '--force'
        send ZME01701 --from a.yaml                  | 1 | either a command or --from FILE
        send --from a.yaml --unchecked               | 1 | is for a single command
        send ZME02616 PME02081 = 5                   | 1 | without spaces around
        expect no packet YME51972                    | 1 | say for how long
        expect packet                                | 1 | name is missing
        expect NME02217                              | 1 | or a comparison such as
        expect NME02217 >                            | 1 | a value must follow
        expect NME02217 between 7                    | 1 | write 'between LOW and HIGH'
        """)
    void eachErrorHasItsLineAndItsCause(String text, int line, String cause) {
        assertThat(check(text).errors()).singleElement().satisfies(error -> {
            assertThat(error.location().line()).isEqualTo(line);
            assertThat(error.message()).contains(cause);
        });
    }

    @Test
    void blocksCannotBeNestedWithoutEnd() {
        assertThat(check("repeat 1; ".repeat(17) + "wait 1 s" + "; end".repeat(17))
                        .errors())
                .anyMatch(error -> error.message().contains("more than 16 deep"));
    }

    @Test
    void aProcedureWithErrorsCannotBeRun() {
        assertThatThrownBy(() -> new ProcedureRun(Fixtures.simulated(false), check("wait"), true))
                .isInstanceOf(DefinitionErrorsException.class);
    }
}
