package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.SourceSpec;
import space.umbilical.instrument.mermag.command.MemoryArea;

class CommandingFlowsTest extends WindowRig {
    @Test
    void aLimitIsLoweredInVoltsAndTheInstrumentReportsTheViolation() {
        openSimulator();
        showPanel("limits");
        awaitText("#on-board-21", "9.0000 V");
        fill("#units-21", "7.5");
        awaitText("#findings", "OB P8VU upper would trip at once");
        // 45956 + (59086 - 45956) / 4 = 49238.5, which rounds to the even count.
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 208, 1, "1500 0000C056")));
        assertThat(textNow("#counts-21")).isEqualTo("49238");

        press("#send");
        awaitText("#history", "sent | ");
        awaitText("#history", "executed");
        assertThat(textNow("#history")).contains("accepted");
        fastForwardToText("#job-status", "1 change confirmed by read-back");
        awaitText("#on-board-21", "7.4999 V");
        fastForwardToText("#alarms", "Housekeeping anomaly: OB +8 V voltage");
        assertThat(textNow("#events")).contains("Tell the PI within 24 hours");

        press("#acknowledge-all");
        awaitText("#alarm-count", "No alarms");
    }

    @Test
    void aWrongOrCrossedLimitBlocksSendingUntilItIsUndone() {
        openSimulator();
        showPanel("limits");
        awaitText("#on-board-20", "7.0000 V");
        clickOn("#off-23");
        await("send", () -> !lookup("#send").query().isDisabled());
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 208, 1, "1700 00008000")));
        fill("#units-20", "9.5");
        awaitText("#findings", "must be below OB P8VU upper");
        assertThat(isEnabled("#send")).isFalse();
        write("x");
        awaitText("#findings", "'9.5x' is not a number");
        assertThat(isEnabled("#send")).isFalse();
        clickOn("#undo");
        await("send", () -> !lookup("#send").query().isDisabled());
        assertThat(device().history().all()).isEmpty();
    }

    @Test
    void limitsAreSavedOpenedPastedAndStillThereAfterARestart() {
        open(MERMAG, new SourceSpec.Offline());
        showPanel("limits");
        fill("#counts-22", "900");
        pickedFile = folder.resolve("set.yaml");
        clickOn("Save");
        assertThat(pickedFile).content().contains("OB P8VI lower: raw:900 # 53.58 mA");
        clickOn("Clear edits");
        assertThat(previewedBytes()).isEmpty();
        clickOn("Open");
        clickOn("Paste hex");
        fill("#pasted-hex", "1D9C C000 000B 19D0 0100 1400 0000 B384 B300");
        clickOn("#confirm");

        closeAll();
        open(MERMAG, new SourceSpec.Offline());
        awaitText("#counts-20", "45956");
        assertThat(textNow("#counts-22")).isEqualTo("900");
        assertThat(textNow("#findings")).contains("The link is down");
    }

    @Test
    void aFormGivesBytesThatAreLinkedToItsFieldsAndEnterDoesNotSendThem() {
        openSimulator();
        chooseCommand("heater", "Set the heater");
        awaitText("#findings", "Still to fill in: Sensor, Heater value");
        clickOn("#argument-PME02030").clickOn("MAGIB  (1)");
        fill("#argument-PME02081", "129");
        awaitText("#findings", "'129' is out of range; give 0..128");
        fill("#argument-PME02081", "64");
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 206, 16, "0140")));

        moveTo("#argument-PME02030");
        assertThat(highlightedFields("#bytes")).containsExactly("PME02030");
        pointAtByte("#bytes", 11);
        awaitText("#bit-caption", "Heater value = 64");
        assertThat(onScreen(() -> lookup("#row-PME02081").query().getPseudoClassStates()))
                .contains(PseudoClass.getPseudoClass("lit"));

        clickOn("#argument-PME02081").type(KeyCode.ENTER);
        interact(() -> lookup("#send").query().requestFocus());
        type(KeyCode.ENTER);
        assertThat(device().history().all()).isEmpty();
        doubleClickOn("#send");
        awaitText("#job-status", "1 command executed");
        assertThat(sentNames(device())).containsExactly("ZME02616");
    }

    @Test
    void aCommandInTheWrongModeNeedsAReasonAndAHazardousOneArming() {
        openSimulator();
        chooseCommand("keys", "Give the EEPROM keys");
        awaitText("#findings", "is not valid in mode ScienceX");
        clickOn("#override");
        assertThat(isEnabled("#arm")).isFalse();
        fill("#override-reason", "refusal test");
        assertThat(isEnabled("#send")).isFalse();
        press("#arm");
        press("#send");
        awaitText("#history", "Interlock overridden: refusal test. TC(209,8) failed: not possible in mode ScienceX");
        assertThat(List.of(isEnabled("#send"), isEnabled("#arm"))).containsOnly(false);
    }

    @Test
    void aFileThatCannotBeOpenedSaysWhyAndLeavesTheFormAlone() throws IOException {
        open(MERMAG, new SourceSpec.Offline());
        chooseCommand("connection", "Connection test");
        pickedFile = Files.writeString(folder.resolve("other.yaml"), "kind: commands\ninstrument: lamp\n");
        clickOn("Open");
        awaitText("#problem", "other.yaml:2: the file is for lamp, not for mermag");
        clickOn("Close");
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 17, 1, "")));

        pickedFile = Path.of("resources/instruments/mermag/examples/fast-housekeeping.yaml");
        clickOn("Open");
        awaitText("#send", "Send 3 commands");
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 3, 129, "04 0008 00")));
    }

    @Test
    void anUploadShowsItsProgressCanBeCancelledAndThenSucceeds() throws IOException {
        openSimulator();
        showPanel("upload");
        clickOn("Enter operational maintenance…");
        press("#arm");
        press("#send");
        awaitText("#mode", "OpMaint");
        showPanel("upload");
        pickedFile = Files.write(folder.resolve("image.bin"), new byte[MemoryArea.IMAGE_BYTES]);
        clickOn("#choose-image");
        press("#arm");
        press("#send");
        awaitText("#job-status", " of 587: ");
        press("#cancel");
        awaitText("#job-status", "Cancelled after");

        clickOn("#example-image");
        press("#arm");
        press("#send");
        fastForwardToText("#job-status", "The software in BootImage has the right checksum");
    }
}
