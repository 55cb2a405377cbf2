package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;

/** Files of format 1, as the product saved them. They are never changed, and every later version must open them. */
class CompatibilityTest {
    private static Path file(String name) {
        return resource("compatibility/" + name);
    }

    @Test
    void savedCommandsGiveTheirBytes() {
        assertThat(Cli.run("encode", "mermag", "--from", file("commands-1.yaml"))
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly(hex(tc(0, 208, 1, "1400 0000B384")), hex(tc(1, 17, 1, "")));
    }

    @Test
    void aSavedJobcardGivesItsBytes() {
        assertThat(Cli.run("encode", "sesame", "--from", file("jobcard-1.yaml"))
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly(
                        hex(
                                bytes(
                                        "1310 000B 0001 03E8 003C 01F4 0003 0020 FF38 27A8 0320 0821 0000 0000 0A00 C100 0000")),
                        "1100");
    }

    @Test
    void aSavedLimitSetGivesAll76() {
        assertThat(Cli.run("encode", "mermag", "--from", file("surveillance-limits-1.yaml"))
                        .out()
                        .replace(" ", "")
                        .lines())
                .hasSize(76)
                .contains(
                        hex(tc(3, 208, 1, "0300 00000000")),
                        hex(tc(16, 208, 1, "1000 00000001")),
                        hex(tc(26, 208, 1, "1A00 0000FCF3")),
                        hex(tc(46, 208, 1, "2E00 00008000")));
    }

    @Test
    void savedParameterRowsGiveTheirBytes() {
        assertThat(Cli.run("encode", "marsis", "--from", file("parameter-rows-1.yaml"), "--seq", "1071")
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly("1CCCDC2F001311CE0200B1010000008900010000000000024F16");
    }

    @Test
    void aSavedOstGivesItsLines() {
        assertThat(Cli.run("encode", "marsis", "--from", file("ost-1.csv"))
                        .out()
                        .replace(" ", ""))
                .hasLineCount(1)
                .contains("000000641C00000000000000", "000000C82900000000040000", "000000000C00000000000000");
    }

    @Test
    void aRecordingOpensAndOneOfALaterFormatIsRefused(@TempDir Path folder) throws IOException {
        Path copy = Files.copy(file("recording-1.umb"), folder.resolve("copy.umb"));
        assertThat(Cli.run("decode", "mermag", copy).err())
                .contains("(0 unknown, 0 damaged), 0 missing, 0 bytes skipped", "The mode is now ScienceX");
        byte[] bytes = Files.readAllBytes(copy);
        bytes[63] = 2; // The last byte of SQLite's user_version.
        assertThat(Cli.run("decode", "mermag", Files.write(copy, bytes)).err())
                .contains("has format 2, and this Umbilical reads up to 1");
    }
}
