package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.instrument;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;

/** Strings, little-endian bit fields and time scales in YAML. The expected bytes are model-written. */
class EncodingsTest {
    /** A packet and a command that have the byte 01, these fields, and a byte END. */
    private static Instrument with(String fields) {
        String list = "[{name: K, type: u8, value: 1}, " + fields + ", {name: END, type: u8}]";
        return instrument(
                "name: kit\npackets: [{name: P, fields: %s}]\ncommands: [{name: C, fields: %s}]".formatted(list, list));
    }

    private static DecodedFields decode(Instrument instrument, String hex) {
        return instrument.telemetry().decode(bytes(hex)).fields();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            type: string, leadingSize: u8 # abc # 03 61 62 63
            type: string, leadingSize: u16le # ab # 02 00 61 62
            type: string, leadingSize: u16, size: 6 # ab # 00 02 61 62 00 00
            type: bytes, leadingSize: u8 # BE EF # 02 BE EF
            type: string, terminator: 0 # abc # 61 62 63 00
            type: string, terminator: 0x0D0A # ab # 61 62 0D 0A
            type: string, terminator: 0x3B, size: 5 # ab # 61 62 3B 00 00
            type: string, terminator: 0x3B, size: 2 # ab # 61 62
            type: string, charset: ISO-8859-1, size: 2 # \u00B5s # B5 73
            type: string, charset: UTF-16LE, terminator: 0x0000 # a\u0100 # 61 00 00 01 00 00
            type: string, charset: UTF-16BE, size: 6 # ab # 00 61 00 62 00 00
            type: u32, time: {ticksPerSecond: 1, epoch: GPS} # 2011-09-14T01:46:25.000000Z # 3B 9A CA 00
            type: u32, time: {ticksPerSecond: 1, epoch: GPS} # 2016-12-31T23:59:59.000000Z # 45 93 09 10
            type: u32, time: {ticksPerSecond: 1, epoch: GPS} # 2016-12-31T23:59:60.000000Z # 45 93 09 11
            type: u32, time: {ticksPerSecond: 1, epoch: GPS} # 2017-01-01T00:00:00.000000Z # 45 93 09 12
            type: u8, time: {ticksPerSecond: 2, epoch: 2016-12-31T23:59:50Z, leapSeconds: true} # 2017-01-01T00:00:00.500000Z # 17
            type: u8, time: {ticksPerSecond: 2, epoch: 2016-12-31T23:59:50Z} # 2017-01-01T00:00:01.500000Z # 17
            """)
    void aValueIsEncodedDecodedAndExplained(String keys, String value, String hex) {
        Instrument kit = with("{name: V, " + keys + "}");
        String whole = "01 " + hex + " 2A";
        assertThat(bytes(encode(kit, "C", "V=" + value, "END=42"))).isEqualTo(bytes(whole));
        DecodedFields fields = decode(kit, whole);
        assertThat(fields.problems()).isEmpty();
        assertThat(fields.find("V").orElseThrow()).hasToString(value);
        assertThat(fields.raw("END")).isEqualTo(42);
        assertThat(kit.commands().explain(bytes(whole)).findings())
                .noneMatch(finding -> finding.severity() != Severity.INFO);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            type: string, leadingSize: u8, maxSize: 2 # abc # V has 3 bytes, and 2 is the most
            type: string, leadingSize: u8, size: 3 # abc # V has 3 bytes, and 2 is the most
            type: string, terminator: 0x3B # a;b # holds its own terminator 3B
            type: string, terminator: 0, number: u8, numberRange: 1..9 # 10 # is not a whole number in 1..9
            type: string, terminator: 0, number: u8 # 1.5 # is not a whole number in 0..255
            type: string, terminator: 0 # raw:610062 # holds its own terminator 00
            type: string, terminator: 0x6161 # ba # would not end at its terminator
            type: string, charset: US-ASCII, size: 4 # \u00B5s # has a character that US-ASCII does not have
            type: u32, time: {ticksPerSecond: 1, epoch: GPS} # 2018-12-31T23:59:60Z # is not a known leap second
            """)
    void aValueThatWouldNotArriveWholeIsRefused(String keys, String value, String reason) {
        assertThatThrownBy(() -> encode(with("{name: V, " + keys + "}"), "C", "V=" + value, "END=42"))
                .hasMessageContaining(reason);
    }

