package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.definition.Definition;

/** The key 'init' of a checksum, on an instrument that has no code of its own. */
class ChecksumStartTest {
    private static final String DIGITS = "313233343536373839";

    @TempDir
    Path folder;

    private Path definition(String type, String checksum) throws IOException {
        return Files.writeString(folder.resolve("lamp.yaml"), """
                format: 1
                name: lamp
                telecommands: {header: tc}
                headers:
                  tc:
                    fields: [{name: opcode, type: u8}]
                    trailer: [{name: check, type: %s, checksum: {%s}}]
                commands:
                  - {name: SAY, match: {opcode: 0x31}, fields: [{name: Text, type: bytes, size: 8}]}
                  - {name: DIM, match: {opcode: 2}, tags: {Level: 1}, fields: [{name: Level, type: u8}]}
                """.formatted(type, checksum));
    }

    private static String say(Object... definition) {
        Cli run = Cli.run(
                Stream.of(Stream.of("encode"), Stream.of(definition), Stream.of("SAY", "Text=" + DIGITS.substring(2)))
                        .flatMap(words -> words)
                        .toArray());
        return run.out().replace(" ", "").strip() + (run.status() == 0 ? "" : run.err());
    }

    /** The CRC-16 values are the check values of XMODEM and AUG-CCITT. The CRC-32 values are from zlib. */
    @ParameterizedTest
    @CsvSource({
        "u16, crc16, 0, 31C3",
        "u16, crc16, 0x1D0F, E5CC",
        "u16le, crc16, 0x1D0F, CCE5",
        "u32, crc32, 0, D202D277",
        "u32, crc32, 0x00000001, CCB2C6AF",
        "u8, sum8, 0x30, 0D",
        "u8, xor8, 0xFF, CE"
    })
    void aStartValueIsAppliedConvertedAndLearned(String type, String algorithm, String init, String check)
            throws IOException {
        Path file = definition(type, "algorithm: " + algorithm + ", init: " + init);
        assertThat(say(file)).isEqualTo(DIGITS + check);
        assertThat(Cli.run("explain", file, DIGITS + check).status()).isZero();
        for (String format : List.of("yaml", "xtce")) {
            Path converted = folder.resolve("converted." + format);
            Cli.run("convert", file, "--to", format, "--output", converted);
            assertThat(say(converted)).as(format).isEqualTo(DIGITS + check);
        }

        Path standard = definition(type, "algorithm: " + algorithm);
        Path overlay = folder.resolve("overlay.yaml");
        assertThat(Cli.run("explain", standard, DIGITS + check).status()).isEqualTo(1);
        Cli.run("learn", standard, Files.writeString(folder.resolve("log.txt"), DIGITS + check), "--output", overlay);
        assertThat(say(standard, "--overlay", overlay)).isEqualTo(DIGITS + check);
    }

    @Test
    void aCommandDoesNotInheritTheConfirmationOfTheOneThatItIsLike() {
        Definition definition = Fixtures.instrument("""
                format: 1
                name: lamp
                telecommands: {header: tc}
                headers:
                  tc: {assumed: A guess., warn: true, fields: [{name: opcode, type: u8}]}
                commands:
                  - {name: ON, match: {opcode: 1}, confirmed: true}
                  - {name: OFF, like: ON, match: {opcode: 2}}
                """).definition();

        assertThat(definition.command("ON").layout().warnings()).isEmpty();
        assertThat(definition.command("OFF").layout().warnings()).containsExactly("A guess.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u16 | algorithm: crc16, init: 0x10000 | 65535",
                "bytes, size: 16 | algorithm: md5, init: 1 | md5 has no start value"
            })
    void aStartValueThatDoesNotFitIsAnError(String type, String checksum, String message) throws IOException {
        assertThat(say(definition(type, checksum))).contains(message);
    }
}
