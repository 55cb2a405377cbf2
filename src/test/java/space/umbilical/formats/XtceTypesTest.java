package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Severity;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

/** The types and encodings of XTCE. The expected bytes are model-written, and those of encodings.xml agree with Yamcs. */
class XtceTypesTest {
    private static final String U8 = "<IntegerDataEncoding/>";

    /** A packet of the byte 01 and V, which has the type T. */
    private static Instrument packet(String type, String location) {
        return instrument("""
                <SpaceSystem name="kit"><TelemetryMetaData><ParameterTypeSet>
                <IntegerParameterType name="K"><IntegerDataEncoding/></IntegerParameterType>%s</ParameterTypeSet>
                <ParameterSet><Parameter name="KIND" parameterTypeRef="K"/><Parameter name="V" parameterTypeRef="T"/></ParameterSet>
                <ContainerSet><SequenceContainer name="P"><EntryList><ParameterRefEntry parameterRef="KIND"/>
                <ParameterRefEntry parameterRef="V">%s</ParameterRefEntry></EntryList></SequenceContainer></ContainerSet>
                </TelemetryMetaData></SpaceSystem>""".formatted(type, location));
    }

    /** The command C of the byte 01 and V, and F, which fixes V. */
    private static String commands(String type, String fixed) {
        return """
                <SpaceSystem name="kit"><CommandMetaData><ArgumentTypeSet>
                <IntegerArgumentType name="K"><IntegerDataEncoding/></IntegerArgumentType>%s</ArgumentTypeSet><MetaCommandSet>
                <MetaCommand name="C"><ArgumentList><Argument name="V" argumentTypeRef="T"/></ArgumentList><CommandContainer name="C"><EntryList>
                <FixedValueEntry binaryValue="01" sizeInBits="8"/><ArgumentRefEntry argumentRef="V"/></EntryList></CommandContainer></MetaCommand>
                <MetaCommand name="F"><BaseMetaCommand metaCommandRef="C"><ArgumentAssignmentList>
                <ArgumentAssignment argumentName="V" argumentValue="%s"/></ArgumentAssignmentList></BaseMetaCommand></MetaCommand>
                </MetaCommandSet></CommandMetaData></SpaceSystem>""".formatted(type, fixed);
    }

    private static String type(String family, String kind, String attributes, String content) {
        return "<%1$s%2$sType name='T' %3$s>%4$s</%1$s%2$sType>".formatted(family, kind, attributes, content);
    }

    private static String calibrated(String unit, double factor, String range) {
        return type("Float", "Argument", "initialValue='2'", """
                <UnitSet><Unit>%s</Unit></UnitSet><IntegerDataEncoding><DefaultCalibrator><PolynomialCalibrator>
                <Term exponent='1' coefficient='%s'/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding>%s""".formatted(
                unit, factor, range.isEmpty() ? "" : "<ValidRangeSet><ValidRange " + range + "/></ValidRangeSet>"));
    }

    private static void assertEncodes(Instrument instrument, String hex, String command, String... arguments) {
        assertThat(bytes(encode(instrument, command, arguments))).isEqualTo(bytes(hex));
    }