    @Test
    void aTextTooLongForItsLeadingSizeIsRefused() {
        assertThat(findings(with("{name: V, type: string, leadingSize: u8}"), "C", "V=" + "a".repeat(256), "END=0")
                        .toString())
                .contains("255 is the most");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            leadingSize: u8 # 01 05 61 62 # packet-truncated
            leadingSize: u16 # 01 05 # packet-truncated
            leadingSize: u8, maxSize: 1 # 01 02 61 62 2A # size-invalid
            leadingSize: u8, size: 2 # 01 02 61 2A # size-invalid
            terminator: 0 # 01 61 62 # packet-truncated
            terminator: 0, maxSize: 1 # 01 61 62 00 2A # size-invalid
            """)
    void aStringThatDoesNotEndWhereItShouldIsReported(String keys, String hex, String code) {
        assertThat(decode(with("{name: V, type: string, " + keys + "}"), hex).problems())
                .extracting(Finding::code)
                .contains(code);
    }

    @Test
    void packetsOfOneLengthMayHaveStringsOfDifferentLengths() {
        Instrument kit = with("{name: A, type: string, terminator: 0}, {name: B, type: string, terminator: 0}");
        assertThat(decode(kit, "01 00 00 2A").problems()).isEmpty();
        assertThat(decode(kit, "01 61 00 00 2A").find("A").orElseThrow()).hasToString("a");
        assertThat(decode(kit, "01 00 62 00 2A").find("B").orElseThrow()).hasToString("b");
    }

    @Test
    void littleEndianBitFieldsStartAtTheLowestBitAndMayIdentifyAPacket() {
        Instrument kit = with("{name: A, type: u3lsb, value: 5}, {name: B, type: u11lsb}, {name: D, type: i2lsb}");
        assertThat(bytes(encode(kit, "C", "B=1234", "D=-2", "END=0"))).isEqualTo(bytes("01 95 A6 00"));
        assertThat(decode(kit, "01 95 A6 00").values())
                .extracting(FieldValue::raw)
                .containsExactly(1L, 5L, 1234L, -2L, 0L);
        assertThat(kit.telemetry().decode(bytes("01 A6 A6 00")).describe()).isEqualTo("Unknown packet");
        assertThat(decode(kit, "01 95 A6 00").find("A").orElseThrow().covers(15))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            {name: A, type: u3lsb}, {name: B, type: u5} # A and B share a byte, but count its bits from opposite ends
            {name: A, type: string, leadingSize: u12} # is not one of u8, u16
            {name: A, type: string, leadingSize: u8, terminator: 0} # only one of leadingSize and terminator
            {name: A, type: string, charset: UTF-16, terminator: 0} # and so must the terminator
            {name: A, type: string, size: 4, maxSize: 4} # 'maxSize' is for a field with
            {name: A, type: u8, time: {ticksPerSecond: 1, leapSeconds: true}} # needs an 'epoch'
            """)
    void aContradictionInTheDefinitionIsNamed(String fields, String error) {
        assertThatThrownBy(() -> with(fields)).hasMessageContaining(error);
    }

    @Test
    void aPacketWithBothBitOrdersInOneByteGetsANotice() {
        Instrument kit =
                instrument("{name: kit, packets: [{name: P, fields: [{name: A, type: u1lsb}, {name: B, type: u7}]}]}");
        assertThat(kit.definition().notices().toString()).contains("A and B share a byte");
    }

    @Test
    void theTimeOfAPacketIsInUtc() {
        Instrument kit = instrument(
                "{name: kit, packets: [{name: P, fields: [{name: T, type: u32, timestamp: true, time: {ticksPerSecond: 1, epoch: GPS}}]}]}");
        assertThat(kit.telemetry().decode(bytes("3B 9A CA 00")).onboardSeconds())
                .isEqualTo((double) Instant.parse("2011-09-14T01:46:25Z").getEpochSecond());
    }
}
