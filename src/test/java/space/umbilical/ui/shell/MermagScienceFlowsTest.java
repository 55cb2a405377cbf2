package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.mermagWith;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;

class MermagScienceFlowsTest extends WindowRig {
    private Plot plot(String id) {
        return onScreen(() -> lookup(id).query());
    }

    private void sendPhase() {
        chooseCommand("ZME02604", "Set the sampling phase");
        clickOn("#argument-PME02030").clickOn("MAGIB  (1)");
        fill("#argument-PME02071", "100");
        press("#send");
    }

    @Test
    void theOverviewDrawsTheOnBoardLimits() {
        openSimulator();
        Plot overview = plot(".plot");
        fastForward(
                "both limits",
                () -> overview.onBoardLimits().stream()
                        .map(OnBoardLimit::value)
                        .toList()
                        .equals(List.of(7.0, 9.0)));
    }

    @Test
    void aDifferenceFromTheTableIsRestoredThroughThePreview() {
        openSimulator();
        sendPhase();
        showPanel("setup");
        awaitText("#setup-summary", "1 differs, 47 match");
        clickOn("#hide-matches");
        awaitText("#setup", "IB sampling phase");
        press("#restore-NME02074");
        assertThat(previewedBytes().replace(" ", "")).contains("CE04000192");
        press("#send");
        awaitText("#setup-summary", "All 48 match");
    }

    @Test
    void theWindowExportsTheMagnitudeAndTheDifference() throws IOException {
        openSimulator(Fixtures.MERMAG, 10);
        fastForward("some of it on disk", () -> device().bench().recording().committedBytes() > 8000);
        showPanel("recordings");
        press("#export");
        clickOn("#export-what").clickOn("Science arrays with derived series and flags, as CSV");
        pickedFile = folder.resolve("field.csv");
        clickOn("#confirm");
        awaitText("#export-status", "written to");
        assertThat(Files.readString(pickedFile)).contains(",damaged,flags", ",OB |B|,", ",IB-OB X,");
    }

    @Test
    void theBudgetStartsFromTheInstrumentAndShowsNoFigureForAnIntervalThatItCannotRead() {
        openSimulator();
        showPanel("budget");
        awaitText("#data-rate", "14633 bit/s");
        fill("#budget-sid-9", "off");
        awaitText("#data-rate", "13761 bit/s");
        fill("#budget-sid-9", "0.1 s");
        awaitText("#budget-problems", "SID 9: '0.1 s' is not an interval");
        assertThat(textNow("#data-rate")).doesNotContain("bit/s");
        press("#follow-instrument");
        awaitText("#data-rate", "14633 bit/s");
        assertThat(device().history().all()).isEmpty();
    }

    @Test
    void theSciencePanelSaysWhatIsCorrectedAndJudgesTheNoiseOfEachSensor() {
        openSimulator(mermagWith("constants:\n  ib-offset: {value: [1, 2, 3]}"), 1);
        Rig.fault(device(), "shield");
        Rig.fault(device(), "noisy-sensor");
        showPanel("science");
        awaitText("#field-state", "OB: none; IB: offset");
        assertThat(onScreen(plot("#field")::lanes))
                .extracting(Lane::title)
                .containsExactly("Outboard", "Inboard, corrected", "Inboard − outboard, corrected");
        clickOn("#corrected");
        awaitText("#field-state", "Not corrected");
        fastForwardToText("#noise", "IB: within the requirement");
        awaitText("#noise", "OB: above the requirement");
        Rig.fault(device(), "silent");
        fastForwardToText("#noise", "All axes: stale");
    }
}
