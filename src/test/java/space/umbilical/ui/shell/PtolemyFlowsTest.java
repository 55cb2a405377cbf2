package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.withCrc;

import javafx.scene.control.CheckBox;
import org.junit.jupiter.api.Test;
import space.umbilical.Rig;
import space.umbilical.ui.plot.Plot;

class PtolemyFlowsTest extends WindowRig {
    @Test
    void theMasksAreEditedBitByBitArmedAndReadBack() {
        openSimulator(Rig.PTOLEMY.instrument, 1);
        showPanel("enables");
        awaitText("#state-PWM", "as on board");
        clickOn("#PWM-15")
                .clickOn("#Critical-0")
                .clickOn("#Critical-4")
                .clickOn("#Valves-1")
                .clickOn("#undo");
        awaitText("#state-Critical", "enables 2, disables 0");
        assertThat(previewedBytes()).isEqualTo(withCrc("1F3C C000 000B 11C2 0100 7FFF FFFF 0011"));
        assertThat(isEnabled("#send")).isFalse();
        press("#arm");
        press("#send");
        fastForwardToText("#job-status", "Housekeeping shows the new masks");
        awaitText("#value-CFEnable", "0x0011");
    }

    @Test
    void aModeFillsTheAuxiliaryAndSpectrumViews() {
        openSimulator(Rig.PTOLEMY.instrument, 10);
        chooseCommand("checkout", "Instrument checkout");
        press("#send");
        showPanel("auxiliary");
        fastForwardToText("#channels", "tOVEN");
        clickOn("Oven");
        await("one lane", () -> lookup("#plot").<Plot>query().lanes().size() == 1);
        showPanel("science");
        fastForwardToText("#events", "has run to its end");
        awaitText("#analysis", "448 bins");
        clickOn("#logarithmic").clickOn("Quality");
        awaitText("#sheet", "No bin overflowed");
        clickOn("Spectrum");
        assertThat(onScreen(() -> lookup("#logarithmic").<CheckBox>query().isSelected()))
                .isTrue();
        assertThat(device().monitor()
                        .trace("Total count")
                        .orElseThrow()
                        .snapshot()
                        .size())
                .isEqualTo(15);
    }
}
