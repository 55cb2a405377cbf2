package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import org.junit.jupiter.api.Test;
import space.umbilical.plugin.Instrument;

class DefinitionFlowsTest extends WindowRig {
    private void select(String name) {
        showPanel("telemetry");
        fill("#telemetry-search", name);
        awaitText("#telemetry", name);
        clickOn(cell("#telemetry", 0, 0));
    }

    @Test
    void aCalibrationAndItsLimitsAreEditedWhileTheLinkStaysUp() {
        openSimulator(MERMAG, 10);
        Instrument original = device().instrument();
        select("NME02200");
        press("#edit-calibration");
        fill("#curve", "-250 0,0075");
        fill("#unit", "degC");
        press("#confirm");
        await("the reload", () -> !device().instrument().equals(original) && device().isUp());
        select("NME02200");
        awaitText("#telemetry", "degC");
        press("#edit-limits");
        fill("#alarmabove", "hot");
        press("#confirm");
        awaitText("#problem", "'hot' is not a number");
        fill("#alarmabove", "-200");
        press("#confirm");
        await(
                "the alarm",
                () -> device().log().alarms().list().stream()
                        .anyMatch(alarm -> alarm.text().contains("limit of -200 degC")));
        assertThat(device().log().entries().all())
                .filteredOn(entry -> entry.text().endsWith("is up"))
                .hasSize(1);

        closeAll();
        openSimulator();
        assertThat(device().definition().limitSets().get(0).limits()).containsKey("NME02200");
    }

    @Test
    void anAssumptionIsCorrectedFromItsListAndAnInvalidOverlayChangesNothing() {
        openSimulator();
        showPanel("definition");
        awaitText("#assumptions", "valid-modes");
        clickOn("Correct…");
        press("#confirm");
        await(
                "the reload",
                () -> device().definition().assumptions().stream()
                        .noneMatch(one -> one.name().equals("valid-modes")));
        Instrument corrected = device().instrument();
        fill("#overlay-text", "nonsense");
        press("#reload");
        awaitText("#overlay-problems", "Line 1");
        assertThat(device().instrument()).isSameAs(corrected);
    }
}