    private static List<String> codes(Instrument instrument, String command, String value) {
        return instrument
                .commands()
                .encode(new CommandRequest(command, value.isEmpty() ? Map.of() : Map.of("V", value)), 0)
                .findings()
                .stream()
                .filter(finding -> finding.severity() != Severity.INFO)
                .map(Finding::code)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            Integer # <IntegerDataEncoding sizeInBits='12' byteOrder='leastSignificantByteFirst'/> # 34 F2 # 564
            Integer # <IntegerDataEncoding sizeInBits='16' byteOrder='leastSignificantByteFirst' bitOrder='leastSignificantBitFirst'/> # 34 12 # 4660
            Integer # <IntegerDataEncoding sizeInBits='16'><ByteOrderList><Byte byteSignificance='0'/><Byte byteSignificance='1'/></ByteOrderList></IntegerDataEncoding> # 34 12 # 4660
            Integer # <IntegerDataEncoding sizeInBits='16' encoding='packedBCD'/> # 19 84 # 1984
            Integer # <IntegerDataEncoding sizeInBits='16' encoding='BCD'/> # 04 02 # 42
            Integer # <IntegerDataEncoding encoding='packedBCD'/> # 1A # invalid
            Integer # <StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding> # 34 32 # 42
            Binary # <BinaryDataEncoding><SizeInBits><FixedValue>1</FixedValue></SizeInBits></BinaryDataEncoding> # 80 # 1
            Binary # <BinaryDataEncoding><SizeInBits><FixedValue>0</FixedValue></SizeInBits></BinaryDataEncoding> # BE EF # BE EF
            Binary # <BinaryDataEncoding><FromBinaryTransformAlgorithm><AlgorithmText>org.yamcs.algo.LeadingSizeBinaryDecoder(8)</AlgorithmText></FromBinaryTransformAlgorithm></BinaryDataEncoding> # 01 BE # BE
            Enumerated # <BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits></BinaryDataEncoding><EnumerationList><Enumeration value='258' label='On'/></EnumerationList> # 01 02 # On
            String # <StringDataEncoding><Variable maxSizeInBits='80'><TerminationChar>00</TerminationChar></Variable></StringDataEncoding> # 61 62 00 # ab
            String # <StringDataEncoding encoding='UTF-16'><Variable maxSizeInBits='80'><TerminationChar>00</TerminationChar></Variable></StringDataEncoding> # 00 61 00 62 00 00 # ab
            Float # <IntegerDataEncoding><DefaultCalibrator><SplineCalibrator><SplinePoint raw='0' calibrated='0'/><SplinePoint raw='2' calibrated='2'/><SplinePoint raw='2' calibrated='10'/><SplinePoint raw='4' calibrated='12'/></SplineCalibrator></DefaultCalibrator></IntegerDataEncoding> # 03 # 11
            Float # <IntegerDataEncoding><DefaultCalibrator><MathOperationCalibrator><ValueOperand>2</ValueOperand><ThisParameterOperand/><Operator>swap</Operator><Operator>&lt;&lt;</Operator></MathOperationCalibrator></DefaultCalibrator></IntegerDataEncoding> # 03 # 12
            AbsoluteTime # <Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding><ReferenceTime><Epoch>TAI</Epoch></ReferenceTime> # 3B 9A CA 00 # 1989-09-09T01:46:16.000000Z
            AbsoluteTime # <Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding><ReferenceTime><Epoch>J2000</Epoch></ReferenceTime> # 3B 9A CA 00 # 2031-09-09T13:45:30.816000Z
            AbsoluteTime # <Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding><ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime> # 3B 9A CA 00 # 2001-09-09T01:46:40.000000Z
            AbsoluteTime # <Encoding><BinaryDataEncoding><SizeInBits><FixedValue>32</FixedValue></SizeInBits></BinaryDataEncoding></Encoding> # 00 00 00 01 # 00 00 00 01
            AbsoluteTime # <Encoding><BinaryDataEncoding><FromBinaryTransformAlgorithm><AlgorithmText>org.yamcs.algo.TimeBinaryDecoder({type: CUC, implicitPField: 0x25})</AlgorithmText></FromBinaryTransformAlgorithm></BinaryDataEncoding></Encoding> # 00 02 80 # 2.500000 s
            """)
    void eachEncodingIsDecoded(String family, String content, String hex, String expected) {
        DecodedFields fields = packet(type(family, "Parameter", "", content), "")
                .telemetry()
                .decode(bytes("01" + hex))
                .fields();
        assertThat(fields.find("V").orElseThrow()).hasToString(expected);
        assertThat(fields.coversAllBytes()).isTrue();
    }

    @Test
    void aTimeWhosePFieldGivesAnotherSizeIsReported() {
        Instrument kit = packet(type("AbsoluteTime", "Parameter", "", """
                <Encoding><BinaryDataEncoding><FromBinaryTransformAlgorithm><AlgorithmText>org.yamcs.algo.TimeBinaryDecoder({type: CUC})
                </AlgorithmText></FromBinaryTransformAlgorithm></BinaryDataEncoding></Encoding>"""), "");
        DecodedFields usual =
                kit.telemetry().decode(bytes("01 2F 00 00 00 02 80 00 00")).fields();
        assertThat(usual.find("V").orElseThrow().number()).isEqualTo(2.5);
        assertThat(usual.problems()).isEmpty();
        assertThat(kit.telemetry()
                        .decode(bytes("01 2E 00 00 00 02 80 00 00"))
                        .fields()
                        .problems())
                .extracting(Finding::code)
                .containsExactly("definition-rule");
    }

    @ParameterizedTest
    @CsvSource({"01 2A 00", "01 FF FF 2A 00"})
    void anEntryMayBePlacedFromTheEnd(String hex) {
        Instrument kit = packet(
                type("Integer", "Parameter", "", U8),
                "<LocationInContainerInBits referenceLocation='containerEnd'><FixedValue>16</FixedValue></LocationInContainerInBits>");
        DecodedFields fields = kit.telemetry().decode(bytes(hex)).fields();
        assertThat(fields.raw("V")).isEqualTo(42);
        assertThat(fields.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            Integer # <IntegerDataEncoding sizeInBits='1'/> # 1 # 80
            Integer # <IntegerDataEncoding sizeInBits='16' encoding='packedBCD'/> # 1984 # 19 84
            String # <StringDataEncoding><Variable maxSizeInBits='80'><LeadingSize sizeInBitsOfSizeTag='8'/></Variable></StringDataEncoding> # ab # 02 61 62
            String # <StringDataEncoding><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed><TerminationChar>0A</TerminationChar></SizeInBits></StringDataEncoding> # ab # 61 62 0A 00
            Enumerated # <IntegerDataEncoding/><EnumerationList><Enumeration value='1' label='9600'/><Enumeration value='2' label='19200'/></EnumerationList> # 19200 # 02
            Enumerated # <IntegerDataEncoding/><EnumerationList><Enumeration value='3' maxValue='5' label='High'/></EnumerationList> # High # 03
            Enumerated # <IntegerDataEncoding/><EnumerationList><Enumeration value='3' label='On'/><Enumeration value='3' label='Up'/></EnumerationList> # On # 03
            Integer # <StringDataEncoding><Variable maxSizeInBits='80'><TerminationChar>0A</TerminationChar></Variable></StringDataEncoding> # 0x10 # 31 36 0A
            Float # <StringDataEncoding><Variable maxSizeInBits='80'><TerminationChar>0A</TerminationChar></Variable></StringDataEncoding> # 2 # 32 2E 30 0A
            Boolean # <StringDataEncoding><Variable maxSizeInBits='80'><TerminationChar>00</TerminationChar></Variable></StringDataEncoding> # true # 54 72 75 65 00
            AbsoluteTime # <Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding><ReferenceTime><Epoch>GPS</Epoch></ReferenceTime> # 2011-09-14T01:46:25Z # 3B 9A CA 00
            AbsoluteTime # <Encoding><BinaryDataEncoding><ToBinaryTransformAlgorithm><AlgorithmText>org.yamcs.algo.TimeBinaryEncoder({epoch: UNIX, pfield: 0x2C, implicitPfield: false})</AlgorithmText></ToBinaryTransformAlgorithm></BinaryDataEncoding></Encoding> # 2001-09-09T01:46:40Z # 2C 3B 9A CA 00
            """)
    void aValueGivesTheSameBytesWhenTypedAssignedOrInitial(String family, String content, String value, String hex) {
        Instrument kit = instrument(commands(type(family, "Argument", "initialValue='" + value + "'", content), value));
        assertEncodes(kit, "01" + hex, "C", "V=" + value);
        assertEncodes(kit, "01" + hex, "C");
        assertEncodes(kit, "01" + hex, "F");
    }

