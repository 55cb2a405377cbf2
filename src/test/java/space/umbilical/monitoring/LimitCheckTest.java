package space.umbilical.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.ValueKit;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.definition.Quantity;
import space.umbilical.definition.Threshold;
import space.umbilical.monitoring.AlarmList.Alarm;
import space.umbilical.plugin.Instrument;

class LimitCheckTest {
    private Instrument kit = ValueKit.KIT;
    private TelemetryMonitor monitor =
            new TelemetryMonitor(kit.definition(), Packet::describe, true, new EventLog(() -> 0));

    private void use(String... layers) {
        kit = instrument(layers);
        monitor = new TelemetryMonitor(kit.definition(), Packet::describe, true, new EventLog(() -> 0));
    }

    private void limits(String parameters) {
        use(ValueKit.YAML.substring(0, ValueKit.YAML.indexOf("limits:")) + "limits: [{name: bench, parameters: {"
                + parameters + "}}]");
    }

    private List<Alarm> after(String... packets) {
        Stream.of(packets).forEach(hex -> monitor.accept(kit.telemetry().decode(bytes(hex), monitor.latest()), 0));
        return monitor.log().alarms().list();
    }

    private ParameterState.Reading reading(String name) {
        return monitor.parameter(name).orElseThrow().reading().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        U: {alarm: {above: 3.3}}, I: {alarm: {above: 0.1}} | 01 014A 3DCCCCCD | |
        U: {alarm: {outside: [0, 3.3]}}   | 01 014A 00000000 | |
        U: {alarm: {above: 3.3}}          | 01 014B 00000000 | limit-above | U is 3.31 V, above its alarm limit of 3.3 V
        U: {alarm: {above: 3.29999999999}} | 01 014A 00000000 | limit-above | U is 3.30 V, above its alarm limit of 3.29999999999 V
        U: {alarm: {outside: [0, 3.3]}}   | 01 014B 00000000 | limit-unexpected-value | U is 3.31 V, which is not among its expected values
        U: {change: {above: 0.01}}        | 01 014A 00000000; 01 0149 00000000 | |
        U: {change: {above: 0.01}}        | 01 014A 00000000; 01 0148 00000000 | limit-change | U is 3.28 V, and its change should be up to 0.01
        I: {alarm: {above: 0.1}}          | 01 0000 3DCCCCCE | limit-above | I is 0.10000001 A, above its alarm limit of 0.1 A
        I: {alarm: {below: 0}}            | 01 0000 80000000 | |
        TH: {warning: {below: 20.07}}     | 03 03E7 00000000 | limit-below | TH is 20.067 degC, below its warning limit of 20.07 degC
        TH: {alarm: {above: 60}}          | 03 0028 00000000 | limit-off-scale | TH is 40 counts, off its calibration, so its limits cannot be checked
        TH: {raw: true, alarm: {below: 50}} | 03 0028 00000000 | limit-below | TH is 40 counts, below its alarm limit of 50 counts
        TH: {raw: true, alarm: {above: 50}}, TWICE: {alarm: {above: 1}} | 03 FFFF 00000000 | |
        TWICE: {alarm: {above: 1}}        | 03 0028 00000000 | limit-not-a-number | TWICE is NaN, so its limits cannot be checked
        TF: {alarm: {above: 60}}          | 03 03E8 7FC00000 | limit-not-a-number | TF is NaN, so its limits cannot be checked
        PR: {alarm: {above: 5}}           | 04 03 01 00 07 00000000 | |
        L: {alarm: {above: 5}}            | 09 3C | |
        CUR: {alarm: {above: 100}}        | 04 03 02 0A 00 00000000 | |
        CUR: {alarm: {above: 100}}        | 04 03 02 0B 00 00000000 | limit-above | CUR is 0.11 A, above its alarm limit of 0.1 A
        CUR: {alarm: {above: 100}}        | 04 03 03 FF 00 00000000; 04 03 04 FF 00 00000000 | |
        CUR: {cases: [{when: HI == 2, alarm: {above: 0.2}}]} | 04 03 02 14 00 00000000 | |
        CUR: {cases: [{when: HI == 2, alarm: {above: 0.2}}]} | 04 03 02 15 00 00000000 | limit-above | CUR is 0.21 A, above its alarm limit of 0.2 A
        CUR: {raw: true, alarm: {above: 20}} | 04 03 01 15 00 00000000 | limit-above | CUR is 210 mA, above its alarm limit of 200 mA
        N: {alarm: {above: 18446744073709551613}} | 06 FFFFFFFFFFFFFFFD | |
        N: {alarm: {above: 18446744073709551613}} | 06 FFFFFFFFFFFFFFFE | limit-above | N is 18446744073709551614, above its alarm limit of 18446744073709551613
        T: {alarm: {below: 0.05, above: 0.05}} | 07 6AB8 | |
        """)
    void aLimitJudgesTheValueThatIsShown(String limits, String packets, String code, String text) {
        limits(limits);
        assertThat(after(packets.split("; ")))
                .extracting(Alarm::code, Alarm::text)
                .isEqualTo(code == null ? List.of() : List.of(tuple(code, text)));
    }

    @Test
    void everyCountOfALineEqualsItsDecimalValueAndNoOther() {
        Random random = new Random(15);
        Field field = Names.find("U", kit.definition().parameters(), "parameter");
        for (int i = 0; i < 2000; i++) {
            BigDecimal offset = BigDecimal.valueOf(random.nextInt(200_001) - 100_000, random.nextInt(4));
            BigDecimal step = BigDecimal.valueOf(1 + random.nextInt(999), random.nextInt(7));
            int raw = random.nextInt(65_536);
            Field line = field.with(new EngineeringSpec(
                    "",
                    new Calibration.Polynomial(List.of(offset.doubleValue(), step.doubleValue())),
                    Labels.EMPTY,
                    false));
            BigDecimal exact = offset.add(step.multiply(BigDecimal.valueOf(raw)));
            BigDecimal little = step.movePointLeft(6);
            Quantity value = Quantity.of(line, raw, line.number(raw));
            assertThat(Stream.of(exact.subtract(little), exact, exact.add(little))
                            .map(end -> value.compareTo(Threshold.of(end))))
                    .as("%s + %s * %s", offset, step, raw)
                    .containsExactly(1, 0, -1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        minExclusive="3.3"  | 014A | V is 3.30, at its alarm limit of 3.3
        minInclusive="3.3"  | 014A |
        maxExclusive="3.3"  | 014A | V is 3.30, at its alarm limit of 3.3
        maxExclusive="3.3"  | 0149 |
        maxExclusive="3"    | 014A | V is 3.30, above its alarm limit of 3
        minExclusive="0"    | 0000 | V is 0.00, at its alarm limit of 0
        """)
    void anEndThatXtceExcludesIsOutOfLimits(String end, String packet, String text) {
        use("""
            <SpaceSystem name="S" xmlns="http://www.omg.org/spec/XTCE/20180204"><TelemetryMetaData>
            <ParameterTypeSet><FloatParameterType name="T"><IntegerDataEncoding sizeInBits="16"><DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="0.01" exponent="1"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding>
            <DefaultAlarm><StaticAlarmRanges><CriticalRange %s/></StaticAlarmRanges></DefaultAlarm></FloatParameterType></ParameterTypeSet>
            <ParameterSet><Parameter name="V" parameterTypeRef="T"/></ParameterSet>
            <ContainerSet><SequenceContainer name="P"><EntryList><ParameterRefEntry parameterRef="V"/></EntryList></SequenceContainer></ContainerSet>
            </TelemetryMetaData></SpaceSystem>""".formatted(end));
        assertThat(after(packet))
                .extracting(Alarm::text)
                .isEqualTo(Stream.ofNullable(text).toList());
        assertThat(reading("V").level()).isEqualTo(text == null ? LimitLevel.OK : LimitLevel.ALARM);
    }

