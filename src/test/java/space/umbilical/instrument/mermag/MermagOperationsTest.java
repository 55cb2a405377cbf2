package space.umbilical.instrument.mermag;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.definition.Names;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.procedure.ReportWriter;
import space.umbilical.procedure.StepOutcome;
import space.umbilical.simulation.SimulatedFault;

/** Runs in which the operator switches the power, and a run with one sensor off. */
class MermagOperationsTest {
    private final Device device = Fixtures.simulated(false);
    private final SimulatedFault powerOff =
            Names.find("power-off", device.link().orElseThrow().faults(), "fault");

    /** At each question the operator does that, and says yes. */
    private ProcedureRun play(String text, Runnable operator) {
        ProcedureRun run = new ProcedureRun(
                device, ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), text, Map.of()), true);
        run.start();
        device.bench()
                .runUntil(
                        () -> {
                            run.question().ifPresent(question -> {
                                operator.run();
                                run.answer(question, true);
                            });
                            return run.verdict() != ProcedureRun.Verdict.RUNNING;
                        },
                        Duration.ofMinutes(20));
        return run;
    }

    @Test
    void afterAnEmergencyOffTheInstrumentBootsAgainAlthoughItWasInAScienceMode() {
        assertThat(play("call emergency-off", () -> powerOff.set(true)).summary())
                .startsWith("Passed");
        assertThat(device.monitor().mode()).hasValue(3);
        assertThat(play("call boot ask=yes", () -> powerOff.set(false)).summary())
                .startsWith("Passed");
        assertThat(Fixtures.sentNames(device)).contains("ZME02902");
    }

    @ParameterizedTest
    @CsvSource({"normal, 3", "selected, 3", "override, 3", "maintenance, 1"})
    void eachKindOfBootAlsoPassesBesideTheTimeService(String kind, long mode) {
        Fixtures.run(device, 2);
        device.timeService().switchOn();
        assertThat(play("call software-reset kind=" + kind, () -> {}).summary()).startsWith("Passed");
        assertThat(device.monitor().mode()).hasValue(mode);
        assertThat(device.log().alarms().list())
                .extracting(AlarmList.Alarm::key)
                .allMatch(TelemetryMonitor::isStalenessAlarm);
    }

    @Test
    void aBootThatTimesOutAsksForThePowerToBeSwitchedOffAndSendsNothingMore() {
        powerOff.set(true);
        Fixtures.run(device, 2);
        ProcedureRun run = play("call boot", () -> {});
        assertThat(run.verdict()).isEqualTo(ProcedureRun.Verdict.FAILED);
        assertThat(run.outcomes())
                .filteredOn(StepOutcome::safing)
                .singleElement()
                .satisfies(one -> assertThat(one.step().text()).contains("power off"));
        assertThat(Fixtures.sentNames(device)).isEmpty();
    }

    @Test
    void reducedPowerRaisesNoAlarmAndAWarningReachesTheLogAndTheReport(@TempDir Path folder) throws IOException {
        ProcedureRun run = play("""
                wait 5 s
                send ZME02617 PME02030=MAGIB PME02082=Off
                wait 8 s
                send ZME02801 PME02150=OBSensTemp2HL PME02151=disabled
                """, () -> {});
        assertThat(device.log().alarms().list()).isEmpty();
        assertThat(device.log().entries().all()).extracting(LogEntry::code).contains("mermag-cut-off-disabled");
        ReportWriter.write(run, folder.resolve("report.html"));
        assertThat(folder.resolve("report.html")).content().contains("[mermag-cut-off-disabled]");
    }
}
