package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.withCrc;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.plugin.Instrument;

class EncodingTest {
    private static Instrument command(String fields) {
        return instrument("name: x\ncommands: [{name: C, title: The command, fields: [" + fields + "]}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            type: u64; 18446744073709551615; FFFFFFFFFFFFFFFF
            type: u64; 9007199254740993; 0020000000000001
            type: i16; -781; FCF3
            type: sm8; -5; 85
            type: u16le; 0x1234; 3412
            type: f32; -1.5; BFC00000
            type: u8, labels: {3: Fast Scan}; fast_scan; 03
            type: u8, flags: {0x80: heater, 1: valve}; valve|heater; 81
            type: string, size: 4; OK; 4F4B0000
            type: bytes, size: rest; de ad; DEAD
            type: u8, count: 3; 1, 2, 3; 010203
            type: u16, calibration: {polynomial: [-5, 0.01], unit: V}; 7.5 V; 04E2
            type: u16, calibration: {polynomial: [-5, 0.01], unit: V}; raw:7; 0007
            type: u8, calibration: {polynomial: [0, 0, 1]}; 144; 0C
            type: u8, calibration: {table: {0: 100, 10: 50, 30: 40}}; 45; 14
            type: u8, range: 0..9, special: {255: never}; Never; FF
            type: u32, time: {ticksPerSecond: 32, epoch: 2003-01-01T00:00:00Z}; 2003-01-02T01:00:00.5+01:00; 002A3010
            """)
    void aValueBecomesItsBytesWithoutAFinding(String field, String typed, String expected) {
        Instrument instrument = command("{name: A, " + field + "}");
        assertThat(encode(instrument, "C", "A=" + typed)).isEqualTo(expected);
        assertThat(findings(instrument, "C", "A=" + typed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            type: u8, range: 4..255 # 3 # '3' is out of range; give 4..255
            type: u64 # 18446744073709551616 # is out of range; give 0..18446744073709551615
            type: sm8 # -128 # '-128' is out of range; give -127..127
            type: u8 # 1.5 # '1.5' is not a whole number; give 0..255
            type: u8 # 1e999 # '1e999' is out of range; give 0..255
            type: f32 # NaN # 'NaN' is not a finite number
            type: u8, labels: {0: Off, 1: On} # 2 # '2' is out of range; give 0 (Off), 1 (On)
            type: u8, flags: {1: valve} # pump # has the unknown flag 'pump'
            type: u8, calibration: {polynomial: [0, 0.1], unit: V} # 26 # '26' is out of range; give 0..25.5 V, or raw:0..255
            type: u8, calibration: {polynomial: [0, 0.1], unit: V} # 5 mA # '5 mA' is not a number
            type: i8, calibration: {polynomial: [0, 0, 1]} # 9 # is reached at several counts
            type: i8, calibration: {polynomial: [0, 0, 1]} # 99999 # give 0..16384, or
            type: u64, calibration: {polynomial: [0, 1]} # 9007199254740993 # is too many counts to be converted exactly
            type: u8, calibration: {polynomial: [0, 1]}, special: {255: off} # 255 # gives 255 counts, which means off
            """)
    void aRefusalNamesTheArgumentTheValueAndTheRange(String field, String typed, String expected) {
        Instrument instrument = command("{name: A, title: Level, " + field + "}");
        assertThat(instrument
                        .commands()
                        .encode(CommandRequest.of("C", "A=" + typed), 0)
                        .command())
                .isNull();
        assertThat(findings(instrument, "C", "A=" + typed))
                .singleElement()
                .asString()
                .startsWith("error: A (Level): ")
                .contains(expected);
    }

    @Test
    void roundingIsReported() {
        assertThat(findings(
                        command(
                                "{name: A, type: u8, calibration: {polynomial: [0, 0.5], unit: V}}, {name: B, type: f32}"),
                        "C",
                        "A=1.3",
                        "B=0.1"))
                .containsExactly(
                        "info: A: 1.3 is sent as 3 counts, which is 1.5 V",
                        "info: B: 0.1 is sent as 0.10000000149011612, the nearest f32");
    }

    @Test
    void everyErrorIsReportedAtOnce() {
        Instrument instrument = command("{name: GAIN, type: u8}, {name: B, type: u8}, {name: D, type: u8}");
        assertThat(findings(instrument, "the COMMAND", "gian=1", "b=256"))
                .containsExactly(
                        "error: There is no argument 'gian' (C takes GAIN, B, D)",
                        "error: B: '256' is out of range; give 0..255",
                        "error: GAIN is missing: give 0..255",
                        "error: D is missing: give 0..255");
    }

    @Test
    void anArgumentGivenByNameAndByTitleIsRefused() {
        assertThat(findings(command("{name: A, title: Level, type: u8}"), "C", "A=1", "level=2"))
                .containsExactly("error: A (Level) is given twice");
    }

    @Test
    void theChecksumCoversTheFilledInLengthAndCount() {
        Instrument instrument = command(
                "{name: L, type: u8, length: {uncounted: 1}}, {name: N, type: u8}, {name: W, type: u8, count: N}, {name: S, type: u16, checksum: {algorithm: crc16}}");
        assertThat(encode(instrument, "C", "W=7,8")).isEqualTo(withCrc("05 02 0708"));
        assertThat(findings(instrument, "C", "W=7,8", "N=3")).containsExactly("error: W has 2 values, but N says 3");
    }

    @Test
    void aRuleInsideAGroupAppliesToEachRepetition() {
        Instrument instrument = command("""
                {name: N, type: u8},
                {group: g, count: N, fields: [{name: A, type: u8}, {name: B, type: u8}, {check: A <= B, error: "{A} is above {B}"}]}""");
        assertThat(encode(instrument, "C", "A=1,3", "B=2,4")).isEqualTo("0201020304");
        assertThat(findings(instrument, "C", "A=1,5", "B=2,4")).containsExactly("error: 5 is above 4");
        assertThat(findings(instrument, "C", "A=1,3", "B=2")).containsExactly("error: A has 2 values, but B has 1");
    }

    @Test
    void anArgumentThatAConditionLeavesOutIsRefused() {
        Instrument instrument = command("{name: K, type: u8}, {if: K == 1, fields: [{name: X, type: u8}]}");
        assertThat(encode(instrument, "C", "K=1", "X=9")).isEqualTo("0109");
        assertThat(findings(instrument, "C", "K=0", "X=9"))
                .containsExactly("error: X is not part of the command with these values");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            {name: N, type: u8}, {group: g, count: N, fields: [{name: L, type: u8}, {name: X, type: u8, count: L}]} # 02 0105 00 # X=[5],[]
            {name: N, type: u8}, {group: g, count: N, fields: [{name: K, type: u8}, {if: K, fields: [{name: X, type: u8}]}]} # 03 00 0105 00 # X=,5,
            {name: N, type: u8}, {group: g, count: N, fields: [{name: K, type: u8}, {if: K, fields: [{name: X, type: u8}]}]} # 01 00 # K=0
            {name: S, type: string, size: 4} # 410A0042 # S=raw:410A0042
            {name: S, type: string, size: 2, count: 2} # 412C 4200 # S=raw:412C,B
            {name: T, type: u64, time: {ticksPerSecond: 1, epoch: 1970-01-01T00:00:00Z}} # FFFFFFFFFFFFFFFF # T=raw:18446744073709551615
            """)
    void awkwardBytesAreExplainedSoThatTheyEncodeAgain(String fields, String hex, String argument) {
        CommandCodec.Explanation explanation = command(fields).commands().explain(bytes(hex));
        assertThat(explanation.findings()).isEmpty();
        assertThat(explanation.command().request().toString()).contains(argument);
    }

    @Test
    void aPlaceInAListIsNeitherFilledWithZeroNorDropped() {
        Instrument instrument =
                command("{group: g, count: 2, fields: [{name: K, type: u8}, {if: K, fields: [{name: X, type: u8}]}]}");
        assertThat(findings(instrument, "C", "K=1,1", "X=,5"))
                .containsExactly("error: X has an empty place in its list");
        assertThat(findings(instrument, "C", "K=0,1", "X=4,5"))
                .containsExactly("error: X is not part of repetition 1: leave its place in the list empty");
    }

    @Test
    void explainingRefusesSpareBitsThatEncodingCouldNotGive() {
        assertThat(command("{name: A, type: u4}, {spare: 4}")
                        .commands()
                        .explain(bytes("13"))
                        .findings())
                .containsExactly(
                        Finding.error(
                                "bytes-differ",
                                "no arguments give these bytes: a spare bit is set. Byte 0 is 0x13, but the arguments shown give 0x10"));
    }

    @ParameterizedTest
    @CsvSource({
        "sm8, 80, a negative zero",
        "sm16le, 0080, a negative zero",
        "oc8, FF, a negative zero",
        "mil32, 20000001, a float that is not normalised",
        "mil32, 00000005, a float that is not normalised",
        "f32, 7F800001, a signalling NaN"
    })
    void explainingSaysThatTheSecondBitPatternOfAValueCannotBeEncoded(String type, String hex, String cause) {
        Instrument instrument = command("{name: A, type: u8}, {name: X, type: " + type + "}");

        assertThat(Finding.errors(
                        instrument.commands().explain(bytes("01" + hex)).findings()))
                .startsWith("no arguments give these bytes: X holds " + cause);
    }
}
