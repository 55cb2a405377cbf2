package space.umbilical.instrument.mermag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;

/** What the console concludes from packets that are built from the ICD's tables. */
class MermagMonitoringTest {
    private final ScriptedLink link = new ScriptedLink();
    private final Device device = link.connect(MERMAG);

    private void receive(byte[] packet) {
        Fixtures.run(device, 0.2);
        link.emit(packet);
        Fixtures.run(device, 0.2);
    }

    private static byte[] event(int subtype, String cargo) {
        return Fixtures.tm(89, 7, 0, 5, subtype, cargo);
    }

    private List<String> alarms() {
        return device.log().alarms().list().stream().map(AlarmList.Alarm::key).toList();
    }

    @ParameterizedTest
    @CsvSource({"3, 1, CB52, 0", "3, 2, CB55, 0", "0, 1, CB54, 15", "2, 1, CB53, -1", "4, 1, CB53, 4"})
    void aBootEventSetsTheModeOrRulesItOut(int before, int subtype, String id, long after) {
        receive(MermagPackets.mode(before));
        receive(event(subtype, id));
        assertThat(device.monitor().mode().orElse(-1)).isEqualTo(after);
    }

    @Test
    void aModeThatWasRuledOutForbidsNoCommand() {
        receive(MermagPackets.mode(2));
        receive(event(1, "CB53"));
        Commander commander = device.commander();
        CommandSequence test = CommandSequence.of(CommandRequest.of("ZME01701")).withStrict(true);
        assertThat(commander.preTransmissionCheck(commander.preview(test)).findings())
                .extracting(Finding::code)
                .contains("mode-unknown")
                .doesNotContain("last-mode-forbidden");
    }

    @ParameterizedTest
    @CsvSource({"0012, false", "0013, true"})
    void housekeepingThatStopsRaisesAnAlarmOnlyWhileItsSensorIsActive(String setUp, boolean alarm) {
        receive(MermagPackets.mode(3));
        receive(Fixtures.inboardHousekeeping(0, 52416));
        receive(event(1, "CDDE" + setUp + "00".repeat(16)));
        Fixtures.run(device, 400);
        assertThat(alarms().contains("stale YME51003")).isEqualTo(alarm);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PFM", "ETB"})
    void hardwareErrorFlagsRaiseAlarmsAtOnce(String limits) throws IOException {
        device.monitor().useLimits(device.definition().limitSet(limits));
        receive(Files.readAllBytes(Fixtures.resource("mermag/flags.bin")));
        assertThat(alarms()).contains("limit NMED2228", "limit NMED2229", "limit NME02282");
        assertThat(device.definition()
                        .limitSet(limits)
                        .limits()
                        .get("NME02282")
                        .advice()
                        .procedure())
                .as("Table 5-33 keeps the instrument in use after a ROM boot error")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"80, NMED2256", "40, NMED2257", "20, NMED2258", "10, NMED2259"})
    void eachInboardFlagHasItsOwnAlarm(String bits, String flag) {
        byte[] packet = Fixtures.inboardHousekeeping(0, 52416);
        packet[16 + 22] = Fixtures.bytes(bits)[0];
        receive(packet);
        assertThat(alarms()).containsExactly("limit " + flag);
    }

    @Test
    void anUnknownProgressReportIsLoggedAsAnEvent() {
        receive(event(1, "CCB0 1400"));
        assertThat(device.log().entries().all())
                .filteredOn(entry -> entry.kind() == LogEntry.Kind.EVENT)
                .singleElement()
                .asString()
                .contains("Unlisted progress report 52400", "14");
    }

    @Test
    void aSilenceThatReadsNoParameterAndAnAliasWithAnotherMeaningAreErrors() {
        assertThatThrownBy(() -> Fixtures.mermagWith("packets: [{name: YME51003, silentWhen: NOTHING == 0}]"))
                .hasMessageContaining("'silentWhen': 'NOTHING' is not a number in any packet");
        assertThatThrownBy(() -> Fixtures.mermagWith("labels: {parity: {0: [Even, '1'], 1: [Odd, even]}}"))
                .hasMessageContaining("the alias '1' already stands for the value 1")
                .hasMessageContaining("the alias 'even' already stands for the value 0");
    }
}
