package space.umbilical.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;

/** The samples are model-written after each format's documentation. */
class ForeignFormatsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> samples() {
        return Stream.of(
                Arguments.of(
                        "d.json",
                        "{\n\t\"metadata\": {\"deploymentName\": \"Ref\"},\n\t\"commands\": []\n}",
                        "fprime-to-xtce"),
                Arguments.of(
                        "d.xml", "<dictionary topology=\"Ref\"><commands/></dictionary>", "F Prime dictionary in XML"),
                Arguments.of("tlm.yaml", "- !Packet\n  name: HK\n  fields:\n    - !Field\n      name: A\n", "(AIT)"),
                Arguments.of(
                        "e.xml",
                        "<?xml version=\"1.0\"?>\n<PackageFile xmlns=\"http://www.ccsds.org/schema/sois/seds\"/>",
                        "SEDS"),
                Arguments.of("m.xml", "<?xml version=\"1.0\"?>\n<mavlink><messages/></mavlink>", "MAVLink"),
                Arguments.of("b.ksy", "meta:\n  id: beacon\nseq:\n  - id: a\n    type: u1\n", "Kaitai Struct"),
                Arguments.of(
                        "c.dbc", "VERSION \"\"\n\nBO_ 100 HK: 8 EPS\n SG_ U : 0|8@1+ (1,0) [0|0] \"V\" OBC\n", "DBC"),
                Arguments.of("hk.h", "#include <stdint.h>\ntypedef struct {\n  uint8_t a;\n} hk_t;\n", "C header"),
                Arguments.of("hk.proto", "syntax = \"proto3\";\nmessage Hk { uint32 a = 1; }\n", "Protocol Buffers"),
                Arguments.of("hk.asn", "Hk DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nEND\n", "ASN.1"),
                Arguments.of("hk.hex", "08 01 C0 00 00 00 2A\n", "umbilical decode"),
                Arguments.of("hk.bin", "\b\1\300\0\0\0*", "umbilical decode"),
                Arguments.of("hk.pcap", "\324\303\262\241\2\0\4\0", "pcap"),
                Arguments.of("icd.pdf", "%PDF-1.7\n", "a PDF document"),
                Arguments.of("mib.zip", "PK\3\4\24\0", "Unpack it"),
                Arguments.of("mib.tgz", "\37\213\b\0", "Unpack it"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void aFormatThatIsNotReadIsNamed(String name, String content, String message) throws IOException {
        Cli check = Cli.run("check", Files.writeString(folder.resolve(name), content, StandardCharsets.ISO_8859_1));
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(name + " is ", message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"old.xls, old binary format", "sheet.ods, OpenDocument spreadsheet", "yamcs.xlsx, :exportXTCE"})
    void aSpreadsheetThatIsNotReadIsNamed(String name, String message) {
        assertThat(Cli.run("check", resource("tables/" + name)).err()).contains(name + " is ", message);
    }

    @Test
    void aFolderOfAnotherFormatIsNamed() throws IOException {
        Files.writeString(folder.resolve("cmd.yaml"), "- !Command\n  name: NO_OP\n");
        assertThat(Cli.run("check", folder).err()).contains("cmd.yaml is a dictionary of the AMMOS");
    }

    @Test
    void aDefinitionThatQuotesAnotherFormatKeepsItsOwnErrors() throws IOException {
        String text = """
            name: lamp
            packets:
              - name: HK
                description: |
                  typedef struct { uint8_t a; } hk_t;
                fields: [{name: A, type: u8}]
            """;
        Path file = folder.resolve("lamp.yaml");
        assertThat(Cli.run("check", Files.writeString(file, text, StandardCharsets.UTF_16LE))
                        .status())
                .isZero();
        assertThat(Cli.run("check", Files.writeString(file, text.replace("u8}", "u99}")))
                        .err())
                .contains("lamp.yaml:6: ");
    }
}
