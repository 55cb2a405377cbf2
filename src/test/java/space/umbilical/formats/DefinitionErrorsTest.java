package space.umbilical.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.join;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.plugin.Instruments;

class DefinitionErrorsTest {
    @Test
    void allErrorsAreReportedAtOnceWithFileLineAndField() {
        assertThatThrownBy(() -> instrument("""
                        name: x
                        calibrations:
                          volts: {polynomial: [0, 1]}
                        packets:
                          - name: P
                            evry: 2 s
                            fields:
                              - {name: A, type: u65}
                              - {name: B, type: u8, calibration: vols}
                              - {name: C, type: u8, count: Z}
                        limits:
                          - {name: L, parameters: {Q: {alarm: {above: 1}}}}
                        """)).hasMessage("""
                        main:6: P: unknown key 'evry'; did you mean every?
                        main:8: A: 'type': 'u65' is not one of u1-u64, i1-i64, sm1-sm64, oc1-oc64, bcd8-bcd64, pbcd4-pbcd64, f32, f64, mil32, mil48, string and bytes
                        main:9: B: calibration 'vols' is not defined; did you mean volts?
                        main:10: P: 'Z' is not an earlier field
                        main:12: Q: There is no parameter 'Q'""");
    }

    @Test
    void theConditionOfALimitMustNameAKnownParameter() {
        assertThatThrownBy(() -> instrument("""
                name: x
                packets:
                  - {name: P, fields: [{name: K, type: u8, value: 1}, {name: U, type: u8}, {name: POWER, type: u8}]}
                  - {name: Q, fields: [{name: K, type: u8, value: 2}, {name: U, type: u8}]}
                limits:
                  - {name: L, parameters: {U: {alarm: {below: 4}, unless: not POWR}}}
                """))
                .hasMessage("main:6: U: 'POWR' is not a number in any packet; did you mean POWER?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            {name: A} # A: 'type' is missing
            {name: A, type: u8, type: u16} # 'type' is given twice
            {name: A, type: u8, title: one, two} # put text that holds a comma in quotes
            {name: A, type: u8}, {name: A, type: u8} # the name is used twice in C
            {name: A, type: u4} # it has 4 bits, which is not a whole number of bytes
            {name: A, type: u8, range: 0..256} # the range 0..256 does not fit u8
            {name: A, type: u8, range: 0..9, default: 10} # A: 'default': '10' is out of range
            {name: A, type: u8, value: 256} # 'A' holds 0..255, so it is never 256
            {name: A, type: u8, labels: {0: 4, 4: 8}} # the label '4' of 0 reads as another number
            {name: A, type: u8, labels: {0: on, 1: ON}} # stands for two values
            {name: A, type: bytes} # 'size' is missing
            {name: A, type: bytes, size: rest}, {name: B, type: bytes, size: rest} # only fields of fixed size can follow
            {name: A, type: u64}, {check: A > 1, error: no} # 'A' has more than 53 bits
            {name: A, type: u8}, {check: A >, error: no} # 'A >' ends too early
            {name: A, type: u8}, {check: A, error: "{B}"} # the text names {B}
            {name: A, type: u8, checksum: {algorithm: crc16}} # this checksum has 16 bits
            {name: A, type: u8, calibration: {table: {1: 2}}} # a table needs two or more
            {name: A, type: u8, flags: {256: high}} # does not fit u8
            {name: A, type: u8, value: 1, default: 2} # a field with a fixed 'value' has no 'default'
            {name: A, type: u8, unit: A, calibration: {polynomial: [0, 1], unit: V}} # the unit is A, but its calibration gives V
            {include: nothing} # block 'nothing' is not defined
            {name: A, type: u8 # not valid YAML
            """)
    void eachErrorIsReportedWithItsLine(String fields, String expected) {
        assertThatThrownBy(() -> instrument("name: x\ncommands: [{name: C, fields: [" + fields + "]}]"))
                .isInstanceOf(DefinitionErrorsException.class)
                .hasMessageContaining("main:2: ")
                .hasMessageContaining(expected);
    }

    @Test
    void aFieldWithoutASourceHasThatOfItsCommand() {
        assertThat(instrument("""
                        name: x
                        commands:
                          - {name: C, source: T1, match: {A: 1}, fields: [{name: A, type: u8}, {name: B, type: u8, source: T2}]}
                          - {name: D, like: C, source: T3, match: {A: 2}}""").definition().commands().stream()
                        .flatMap(command -> command.layout().fields().stream())
                        .map(field -> field.notes().source()))
                .containsExactly("T1", "T2", "T3", "T2");
    }

    @Test
    void packetsThatCannotBeToldApartAreRefused() {
        assertThatThrownBy(() -> instrument("""
                        name: x
                        packets:
                          - {name: P, match: {A: 1..5}, fields: [{name: A, type: u8}]}
                          - {name: Q, like: P, match: {A: 5}}"""))
                .hasMessage("main:4: Q: its 'match' does not tell it from P at main:3");
    }

    @Test
    void circularBlocksAndHeadersAreRefused() {
        assertThatThrownBy(() -> instrument("""
                        name: x
                        blocks: {b: [{include: b}, {include: b}, {include: b}]}
                        headers: {h: {extends: h}}
                        packets: [{name: P, header: h, fields: [{include: b}]}]"""))
                .hasMessageContaining("a block includes itself")
                .hasMessageContaining("header 'h' extends itself");
    }

    @Test
    void aFileThatIsOnlyPartlyUtf8IsRefusedAndNotMisread(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("x.yaml"), join("name: °C\ntitle: ".getBytes(UTF_8), bytes("B0")));
        assertThatThrownBy(() -> Instruments.load(file.toString(), List.of()))
                .hasMessageEndingWith("x.yaml:2: this line is not UTF-8, as the rest of the file is");
    }

    @Test
    void aLaterFormatIsRefusedWithoutOtherErrors() {
        assertThatThrownBy(() -> instrument("format: 2\nnovelty: 1"))
                .hasMessage("main:1: this file has format 2, and this Umbilical reads up to 1; use a newer Umbilical");
    }

    @Test
    void aFolderMayNotDefineOneThingTwice(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.yaml"), "name: x\nlabels: {state: {0: Off}}");
        Files.writeString(folder.resolve("b.yaml"), "labels: {state: {0: On}}");
        assertThatThrownBy(() -> Instruments.load(folder.toString(), List.of()))
                .hasMessageContaining("b.yaml:1: 'state' is already given at ");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void filesAreReadAsWindowsSavesThem(String charset, boolean marked, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("x.yaml"),
                ((marked ? "\uFEFF" : "") + "name: x\r\ntitle: 5 °C\r\n").getBytes(Charset.forName(charset)));
        assertThat(Instruments.load(file.toString(), List.of()).definition().title())
                .isEqualTo("5 °C");
    }
}
