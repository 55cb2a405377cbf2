package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.sentNames;

import javafx.scene.input.KeyCode;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.Device;

class ProcedureFlowsTest extends WindowRig {
    private String source() {
        return onScreen(() -> lookup("#editor").<CodeArea>query().getText());
    }

    @Test
    void aProcedureIsCompletedAndCheckedAsItIsTypedThenSteppedRunAndReported() {
        openSimulator();
        showPanel("procedures");
        clickOn("#editor").write("send connec");
        awaitText("#completions", "ZME01701");
        type(KeyCode.TAB).write("\nexpect packet YME5197 within 5 s");
        awaitText("#mistakes", "Line 2: There is no packet 'YME5197'");
        assertThat(isEnabled("#run")).isFalse();
        type(KeyCode.LEFT, 11).write("2");
        press("#step");
        awaitText("#run-summary", "Paused. Step 2 of 2");
        assertThat(sentNames(device())).containsExactly("ZME01701");
        press("#run");
        awaitText("#run-summary", "Passed: 2 steps");
        pickedFile = folder.resolve("report.html");
        press("#report");
        assertThat(pickedFile).content().contains("Connection test answered");
    }

    @Test
    void aBuilderAndTheHistoryAddStepsWhichSurviveARestartAndAHazardAsksFirst() {
        openSimulator();
        chooseCommand("connection", "Connection test");
        press("#send");
        awaitText("#history", "executed");
        clickOn("#history .add-to-procedure");
        chooseCommand("empty", "Empty the science buffer");
        press("#add-to-procedure");
        closeAll();
        openSimulator();
        showPanel("procedures");
        assertThat(source()).isEqualTo("format 2\nsend ZME01701\nsend ZME02128\n");
        press("#run");
        awaitText("#question", "Hazardous");
        assertThat(sentNames(device())).containsExactly("ZME01701");
        press("#yes");
        awaitText("#run-summary", "Passed");
        assertThat(sentNames(device())).containsExactly("ZME01701", "ZME02128");
        clickOn("#examples").clickOn("set-autoheater").clickOn("Discard");
        awaitText("#steps", "PME02094=raw:36500");
        fill("#parameter-outboard", "36000");
        awaitText("#steps", "PME02094=36000");
    }

    @Test
    void closingTheWindowRunsTheStepsOnFailureFirst() {
        Device device = closeDuring("wait 1 h\non failure\nwait 1 s\nsend ZME01701\nend\n");
        await("the bench to close", () -> device.stopReason().isPresent());
        assertThat(sentNames(device)).containsExactly("ZME01701");
    }

    @Test
    void theWindowStaysOpenAndSaysSoIfSafingFails() {
        Device device = closeDuring("wait 1 h\non failure\nexpect packet YME51972 within 100 ms\nend\n");
        awaitText(".dialog-pane", "MAY NOT BE SAFE");
        assertThat(device.stopReason()).isEmpty();
        press("#confirm");
        await("the bench to close", () -> device.stopReason().isPresent());
    }

    private Device closeDuring(String procedure) {
        openSimulator();
        Device device = device();
        showPanel("procedures");
        interact(() -> lookup("#editor").<CodeArea>query().replaceText(procedure));
        press("#run");
        awaitText("#steps", "left");
        assertThatThrownBy(device::checkReloadable).hasMessageContaining("a procedure is running");
        interact(window::quit);
        press("#confirm");
        return device;
    }

    @Test
    void anAbortRunsTheStepsOnFailure() {
        openSimulator();
        showPanel("procedures");
        clickOn("#editor").write("wait 1 h\non failure\nsend ZME01701\nend\n");
        press("#run");
        press("#abort");
        awaitText("#history", "executed");
        awaitText("#run-summary", "Aborted at untitled.proc:1");
    }
}
