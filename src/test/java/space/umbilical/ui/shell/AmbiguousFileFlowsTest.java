package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.SourceSpec;
import space.umbilical.plugin.Instruments;

/** A file with two readings opens in its builder, and is refused there until it is corrected. */
class AmbiguousFileFlowsTest extends WindowRig {
    @Test
    void aLimitInBareCountsIsTypedAgain() throws IOException {
        openSimulator();
        showPanel("limits");
        awaitText("#on-board-21", "9.0000 V");
        pickedFile = Files.writeString(folder.resolve("a.yaml"), "{kind: surveillance-limits, limits: {21: 9, 17: 5}}");
        clickOn("Open");
        awaitText("#findings", "Write 'raw:9' for the first reading, or '9 V' for the second");
        assertThat(isEnabled("#send")).isFalse();
        fill("#units-21", "8.5");
        await("send", () -> !lookup("#send").query().isDisabled());
    }

    @Test
    void aBareCodeStaysInViewAsText() throws IOException {
        open(MERMAG, new SourceSpec.Offline());
        chooseCommand("connection", "Connection test");
        pickedFile = Files.writeString(
                folder.resolve("a.yaml"),
                "{kind: commands, commands: [{name: ZME02701, arguments: {PME08005: 85, PME02030: 0, PME02100: 8}}]}");
        clickOn("Open");
        awaitText("#findings", "could also mean 8Hz");
        fill("#argument-PME02100", "8Hz");
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 207, 1, "5500 0500")));
        assertThat(textNow("#findings")).doesNotContain("could also mean");
    }

    @Test
    void aStringThatLostItsSpacesIsReportedUntilItIsEdited() throws IOException {
        open(Instruments.load(resource("arguments/kit.yaml").toString(), List.of()), new SourceSpec.Offline());
        showPanel("commands");
        pickedFile = Files.writeString(
                folder.resolve("a.yaml"), "{kind: commands, commands: [{name: NAME, arguments: {V: ' a '}}]}");
        clickOn("Open");
        awaitText("#findings", "raw:206120");
        fill("#argument-V", "raw:206120");
        assertThat(previewedBytes()).isEqualTo("022061200000000000");
        assertThat(textNow("#findings")).doesNotContain("could also mean");
    }

    @Test
    void anOstsWarningsReachTheLoadPanel() throws IOException {
        openMarsis(1);
        showPanel("ost");
        pickedFile = Files.writeString(folder.resolve("a.csv"), "MODE_SELECTION;MODE_DURATION\nSS4;15.000\n3;1\n");
        clickOn("Open");
        awaitText("#findings", "could also mean 15000");
        assertThat(isEnabled("#send")).isFalse();
        typeInCell("#ost", 0, 2, "15000");
        typeInCell("#ost", 0, 4, "3");
        awaitText("#panel-ost", "Not changed. DCG_F1");
        showPanel("sequence");
        awaitText("#findings", "DCG_F1 (First band) is missing or empty");
        assertThat(isEnabled("#arm")).isFalse();
    }
}
