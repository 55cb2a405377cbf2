package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.codec.DecodedFields;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Named;
import space.umbilical.plugin.Instrument;

class XtceTest {
    /** Packet A, with a value V of the given type on line 4, and beside it a packet B that is always readable. */
    private static String xtce(String type) {
        return """
                <SpaceSystem name="Top" xmlns="urn:any"><SpaceSystem name="Sub"><TelemetryMetaData>
                <ParameterTypeSet>
                <EnumeratedParameterType name="K"><IntegerDataEncoding/><EnumerationList><Enumeration value="1" label="one"/></EnumerationList></EnumeratedParameterType>
                %s
                </ParameterTypeSet>
                <ParameterSet><Parameter name="KIND" parameterTypeRef="/Top/Sub/K"/><Parameter name="V" parameterTypeRef="../Sub/T"/></ParameterSet>
                <ContainerSet>
                <SequenceContainer name="Root"><EntryList><ParameterRefEntry parameterRef="KIND"/></EntryList></SequenceContainer>
                <SequenceContainer name="A"><EntryList><ParameterRefEntry parameterRef="V"/></EntryList>
                <BaseContainer containerRef="Root"><RestrictionCriteria><Comparison parameterRef="KIND" value="one"/></RestrictionCriteria></BaseContainer></SequenceContainer>
                <SequenceContainer name="B"><EntryList/><BaseContainer containerRef="Root"><RestrictionCriteria><ComparisonList>
                <Comparison parameterRef="KIND" comparisonOperator="&gt;" value="4"/><Comparison parameterRef="KIND" comparisonOperator="!=" value="6"/>
                </ComparisonList></RestrictionCriteria></BaseContainer></SequenceContainer>
                </ContainerSet></TelemetryMetaData></SpaceSystem></SpaceSystem>""".formatted(type);
    }

    private static String integer(String encoding) {
        return "<IntegerParameterType name='T'>" + encoding + "</IntegerParameterType>";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            <IntegerParameterType name='T'><IntegerDataEncoding encoding='signed'/></IntegerParameterType> # FE # -2
            <IntegerParameterType name='T'><IntegerDataEncoding encoding='signMagnitude'/></IntegerParameterType> # 82 # -2
            <IntegerParameterType name='T'><IntegerDataEncoding sizeInBits='16' byteOrder='leastSignificantByteFirst'/></IntegerParameterType> # 0102 # 513
            <FloatParameterType name='T'><UnitSet><Unit>m</Unit></UnitSet><FloatDataEncoding/></FloatParameterType> # 3FC00000 # 1.5 m
            <BooleanParameterType name='T' oneStringValue='OPEN'><IntegerDataEncoding/></BooleanParameterType> # 01 # OPEN
            <StringParameterType name='T'><StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding></StringParameterType> # 4F4B # OK
            """)
    void eachTypeIsDecoded(String type, String hex, String expected) {
        assertThat(instrument(xtce(type))
                        .telemetry()
                        .decode(bytes("01" + hex))
                        .fields()
                        .find("V")
                        .orElseThrow())
                .hasToString(expected);
    }

    @Test
    void comparisonsAreCombinedAndTheRootContainerIsNotAPacket() {
        Instrument instrument = instrument(xtce(integer("<IntegerDataEncoding/>")));
        assertThat(Stream.of("04", "05", "06", "FF")
                        .map(hex -> instrument.telemetry().decode(bytes(hex)).describe()))
                .containsExactly("Unknown packet", "B", "Unknown packet", "B");
    }

    @Test
    void staticAlarmsBecomeLimits() {
        Instrument instrument = instrument(xtce(integer("""
                <IntegerDataEncoding/><DefaultAlarm minViolations='2'><StaticAlarmRanges><WarningRange minInclusive='10' maxInclusive='20'/>\
                <CriticalRange maxExclusive='30'/></StaticAlarmRanges></DefaultAlarm>""")));
        Limit limit = instrument.definition().limitSets().get(0).limits().get("V");
        assertThat(limit.warning()).isEqualTo(new Limit.Band(10, 20));
        assertThat(limit.alarm().excludes(30)).isTrue();
        assertThat(limit.alarm().excludes(29.999)).isFalse();
        assertThat(limit.violations()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            <IntegerDataEncoding sizeinbits='16'/> # IntegerDataEncoding has no attribute sizeinbits
            <IntegerDataEncoding encoding='gray'/> # the encoding gray is not supported
            <IntegerDataEncoding sizeInBits='32' byteOrder='2,3,0,1'/> # the byte order 2,3,0,1 is not supported
            """)
    void whatIsNotSupportedIsNamedWithItsLineAndItsPacketIsLeftOut(String encoding, String expected) {
        Definition definition = instrument(xtce(integer(encoding))).definition();
        assertThat(definition.packets()).extracting(Named::name).containsExactly("B");
        assertThat(definition.notices())
                .singleElement()
                .hasToString("main:4: A: " + expected + "; the packet is disabled");
    }

