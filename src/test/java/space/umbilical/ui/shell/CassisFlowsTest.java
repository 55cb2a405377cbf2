package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.sentNames;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bits.Checksum;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;

class CassisFlowsTest extends WindowRig {
    /**
     * The screen position of a detector pixel. The detector starts 36 from the left of its view and 18 from the top.
     */
    private Point2D at(int column, int row) {
        return onScreen(() -> {
            Region view = lookup("#detector").query();
            double scale = Math.min(view.getWidth() - 66, view.getHeight() - 38) / 2048;
            return view.localToScreen(36 + scale * column, 18 + scale * row);
        });
    }

    private void dragBetween(Point2D from, Point2D to) {
        moveTo(from).press(MouseButton.PRIMARY).moveTo(to).release(MouseButton.PRIMARY);
    }

    private double argument(String name) {
        return onScreen(() -> Double.parseDouble(
                lookup("#argument-" + name).<TextField>query().getText()));
    }

    @Test
    void windowsAreMovedResizedAndDrawnAndADragIsOneStepOfUndo() {
        openSimulator(Rig.CASSIS.instrument, 1);
        showPanel("imaging");
        dragBetween(at(1000, 494), at(-100, 294));
        assertThat(List.of(argument("Win1_StartCol"), argument("Win1_EndCol"))).containsExactly(0.0, 767.0);
        assertThat(argument("Win1_StartRow")).isCloseTo(154, within(12.0));
        dragBetween(at(1407, 800), at(1900, 800));
        assertThat(argument("Win2_EndCol")).as("the end of a block").isEqualTo(1919);
        assertThat(argument("Win2_StartCol")).isEqualTo(640);
        dragBetween(at(400, 2000), at(100, 1800));
        awaitText("#argument-Num_win", "5");
        assertThat(argument("Win5_StartRow")).isCloseTo(1800, within(12.0));
        clickOn("#undo");
        awaitText("#argument-Num_win", "4");
        assertThat(argument("Win2_EndCol")).isGreaterThan(1800);
    }

    @Test
    void aTableIsPackedSavedSentComparedAndItsImageShownAndSaved() throws IOException {
        openSimulator(Rig.CASSIS.instrument, 3);
        showPanel("imaging");
        clickOn("#argument-Num_win").type(KeyCode.UP, KeyCode.UP, KeyCode.UP, KeyCode.ENTER);
        fill("#argument-Win1_EndCol", "600");
        awaitText("#findings", "Window 1 ends before it starts");
        fill("#argument-Win1_EndCol", "895");
        fill("#argument-Bin_win1", "1");
        assertThat(previewedBytes())
                .startsWith("F03C073A" + "010101" + "7435" + "009604000557300001" + "100000" + "5002C46FE4F4");
        assertThat(text("#findings")).contains("known to differ from flight");
        assertThat(text("#exposure-time")).contains("1.44 ms");
        pickedFile = folder.resolve("table.yaml");
        clickOn("Save");
        assertThat(Cli.run("encode", "cassis", "--from", pickedFile)
                        .out()
                        .replace(" ", "")
                        .lines())
                .as("the table, and the command that dumps it")
                .hasSize(2)
                .startsWith(previewedBytes());
        clickOn("#take");
        press("#send");
        fastForwardToText("#job-status", "The dump is the table that was sent");
        showPanel("science");
        fastForwardToText("#images", "1 window, 4 exposures");
        await(
                "the picture",
                () -> lookup("#picture").query().getAccessibleText().startsWith("128 × 560"));
        pickedFile = folder.resolve("out");
        clickOn("#save-data");
        assertThat(Files.size(pickedFile.resolve("image-2-window-0-exposure-003.raw")))
                .isEqualTo(2 * 128 * 140);
    }

    @Test
    void aZoneStartsFromItsReadBackAndIsConfirmedByIt() {
        openSimulator(Rig.CASSIS.instrument, 3);
        showPanel("thermal");
        fastForwardToText("#value-Z2_MIN_TEMP", "2100");
        clickOn("#argument-Zone2");
        fill("#argument-Zone2Min", "2200");
        awaitText("#findings", "is above its maximum");
        fill("#argument-Zone2Max", "2304");
        assertThat(previewedBytes())
                .startsWith("F0350933 0104 00000001 020100 0304 00000000 040101 0504 08980900".replace(" ", ""));
        press("#send");
        fastForwardToText("#job-status", "Housekeeping shows the new ranges");
    }

