package space.umbilical.formats.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.withCrc;
import static space.umbilical.formats.cosmos.CosmosTargets.disabled;
import static space.umbilical.formats.cosmos.CosmosTargets.target;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.definition.Layout;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.plugin.Instrument;

/** The expected bytes are model-written from the rules of COSMOS. */
class CosmosCommandTest {
    private static final String SPARE = "\nCOMMAND T SPARE BIG_ENDIAN\nAPPEND_ID_PARAMETER ID 8 UINT 9 9 9\n";

    private static Instrument command(String lines) {
        return target("COMMAND T C BIG_ENDIAN\n" + lines.replace(";", "\n") + SPARE);
    }

    private static Instrument behind(String protocols, String lines) {
        return target(
                "COMMAND T C BIG_ENDIAN\n" + lines.replace(";", "\n")
                        + "\nTELEMETRY T P BIG_ENDIAN\nAPPEND_ITEM X 64 UINT",
                "../../plugin.txt",
                "TARGET T T\nINTERFACE I tcpip_client_interface.rb host 1 1 10 nil " + protocols.replace(";", "\n")
                        + "\nMAP_TARGET T");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            APPEND_PARAMETER A 16 INT MIN MAX -2 "" LITTLE_ENDIAN                       |           | FEFF
            APPEND_PARAMETER A 64 UINT MIN MAX MAX_UINT64                               |           | FFFFFFFFFFFFFFFF
            APPEND_PARAMETER A 8 UINT 1 10 0                                            |           | 00
            APPEND_PARAMETER A 8 UINT 0 99 010                                          |           | 0A
            APPEND_PARAMETER A 010 UINT 0 9 1.9                                         |           | 01
            APPEND_PARAMETER A 4 UINT 0 15 15                                           |           | F0
            APPEND_PARAMETER A 32 FLOAT 3.14159265358979 3.14159265358979 3.14159265358979 |        | 40490FDB
            APPEND_PARAMETER A 32 FLOAT NEG_INFINITY POS_INFINITY MAX_FLOAT32           |           | 7F7FFFFD
            APPEND_PARAMETER A 8 UINT 0 9 0;STATE ON 1                                  |           | 00
            APPEND_PARAMETER A 8 UINT 0 9 1;STATE ON 1;STATE OPEN 1                     | A=open    | 01
            APPEND_PARAMETER A 8 UINT 0 9 0;STATE 9600 3                                | A=3       | 03
            APPEND_PARAMETER A 8 UINT 0 9 3;POLY_WRITE_CONVERSION 1 2                   |           | 07
            APPEND_PARAMETER A 8 UINT 0 9 3;POLY_WRITE_CONVERSION 0 0 1                 | A=2.9     | 08
            APPEND_PARAMETER A 8 UINT 0 1 0;POLY_WRITE_CONVERSION 0 100                 | A=0.29    | 1C
            APPEND_PARAMETER A 8 INT -9 9 0;POLY_WRITE_CONVERSION 0 0.5                 | A=-3      | FF
            APPEND_PARAMETER A 8 UINT 0 9 0;STATE ON 4;POLY_WRITE_CONVERSION 1 2        | A=ON      | 09
            APPEND_PARAMETER A 8 UINT 0 9 3;POLY_READ_CONVERSION 1 2                    | A=4       | 04
            APPEND_ID_PARAMETER A 8 UINT 0 9 3;POLY_WRITE_CONVERSION 0 2                |           | 06
            APPEND_PARAMETER A 8 UINT 0 20 1;SEG_POLY_WRITE_CONVERSION 5 0 1;SEG_POLY_WRITE_CONVERSION 10 0 2 |      | 01
            APPEND_PARAMETER A 8 UINT 0 20 1;SEG_POLY_WRITE_CONVERSION 5 0 1;SEG_POLY_WRITE_CONVERSION 10 0 2 | A=10 | 14
            APPEND_PARAMETER A 24 BLOCK 0xAB                                            |           | AB0000
            APPEND_PARAMETER A 32 STRING "0xAB"                                         |           | 30784142
            APPEND_PARAMETER A 32 STRING ' a, '                                         |           | 20612C20
            APPEND_PARAMETER A 0 STRING 0x0D0A                                          |           | 0D0A
            APPEND_ID_PARAMETER A 0 STRING "AT"                                         |           | 4154
            APPEND_ARRAY_PARAMETER A 16 UINT 32                                         |           | 00000000
            APPEND_ARRAY_PARAMETER A 16 UINT 0 "" LITTLE_ENDIAN                         | A=1,2     | 01000200
            PARAMETER A 0 -8 STRING "x";PARAMETER Z -8 8 UINT 0 9 7                     | A=ab      | 616207
            PARAMETER A 16 8 UINT 0 9 1;PARAMETER Z -8 8 UINT 0 9 7                     |           | 00000107
            APPEND_PARAMETER N 8 UINT 0 9 0;APPEND_ARRAY_PARAMETER A 16 UINT 0;VARIABLE_BIT_SIZE N 16;APPEND_PARAMETER Z 8 UINT 0 9 7 | A=1,2 | 020001000207
            PARAMETER A 4 4 UINT 0 15 1 "" LITTLE_ENDIAN;PARAMETER B 12 8 UINT 0 255 0x32 "" LITTLE_ENDIAN;PARAMETER C 8 4 UINT 0 15 4 | | 214300
            APPEND_PARAMETER A 8 UINT 0 9 1;APPEND_PARAMETER B 8 UINT 0 9 2;DELETE_PARAMETER A |    | 0002
            APPEND_PARAMETER A 8 UINT 0 9 1;SELECT_COMMAND T C;SELECT_PARAMETER A;DEFAULT_VALUE 5 | | 05
            MACRO_APPEND_START 3 1;APPEND_PARAMETER A 8 UINT 0 9 1;MACRO_APPEND_END     | A3=7      | 070101
            append_parameter a 8 uint &;0 9 2 "one" +;"two" # comment                   |           | 02
            """)
    void aCommandHasTheBytesThatCosmosGives(String lines, String argument, String hex) {
        String[] arguments = argument == null ? new String[0] : new String[] {argument};
        Instrument instrument = command(lines);
        assertThat(encode(instrument, "C", arguments)).isEqualTo(hex);
        assertThat(encode(Fixtures.instrument(instrument.source().yaml()), "C", arguments))
                .isEqualTo(hex);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            APPEND_PARAMETER A 8 UINT 0 9 0;WRITE_CONVERSION ip.py                      | WRITE_CONVERSION ip.py needs Python (t.txt:3)
            APPEND_PARAMETER A 8 UINT 0 9 0;GENERIC_WRITE_CONVERSION_START;value * 2;GENERIC_WRITE_CONVERSION_END | needs Ruby or Python (t.txt:3)
            APPEND_PARAMETER A 8 UINT 0 9 0;PARAMETER D 0 0 DERIVED 0 1 0               | D is DERIVED
            APPEND_PARAMETER A 8 UINT 0 9 0;PARAMETER B 4 8 UINT 0 9 0                  | B shares its bits
            APPEND_PARAMETER A 8 UINT 0 9 0;STATE 1 0;STATE 2 1                         | also the value of another state
            APPEND_PARAMETER A 8 UINT 0 9 0;STATE FIRE 1 HAZARDUOS                      | neither HAZARDOUS
            APPEND_PARAMETER A 8 UINT 0 9 0;HAZARDUOS                                   | the keyword HAZARDUOS
            APPEND_PARAMETER A 8 UINT 0 9                                               | has 5 values, but takes at least 6
            APPEND_PARAMETER A 8 UINT 0 9 0;ACCESSOR JsonAccessor                       | only binary packets
            APPEND_PARAMETER A 8 UINT 0 9 0;DISABLED                                    | marks it as DISABLED
            APPEND_PARAMETER A 0 STRING "";APPEND_PARAMETER B 8 UINT 0 9 0              | appended after an item that takes the rest
            APPEND_PARAMETER A 24 UINT 0 9 0 "" LITTLE_ENDIAN                           | would start before the packet
            APPEND_PARAMETER A 8 UINT 1 10 1;POLY_WRITE_CONVERSION 0 10;STATE LOW 1;STATE HIGH 10 | could mean either
            APPEND_PARAMETER A 32 FLOAT 0 99 1;POLY_WRITE_CONVERSION 0 10;STATE LOW 1.0;STATE HIGH 10.0 | could mean either
            """)
    void aCommandWhoseBytesAreNotCertainIsDisabledAlone(String lines, String reason) {
        Map<String, String> disabled = disabled(command(lines));
        assertThat(disabled).containsOnlyKeys("C");
        assertThat(disabled.get("C")).contains(reason);
    }

