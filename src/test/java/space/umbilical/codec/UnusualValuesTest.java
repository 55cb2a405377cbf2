package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** Floats at the ends of their ranges, dates, strings with terminators, bit fields and checksums. */
class UnusualValuesTest {
    private static final Instrument KIT =
            Instruments.load(resource("arguments/kit.yaml").toString(), List.of());
    private static final Instrument XTCE =
            Instruments.load(resource("arguments/kit.xml").toString(), List.of());

    @Test
    void anExcludedEndIsNeverSent() {
        assertThat(encode(XTCE, "RATE", "V=5")).isEqualTo("0140A00000");
        assertThat(encode(XTCE, "RATE", "V=1e-50")).isEqualTo("0100000001");
        assertThat(encode(XTCE, "DUTY", "V=99.9999999")).isEqualTo("0242C7FFFF");
        assertThat(findings(XTCE, "RATE", "V=0")).singleElement().asString().contains("out of range");
        assertThat(findings(XTCE, "DUTY", "V=100")).singleElement().asString().contains("out of range");
        assertThat(findings(XTCE, "DUTY", "V=bits:0x42C80000"))
                .singleElement()
                .asString()
                .contains("out of range");
    }

    @Test
    void aBoundMayBeWrittenOutInFull() throws IOException {
        String largest = new BigDecimal(Double.MAX_VALUE).toPlainString();
        Instrument wide = instrument(Files.readString(resource("arguments/kit.xml"))
                .replace("maxInclusive=\"100\"", "maxInclusive=\"" + largest + "\""));
        assertThat(encode(wide, "RATE", "V=1024")).isEqualTo("0144800000");
    }

    /** 0.3, 0.1, NaN, minus infinity and minus zero. */
    @ParameterizedTest
    @ValueSource(strings = {"043E99999A", "043DCCCCCD", "017FC00000", "01FF800000", "0180000000"})
    void explainAcceptsEveryFloatThatEncodeCanGive(String hex) {
        CommandCodec.Explanation explained = KIT.commands().explain(bytes(hex));
        EncodeResult again =
                KIT.commands().encode(KIT.commands().request(Objects.requireNonNull(explained.command())), 0);

        assertThat(explained.findings()).isEmpty();
        assertThat(hex(again.orThrow().bytes())).isEqualTo(hex);
    }

    @Test
    void theFloatBeyondAnEndIsOutOfRange() {
        assertThat(Finding.errors(KIT.commands().explain(bytes("043E99999B")).findings()))
                .contains("out of range");
    }

    @Test
    void aStringWithoutRoomForItsTerminatorIsRefusedWhenStrict() {
        CommandSequence sequence = CommandSequence.of(CommandRequest.of("NAME", "V=abcd"));

        assertThat(encode(XTCE, "NAME", "V=abcd")).isEqualTo("0361626364");
        assertThat(findings(XTCE, "NAME", "V=abcd"))
                .singleElement()
                .asString()
                .contains("1..3", "terminator", "raw:61626364");
        assertThat(CommandPreview.of(sequence.withStrict(true), XTCE.commands(), 0)
                        .isRefused())
                .isTrue();
        assertThat(findings(XTCE, "NAME", "V=abc")).isEmpty();
        assertThat(findings(XTCE, "NAME", "V=raw:61626364")).isEmpty();
    }

    @Test
    void aStringThatOnlyItsTerminatorEndsIsRead() {
        Cli check = Cli.run("check", resource("arguments/terminated.xml"));
        assertThat(check.err()).contains("Usable: 1 of 1 packet");
    }

    /** 16,801 days and 10 hours after 6 January 1980. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-05T10:00:00Z",
                "2026-01-05 10:00:00Z",
                "2026-01-05T10:00:00+0000",
                "2026-01-05 11:30:00 +0130",
                "2026-01-05 10:00 UTC"
            })
    void aDateIsTakenInItsUsualForms(String date) {
        assertThat(encode(KIT, "AT", "V=" + date)).isEqualTo("05%08X".formatted(16_801L * 86_400 + 36_000));
    }

    @ParameterizedTest
    @CsvSource({
        "AT, 2016-12-31T23:59:60Z, is a leap second",
        "AT, 2026-01-05 10:00:00, has no time zone",
        "GAIN, NaN, bits:0x7FC00000",
        "GAIN, -Infinity, bits:0xFF800000",
        "DUTY, inf, is not a finite number",
        "DUTY, bits:0x7FC00000, is out of range",
        "GAIN, bits:0x13F800000, is not a pattern of 32 bits"
    })
    void aRefusalNamesTheTrueCause(String command, String typed, String cause) {
        assertThat(findings(KIT, command, "V=" + typed))
                .singleElement()
                .asString()
                .startsWith("error")
                .contains(cause);
    }

    @Test
    void theBitFieldsOfALittleEndianStructAreRead() {
        String definition = """
            name: le
            packets:
              - name: P
                fields:
                  - name: W
                    type: u16le
                    bitFields: [{name: A, type: u3}, {name: B, type: u11}, {name: C, type: u2, labels: {2: Two}}]
                  - {name: X, type: u8, bitFields: [{spare: 1}, {name: S, type: i4, calibration: {polynomial: [0, 2]}}]}
            """;
        assertThat(instrument(definition)
                        .telemetry()
                        .decode(bytes("95A6 FA"))
                        .fields()
                        .values())
                .extracting(FieldValue::toString)
                .containsExactly("42645", "5", "1234", "Two", "250", "-6");
        assertThatThrownBy(() -> instrument(definition.replace("u11", "u12")))
                .hasMessageContaining("take 17 bits, and W has 16");
    }

    private static Instrument withChecksum(String type, String algorithm) {
        return instrument("""
            name: sums
            commands:
              - {name: A, fields: [{name: T, type: string, size: rest}, {name: C, type: %s, checksum: {algorithm: %s}}]}
            """.formatted(type, algorithm));
    }

    /** The check value of CRC-32, and the usual example of an NMEA sentence. */
    @Test
    void checksumsGiveTheirPublishedValues() {
        assertThat(encode(withChecksum("u32", "crc32"), "A", "T=123456789")).endsWith("39CBF43926");
        assertThat(encode(
                        withChecksum("u8", "xor8"),
                        "A",
                        "T=GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,"))
                .endsWith("2C47");
    }

    @Test
    void anUnknownChecksumIsTheOnlyError() {
        assertThatThrownBy(() -> withChecksum("u32", "luhn"))
                .hasMessageContaining("'luhn' is not one of")
                .hasMessageNotContaining("bits");
    }
}
