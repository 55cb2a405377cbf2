package space.umbilical.codec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Instrument;

class DecodingTest {
    private static Packet decode(String fields, String hex) {
        return instrument("name: x\npackets: [{name: P, fields: [" + fields + "]}]")
                .telemetry()
                .decode(bytes(hex));
    }

    private static String shown(Packet packet) {
        return packet.fields().values().stream()
                .map(value -> value.field().name() + "=" + value)
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "i5, 1F, -1",
        "i5, 10, -16",
        "i5, 0F, 15",
        "sm5, 13, -3",
        "sm5, 10, 0",
        "u5, 1F, 31",
        "i13, 1001, -4095",
        "u13le, 0243, 786",
        "i21le, 1FFFFF, -1"
    })
    void integersOfOddWidthKeepTheirSignBehindThreeSpareBits(String type, String hex, String expected) {
        assertThat(shown(decode("{spare: 3}, {name: A, type: " + type + "}", hex)))
                .isEqualTo("A=" + expected);
    }

    @ParameterizedTest
    @CsvSource({
        "u64, FFFFFFFFFFFFFFFF, 18446744073709551615",
        "i64, 8000000000000001, -9223372036854775807",
        "sm64, FFFFFFFFFFFFFFFF, -9223372036854775807",
        "u32le, 78563412, 305419896",
        "f32, C0490FDB, -3.1415927410125732",
        "f64le, 000000000000F83F, 1.5",
        "f32, 7FC00000, NaN"
    })
    void wideValuesAreExact(String type, String hex, String expected) {
        assertThat(decode("{name: A, type: " + type + "}", hex)
                        .fields()
                        .value(0)
                        .rawText())
                .isEqualTo(expected);
    }

    @Test
    void stringsEndAtTheirFirstZeroAndBytesNeedNotBeAligned() {
        Packet packet = decode(
                "{name: S, type: string, size: 4}, {spare: 4}, {name: B, type: bytes, size: 2}, {spare: 4}",
                "4F4B0041 0ABCD0");
        assertThat(shown(packet)).isEqualTo("S=OK B=AB CD");
    }

    @Test
    void aValueWithoutALabelShowsItsNumberAndTheRestIsStillRead() {
        Packet packet =
                decode("{name: A, type: u8, labels: {0: OFF, 1: ON}}, {name: B, type: u8, labels: {0: OFF}}", "0700");
        assertThat(shown(packet)).isEqualTo("A=7 B=OFF");
        assertThat(packet.fields().problems())
                .containsExactly(Finding.warning("no-label", "A is 7, which has no label"));
        assertThat(packet.isDamaged()).isFalse();
    }

    @Test
    void flagsAreNamedAndThoseWithoutANameAreKept() {
        assertThat(shown(decode("{name: F, type: u8, flags: {0x80: heater, 0x01: valve, 0x02: pump}}", "C1")))
                .isEqualTo("F=heater|valve|0x40");
    }

    @Test
    void calibrationsSpecialValuesAndFormulasGiveEngineeringValues() {
        Packet packet = decode("""
                {name: A, type: u8, calibration: {polynomial: [1, 2, 3], unit: V}},
                {name: B, type: u8, calibration: {table: {0: 0, 10: 100, 20: 110}}},
                {name: C, type: u8, calibration: {polynomial: [0, 2]}, special: {255: disabled}},
                {name: D, formula: "-2 ** 2 + max(A, B) * 2 - raw(A) % 3 + (raw(B) >> 2 & 2)"}""", "04 0F FF");
        assertThat(packet.fields().values())
                .extracting(FieldValue::number)
                .containsExactly(57.0, 105.0, Double.NaN, 207.0);
        assertThat(packet.fields().value(2).symbol()).isEqualTo("disabled");
    }

    /** From eight bytes on, a packet is read a word at a time. */
    @Test
    void curvesGiveTheSameInALongerPacket() {
        Packet packet = decode("""
                {name: A, type: i8, calibration: {polynomial: [1, 2, 3]}},
                {name: B, type: u16, calibration: {table: {0: 0, 10: 100, 20: 110}}},
                {name: C, type: u8, calibration: {polynomial: [0, 0, 1]}, special: {255: disabled}},
                {name: D, type: f32, calibration: {table: {0: 10, 1: 20}, extrapolate: true}},
                {name: E, type: u8, calibration: {table: {0: 0, 10: 100}}},
                {name: F, formula: A + B}""", "FC 000F FF 3FC00000 0B");
        assertThat(packet.fields().values())
                .extracting(FieldValue::number)
                .containsExactly(41.0, 105.0, Double.NaN, 25.0, Double.NaN, 146.0);
        assertThat(packet.fields().problems())
                .extracting(Finding::message)
                .containsExactly("E is 11, which is outside its calibration table");
    }

    @Test
    void aNanIsOutsideEvenAnExtrapolatedTable() {
        Packet packet =
                decode("{name: D, type: f32, calibration: {table: {0: 10, 1: 20}, extrapolate: true}}", "7FC00000");
        assertThat(packet.fields().problems())
                .extracting(Finding::message)
                .containsExactly("D is NaN, which is outside its calibration table");
    }

    @Test
    void aValueOutsideItsTableIsShownAsCountsAndNotGuessed() {
        Packet packet = decode("{name: B, type: u8, calibration: {table: {0: 0, 10: 100}, unit: K}}", "0B");
        assertThat(shown(packet)).isEqualTo("B=11 counts");
        assertThat(packet.fields().problems())
                .extracting(Finding::message)
                .containsExactly("B is 11, which is outside its calibration table");
    }

    @ParameterizedTest
    @CsvSource({"00, G=0 V=1 PAD=0 W=2 X=4 R=1 OTHER=1", "01, G=1 V=invalid PAD=0 W=invalid X=invalid R=invalid OTHER=2"
    })
    void aValueDerivedFromAnInvalidOneIsInvalid(String gate, String expected) {
        Packet packet = decode("""
                {name: G, type: u8}, {name: V, type: u8, valid: G == 0}, {name: PAD, type: u48},
                {name: W, formula: V + 1}, {name: X, formula: W * 2}, {name: R, formula: raw(V)},
                {name: OTHER, formula: G + 1}""", gate + "01 000000000000");

        assertThat(shown(packet)).isEqualTo(expected);
        assertThat(packet.fields().values()).allMatch(value -> value.isInvalid() == Double.isNaN(value.number()));
        assertThat(packet.fields().problems()).isEmpty();
    }

    @Test
    void aDerivedValueInAGroupFollowsTheValidityInItsOwnRepetition() {
        Packet packet = decode("""
                {group: g, count: 2, fields: [
                  {name: G, type: u8}, {name: V, type: u8, valid: G == 0}, {name: W, formula: V + 1}]}""", "0105 0007");

        assertThat(shown(packet)).isEqualTo("G=1 V=invalid W=invalid G=0 V=7 W=8");
    }

    @Test
    void countedGroupsNestAndConditionsAndTheRestFollowThem() {
        Packet packet = decode("""
                {name: N, type: u8},
                {group: g, count: N, fields: [{name: L, type: u8}, {name: W, type: u8, count: L}]},
                {if: N == 3, fields: [{name: NEVER, type: u8}]},
                {name: R, type: u16, count: rest}, {name: END, type: u8}""", "02 01AA 02BBCC 0001 0002 07");
        assertThat(shown(packet)).isEqualTo("N=2 L=1 W=170 L=2 W=187 W=204 R=1 R=2 END=7");
        assertThat(packet.fields().problems()).isEmpty();
    }

    @Test
    void aTruncatedPacketKeepsWhatCouldBeReadAndSaysWhereItEnds() {
        Packet packet = decode("{name: A, type: u8}, {name: B, type: u32}", "010203");
        assertThat(shown(packet)).isEqualTo("A=1");
        assertThat(packet.fields().problems())
                .containsExactly(Finding.error(
                        "packet-truncated", "the packet ends after 3 bytes, but B at byte 1 reaches to 5"));
    }

    @Test
    void aCorruptCountIsRefusedAtOnce() {
        Packet packet = decode("{name: N, type: u32}, {name: W, type: u8, count: N}", "FFFFFFFF00");
        assertThat(packet.fields().problems())
                .containsExactly(Finding.error("size-invalid", "W at byte 4 cannot have a size of 4294967295"));
    }

    @Test
    void bytesBeyondTheDefinitionAreShown() {
        assertThat(decode("{name: A, type: u8}", "01BEEF").fields().problems())
                .containsExactly(Finding.warning("extra-bytes", "2 bytes beyond the definition, from byte 1: BE EF"));
    }

    @Test
    void aStrictChecksumMarksThePacketDamagedAndALenientOneOnlyWarns() {
        String fields = "{name: A, type: u16}, {name: C, type: u16, checksum: {algorithm: crc16, warnOnly: %s}}";
        assertThat(decode(fields.formatted(false), "0000 1D0F").fields().problems())
                .isEmpty();
        assertThat(decode(fields.formatted(false), "0000 1D0E").isDamaged()).isTrue();
        assertThat(decode(fields.formatted(true), "0000 1D0E").fields().problems())
                .containsExactly(Finding.warning(
                        "checksum-mismatch", "checksum C at byte 2 is 0x1D0E, but the bytes give 0x1D0F"));
    }

    @Test
    void aTimeIsADateWithAnEpochAndSecondsWithoutOne() {
        Packet packet = decode(
                "{name: A, type: u32, time: {ticksPerSecond: 32, epoch: 2003-01-01T00:00:00Z}}, {name: B, type: u56, time: {ticksPerSecond: 16777216}}",
                "002A3010 0000000A800000");
        assertThat(shown(packet)).isEqualTo("A=2003-01-02T00:00:00.500000Z B=10.500000 s");
    }

    @Test
    void thePacketThatMatchesOnMoreFieldsIsChosen() {
        Instrument both = instrument("""
                name: x
                telemetry: {header: h}
                headers: {h: {fields: [{name: A, type: u8}, {name: B, type: u8}]}}
                packets: [{name: General, match: {A: 1..3}}, {name: Special, match: {A: 2, B: [5, 9]}}]""");
        assertThat(Stream.of("0209", "0208", "0409")
                        .map(hex -> both.telemetry().decode(bytes(hex)).describe()))
                .containsExactly("Special", "General", "Unknown packet");
    }
}