    @Test
    void anArraysViolationsCountByPacketForEachElement() {
        assertThat(after("02 C8C8C8C8", "02 00C80000")).isEmpty();
        assertThat(after("02 C8C80000"))
                .extracting(Alarm::text)
                .containsExactly("CH[1] is 200, above its alarm limit of 100");
        assertThat(reading("CH").text()).isEqualTo("[1] 200");

        monitor.log().acknowledge(monitor.log().alarms().list().get(0));
        assertThat(after("02 C8C80000")).singleElement().matches(Alarm::acknowledged);
        assertThat(after("02 C8C80000"))
                .extracting(Alarm::text, Alarm::acknowledged)
                .containsExactly(tuple("CH[0] is 200, above its alarm limit of 100", false));
        assertThat(after("02 C8000000")).singleElement().matches(Alarm::active);
        assertThat(after("02 00000000")).singleElement().matches(alarm -> !alarm.active());
        assertThat(monitor.log().entries().all())
                .extracting(LogEntry::code)
                .containsExactly("limit-above", "limit-above", "limit-above", "limit-cleared");
    }

    @Test
    void anAlarmKeepsItsWorstLevelUntilItIsAcknowledged() {
        limits("U: {warning: {above: 3}, alarm: {above: 4}}");
        assertThat(after("01 01F4 00000000", "01 0064 00000000", "01 015E 00000000"))
                .extracting(Alarm::level, Alarm::text, Alarm::times)
                .containsExactly(tuple(LimitLevel.ALARM, "U is 5.00 V, above its alarm limit of 4 V", 2));
    }

