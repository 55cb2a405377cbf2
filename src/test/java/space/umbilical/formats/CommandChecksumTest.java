package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.config.learn.LearnedConstants;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;

/** Checksums in a definition, and the overlay that adds one to the commands of an import. */
class CommandChecksumTest {
    private static final Path CFS = resource("imports/no-checksum.xml");
    private static final String DIGITS = "313233343536373839";

    @TempDir
    Path folder;

    private static Instrument digits(String type, String options) {
        return Fixtures.instrument("""
                name: lamp
                commands:
                  - name: SAY
                    fields:
                      - {name: first, type: u8, value: 0x31}
                      - {name: rest, type: u64, value: 0x3233343536373839}
                      - {name: sum, type: %s, checksum: {%s}}
                """.formatted(type, options));
    }

    private static Instrument cfsWith(String options) {
        return Instrument.of(DefinitionSource.read(CFS, List.of())
                .withOverlay(new SourceFile("sum.yaml", "telecommands: {checksum: {" + options + "}}")));
    }

    private List<Instrument> withConversions(Instrument instrument) throws IOException {
        Path yaml = Files.writeString(
                folder.resolve("all.yaml"), instrument.source().yaml());
        Path xtce = folder.resolve("all.xml");
        Cli.run("convert", yaml, "--to", "xtce", "--output", xtce);
        return List.of(
                instrument, Instruments.load(yaml.toString(), List.of()), Instruments.load(xtce.toString(), List.of()));
    }

