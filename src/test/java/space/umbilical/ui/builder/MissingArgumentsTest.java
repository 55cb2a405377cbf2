package space.umbilical.ui.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Severity;

class MissingArgumentsTest {
    private static final CommandDefinition SET_RATE = MERMAG.definition().command("ZME02701");

    private static List<Finding> summarised(String... arguments) {
        return MissingArguments.summarise(
                SET_RATE,
                MERMAG.commands()
                        .encode(CommandRequest.of(SET_RATE.name(), arguments), 0)
                        .findings());
    }

    private static String title(String argument) {
        return SET_RATE.layout().field(argument).orElseThrow().title();
    }

    @Test
    void missingArgumentsBecomeOneNote() {
        assertThat(summarised("PME08005=85"))
                .containsExactly(Finding.info(
                        "argument-blank", "Still to fill in: " + title("PME02030") + ", " + title("PME02100")));
    }

    @Test
    void anInvalidValueStaysAnError() {
        assertThat(summarised("PME08005=85", "PME02100=fast"))
                .extracting(Finding::severity)
                .containsExactly(Severity.ERROR, Severity.INFO);
    }

    @Test
    void aCompleteCommandGetsNoNote() {
        assertThat(summarised("PME08005=85", "PME02030=0", "PME02100=8Hz")).isEmpty();
    }
}