    @Test
    void aChangeIsMeasuredAcrossACaseWithAnotherUnit() {
        limits("CUR: {change: {above: 15}}");
        assertThat(after("04 03 00 64 00 00000000", "04 03 02 0B 00 00000000"))
                .as("from 100 mA to 0.11 A")
                .isEmpty();
        assertThat(after("04 03 00 82 00 00000000"))
                .as("on to 130 mA")
                .extracting(Alarm::code)
                .containsExactly("limit-change");
    }

    @Test
    void anArrayThatShrinksEndsTheAlarmOfItsLastElement() {
        use("""
            name: list
            packets: [{name: P, fields: [{name: N, type: u8}, {name: A, type: u8, count: N}]}]
            limits: [{name: bench, parameters: {A: {alarm: {above: 100}}}}]
            """);
        assertThat(after("02 00 C8")).singleElement().matches(Alarm::active);
        assertThat(after("01 00")).singleElement().matches(alarm -> !alarm.active());
    }

    @Test
    void aLimitSetWithoutTheParameterEndsItsAlarm() {
        assertThat(after("01 01F4 00000000")).singleElement().matches(Alarm::active);
        monitor.useLimits(instrument(ValueKit.YAML, "limits: [{name: other, parameters: {I: {alarm: {above: 1}}}}]")
                .definition()
                .limitSet("other"));
        assertThat(after("01 01F4 00000000")).singleElement().matches(alarm -> !alarm.active());
        assertThat(monitor.log().entries().all())
                .last()
                .extracting(LogEntry::code)
                .isEqualTo("limit-not-applied");
    }

    @Test
    void aPanelGetsNoCountAsAnEngineeringValueAndEnoughDigits() {
        limits("TH: {alarm: {below: 20.07}}");
        after("03 0028 00000000");
        assertThat(List.of(reading("TH").text(), reading("TH").unit())).containsExactly("off-scale", "");
        after("03 03E7 00000000");
        assertThat(reading("TH").text()).isEqualTo("20.067");
    }

    @Test
    void aPlotAndItsLimitsAreInOneUnit() {
        limits("CUR: {cases: [{when: HI == 2, alarm: {above: 0.2}}]}");
        after("04 03 00 32 00 00000000", "04 03 04 32 00 00000000", "04 03 02 32 00 00000000");
        ParameterState parameter = monitor.parameter("CUR").orElseThrow();
        Trace.Snapshot samples = parameter.trace().snapshot();
        assertThat(IntStream.range(0, 3).mapToObj(samples::value)).containsExactly(50.0, Double.NaN, 500.0);
        assertThat(parameter.limit().nominalBand()).hasToString("up to 200");
    }

    @Test
    void manyOddValuesDoNotHideAWrongChecksum() {
        use("""
            name: long
            packets: [{name: P, fields: [{name: S, type: u8, count: 30, labels: {1: On}}, {name: CRC, type: u16, checksum: {algorithm: crc16}}]}]
            """);
        assertThat(kit.telemetry().decode(new byte[32]).fields().problems())
                .extracting(Finding::code)
                .contains("checksum-mismatch");
    }
}
