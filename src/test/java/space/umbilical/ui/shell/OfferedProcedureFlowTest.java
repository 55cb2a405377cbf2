package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.plugin.Instruments;

class OfferedProcedureFlowTest extends WindowRig {
    @Test
    void anAlarmsProcedureOpensAfterTheRunningOneAndNothingIsLostOrSent() throws IOException {
        Files.writeString(folder.resolve("answer.proc"), "format 2\nsend ZME01701\n");
        Path overlay = Files.writeString(
                folder.resolve("low.yaml"),
                "limits: [{name: PFM, parameters: {NME02203: {alarm: {above: 7.5}, violations: 1, procedure: answer}}}]");
        openSimulator(Instruments.load("mermag", List.of(overlay)), 1);
        showPanel("procedures");
        clickOn("#editor").write("wait 1 h");
        press("#run");
        showPanel("overview");
        awaitText("#alarms", "Open answer");
        clickOn("#alarms .offered-procedure");
        awaitText("#offered", "answer.proc opens when this procedure has ended");
        press("#abort");
        awaitText("#steps", "send ZME01701");
        assertThat(device().history().all()).isEmpty();
        assertThat(device().log().entries().all().stream()
                        .map(LogEntry::text)
                        .filter(text -> text.contains(" is kept in "))
                        .map(text -> Path.of(text.replaceFirst(".* is kept in ", ""))))
                .satisfiesExactly(
                        text -> assertThat(text).hasContent("wait 1 h"),
                        report -> assertThat(report).content().contains("The operator aborted it"));
        press("#run");
        awaitText("#run-summary", "Passed: 1 step");
    }
}