    @Test
    void pastedCommandsAreComparedAndThenCorrectTheBytes() {
        openSimulator(Rig.CASSIS.instrument, 1);
        showPanel("definition");
        clickOn("#learn");
        // Model-written, with lengths that count the whole frame and a CRC that starts at 0.
        String rate = "F00F0C095004000000075B0101CEC0";
        interact(() -> lookup("#real-commands").<TextArea>query().setText(rate + "\nF0 10 A3"));
        awaitText("#learned-findings", "Line 2: it has 3 bytes");
        assertThat(isEnabled("#confirm")).isFalse();
        interact(() ->
                lookup("#real-commands").<TextArea>query().setText(rate + "\nF012A30C5004000000085C045A00A5008E61"));
        awaitText("#learned-findings", "Confirmed: SET_TM_RATE, ENTER_MODE");
        assertThat(text("#learned-constants")).contains("Tag of Rate in SET_TM_RATE", "0x5B", "differs");
        press("#confirm");
        awaitText("#overlay-text", "confirmed: true");
        chooseCommand("rate", "Set TM rate");
        fill("#argument-UID", "7");
        clickOn("#argument-Rate").clickOn("Normal  (1)");
        assertThat(previewedBytes()).isEqualTo(rate);
        assertThat(textNow("#findings")).doesNotContain("known to differ");
    }

    @Test
    void aConfigurationValueIsSplitSavedAndOpened() {
        openSimulator(Rig.CASSIS.instrument, 1);
        showPanel("configuration");
        fill("#configuration-id", "0x1200");
        interact(() -> lookup("#configuration-value").<TextArea>query().setText("01".repeat(50)));
        awaitText("#findings", "The 2 frames have the ids 0x1200 to 0x1201");
        pickedFile = folder.resolve("value.yaml");
        clickOn("Save");
        fill("#configuration-id", "0x12FF");
        awaitText("#findings", "can count only 1");
        clickOn("Open");
        awaitText("#findings", "0x1200 to 0x1201");
    }

    @Test
    void theSciencePanelSaysWhyAContainerGaveNoImage() throws IOException {
        byte[] container = Fixtures.bytes("FA 00000007 B0 00000002 ABCD");
        Path capture = Files.write(
                folder.resolve("in.bin"),
                Fixtures.join(
                        container, Fixtures.bytes("FB 00000010"), Checksum.MD5.digest(container, 0, container.length)));
        open(Rig.CASSIS.instrument, new SourceSpec.Capture(new CaptureFile(capture, null)));
        showPanel("science");
        awaitText("#unusable-containers", "Their tags are: 0xB0");
    }

    @Test
    void aCommandFromNowWaitsInTheQueue() {
        openSimulator(Rig.CASSIS.instrument, 1);
        chooseCommand("test", "Take test image");
        clickOn("Now +").write("900");
        awaitText("#findings", "'now + 900 s' is taken at the moment of sending. The bytes shown are for 45");
        press("#send");
        showPanel("queue");
        awaitText("#queue", "waiting");
        awaitText("#slots", "1 of 100");
    }

    @Test
    void anUpdateShowsItsProgressAndCanBeCancelled() throws IOException {
        openSimulator(Rig.CASSIS.instrument, 1);
        showPanel("update");
        pickedFile = Files.write(folder.resolve("fsw.bin"), new byte[46 * 2000]);
        clickOn("#choose-image");
        press("#arm");
        press("#send");
        await("some frames", () -> sentNames(device()).size() > 10);
        awaitText("#job-status", "of 2003");
        clickOn("#cancel");
        awaitText("#job-status", "Cancelled after");
        assertThat(sentNames(device())).doesNotContain("PERFORM_UPDATE");
    }

    @Test
    void onARealLinkTheAssumedTagsAreAskedAboutOnceAndTheCommandIsPadded() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            open(
                    Rig.CASSIS.instrument,
                    SourceSpec.Live.at(LinkSpec.parse("tcp:127.0.0.1:" + server.getLocalPort()), Framing.NATIVE, 1));
            try (Socket instrumentEnd = server.accept()) {
                chooseCommand("rate", "Set TM rate");
                fill("#argument-UID", "7");
                clickOn("#argument-Rate").clickOn("Normal  (1)");
                press("#send");
                awaitText("#assumed-bytes", "known to differ from flight");
                assertThat(textNow("#assumed-bytes")).contains("--overlay");
                interact(() -> lookup("#confirm").query().requestFocus());
                type(KeyCode.ENTER);
                clickOn("Cancel");
                assertThat(device().history().all()).isEmpty();
                press("#send");
                press("#confirm");
                assertThat(instrumentEnd.getInputStream().readNBytes(64))
                        .isEqualTo(Rig.expand("F00B0C09 0104 00000007 0201 01 CC43 (49)"));
                clickOn("#argument-Rate").clickOn("Debug  (2)");
                press("#send");
                assertThat(instrumentEnd.getInputStream().readNBytes(64)[12]).isEqualTo((byte) 2);
            }
        }
    }
}
