package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import java.io.IOException;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;

class SesameFlowsTest extends WindowRig {
    private boolean isDown(String button) {
        return onScreen(() -> lookup(button).<ToggleButton>query().isSelected());
    }

    private void show(String view) {
        clickOn(from(lookup("#analysis")).lookup(view).<Node>query());
    }

    private void send(String command, String... arguments) {
        SequenceExecution execution =
                device().commander().send(CommandSequence.of(CommandRequest.of(command, arguments)));
        fastForward(command + " has ended", () -> !execution.isRunning());
    }

    @Test
    void aJobcardIsPickedOnTheFeetRunAndSeenAsTraces() {
        openSesame();
        showPanel("jobcard");
        awaitText("#forecast", "11,988 bytes in 48 packets");
        assertThat(textNow("#jobcard-mode")).isEqualTo("Sounding mode");
        clickOn(scrollIntoView("#TX_STATUS-mY"));
        assertThat(textNow("#jobcard-mode")).isEqualTo("Listening mode");
        clickOn(scrollIntoView("#TRG_SRC-pX-z"));
        assertThat(textNow("#jobcard-mode")).isEqualTo("Triggered mode");
        assertThat(isDown("#RX_STATUS-pX-z")).isTrue();
        awaitText("#findings", "shall not cycle in triggered mode");
        assertThat(isEnabled("#send")).isFalse();
        clickOn(scrollIntoView("#RX_STATUS-cycle")).clickOn(scrollIntoView("#TX_STATUS-cycle"));
        fill(scrollIntoView("#argument-nMeas"), "1");
        fill(scrollIntoView("#argument-TrgLevPos"), "1 m/s2");
        fill(scrollIntoView("#argument-TrgLevNeg"), "-80");
        // 1 m/s2 is 537.9 mV at this gain, or 42 counts; -80 counts are 25.781 * -80 + 825 mV.
        assertThat(textNow("#note-TrgLevNeg")).contains("-1237 mV", "-2.3 m/s²");
        assertThat(previewedBytes())
                .isEqualTo(hex(
                        bytes("1310 000B 0001 03E8 003C 0640 0001 0020 0000 2AD0 015E 0027 4000 0000 0A00 FF00 0000")));
        assertThat(onScreen(() -> lookup("#timeline").query().getAccessibleText()))
                .contains("Wait for trigger up to 60 s", "After trigger 35 ms");
        moveTo(scrollIntoView("#RX_STATUS-pY-x"));
        assertThat(highlightedFields("#bytes")).containsExactly("RX_STATUS");

        press("#send");
        fastForwardToText("#job-status", "the echoed jobcard is the one that was sent");
        showPanel("science");
        awaitText("#analysis", "Triggered, 1 measurement of 4 channels");
        await(
                "a lane for each channel",
                () -> lookup("#chart").<Plot>query().lanes().stream()
                        .map(Lane::title)
                        .toList()
                        .equals(List.of("-Y,x", "-Y,y", "-Y,z", "+X,z")));
        show("Timing");
        awaitText("#sheet", "Trigger on +X,z");
    }

    @Test
    void theBuilderShowsAnUnpoweredFootAndPowersItUp() {
        openSesame();
        send("CAS_PWRSW", "Power=analogue|-Y|+Y");
        showPanel("jobcard");
        awaitText("#casse-power", "+X off");
        awaitText("#findings", "without power on the accelerometer of +X");
        clickOn("#power-up");
        await("no warning", () -> !text("#findings").contains("power"));
        press("#send");
        fastForwardToText("#job-status", "the echoed jobcard is the one that was sent");
        awaitText("#casse-power", "+X on ");
    }

    @Test
    void aStoredJobcardOpensInTheBuilder() {
        openSesame();
        showPanel("jobcard");
        clickOn("#presets").clickOn("Stack 16 soundings");
        device().commander().arm(CommandSequence.of(CommandRequest.of("COM_RDJC", "Offset=0")));
        send("COM_RDJC", "Offset=0");
        showPanel("science");
        awaitText("#analysis", "Sounding, 6 measurements of 3 channels");
        press("#open-jobcard");
        awaitText("#forecast", "11,988 bytes in 48 packets");
    }

    @Test
    void theFormOfTheWaitTakesADelay() {
        openSesame();
        send("COM_HK");
        chooseCommand("COM_WLOBT", "Wait until a lander time");
        fill("#argument-Until", "now + 20 min");
        awaitText("#findings", "is taken at the moment of sending");
        press("#send");
        fastForwardToText("#job-status", "accepted");
        // The simulator's clock starts 1000 days after the epoch.
        assertThat(previewedBytes()).startsWith("7603").endsWith("A4CC0000");
    }

