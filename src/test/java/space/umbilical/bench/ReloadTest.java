package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.ParameterState;

/** A reload changes how telemetry is read. It must not make the state of the instrument look better known than it is. */
class ReloadTest {
    /** 9.2 V, which is above the limit of 9 V. */
    private static final int TOO_HIGH = 60_278;

    private final ScriptedLink link = new ScriptedLink();
    private final Device device = link.connect(Fixtures.MERMAG);

    private void sendHousekeeping(int packets, int counts) {
        IntStream.range(0, packets)
                .forEach(i -> link.after(1 + i, () -> link.emit(Fixtures.inboardHousekeeping(i, counts))));
        Fixtures.run(device, packets + 0.5);
    }

    private List<AlarmList.Alarm> alarms(String key) {
        return device.log().alarms().list().stream()
                .filter(alarm -> alarm.key().equals(key))
                .toList();
    }

    private ParameterState.Reading supply() {
        return device.monitor().parameter("NME02217").orElseThrow().reading().orElseThrow();
    }

    @Test
    void aModeFromBeforeALossOfTheLinkStaysUnknown() {
        link.after(1, () -> link.emit(MermagPackets.mode(3)));
        Fixtures.run(device, 2);
        assertThat(device.monitor().mode()).hasValue(3);
        link.drop(1);
        Fixtures.run(device, 3);
        device.reload(Fixtures.MERMAG);
        assertThat(device.monitor().mode()).isEmpty();
    }

    @Test
    void aStaleValueAndItsAlarmsOutlastTwoReloads() {
        sendHousekeeping(4, TOO_HIGH);
        Fixtures.run(device, 10);
        device.log().alarms().list().forEach(device.log()::acknowledge);
        List<AlarmList.Alarm> before = device.log().alarms().list();
        assertThat(before).extracting(AlarmList.Alarm::key).contains("limit NME02217", "stale YME51003");
        device.reload(Fixtures.MERMAG);
        device.reload(Fixtures.MERMAG);
        Fixtures.run(device, 1);
        assertThat(device.log().alarms().list()).isEqualTo(before);
        assertThat(supply().level()).isEqualTo(LimitLevel.ALARM);
        assertThat(device.monitor().parameter("NME02217").orElseThrow().isStale(device.now()))
                .isTrue();

        sendHousekeeping(4, TOO_HIGH);
        assertThat(alarms("stale YME51003")).isEmpty();
        assertThat(alarms("limit NME02217"))
                .singleElement()
                .matches(alarm -> alarm.acknowledged() && alarm.times() == 1);
    }

    @Test
    void anAlarmEndsIfTheNewLimitsAllowTheValue() {
        sendHousekeeping(4, TOO_HIGH);
        device.reload(Fixtures.mermagWith("limits: [{name: PFM, parameters: {NME02217: {alarm: {above: 10}}}}]"));
        assertThat(alarms("limit NME02217")).singleElement().matches(alarm -> !alarm.active());
    }
}
