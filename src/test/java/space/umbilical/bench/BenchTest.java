package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Names;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.simulation.PacedClock;

/** MERMAG and a second MERMAG on one bench, each on a link of its own. */
class BenchTest {
    private final PacedClock clock = PacedClock.stepped(Fixtures.START);
    private final Bench bench = new Bench(clock, Bench.History.KEPT);
    private final Device flight = add("flight");
    private final Device spare = add("spare");

    private Device add(String name) {
        return bench.add(
                name, Fixtures.MERMAG, new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, clock));
    }

    private void run(int seconds) {
        bench.runUntil(() -> false, Duration.ofSeconds(seconds));
    }

    private void drift(Device device) {
        Names.find("drift", device.link().orElseThrow().faults(), "fault").set(true);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aCommandGoesToItsOwnDeviceAlone() {
        run(2);
        SequenceExecution test = spare.commander().send(CommandSequence.of(CommandRequest.of("ZME01701")));
        run(2);
        assertThat(test.status().state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(flight.history().all()).isEmpty();
        assertThat(flight.monitor().lastSeen("YME51972")).isInfinite();
        assertThat(spare.monitor().lastSeen("YME51972")).isFinite();
    }

    @Test
    void theSameAlarmOnTwoDevicesIsTwoAlarmsInOneList() {
        drift(flight);
        drift(spare);
        run(200);
        List<AlarmList.Alarm> alarms = bench.log().alarms().list().stream()
                .filter(alarm -> alarm.key().startsWith("limit "))
                .toList();
        assertThat(alarms).extracting(AlarmList.Alarm::device).containsExactlyInAnyOrder("flight", "spare");
        bench.log().acknowledge(alarms.get(0));
        assertThat(bench.log().alarms().list()).contains(alarms.get(1)).doesNotContain(alarms.get(0));
        assertThat(bench.log().entries().all())
                .last()
                .extracting(LogEntry::device)
                .isEqualTo(alarms.get(0).device());
    }

    @Test
    void aReloadOfOneDeviceLeavesTheOtherAsItIs() {
        drift(flight);
        run(200);
        spare.reload(Fixtures.mermagWith("calibrations: {ib-p8-voltage: {polynomial: [0, 1], unit: V}}"));
        assertThat(spare.monitor()
                        .parameter("NME02217")
                        .orElseThrow()
                        .reading()
                        .orElseThrow()
                        .value()
                        .number())
                .isGreaterThan(50_000);
        assertThat(flight.monitor()
                        .parameter("NME02217")
                        .orElseThrow()
                        .reading()
                        .orElseThrow()
                        .value()
                        .number())
                .isBetween(7.0, 9.0);
        assertThat(bench.log().alarms().list()).anyMatch(alarm -> alarm.device().equals("flight") && alarm.active());
        assertThat(spare.monitor().mode()).isPresent();
    }

    @Test
    void aNameStandsForOneDevice() {
        assertThatThrownBy(() -> add("Spare")).hasMessage("The bench has a device called 'Spare' already");
    }

    @Test
    void aRecordingThatCouldHoldOnlyOneOfThemIsRefused(@TempDir Path folder) {
        assertThatThrownBy(() -> bench.recording().start(folder.resolve("r.umb")))
                .hasMessage("A recording holds one device, and this bench has 2");
        assertThat(folder).isEmptyDirectory();
    }
}