    private static String calibrated(String calibrator) {
        return "<DefaultCalibrator>" + calibrator + "</DefaultCalibrator>";
    }

    private static String spline(String attributes) {
        return "<SplineCalibrator " + attributes
                + "><SplinePoint raw='0' calibrated='10'/><SplinePoint raw='10' calibrated='30'/></SplineCalibrator>";
    }

    static Stream<Arguments> calibrators() {
        String context =
                "<ContextCalibratorList><ContextCalibrator><ContextMatch><Comparison parameterRef='KIND' value='%s'/></ContextMatch><Calibrator>"
                        + spline("order='0'") + "</Calibrator></ContextCalibrator></ContextCalibratorList>";
        return Stream.of(
                Arguments.of(calibrated(spline("")), "04", 18.0),
                Arguments.of(calibrated(spline("")), "0F", Double.NaN),
                Arguments.of(calibrated(spline("extrapolate='true'")), "0F", 40.0),
                Arguments.of(calibrated(spline("")) + context.formatted("one"), "04", 10.0),
                Arguments.of(calibrated(spline("")) + context.formatted("2"), "04", 18.0),
                Arguments.of(
                        calibrated(
                                "<MathOperationCalibrator><ValueOperand>20</ValueOperand><ThisParameterOperand/><ValueOperand>2</ValueOperand><Operator>^</Operator><Operator>-</Operator></MathOperationCalibrator>"),
                        "03",
                        11.0));
    }

    @ParameterizedTest
    @MethodSource("calibrators")
    void calibratorsGiveTheirValues(String calibrator, String hex, Double expected) {
        assertThat((Double) instrument(xtce(integer("<IntegerDataEncoding>" + calibrator + "</IntegerDataEncoding>")))
                        .telemetry()
                        .decode(bytes("01" + hex))
                        .fields()
                        .find("V")
                        .orElseThrow()
                        .number())
                .isEqualTo(expected);
    }

    @Test
    void anArrayOfAggregatesGivesAListForEachMember() {
        DecodedFields fields =
                instrument(xtce("""
        <ArrayParameterType name='T' arrayTypeRef='Pair'><DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList></ArrayParameterType>
        <AggregateParameterType name='Pair'><MemberList><Member name='a' typeRef='N'/><Member name='b' typeRef='S'/></MemberList></AggregateParameterType>
        <IntegerParameterType name='N'><IntegerDataEncoding sizeInBits='4' encoding='onesComplement'/></IntegerParameterType><IntegerParameterType name='S' baseType='N'/>""")).telemetry().decode(bytes("01 1E 28")).fields();
        assertThat(fields.rawValues("V.a")).containsExactly(1, 2);
        assertThat(fields.rawValues("V.b")).containsExactly(-1, -7);
    }

    @Test
    void labelsWithoutAnEnumerationAlarmAreWithinLimits() {
        Limit limit =
                instrument(xtce("""
        <EnumeratedParameterType name='T'><IntegerDataEncoding/><EnumerationList><Enumeration value='0' label='OFF'/><Enumeration value='1' label='ON'/><Enumeration value='2' maxValue='9' label='FAILED'/></EnumerationList>\
        <DefaultAlarm><EnumerationAlarmList><EnumerationAlarm enumerationLabel='FAILED' alarmLevel='critical'/><EnumerationAlarm enumerationLabel='OFF' alarmLevel='watch'/></EnumerationAlarmList></DefaultAlarm></EnumeratedParameterType>""")).definition().limitSets().get(0).limits().get("V");
        assertThat(Stream.of(0, 1, 5)
                        .map(raw -> limit.alarm().excludes(raw)
                                ? "alarm"
                                : limit.warning().excludes(raw) ? "warning" : "ok"))
                .containsExactly("warning", "ok", "alarm");
    }

    @Test
    void anOverlayAppliesToXtceToo() {
        Instrument instrument = instrument(
                xtce(integer("<IntegerDataEncoding/>")),
                "parameters: {V: {calibration: {polynomial: [0, 2], unit: K}}}");
        assertThat(instrument
                        .telemetry()
                        .decode(bytes("0115"))
                        .fields()
                        .find("V")
                        .orElseThrow())
                .hasToString("42 K");
    }

    @Test
    void anExternalEntityIsNotRead(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "from another file");
        String xml = "<!DOCTYPE s [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>\n"
                + xtce(integer("<UnitSet><Unit>&e;</Unit></UnitSet><IntegerDataEncoding/>"));
        assertThatThrownBy(() -> instrument(xml))
                .hasMessageStartingWith("main:5: not valid XML")
                .hasMessageNotContaining("from another file");
    }
}
