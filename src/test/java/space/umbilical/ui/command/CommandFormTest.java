package space.umbilical.ui.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.plugin.LoadFile;

class CommandFormTest {
    private static final CommandDefinition SET_RATE = MERMAG.definition().command("ZME02701");
    private static final CommandDefinition CONNECTION_TEST = MERMAG.definition().command("ZME01701");
    private static final Field RATE = SET_RATE.layout().field("PME02100").orElseThrow();

    private final CommandForm form = new CommandForm(MERMAG.definition(), SET_RATE.name());

    private static CommandRequest setRate(String rate) {
        return CommandRequest.of(SET_RATE.name(), "PME02100=" + rate);
    }

    @Test
    void anEmptiedArgumentIsLeftOutOfTheRequest() {
        form.set(RATE, "8Hz");
        assertThat(form.sequence().requests()).containsExactly(setRate("8Hz"));
        form.set(RATE, "");
        assertThat(form.sequence().requests()).containsExactly(CommandRequest.of(SET_RATE.name()));
    }

    @Test
    void argumentsReturnWhenTheirCommandIsSelectedAgain() {
        form.set(RATE, "8Hz");
        form.select(CONNECTION_TEST);
        assertThat(form.sequence().requests()).containsExactly(CommandRequest.of(CONNECTION_TEST.name()));
        form.select(SET_RATE);
        assertThat(form.typed(RATE)).isEqualTo("8Hz");
    }

    @Test
    void anEditChangesOnlyTheDisplayedCommandOfSeveral() {
        form.load(List.of(setRate("1Hz"), setRate("2Hz"), setRate("4Hz")));
        form.moveBy(-1);
        form.set(RATE, "8Hz");
        assertThat(form.sequence().requests()).containsExactly(setRate("1Hz"), setRate("2Hz"), setRate("8Hz"));
        form.moveBy(1);
        assertThat(form.typed(RATE)).isEqualTo("1Hz");
    }

    @Test
    void aSnapshotIsNotChangedByLaterEdits() {
        form.set(RATE, "1Hz");
        CommandForm.State snapshot = form.state();
        form.set(RATE, "2Hz");
        form.restore(snapshot);
        assertThat(form.typed(RATE)).isEqualTo("1Hz");
    }

    @Test
    void loadingNoCommandsIsRefusedAndChangesNothing() {
        form.set(RATE, "1Hz");
        assertThatThrownBy(() -> form.load(List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no commands");
        assertThat(form.sequence().requests()).containsExactly(setRate("1Hz"));
    }

    @Test
    void missingArgumentsStayErrorsWhenTheyMayBelongToAnotherCommand() {
        List<Finding> missing = List.of(CommandCodec.missing(RATE));
        assertThat(form.summariseMissing(missing)).extracting(Finding::code).containsExactly("argument-blank");
        form.load(List.of(setRate("1Hz"), CommandRequest.of(SET_RATE.name())));
        assertThat(form.summariseMissing(missing)).isEqualTo(missing);
    }

    @Test
    void anAmbiguityInAFileRemainsUntilThatCommandIsEdited(@TempDir Path folder) throws IOException {
        Instrument kit = Instruments.load(resource("arguments/kit.yaml").toString(), List.of());
        Path file = Files.writeString(
                folder.resolve("a.yaml"),
                "{kind: commands, commands: [{name: NAME, arguments: {V: a}}, {name: NAME, arguments: {V: ' b '}}]}");
        CommandForm opened = new CommandForm(kit.definition(), "NAME");
        opened.open(LoadFile.readWithFindings(file, kit), kit.commands());
        Field value = opened.command().layout().field("V").orElseThrow();

        opened.set(value, "c");
        assertThat(opened.sequence().findings()).extracting(Finding::code).containsExactly("ambiguous-spaces");
        opened.moveBy(1);
        opened.set(value, "d");
        assertThat(opened.sequence().findings()).isEmpty();
    }
}