    @Test
    void anAlarmOfAnUnknownKindIsNamedAndTheOthersApply() {
        Definition kit = packet(
                        type(
                                "Integer",
                                "Parameter",
                                "",
                                U8
                                        + "<DefaultAlarm><StaticAlarmRanges><CriticalRange maxInclusive='9'/></StaticAlarmRanges><ChangeAlarmRanges/></DefaultAlarm>"),
                        "")
                .definition();
        assertThat(kit.notices().toString()).contains("V: ChangeAlarmRanges is not supported, and raises no alarm");
        assertThat(kit.limitSets().get(0).limits().get("V").alarm().excludes(10))
                .isTrue();
    }

    @Test
    void aParameterWhoseCalibratorCannotBeReadIsInCountsAndHasNoLimits() {
        Instrument kit = packet(type("Float", "Parameter", "", """
                <UnitSet><Unit>V</Unit></UnitSet><IntegerDataEncoding><DefaultCalibrator><SplineCalibrator order='2'/></DefaultCalibrator></IntegerDataEncoding>
                <DefaultAlarm><StaticAlarmRanges><CriticalRange maxInclusive='9'/></StaticAlarmRanges></DefaultAlarm>"""), "");
        assertThat(kit.telemetry().decode(bytes("01 2A")).fields().find("V").orElseThrow())
                .hasToString("42 counts");
        assertThat(kit.definition().limitSets()).isEmpty();
        assertThat(kit.definition().notices().toString())
                .contains("order=\"2\" is not supported, so the parameter is shown in counts", "has no limits");
    }