    @Test
    void rangesApplyBeforeTheConversionAndRequiredValuesHaveNoDefault() {
        Instrument instrument = command("APPEND_PARAMETER A 8 UINT 0 5 1;POLY_WRITE_CONVERSION 0 2;REQUIRED");
        assertThat(findings(instrument, "C", "A=6").toString()).contains("out of range");
        assertThat(findings(instrument, "C").toString()).contains("is missing");
        assertThat(findings(command("APPEND_PARAMETER A 8 INT MIN MAX 0xFF"), "C")
                        .toString())
                .contains("is missing");
    }

    @Test
    void aCommandWithAValidatorMustBeArmed() {
        assertThat(command("VALIDATOR check.rb;APPEND_PARAMETER A 8 UINT 0 5 1")
                        .definition()
                        .command("C")
                        .hazard())
                .contains("check.rb");
    }

    private static final String CCSDS =
            "APPEND_ID_PARAMETER STREAM_ID 16 UINT MIN MAX 0x1801;APPEND_PARAMETER SEQ 16 UINT MIN MAX 0xC000;APPEND_PARAMETER LEN 16 UINT MIN MAX %s;APPEND_PARAMETER A 16 UINT 0 9 7";

    @Test
    void withoutAnInterfaceAWrongCcsdsLengthIsFilledInWithAWarning() {
        Instrument wrong = command(CCSDS.formatted(0));
        assertThat(encode(wrong, "C")).isEqualTo("1801C00000010007");
        assertThat(wrong.definition().command("C").layout().warnings())
                .singleElement()
                .asString()
                .contains("length is filled in");
        Layout right = command(CCSDS.formatted(1)).definition().command("C").layout();
        assertThat(right.warnings()).isEmpty();
        assertThat(right.assumed()).singleElement().asString().contains("no interface");
        Instrument unfilled = Instrument.of(
                wrong.source().withOverlay(new SourceFile("o.yaml", "arguments: {LEN: {length: , default: 0}}")));
        assertThat(encode(unfilled, "C")).isEqualTo("1801C00000000007");
    }

