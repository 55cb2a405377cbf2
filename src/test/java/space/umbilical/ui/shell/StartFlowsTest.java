package space.umbilical.ui.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.GuidePage;
import space.umbilical.bench.SourceSpec;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instruments;
import space.umbilical.ui.guide.GuideWindow;
import space.umbilical.ui.guide.Manual;

class StartFlowsTest extends WindowRig {
    @Test
    void theStartScreenOffersEachInstrumentAndReplaysTheLatestRecording() {
        open(null, new SourceSpec.Offline());
        awaitText("#recent", "The latest appear here");
        assertThat(textNow(".start")).contains("MERMAG", "SESAME", "MARSIS", "Ptolemy", "CaSSIS", "BC-MAG-UM-00002");
        clickOn("#simulate-ptolemy");
        await("the mode", () -> device().monitor().mode().isPresent());
        push(KeyCode.CONTROL, KeyCode.I);
        awaitText("#recent", "Ptolemy");
        clickOn("Replay");
        awaitText("#source", "REPLAY");
    }

    @Test
    void f1OpensTheGuideAtThePageOfThePanelAndEveryPageShows() {
        openSimulator();
        showPanel("procedures");
        push(KeyCode.F1);
        awaitText("#guide", "A procedure is a plain text file");
        Manual.pages().forEach((page, title) -> {
            interact(() -> GuideWindow.show(page));
            assertThat(textNow("#guide")).as(title).hasSizeGreaterThan(500).doesNotContain("](", "|---", "```");
        });
    }

    @Test
    void theTutorialsInstrumentGivesALivePlotAndAcknowledges() throws IOException {
        GuidePage.saveFiles("user-guide/add-your-instrument.md", folder);
        open(Instruments.load(folder.resolve("dust").toString(), List.of()), simulator(Framing.NATIVE, 5));
        await(
                "a curve",
                () -> device().monitor()
                        .trace("TEMP")
                        .map(trace -> trace.snapshot().size() > 3)
                        .orElse(false));
        assertThat(textNow("#panel-overview")).contains("Grid bias", "Sensor temperature");
        chooseCommand("bias", "Set the grid bias");
        fill("#argument-BIAS", "100");
        press("#send");
        awaitText("#history", "accepted");
    }

    @Test
    void aLongListOfLabelsIsNarrowedByTyping() {
        String labels = IntStream.range(0, 40)
                .mapToObj(i -> i + ": Valve " + (char) ('A' + i % 20) + i)
                .collect(joining(", "));
        open(
                Fixtures.instrument(
                        "{format: 1, name: many, commands: [{name: OPEN, fields: [{name: V, type: u8, labels: {"
                                + labels + "}}]}]}"),
                new SourceSpec.Offline());
        chooseCommand("open", "OPEN");
        clickOn("#argument-V").write("R37").type(KeyCode.DOWN, KeyCode.ENTER);
        await("the bytes", () -> "25".equals(lookup("#bytes").query().getAccessibleText()));
    }
}
