package space.umbilical.instrument;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.cassis.SoftwareUpdate;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.instrument.mermag.command.SoftwareUpload;

/** The warning for a software image that is text instead of binary, for both instruments that take an image. */
class TextImageTest {
    private static final String INTEL_HEX = ":080000000102030405060708D4\n:00000001FF\n";
    private static final String FROM_INTEL_HEX = "objcopy -I ihex -O binary";
    private static final String FROM_PLAIN_HEX = "xxd -r -p";

    @TempDir
    Path folder;

    /** The ambiguities of the two sequences that the builders make of an image. */
    private static List<Finding> ambiguities(byte[] image) {
        return Stream.of(
                        new SoftwareUpdate(new Bytes(image), SoftwareUpdate.Type.ABSOLUTE, false).sequence(),
                        new SoftwareUpload(new Bytes(image), SoftwareUpload.Workflow.TEMPORARY, MemoryArea.EEPROM0, 0)
                                .sequence())
                .flatMap(sequence -> sequence.findings().stream())
                .filter(Finding::isAmbiguity)
                .toList();
    }

    private Path loadFile(String kind, String image) throws IOException {
        Files.writeString(folder.resolve("image.bin"), image);
        return Files.writeString(folder.resolve("load.yaml"), "kind: " + kind + "\nformat: 1\nimage: image.bin\n");
    }

    static Stream<Arguments> textImages() {
        return Stream.of(
                arguments(INTEL_HEX.getBytes(UTF_8), FROM_INTEL_HEX),
                arguments(("\uFEFF# build 7\r\n\r\n" + INTEL_HEX + "\032").getBytes(UTF_8), FROM_INTEL_HEX),
                arguments(("\uFEFF" + INTEL_HEX).getBytes(UTF_16LE), FROM_INTEL_HEX),
                arguments((INTEL_HEX.substring(0, 31) + "\0").getBytes(UTF_8), FROM_INTEL_HEX),
                arguments("S107000001020304EE\r\nS9030000FC\r\n".getBytes(UTF_8), "objcopy -I srec -O binary"),
                arguments("00000000: 0102 0304  ....\n".getBytes(UTF_8), "xxd -r FILE"),
                arguments("01 02 0a FF // start\n0506 0708\n".getBytes(UTF_8), FROM_PLAIN_HEX),
                arguments("0x1, 0x02, 0xA0B0,\n".getBytes(UTF_8), FROM_PLAIN_HEX),
                arguments("C0DE".repeat(50_000).getBytes(UTF_8), FROM_PLAIN_HEX));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("textImages")
    void bothBuildersWarnOfATextImageAndNameAConverter(byte[] image, String converter) {
        assertThat(ambiguities(image)).hasSize(2).allSatisfy(finding -> {
            assertThat(finding.code()).isEqualTo("ambiguous-image-text");
            assertThat(finding.severity()).isEqualTo(Severity.WARNING);
            assertThat(finding.message()).contains("sent as it is", converter);
        });
    }

    /** Each holds a character that the text formats use: a digit, a colon, an S, a space or a comment sign. */
    @ParameterizedTest
    @ValueSource(strings = {"00003132", "31320000", "3A30310A", "53310001", "20202020", "31322300", "FFFE0000"})
    void aShortBinaryPatchGetsNoWarning(String image) {
        assertThat(ambiguities(bytes(image))).isEmpty();
    }

    @Test
    void aBinaryImageThatContainsRecordsGetsNoWarning() {
        byte[] image = new byte[4096];
        new Random(1).nextBytes(image);
        byte[] records = ("\n" + INTEL_HEX).getBytes(US_ASCII);
        System.arraycopy(records, 0, image, 1000, records.length);

        assertThat(ambiguities(image)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"cassis, software-update", "mermag, software-upload"})
    void aFileIsSentAsItIsWithAWarningAndStrictModeRefusesIt(String instrument, String kind) throws IOException {
        Path file = loadFile(kind, INTEL_HEX);

        Cli lenient = Cli.run("encode", instrument, "--from", file);
        assertThat(lenient.status()).isZero();
        assertThat(lenient.out().replace(" ", "")).contains(hex(INTEL_HEX.getBytes(US_ASCII)));
        assertThat(lenient.err()).contains("warning: The image looks like Intel HEX");

        Cli strict = Cli.run("encode", instrument, "--from", file, "--strict");
        assertThat(strict.status()).isEqualTo(1);
        assertThat(strict.out()).isEmpty();
        assertThat(strict.err()).contains(FROM_INTEL_HEX);
    }

    @Test
    void aTextImageOfAnInvalidLengthIsRefusedWithBothReasons() throws IOException {
        Cli run = Cli.run("encode", "mermag", "--from", loadFile("software-upload", INTEL_HEX + "\n"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("looks like Intel HEX", "The image has 41 bytes");
    }
}