    @Test
    void theInterfaceDecidesWhetherTheLengthIsFilledIn() {
        Instrument fills = behind("LENGTH 32 16 7 1 BIG_ENDIAN 0 nil nil true", CCSDS.formatted(0));
        assertThat(encode(fills, "C")).isEqualTo("1801C00000010007");
        assertThat(fills.definition().command("C").layout().assumed()).isEmpty();
        Instrument leaves = behind("LENGTH 32 16 7", CCSDS.formatted(0));
        assertThat(encode(leaves, "C")).isEqualTo("1801C00000000007");
        assertThat(leaves.definition().command("C").layout().warnings()).hasSize(1);
    }

    @Test
    void stockProtocolsAddTheirBytes() {
        String one = "APPEND_PARAMETER A 16 UINT 0 9 7";
        assertThat(encode(behind("LENGTH 16 8 0 1 BIG_ENDIAN 3 0xEB90 nil true", one), "C"))
                .isEqualTo("EB90050007");
        assertThat(encode(behind("BURST 0 0xEB90 true", one), "C")).isEqualTo("EB90");
        assertThat(encode(behind("BURST 2 0xEB90 false", one), "C")).isEqualTo("0007");
        assertThat(encode(behind("TERMINATED 0x0D0A 0x0A", one), "C")).isEqualTo("00070D0A");
        assertThat(encode(
                        behind(
                                "LENGTH 0 16 0 1 BIG_ENDIAN 0 nil nil true;PROTOCOL WRITE CrcProtocol nil false ERROR -16 16",
                                one),
                        "C"))
                .isEqualTo(withCrc("0002").replace(" ", ""));
        // These are the published check values of CRC-32 and CRC-16/MODBUS.
        String digits = "APPEND_PARAMETER A 72 STRING 123456789";
        assertThat(encode(behind("BURST;PROTOCOL WRITE crc_protocol.rb", digits), "C"))
                .endsWith("39CBF43926");
        assertThat(encode(
                        behind(
                                "BURST;PROTOCOL WRITE CrcProtocol nil false ERROR -16 16 LITTLE_ENDIAN 0x8005 0xFFFF false true",
                                digits),
                        "C"))
                .endsWith("39374B");
    }

    @Test
    void protocolsThatAreNotKnownOrGiveAWrongCrcDisableTheCommands() {
        Instrument custom = behind("BURST;PROTOCOL WRITE xor_protocol.rb", CCSDS.formatted(1));
        assertThat(disabled(custom))
                .containsExactly(Map.entry("C", "the protocol xor_protocol.rb needs Ruby (plugin.txt:3)"));
        assertThat(disabled(behind("BURST;PROTOCOL READ xor_protocol.rb", CCSDS.formatted(1))))
                .isEmpty();
        String crcFirst = "LENGTH 32 16 7 1 BIG_ENDIAN 0 nil nil true;PROTOCOL WRITE CrcProtocol A false ERROR -16 16";
        assertThat(disabled(behind(crcFirst, CCSDS.formatted(0))).get("C")).contains("before it fills in LEN");
        assertThat(encode(behind(crcFirst, CCSDS.formatted(1)), "C"))
                .isEqualTo(withCrc("1801C0000001").replace(" ", ""));
    }
}