    /** The check values of Greg Cook's catalogue, and that of zlib for Adler-32. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u16le | algorithm: CRC-16/MODBUS | 374B",
                "u32 | algorithm: crc32c | E3069283",
                "u32 | algorithm: adler32 | 091E01DE",
                "u16 | algorithm: crc, width: 16, polynomial: 0x11021, init: 0xFFFF | 29B1",
                "u16 | algorithm: crc, width: 16, polynomial: 0x1021, init: 0xB2AA, reflectIn: true | 63D0",
                "u24 | algorithm: crc, width: 24, polynomial: 0x864CFB, init: 0xB704CE, check: 0x21CF02 | 21CF02",
                "u64 | algorithm: crc, width: 64, polynomial: 0x42F0E1EBA9EA3693, init: 0xFFFFFFFFFFFFFFFF,"
                        + " reflectIn: true, reflectOut: true, xorOut: 0xFFFFFFFFFFFFFFFF | 995DC9BBDF1939FA"
            })
    void aChecksumIsSentCheckedAndConverted(String type, String options, String check) throws IOException {
        for (Instrument instrument : withConversions(digits(type, options))) {
            assertThat(encode(instrument, "SAY")).isEqualTo(DIGITS + check);
            byte[] damaged = bytes(DIGITS + check);
            damaged[damaged.length - 1] ^= 1;
            assertThat(instrument.commands().explain(damaged).findings())
                    .extracting(Finding::code)
                    .contains("checksum-mismatch");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "algorithm: crc16-ccitt | crc16-kermit (0x2189)",
                "algorithm: crc, width: 16, polynomial: 0xA001, init: 0 | 0xA001 is 0x8005 reflected",
                "algorithm: crc, width: 16, polynomial: 0x8408, init: 0 | 0x8408 is 0x1021 reflected",
                "algorithm: crc, width: 16, polynomial: 0x1234, init: 0 | is even",
                "algorithm: crc, width: 16, polynomial: 0x1021 | 'init' is missing",
                "algorithm: crc, width: 16, polynomial: 0x1021, init: 0, check: 0x29B1 | give 0x31C3",
                "algorithm: crc16, xorOut: 1 | 'xorOut' is for 'algorithm: crc'",
                "algorithm: fletcher16, init: 1 | has no start value"
            })
    void parametersThatWouldGiveAnotherChecksumAreRefused(String options, String message) {
        assertThatThrownBy(() -> digits("u16", options)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"sum16, 0x1000, 11DD", "sum16-words, 1, 09D5"})
    void theStartValueOfAWideSumIsLearned(String algorithm, String init, String check) throws IOException {
        assertThat(encode(digits("u16", "algorithm: " + algorithm + ", init: " + init), "SAY"))
                .isEqualTo(DIGITS + check);
        Instrument plain = digits("u16", "algorithm: " + algorithm);
        String overlay = LearnedConstants.from(DIGITS + check, plain).overlay();
        assertThat(encode(Instrument.of(plain.source().withOverlay(new SourceFile("o.yaml", overlay))), "SAY"))
                .isEqualTo(DIGITS + check);
    }

    /** cFS accepts a command if 0xFF and all its bytes give 0 by exclusive or. */
    @ParameterizedTest
    @ValueSource(strings = {"algorithm: cfs, field: CHECKSUM", "algorithm: cfs, at: 56"})
    void theChecksumOfCfsGoesIntoTheHeaderAndCoversTheWholeCommand(String options) throws IOException {
        for (Instrument instrument : withConversions(cfsWith(options))) {
            assertThat(encode(instrument, "NOOP")).isEqualTo("1806C00000010020");
            assertThat(encode(instrument, "SET", "level=0x5A")).isEqualTo("1806C0000002027B5A");
            assertThat(instrument
                            .commands()
                            .explain(bytes("1806C0000002027B5B"))
                            .findings())
                    .extracting(Finding::code)
                    .contains("checksum-mismatch");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "32 | <CRC reflectData='true' reflectRemainder='true'><Polynomial>1EDC6F41</Polynomial>"
                        + "<InitRemainder>FFFFFFFF</InitRemainder><FinalXOR>FFFFFFFF</FinalXOR></CRC> | E3069283",
                "8 | <CRC width='8'><Polynomial>07</Polynomial><InitRemainder>00</InitRemainder></CRC> | F4",
                "16 | <CRC><Polynomial>1021</Polynomial><InitRemainder>1D0F</InitRemainder></CRC> | E5CC",
                "32 | <Checksum name='adler32'/> | 091E01DE"
            })
    void theChecksumOfAnXtceTypeIsChecked(int bits, String method, String check) {
        Instrument instrument = Fixtures.instrument("""
                <SpaceSystem name="Lamp"><TelemetryMetaData>
                  <ParameterTypeSet>
                    <IntegerParameterType name="byte" signed="false"><IntegerDataEncoding/></IntegerParameterType>
                    <IntegerParameterType name="long" signed="false">
                      <IntegerDataEncoding sizeInBits="64"/>
                    </IntegerParameterType>
                    <IntegerParameterType name="sum" signed="false">
                      <IntegerDataEncoding sizeInBits="%s"><ErrorDetectCorrect>%s</ErrorDetectCorrect></IntegerDataEncoding>
                    </IntegerParameterType>
                  </ParameterTypeSet>
                  <ParameterSet>
                    <Parameter name="A" parameterTypeRef="byte"/>
                    <Parameter name="B" parameterTypeRef="long"/>
                    <Parameter name="SUM" parameterTypeRef="sum"/>
                  </ParameterSet>
                  <ContainerSet><SequenceContainer name="HK"><EntryList>
                    <ParameterRefEntry parameterRef="A"/>
                    <ParameterRefEntry parameterRef="B"/>
                    <ParameterRefEntry parameterRef="SUM"/>
                  </EntryList></SequenceContainer></ContainerSet>
                </TelemetryMetaData></SpaceSystem>
                """.formatted(bits, method));
        byte[] packet = bytes(DIGITS + check);
        assertThat(instrument.telemetry().decode(packet).fields().checksumsValid())
                .contains(true);
        packet[3] ^= 1;
        assertThat(instrument.telemetry().decode(packet).fields().checksumsValid())
                .contains(false);
    }

    @Test
    void aChecksumAtTheEndIsCountedByTheLength() throws IOException {
        for (Instrument instrument : withConversions(cfsWith("algorithm: crc16"))) {
            assertThat(encode(instrument, "SET", "level=0x5A")).isEqualTo(withCrc("1806 C000 0004 0200 5A"));
        }
        assertThat(encode(cfsWith("algorithm: sum16, from: 6, littleEndian: true"), "SET", "level=0xFF"))
                .isEqualTo("1806C00000040200FF0101");
    }