    @Test
    void aRepeatedEntryMayHaveGaps() {
        Instrument kit = packet(
                type("Integer", "Parameter", "", U8),
                "<RepeatEntry><Count><FixedValue>2</FixedValue></Count><Offset><FixedValue>8</FixedValue></Offset></RepeatEntry>");
        assertThat(kit.telemetry().decode(bytes("01 05 FF 06 FF")).fields().rawValues("V"))
                .containsExactly(5, 6);
    }

    @Test
    void aMemberMayCountAnotherMember() {
        Instrument kit = instrument(commands("""
                <IntegerArgumentType name='Wide'><IntegerDataEncoding sizeInBits='64'/></IntegerArgumentType>
                <ArrayArgumentType name='List' arrayTypeRef='K'><DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex>
                <EndingIndex><DynamicValue><ArgumentInstanceRef argumentRef='n'/><LinearAdjustment intercept='-1'/></DynamicValue></EndingIndex></Dimension></DimensionList></ArrayArgumentType>
                <AggregateArgumentType name='T'><MemberList><Member name='n' typeRef='Wide'/><Member name='list' typeRef='List'/></MemberList></AggregateArgumentType>""", "?"));
        assertEncodes(kit, "01 00 00 00 00 00 00 00 02 07 08", "C", "V.list=7,8");
    }

    @Test
    void aLabelOfSeveralValuesMustBeChosenWithItsValue() {
        Instrument kit = instrument(commands(
                type(
                        "Enumerated",
                        "Argument",
                        "",
                        U8
                                + "<EnumerationList><Enumeration value='1' label='Spare'/><Enumeration value='2' label='SPARE'/></EnumerationList>"),
                "1"));
        assertEncodes(kit, "01 02", "C", "V=SPARE (2)");
        assertThat(codes(kit, "C", "Spare")).containsExactly("argument-invalid");
    }

