package space.umbilical.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.tm;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.codec.tm.Packet;

class MonitorTest {
    /** Table 5-101: 45864 counts are the limit of 7 V, and 58968 that of 9 V. */
    private static final int EIGHT_VOLTS = 52_416;

    private static final int NINE_VOLTS = 58_968;
    private static final int TOO_HIGH = NINE_VOLTS + 1;

    private TelemetryMonitor monitor =
            new TelemetryMonitor(MERMAG.definition(), Packet::describe, true, new EventLog(() -> 0));
    private int sequence;
    private double time;

    private List<LimitLevel> feed(int... counts) {
        return IntStream.of(counts)
                .mapToObj(count ->
                        accept(inboardHousekeeping(sequence++, count)).levels().get("NME02217"))
                .toList();
    }

    private TelemetryMonitor.Verdict accept(byte[] packet) {
        time++;
        return monitor.accept(MERMAG.telemetry().decode(packet), time);
    }

    @Test
    void theThirdViolationInARowRaisesTheAlarm() {
        assertThat(feed(NINE_VOLTS, TOO_HIGH, TOO_HIGH, EIGHT_VOLTS, TOO_HIGH, TOO_HIGH))
                .containsExactly(
                        LimitLevel.OK,
                        LimitLevel.WARNING,
                        LimitLevel.WARNING,
                        LimitLevel.OK,
                        LimitLevel.WARNING,
                        LimitLevel.WARNING);
        assertThat(monitor.log().alarms().list()).isEmpty();
        assertThat(feed(TOO_HIGH)).containsExactly(LimitLevel.ALARM);
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::text, alarm -> alarm.advice().action())
                .containsExactly(tuple(
                        "IB +8 V voltage is 9.0002 V, above its alarm limit of 9 V",
                        "Run the emergency-off procedure, and tell the PI."));
    }

    @Test
    void anAlarmStaysUntilItIsBothOverAndAcknowledged() {
        feed(TOO_HIGH, TOO_HIGH, TOO_HIGH, EIGHT_VOLTS);
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::active)
                .containsExactly(false);
        monitor.log().acknowledge(monitor.log().alarms().list().get(0));
        assertThat(monitor.log().alarms().list()).isEmpty();

        feed(TOO_HIGH, TOO_HIGH, TOO_HIGH);
        monitor.log().acknowledge(monitor.log().alarms().list().get(0));
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::acknowledged)
                .containsExactly(true);
        feed(EIGHT_VOLTS);
        assertThat(monitor.log().alarms().list()).isEmpty();
    }

    @Test
    void anAcknowledgementDoesNotCoverWhatTheOperatorHasNotSeen() {
        feed(TOO_HIGH, TOO_HIGH, TOO_HIGH, EIGHT_VOLTS);
        AlarmList.Alarm seen = monitor.log().alarms().list().get(0);
        feed(TOO_HIGH, TOO_HIGH, TOO_HIGH);
        monitor.log().acknowledge(seen);
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::acknowledged, AlarmList.Alarm::times)
                .containsExactly(tuple(false, 2));
    }

    @Test
    void aWarningGrowsIntoAnAlarmThatMustBeAcknowledgedAgain() {
        monitor = new TelemetryMonitor(
                mermagWith("limits: [{name: PFM, violations: 1, parameters: {NME02217: {warning: {above: 8.5}}}}]")
                        .definition(),
                Packet::describe,
                true,
                new EventLog(() -> 0));
        assertThat(feed(NINE_VOLTS)).containsExactly(LimitLevel.WARNING);
        monitor.log().acknowledge(monitor.log().alarms().list().get(0));
        feed(TOO_HIGH);
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::level, AlarmList.Alarm::acknowledged)
                .containsExactly(tuple(LimitLevel.ALARM, false));
    }

    @Test
    void aValueGoesStaleByTheIntervalsSeenAndTheSameCountAppliesAfterwards() {
        ParameterState parameter = monitor.parameter("NME02217").orElseThrow();
        feed(EIGHT_VOLTS);
        assertThat(List.of(parameter.isStale(time + 159), parameter.isStale(time + 161)))
                .containsExactly(false, true);
        feed(EIGHT_VOLTS, EIGHT_VOLTS);
        assertThat(List.of(parameter.isStale(time + 2), parameter.isStale(time + 3)))
                .containsExactly(false, true);

        time += 100;
        monitor.tick(time);
        assertThat(monitor.log().alarms().list())
                .singleElement()
                .extracting(AlarmList.Alarm::text)
                .asString()
                .contains("has stopped");
        assertThat(feed(TOO_HIGH, TOO_HIGH, TOO_HIGH))
                .containsExactly(LimitLevel.WARNING, LimitLevel.WARNING, LimitLevel.ALARM);
        assertThat(parameter.trace().snapshot().value(3))
                .as("the gap in the plot")
                .isNaN();
    }

    @Test
    void packetsThatComeInABurstDoNotShortenThePeriodButAFastStreamDoes() {
        ParameterState parameter = monitor.parameter("NME02217").orElseThrow();
        for (int i = 0; i < 5; i++) {
            monitor.accept(MERMAG.telemetry().decode(inboardHousekeeping(sequence++, EIGHT_VOLTS)), 0.001 * i);
        }
        monitor.tick(64);
        assertThat(monitor.log().alarms().list()).isEmpty();
        assertThat(parameter.isStale(64)).isFalse();

        for (int i = 0; i <= 20; i++) {
            monitor.accept(MERMAG.telemetry().decode(inboardHousekeeping(sequence++, EIGHT_VOLTS)), 64 + 0.1 * i);
        }
        assertThat(List.of(parameter.isStale(67.9), parameter.isStale(68.1))).containsExactly(false, true);
    }

    @Test
    void aPacketThatTheModeDoesNotSendIsStaleButRaisesNothing() {
        feed(EIGHT_VOLTS, EIGHT_VOLTS, EIGHT_VOLTS);
        accept(tm(89, 7, 0, 5, 1, "CB56 0700"));
        time += 100;
        monitor.tick(time);
        assertThat(monitor.parameter("NME02217").orElseThrow().isStale(time)).isTrue();
        accept(tm(89, 7, 1, 5, 1, "CB56 0300"));
        monitor.tick(time);
        assertThat(monitor.log().alarms().list()).isEmpty();
        monitor.tick(time + 2);
        assertThat(monitor.log().alarms().list()).hasSize(1);
    }

    @Test
    void gapsAreCountedForEachSourceAndAWrapOrRestartIsNoLoss() {
        List<byte[]> packets = List.of(
                inboardHousekeeping(16_383, 1),
                tm(89, 7, 500, 17, 2, ""),
                inboardHousekeeping(0, 1),
                inboardHousekeeping(4, 1),
                tm(89, 7, 501, 17, 2, ""),
                inboardHousekeeping(0, 1));
        assertThat(packets.stream().map(packet -> accept(packet).missed())).containsExactly(0L, 0L, 0L, 3L, 0L, 0L);
        assertThat(monitor.statistics().counts().missed()).isEqualTo(3);
    }

    @Test
    void anEventIsPutIntoWordsWithItsSeverityAndAction() {
        assertThat(accept(tm(89, 7, 0, 5, 2, "CB37 00BF 1234 ABCD")).event())
                .hasToString(
                        "warning: YME51803 The software in EEPROM0 has checksum 0xABCD, not 0x1234 [Tell the PI within 48 hours; go on using the instrument meanwhile.]");
        accept(tm(89, 7, 1, 5, 4, "CD17"));
        assertThat(monitor.log().alarms().list())
                .extracting(AlarmList.Alarm::level)
                .containsExactly(LimitLevel.WARNING, LimitLevel.ALARM);
    }

    @Test
    void aDamagedPacketChangesNoValue() {
        feed(EIGHT_VOLTS);
        accept(tm(89, 4, 1, 3, 25, "0500 FFFF"));
        assertThat(monitor.parameter("NME02217")
                        .orElseThrow()
                        .reading()
                        .orElseThrow()
                        .value()
                        .raw())
                .isEqualTo(EIGHT_VOLTS);
        assertThat(monitor.statistics().counts().damaged()).isEqualTo(1);
    }

    @Test
    void scienceThatFirstCameLateIsMovedBackAndNotSquashed() {
        for (int second = 0; second < 3; second++) {
            monitor.accept(
                    new SampleSeries("B", "nT", new double[] {1, 2}, new SampleSeries.Timing(second, 0.5), false), 103);
        }
        Trace.Snapshot samples = monitor.trace("B").orElseThrow().snapshot();
        assertThat(IntStream.range(0, samples.size()).mapToObj(samples::time))
                .containsExactly(100.0, 100.5, 101.0, 101.5, 102.0, 102.5);
    }
}