    @Test
    void aChecksumMayTakePartOfAConstantOrOfASpare() {
        Instrument instrument = Fixtures.instrument("""
                name: lamp
                telecommands: {checksum: {algorithm: xor8, at: 8}}
                commands:
                  - {name: A, fields: [{name: word, type: u24, value: 0x01FF04}]}
                  - {name: B, fields: [{name: code, type: u8, value: 2}, {spare: 16}, {name: x, type: u8}]}
                  - {name: C, fields: [{name: code, type: u8, value: 3}, {name: x, type: u8}]}
                """);
        assertThat(encode(instrument, "A")).isEqualTo("010504");
        assertThat(encode(instrument, "B", "x=8")).isEqualTo("020A0008");
        assertThat(encode(instrument, "C", "x=8")).isEqualTo("0308");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "algorithm: cfs, field: CHECKSUN | did you mean CHECKSUM?",
                "algorithm: crc16, field: CHECKSUM | no command has a field 'CHECKSUM' of 16 bits",
                "algorithm: cfs, at: 64 | no command has 8 fixed or spare bits at bit 64",
                "algorithm: cfs, place: 7 | unknown key 'place'"
            })
    void aChecksumThatFitsNoCommandIsAnError(String options, String message) {
        assertThatThrownBy(() -> cfsWith(options)).hasMessageContaining(message);
    }

    @Test
    void aFixedLengthThatWouldNotCountTheChecksumIsAnErrorWithItsRemedy() {
        String definition = """
                name: lamp
                telecommands: {checksum: {algorithm: crc16}}
                commands:
                  - name: A
                    fields: [{name: id, type: u32, value: 0x1806C000}, {name: LEN, type: u16, value: 1}, {spare: 16}]
                """;
        String remedy = "arguments: {LEN: {length: {uncounted: 7}}}";
        assertThatThrownBy(() -> Fixtures.instrument(definition)).hasMessageContaining(remedy);
        assertThat(encode(Fixtures.instrument(definition, remedy), "A")).isEqualTo(withCrc("1806C000 0003 0000"));
    }

    @Test
    void aChecksumOverTheWholePacketMayNotCoverALaterOne() {
        String definition = """
                name: lamp
                commands:
                  - name: A
                    fields:
                      - {name: code, type: u8, value: 1}
                      - {name: head, type: u8, checksum: {algorithm: cfs, skip: %s}}
                      - {name: tail, type: u16, checksum: {algorithm: crc16}}
                """;
        assertThatThrownBy(() -> Fixtures.instrument(definition.formatted(0))).hasMessageContaining("covers the later");
        assertThat(encode(Fixtures.instrument(definition.formatted(2)), "A")).isEqualTo(withCrc("01FE"));
    }

    @Test
    void checkOffersAnOverlayThatWorks() throws IOException {
        List<String> lines = Cli.run("check", CFS).err().lines().toList();
        assertThat(lines.get(lines.size() - 2)).startsWith("The commands carry no checksum.");
        Path overlay = Files.writeString(folder.resolve("sum.yaml"), lines.get(lines.size() - 1));
        assertThat(Cli.run("encode", CFS, "--overlay", overlay, "NOOP").out())
                .isEqualToIgnoringWhitespace("1806C00000010020");
        assertThat(Cli.run("check", CFS, "--overlay", overlay).err()).doesNotContain("carry no checksum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"algorithm: cfs, at: 56", "algorithm: crc32c"})
    void aCommandWithTheAddedChecksumIsSentToTheSimulator(String options) {
        Device device = Fixtures.device(
                cfsWith(options),
                new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, PacedClock.stepped(Fixtures.START)));
        Fixtures.run(device, 1);
        assertThat(Fixtures.complete(device, "SET", "level=0x5A").state()).isEqualTo(SequenceExecution.State.DONE);
    }
}