    @Test
    void aJobcardIsSavedPastedOverAndBroughtBackByUndoAndFromItsFile() {
        open(SESAME, new SourceSpec.Offline());
        showPanel("jobcard");
        clickOn("#presets").clickOn("Stack 16 soundings");
        fill(scrollIntoView("#argument-LisDura"), "20.04 ms");
        awaitText("#findings", "cannot be represented exactly, and is sent as 20 ms");
        clickOn(scrollIntoView("#argument-AGC")).clickOn("×4.55");
        String built = previewedBytes();
        assertThat(built)
                .isEqualTo(hex(
                        bytes("1310 000B 0090 07D0 001E 0BB8 010B 0000 0000 0080 00C8 0120 0000 0000 0A00 0000 0000")));
        pickedFile = folder.resolve("stack.yaml");
        clickOn("Save");

        clickOn("Paste hex");
        fill("#pasted-hex", "1310 0700 0002 0000 0000 0008 000F 0000 0000 0080 FFFF 0800 0000 0000 0A00 0000 0000");
        clickOn("#confirm");
        assertThat(textNow("#argument-LisDura")).isEqualTo("6.5535 s");
        assertThat(isDown("#RX_STATUS-pY-trm")).isTrue();
        clickOn("#undo");
        assertThat(previewedBytes()).isEqualTo(built);
        clickOn("#redo").clickOn("Open");
        assertThat(previewedBytes()).isEqualTo(built);
    }

    @Test
    void theIcdsControlTableIsBuiltSentDumpedAndCompared() {
        openSesame();
        showPanel("control-table");
        fill("#argument-NFREQ", "10");
        fill("#fill-from", "1000");
        fill("#fill-to", "1090");
        clickOn("Linear");
        fill("#argument-freq08", "1078");
        assertThat(previewedBytes())
                .isEqualTo(
                        hex(
                                bytes(
                                        "591A 0F0A 2000 9C40 0200 0A0A 03E8 03F2 03FC 0406 0410 041A 0424 042E 0436 0442 0708 07D0 0960 0BB8 0DAC 1388 1770 1B58 2134 2710 0121")));
        assertThat(onScreen(
                        () -> lookup("#differences").queryTableView().getItems().size()))
                .isEqualTo(11);
        press("#send");
        fastForwardToText("#job-status", "The dump is the table that was sent");
        awaitText("#on-board", "The same as the dump");

        fill(scrollIntoView("#argument-SFREQ"), "48000");
        assertThat(textNow("#note-SFREQ")).endsWith("48076.9");
        clickOn(scrollIntoView("#argument-TxB")).clickOn("APX");
        assertThat(previewedBytes()).endsWith("0131");
        awaitText("#on-board", "2 differences from the dump");
        fill(scrollIntoView("#argument-freq00"), "19");
        awaitText("#findings", "'19' is out of range");
        assertThat(isEnabled("#send")).isFalse();
        clickOn("#action").clickOn("Dump only");
        assertThat(previewedBytes()).isEqualTo("5D03000100000000");
    }

    @Test
    void dimsVerdictsItsMatrixAndADamagedMeasurementAreShown() throws IOException {
        openSesame();
        showPanel("science");
        awaitText("#panel-science", "appear here when they have come");
        send("DIM_ST", "Margin=70", "Direction=X");
        awaitText("#measurements", "fail");
        awaitText("#sheet", "EB_NO_PULSE");
        send("DIM_BC", "Direction=Z", "Margin=20", "DecayTime=2", "MeasuringTime=5");
        awaitText("#analysis", "Face Z");
        moveTo("#heat-map");
        await(
                "a cell's read-out",
                () -> String.valueOf(lookup("#heat-map").query().getAccessibleText())
                        .matches("U \\d+ dB .* impacts?"));
        pickedFile = folder.resolve("matrix.png");
        press("#export-png");
        assertThat(javax.imageio.ImageIO.read(pickedFile.toFile()).getWidth()).isGreaterThan(400);

        menu("faults", "Lose one science packet in twenty");
        device().commander().send(CommandSequence.of(CommandRequest.of("CAS_HC")));
        device().commander().send(CommandSequence.of(CommandRequest.of("DIM_PC")));
        fastForwardToText("#measurements", "pass");
        clickOn(from(lookup("#measurements")).lookup("CASSE health check").<Node>query());
        awaitText("#analysis", "Incomplete: the next measurement began");
        assertThat(textNow("#analysis")).contains("Measurement 1: the data break in its time series");
    }
}
