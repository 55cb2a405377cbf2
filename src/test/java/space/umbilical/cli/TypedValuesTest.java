package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.definition.Named;
import space.umbilical.plugin.Instrument;

/** Values, hexadecimal and tables as people type, paste and save them. */
class TypedValuesTest {
    private static final Instrument LAMP = instrument("""
        name: lamp
        commands:
          - {name: U, fields: [{name: V, type: u16, calibration: {polynomial: [0, 0.01], unit: V}}]}
          - {name: T, match: {K: 1}, fields: [{name: K, type: u8}, {name: V, type: u16, unit: ms}]}
          - {name: M, match: {L: 2}, fields: [{name: L, type: u8}, {name: V, type: mil32}]}
          - {name: W, match: {N: 3}, fields: [{name: N, type: u8}, {name: V, type: mil48}]}
        """);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "U|7,5 V|02 EE", "U|7500 mV|02 EE", "U|1FH|00 1F", "T|40 ms|01 00 28", "T|1,5 s|01 05 DC",
                        "T|1 min|01 EA 60", "T|0,040s|01 00 28",
                // The examples of MIL-STD-1750A, tables III and IV.
                "M|10|02 50 00 00 04", "M|0.25|02 40 00 00 FF", "M|-1|02 80 00 00 00", "M|-12|02 A0 00 00 04",
                        "M|0|02 00 00 00 00", "W|1|03 40 00 00 01 00 00", "W|-0.5|03 80 00 00 FF 00 00"
            })
    void aValueMayCarryItsUnitAndADecimalComma(String command, String typed, String hex) {
        assertThat(encode(LAMP, command, "V=" + typed)).isEqualTo(hex.replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T|1,000|may mark decimals or thousands",
                "U|1,250 V|may mark decimals or thousands",
                "U|5 mA|is not a number",
                "T|10h|out of range",
                "T|40 us|not a whole number"
            })
    void whatIsAmbiguousIsRefusedWithItsCause(String command, String typed, String cause) {
        assertThat(findings(LAMP, command, "V=" + typed))
                .singleElement()
                .asString()
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00000000: 1d9c c000 0005 1911 0100 237c            ..........#|\n",
                "00000000: 1d9c c000 0005  ......\n00000006: 1911 0100 237c  ....#|",
                "00000000  1d 9c c0 00 00 05 19 11  01 00 23 7c              |..........#||\n0000000c\n",
                "{0x1D, 0x9C, 0xC0, 0x00, 0x00, 0x05, 0x19, 0x11, 0x01, 0x00, 0x23, 0x7C}",
                "1D9CH C000H 0005H 1911H 0100H 237CH"
            })
    void hexIsTakenAsItIsPasted(String text) {
        assertThat(Cli.run("explain", "mermag", text).out()).startsWith("ZME01701");
    }

    @Test
    void aDumpWithALineMissingIsRefused() {
        assertThat(Cli.run("explain", "mermag", "00000000: 1d9c c000  ....\n00000008: 0100 237c  ..#|")
                        .err())
                .contains("breaks off at byte 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aCaptureMayBeHexText(String charset, @TempDir Path folder) throws IOException {
        byte[] packet = inboardHousekeeping(0, 52416);
        Path text = Files.writeString(
                folder.resolve("log.txt"),
                "Bench log, Tuesday\r\n\r\n" + hex(packet).toLowerCase(Locale.ROOT) + " # first\r\n",
                Charset.forName(charset));
        assertThat(Cli.run("decode", "mermag", text, "--format", "jsonl").out())
                .contains("YME51003")
                .isEqualTo(
                        Cli.run("decode", "mermag", Files.write(folder.resolve("log.bin"), packet), "--format", "jsonl")
                                .out());
    }

    @Test
    void anOstMayHaveATitleAboveItsHeading(@TempDir Path folder) throws IOException {
        Path clean = resource("compatibility/ost-1.csv");
        Path saved = Files.writeString(
                folder.resolve("ost.csv"),
                "Orbit 12, night side\r\n\r\n"
                        + Files.readString(clean).replace(',', ';').toLowerCase(Locale.ROOT),
                StandardCharsets.UTF_16);
        assertThat(Cli.run("encode", "marsis", "--from", saved).out())
                .isNotEmpty()
                .isEqualTo(Cli.run("encode", "marsis", "--from", clean).out());
    }

    @Test
    void theKeysOfADefinitionMayHaveAnyCase() {
        assertThat(mermagWith("PARAMETERS: {NME02217: {Title: Rail}}")
                        .definition()
                        .parameters())
                .extracting(Named::title)
                .contains("Rail");
    }
}
