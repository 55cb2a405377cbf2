package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.await;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.SimulatedFault;

/** The live bench is the oracle of its own replay. The time limit only keeps a failure from hanging. */
@Timeout(120)
class ReplayFidelityTest {
    @ParameterizedTest
    @CsvSource({
        "mermag, ZME01701",
        "sesame, CAS_HC",
        "marsis, SECOND_BOOT",
        "ptolemy, Select_Instrument_Checkout",
        "cassis, REBOOT Timestamp='at once' Reset=Warm Boot=Default"
    })
    void afterEveryFaultInTurnAReplayHasTheLiveAlarmsAndLog(String name, String command, @TempDir Path folder) {
        Instrument instrument = Instruments.load(name, List.of());
        Path file = folder.resolve("run.umb");
        Device live = Fixtures.device(
                instrument,
                new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, PacedClock.stepped(START)));
        try (Bench liveBench = live.bench()) {
            live.bench().recording().start(file);
            run(live, 30);
            Rig.send(live, command);
            for (SimulatedFault fault : live.link().orElseThrow().faults()) {
                fault.set(true);
                run(live, 200);
                fault.set(false);
                run(live, 100);
            }
        }
        ReplayControl replayControl = new ReplayControl(new CaptureFile(file, null));
        replayControl.setSpeed(1e6);
        Device replay = Fixtures.device(instrument, new SourceSpec.Replay(replayControl));
        try (Bench replayBench = replay.bench()) {
            replay.bench().start();
            await(() -> !replayControl.instant().isBefore(replayControl.end()));
            // A packet that the framer held is dated one poll later on the live line.
            assertThat(replay.log().alarms().list())
                    .isNotEmpty()
                    .usingRecursiveComparison()
                    .withEqualsForType((one, other) -> Math.abs(one - other) < 0.03, Double.class)
                    .isEqualTo(live.log().alarms().list());
            assertThat(Rig.log(replay))
                    .filteredOn(line -> !line.startsWith("The ground limits are"))
                    .isEqualTo(Rig.log(live));
            assertThat(sentNames(replay)).hasSize(1).isEqualTo(sentNames(live));
        }
    }
}