    @Test
    void aLabelThatIsAlsoAnotherCodeIsAmbiguous() {
        Instrument kit = instrument(commands(
                type(
                        "Enumerated",
                        "Argument",
                        "",
                        U8
                                + "<EnumerationList><Enumeration value='0' label='1'/><Enumeration value='1' label='2'/></EnumerationList>"),
                "1"));
        assertEncodes(kit, "01 00", "F");
        assertEncodes(kit, "01 00", "C", "V=1 (label)");
        assertThat(codes(kit, "C", "1")).containsExactly("ambiguous-label");
    }

    @Test
    void anArrayOfAggregatesHasItsInitialValue() {
        Instrument kit = instrument(commands("""
                <AggregateArgumentType name='Pair'><MemberList><Member name='a' typeRef='K'/><Member name='b' typeRef='K'/></MemberList></AggregateArgumentType>
                <ArrayArgumentType name='T' arrayTypeRef='Pair' initialValue='[{"a": 1, "b": 2}, {b: 4, a: 3}]'><DimensionList><Dimension>
                <StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList></ArrayArgumentType>""", "?"));
        assertEncodes(kit, "01 01 02 03 04", "C");
    }

    @ParameterizedTest
    @CsvSource({
        "A, 20, 14, ambiguous-counts",
        "A, 200, C8, ambiguous-counts",
        "A, 0, 00, ''",
        "A, 20 counts, 14, ''",
        "A, raw:20, 14, ''",
        "A, 0x14, 14, ''",
        "s, 10h, 10, ''",
        "A, 2 A, 14, calibration-assumed",
        "A, 2500 mA, 19, calibration-assumed",
        "A, '', 14, calibration-assumed",
        "'', eng:2.5, 19, calibration-assumed",
        "'', '', 14, calibration-assumed"
    })
    void withoutARangeABareNumberStaysInCounts(String unit, String value, String hex, String warning) {
        Instrument kit = instrument(commands(calibrated(unit, 0.1, ""), "2"));
        assertEncodes(kit, "01" + hex, "C", value.isEmpty() ? new String[0] : new String[] {"V=" + value});
        assertThat(String.join(" ", codes(kit, "C", value))).isEqualTo(warning);
        assertThat(kit.commands().explain(bytes("01" + hex)).findings())
                .noneMatch(finding -> finding.severity() == Severity.ERROR);
    }

