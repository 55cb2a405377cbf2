package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;

/** What the operator sees of a run and does to it, and what its report keeps. */
class RunInteractionTest {
    private final ScriptedLink link = new ScriptedLink();
    private final List<String> received = new ArrayList<>();
    private final Device device = link.connect(Fixtures.MERMAG);

    RunInteractionTest() {
        link.instrument = command -> {
            received.add(MermagPackets.service(command));
            link.after(
                    1,
                    () -> link.emit(Fixtures.join(MermagPackets.accepted(command), MermagPackets.executed(command))));
        };
    }

    private ProcedureRun start(String text) {
        ProcedureRun run = new ProcedureRun(
                device, ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), text, Map.of()), false);
        run.start();
        Fixtures.run(device, 5);
        return run;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHazardousCommandWaitsForTheOperator(boolean agreed) {
        ProcedureRun run = start("send ZME02128");
        assertThat(run.summary()).isEqualTo("Step 1 of 1");
        assertThat(received).isEmpty();
        run.answer(run.question().orElseThrow(), agreed);
        Fixtures.run(device, 5);
        assertThat(received).hasSize(agreed ? 1 : 0);
        assertThat(run.verdict()).isEqualTo(agreed ? ProcedureRun.Verdict.PASSED : ProcedureRun.Verdict.FAILED);
    }

    @Test
    void closingCancelsCommandsThatWereSentByHandButNeverThoseOfSafing() {
        ProcedureRun run = start(
                "wait 1 h\non failure\nsequence\nsend ZME02616 PME02030=MAGIB PME02081=0\nsend ZME02616 PME02030=MAGOB PME02081=0\nend\nend");
        device.commander().send(CommandSequence.of("Tests", Collections.nCopies(3, CommandRequest.of("ZME01701"))));
        run.abortAndCancelAll("Closing");
        Fixtures.run(device, 0.5);
        run.abortAndCancelAll("Closing again");
        Fixtures.run(device, 10);
        assertThat(received).containsExactly("17,1", "206,16", "206,16");
        assertThat(run.safingNotDone()).isEmpty();
    }

    @Test
    void anAbortedStepSaysThatItsCommandHadLeft() {
        link.instrument = command -> {};
        ProcedureRun run = start("wait 2.5 s\nsend ZME01701");
        run.abort("Aborted");
        Fixtures.run(device, 1);
        assertThat(run.summary()).endsWith("Aborted (ZME01701 had left: sent)");
    }

    @Test
    void aDamagedPacketMeetsNoExpectation() {
        link.after(3, () -> link.emit(Fixtures.tm(89, 1, 0, 1, 8, "1D9C C000 CB20 CE10")));
        assertThat(start("expect packet YME51920 within 2 s").summary()).endsWith("a damaged YME51920 came");
    }

    @Test
    void theReportKeepsASpikeAmongManySamplesAndTheAlarmsFromBeforeTheRun() {
        device.log().alarm(Finding.error("earlier", "The chamber is too warm"), "");
        // 52416 counts are 8 V, and 55692 are 8.5 V.
        IntStream.range(0, 5000)
                .forEach(i -> link.after(
                        1 + i / 100.0, () -> link.emit(Fixtures.inboardHousekeeping(i, i == 1234 ? 55_692 : 52_416))));
        ProcedureRun run = start("wait 55 s\nexpect NME02217 < raw:60000");
        Fixtures.run(device, 60);
        assertThat(run.evidence().samples.values()).singleElement().satisfies(samples -> {
            assertThat(samples).hasSizeLessThan(4000);
            assertThat(samples.stream()
                            .mapToDouble(RunEvidence.Sample::value)
                            .max()
                            .orElseThrow())
                    .isCloseTo(8.5, within(1e-3));
        });
        assertThat(new HtmlReport(run).page())
                .contains("From before the run: The chamber is too warm", "expected range shaded");
    }
}
