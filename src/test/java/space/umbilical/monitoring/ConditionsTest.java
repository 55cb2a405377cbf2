package space.umbilical.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Instrument;

/** Calibrations, validity and limits that depend on another packet's values. */
class ConditionsTest {
    private static final Instrument LAMP = instrument("""
        name: lamp
        packets:
          - {name: STATUS, match: {KIND: 1}, fields: [{name: KIND, type: u8}, {name: GAIN, type: u8}]}
          - name: DATA
            match: {KIND: 2}
            fields:
              - {name: KIND, type: u8}
              - {name: U, type: u8, unit: V, valid: GAIN != 0, cases: [{when: GAIN == 1, calibration: {polynomial: [0, 1]}}, {when: GAIN == 2, calibration: {polynomial: [0, 10]}}]}
              - {name: HIGH, type: u4, at: 8}
          - {name: OTHER, match: {KIND: 3}, fields: [{name: KIND, type: u8}, {name: N, type: u8, calibration: {polynomial: [100, -2]}}]}
        limits:
          - name: bench
            parameters:
              U: {alarm: {above: 50}, cases: [{when: GAIN == 2, warning: {above: 500}}]}
              N: {raw: true, alarm: {above: 40}, change: {above: 5}}
        """);

    private final TelemetryMonitor monitor =
            new TelemetryMonitor(LAMP.definition(), Packet::describe, true, new EventLog(() -> 0));

    private String after(String name, String... packets) {
        Stream.of(packets).forEach(hex -> monitor.accept(LAMP.telemetry().decode(bytes(hex), monitor.latest()), 0));
        ParameterState.Reading reading =
                monitor.parameter(name).orElseThrow().reading().orElseThrow();
        return reading.value() + " " + reading.level();
    }

    @Test
    void aValueIsInCountsUntilWhatPicksItsCurveHasCome() {
        assertThat(after("U", "023C")).isEqualTo("60 counts null");
        assertThat(after("U", "0101", "023C")).isEqualTo("60 V ALARM");
        assertThat(after("U", "0102", "023C")).isEqualTo("600 V WARNING");
        assertThat(after("HIGH")).isEqualTo("3 null");
    }

    @Test
    void anInvalidValueSaysSoAndEndsItsAlarm() {
        after("U", "0101", "023C");
        assertThat(after("U", "0100", "023C")).isEqualTo("invalid null");
        assertThat(monitor.log().alarms().list()).singleElement().matches(alarm -> !alarm.active());
    }

    @Test
    void rawLimitsAreShownInUnitsAndAJumpWarns() {
        assertThat(after("N", "030A", "030F")).isEqualTo("70 OK");
        assertThat(after("N", "0315")).isEqualTo("58 WARNING");
        assertThat(after("N", "0329")).isEqualTo("18 ALARM");
        assertThat(monitor.parameter("N").orElseThrow().limit().alarm()).hasToString("from 20");
    }
}