    @Test
    void aBareFractionIsRefusedWithTheWayToWriteIt() {
        assertThat(findings(instrument(commands(calibrated("", 0.1, ""), "2")), "C", "V=2.5")
                        .toString())
                .contains("has no unit", "eng:0..25.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            minInclusive='0.3' maxInclusive='10' # 0.3 # 03
            minInclusive='0.3' maxInclusive='10' # 10 # 64
            minInclusive='0.3' maxInclusive='10' # 10.01 #
            minInclusive='0.3' maxInclusive='10' # 0.29 #
            minInclusive='0.3' maxInclusive='10' # raw:3 # 03
            minInclusive='0.3' maxInclusive='10' # raw:2 #
            minInclusive='0.3' maxInclusive='10' # raw:101 #
            maxInclusive='10.07' # 10.07 # 64
            minExclusive='0' maxExclusive='10' # 10 #
            minExclusive='0' maxExclusive='10' # 9.99 # 63
            minExclusive='0' maxExclusive='10' # raw:100 #
            minExclusive='0' maxExclusive='10' # raw:0 #
            maxInclusive='30' validRangeAppliesToCalibrated='false' # 3 # 1E
            maxInclusive='30' validRangeAppliesToCalibrated='false' # 3.1 #
            """)
    void theRangeOfACalibratedArgumentHoldsExactly(String range, String value, @Nullable String hex) {
        Instrument kit = instrument(commands(calibrated("A", 0.1, range), "2"));
        if (hex == null) {
            assertThat(findings(kit, "C", "V=" + value).toString()).contains("is out of range");
        } else {
            assertEncodes(kit, "01" + hex, "C", "V=" + value);
        }
    }

    @Test
    void aFileForYamcsHasItsCalibratorsAppliedToTheEngineeringValue() {
        String twice = commands(calibrated("V", 2, ""), "8");
        assertEncodes(instrument(twice), "01 04", "C", "V=8 V");
        assertEncodes(instrument(twice), "01 04", "F");
        assertThat(codes(instrument(twice), "F", "")).containsExactly("definition-rule");
        assertEncodes(instrument(twice + "<!-- For Yamcs -->"), "01 10", "C", "V=8 V");
        assertEncodes(instrument(commands(calibrated("V", 10, ""), "8")), "01 50", "F");
    }

    @Test
    void anOverlaySettlesTheDirectionOrReplacesTheCalibration() {
        String twice = commands(calibrated("V", 2, ""), "8");
        Instrument settled = instrument(twice, "arguments: {V: {reversed: true, assumed: }}");
        assertEncodes(settled, "01 10", "C", "V=8 V");
        assertThat(codes(settled, "C", "8 V")).isEmpty();
        assertEncodes(
                instrument(twice, "arguments: {V: {calibration: {polynomial: [0, 0.5], unit: V}}}"),
                "01 10",
                "C",
                "V=8");
        assertEncodes(instrument(twice, "arguments: {V: {calibration: {unknown: Not measured}}}"), "01 08", "C", "V=8");
    }

    @Test
    void aCalibratorThatCannotBeInvertedLeavesCounts() {
        String square =
                commands(calibrated("V", 2, "").replace("exponent='1'", "exponent='2'"), "8") + "<!-- For Yamcs -->";
        assertEncodes(instrument(square), "01 08", "C", "V=8");
        assertThat(instrument(square).definition().disabled())
                .extracting(DisabledItem::name)
                .containsExactly("F");
    }

    @ParameterizedTest
    @CsvSource({"yaml", "xtce"})
    void theEncodingsSurviveAConversion(String format) {
        String file = resource("imports/encodings.xml").toString();
        for (Instrument kit : List.of(
                instrument(TextFiles.read(Path.of(file)).text()),
                instrument(Cli.run("convert", file, "--to", format).out()))) {
            String strings = "02 01 61 62 0A 00 01 63" + " 00".repeat(9) + " B5 3B" + " 00".repeat(10) + " 02 64 00";
            assertEncodes(kit, strings, "SetStrings", "counted=a", "ended=b", "boxed=c", "padded=\u00B5", "wide=d");
            assertThat(kit.telemetry().decode(bytes(strings)).fields().values())
                    .extracting(FieldValue::text)
                    .containsExactly("2", "a", "b", "c", "\u00B5", "d");
            assertEncodes(kit, "01 A5 91 88", "SetBits", "low=5", "middle=0x1234", "high=17");
            assertThat(kit.telemetry().decode(bytes("01 A5 91 88")).fields().values())
                    .extracting(FieldValue::raw)
                    .containsExactly(1L, 5L, 0x1234L, 17L);
            assertThat(kit.telemetry()
                            .decode(bytes("03" + "77 35 94 00".repeat(3)))
                            .fields()
                            .find("gps")
                            .orElseThrow())
                    .hasToString("2011-09-14T01:46:25.000000Z");
            assertEncodes(
                    kit,
                    "04 04 E2 01 80",
                    "SetSupply",
                    format.equals("yaml") ? "volts=12" : "volts=raw:1250",
                    "rate=1",
                    "bit=1");
        }
    }

    @Test
    void packetsWithoutALengthFieldAreFramedByTheirOwnStrings(@TempDir Path folder) throws IOException {
        String strings = "02 01 61 62 0A" + " 00".repeat(24) + " 00";
        Path capture = Files.write(
                folder.resolve("strings.bin"), bytes(strings + " 01 A5 91 88 " + strings.replace("62", "62 63 64")));
        assertThat(Cli.run(
                                "decode",
                                resource("imports/encodings.xml").toString(),
                                capture.toString(),
                                "--format",
                                "jsonl")
                        .out()
                        .lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("bcd");
    }
}
