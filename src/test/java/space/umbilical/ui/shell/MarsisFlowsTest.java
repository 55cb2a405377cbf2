package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.withCrc;
import static space.umbilical.instrument.marsis.MarsisRig.MARSIS;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.SourceSpec;

class MarsisFlowsTest extends WindowRig {
    /** The OST lines in the previewed command. */
    private List<String> previewedLines() {
        String hex = previewedBytes();
        return IntStream.iterate(36, at -> at < hex.length() - 4, at -> at + 24)
                .mapToObj(at -> hex.substring(at, at + 24))
                .toList();
    }

    @Test
    void theClickOnSendThatEndsARefusedEditSendsNothing() {
        openMarsis(1);
        showPanel("ost");
        clickOn(cell("#ost", 0, 1)).write("33x3");
        press("#send");
        awaitText(".root", "Not changed. MODE_DURATION: '33x3");
        assertThat(device().history().all()).isEmpty();
        press("#send");
        await("the table", () -> device().history().all().size() == 1);
    }

    @Test
    void anOstIsEditedLikeASpreadsheetAndKeptOverARestart() {
        open(MARSIS, new SourceSpec.Offline());
        showPanel("ost");
        clickOn(cell("#ost", 0, 3)).clickOn("#line-delete");
        clickOn(cell("#ost", 1, 3)).clickOn("#line-delete");
        typeInCell("#ost", 0, 1, "10");
        clickOn("#line-duplicate");
        doubleClickOn(cell("#ost", 1, 3)).clickOn("SS1");
        typeInCell("#ost", 1, 4, "3 MHz");
        clickOn("#line-up");
        // 10 s are 1273 pulses.
        assertThat(previewedLines())
                .containsExactly("000004F921C0000F00000000", "000004F92AC0000F00000000", "000004F90C00000000000000");
        assertThat(textNow("#ost-total")).isEqualTo("3 lines, 0:30");
        assertThat(highlightedFields("#bytes")).containsExactly("DCG_F1");
        pointAtByte("#bytes", 32);
        awaitText("#bit-caption", "Duration = 1273 pulses");

        typeInCell("#ost", 0, 3, "15");
        awaitText("#panel-ost", "Not changed. MODE_SELECTION: '15' is out of range");
        clickOn(cell("#ost", 2, 2));
        interact(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, "500\tAIS\n")));
        push(KeyCode.CONTROL, KeyCode.V);
        awaitText("#findings", "The last line must be WARM-UP2");
        clickOn("#undo");
        pickedFile = folder.resolve("pass.csv");
        clickOn("Save");
        assertThat(pickedFile).content().contains("\n1273,SS1,3 MHz,5 MHz,0,");

        closeAll();
        open(MARSIS, new SourceSpec.Offline());
        awaitText("#ost-total", "3 lines, 0:30");
        clickOn("Insert");
        awaitText("#ost-total", "4 lines, 1:30");
        clickOn("Open");
        awaitText("#ost-total", "3 lines, 0:30");
    }

    @Test
    void parametersAreNamedTypedAndSentOnlyWhileTheyAreNotLoaded() throws IOException {
        openMarsis(1);
        showPanel("parameters");
        pickedFile = Files.writeString(folder.resolve("names.csv"), "table,row,name,type\nslave1,12,Threshold,float\n");
        clickOn("Names…").clickOn("Add row");
        typeInCell("#parameter-rows", 0, 1, "38");
        awaitText("#findings", "stands for the second boot");
        typeInCell("#parameter-rows", 0, 0, "slave1");
        typeInCell("#parameter-rows", 0, 2, "threshold");
        typeInCell("#parameter-rows", 0, 4, "1.5");
        assertThat(previewedBytes()).isEqualTo(withCrc("1CDC D800 0013 11CE0200 B4 01 0000000C 0001 3FC000000000"));
        press("#send");
        awaitText("#parameter-rows", "loaded");
        clickOn("Add row");
        typeInCell("#parameter-rows", 1, 4, "-2");
        assertThat(previewedBytes()).isEqualTo(withCrc("1CDC D801 0013 11CE0200 B4 01 0000000D 0001 C00000000000"));
    }

    @Test
    void theKnownRowsAreListedAndOnlyOneWithAValueIsSentOrSaved() {
        openMarsis(1);
        showPanel("parameters");
        awaitText("#parameter-rows", "TM period in standby");
        assertThat(isEnabled("#send")).isFalse();
        typeInCell("#parameter-rows", 1, 4, "1");
        awaitText("#panel-parameters", "Row 38 is a command");
        typeInCell("#parameter-rows", 0, 4, "000000000002");
        assertThat(previewedBytes()).isEqualTo(withCrc("1CCC D800 0013 11CE0200 B1 01 00000089 0001 000000000002"));
        pickedFile = folder.resolve("rows.yaml");
        clickOn("Save");
        assertThat(pickedFile).content().containsOnlyOnce("table:");
    }

    @Test
    void theStartTimeIsSetAndCheckedOnceItsRowIsNamed() {
        openMarsis(6);
        showPanel("sequence");
        awaitText("#findings", "The row of SCET* has not been named");
        assertThat(isEnabled("#start-time")).isFalse();
        clickOn("#name-start-row");
        fill("#start-row", "12");
        clickOn("#confirm");
        awaitText("#name-start-row", "Row 12");
        awaitText("#steps", "Start of the OST");
        fill("#start-time", "now + 90 s");
        awaitText("#findings", "so MARSIS would go idle");
        assertThat(isEnabled("#arm")).isFalse();
    }

    @Test
    void oneActionLoadsAndBootsAndTheObservationIsSeenLineByLine() throws IOException {
        openMarsis(6);
        showPanel("ost");
        pickedFile = Files.writeString(
                folder.resolve("t.csv"),
                "MODE_SELECTION,MODE_DURATION,TX_POWER,DCG_F1,DCG_F2\nAIS,200,15\nSS3,90000,15,1.8 MHz,1.8 MHz\n3,0,0\n");
        clickOn("Open");
        showPanel("sequence");
        awaitText("#steps", "OST lines 0-2");
        assertThat(isEnabled("#send")).isFalse();
        press("#arm");
        clickOn("#send");
        awaitText("#job-status", "3 commands accepted");
        await("three acknowledgements", () -> text("#steps").split("accepted", -1).length == 4);
        awaitText("#standby-window", "until warm-up");
        assertThat(textNow("#countdown")).matches("[01]:\\d\\d");

        showPanel("ost");
        fastForwardToText("#running-line", "Line 1 is running");
        assertThat(cell("#ost", 1, 0).getParent().getPseudoClassStates())
                .contains(PseudoClass.getPseudoClass("running"));
        pickedFile =
                Files.writeString(folder.resolve("u.csv"), "MODE_SELECTION,MODE_DURATION\nAIS,200\nSS3,500\n3,0\n");
        clickOn("Open");
        awaitText("#running-line", "On board: line 1");
        assertThat(cell("#ost", 1, 0).getParent().getPseudoClassStates())
                .doesNotContain(PseudoClass.getPseudoClass("running"));
        showPanel("radargram");
        fastForward(
                "both bands",
                () -> String.valueOf(lookup("#radargram").query().getAccessibleText())
                        .matches("\\d+ frames of Dipole F1, Dipole F2"));
        showPanel("science");
        awaitText("#analysis", "SS3 tracking");
        clickOn("Spectrum");
        awaitText("#analysis", "The magnitude of the spectra");
        clickOn("Follow").moveTo("#measurements");
        interact(() -> lookup("#measurements").queryListView().scrollTo(1000));
        clickOn(from(lookup("#measurements")).lookup("Ionogram").<Node>query());
        moveTo("#heat-map");
        await(
                "a cell's read-out",
                () -> String.valueOf(lookup("#heat-map").query().getAccessibleText())
                        .startsWith("Frequency "));
    }

    @Test
    void memoryIsComparedPatchedAndSaved() throws IOException {
        openMarsis(1);
        showPanel("memory");
        clickOn("#memory-space").clickOn("Slave 1 dual-port RAM (182)");
        pickedFile = Files.writeString(folder.resolve("patch.hex"), "0102 0304 0506");
        clickOn("Choose file…");
        fill("#memory-address", "0x81FFE");
        awaitText("#findings", "3 words from 0x00081FFE must lie in");
        fill("#memory-address", "0x80010");
        press("#send");
        awaitText("#comparison", "3 of 3 words dumped, 3 not as in the file");

        clickOn("#memory-action").clickOn("Patch, dump and compare");
        assertThat(previewedBytes()).isEqualTo(withCrc("1CDC D801 0013 11060200 B6 01 00080010 0003 010203040506"));
        press("#arm");
        press("#send");
        fastForwardToText("#job-status", "The dump is the same as the patch");
        awaitText("#comparison", "3 of 3 words dumped, none differs");
        pickedFile = folder.resolve("dump.hex");
        clickOn("Save dump");
        assertThat(pickedFile).content().contains("0102 0304 0506");
    }
}
