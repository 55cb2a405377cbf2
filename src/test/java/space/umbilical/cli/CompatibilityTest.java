package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.await;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.archive.RecordingReader;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.live.SequenceCountFile;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.config.LinkProfiles;
import space.umbilical.config.UserFolders;
import space.umbilical.plugin.Instruments;
import space.umbilical.plugin.LoadFile;

/** Files of each released format, as the product saved them. They are never changed, and every later version must open them. */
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
        bytes[63] = 99; // The last byte of SQLite's user_version.
        assertThat(Cli.run("decode", "mermag", Files.write(copy, bytes)).err())
                .contains("has format 99, and this Umbilical reads up to");
    }

    @ParameterizedTest
    @ValueSource(strings = {"recording-1.umb", "recording-2.umb", "recording-3.umb"})
    @Timeout(60)
    void aRecordingExportsAndReplaysByItsOwnDefinition(String name, @TempDir Path folder) throws IOException {
        Path copy = Files.copy(file(name), folder.resolve(name));
        assertThat(Cli.run("export", copy, "--from", "1s").out()).contains("YME51004");
        ReplayControl replayControl = new ReplayControl(new CaptureFile(copy, null));
        replayControl.seek(Instant.MAX);
        Device device =
                Fixtures.device(replayControl.capture().instrument(List.of()), new SourceSpec.Replay(replayControl));
        try (Bench bench = device.bench()) {
            device.bench().start();
            await(() -> !replayControl.isSeeking());
            assertThat(Rig.log(device)).anyMatch(line -> line.contains("The mode is now ScienceX"));
            assertThat(Rig.value(device, "NME02203")).isBetween(7.0, 9.0);
        }
    }

    @Test
    void aRecordingOfFormat2KeepsItsCommandsNotesAndAcknowledgements(@TempDir Path folder) throws IOException {
        assertThat(Cli.run("export", Files.copy(file("recording-2.umb"), folder.resolve("r.umb")), "--format", "log")
                        .out())
                .contains(
                        "ZME01701,1D 9C C0 00 00 05 19 11 01 00 23 7C",
                        ",executed,",
                        "Chamber closed",
                        "overridden: to see it refused",
                        ",acknowledged,");
    }

    @Test
    void aRecordingOfFormat3KeepsItsOverlayAndTheCodesOfItsAlarms(@TempDir Path folder) throws IOException {
        Path copy = Files.copy(file("recording-3.umb"), folder.resolve("r.umb"));
        assertThat(Cli.run("export", copy, "--format", "jsonl", "--parameter", "NME02204")
                        .out())
                .contains("\"alarm\"");
        try (RecordingReader reader = new RecordingReader(copy)) {
            assertThat(reader.rowsFrom(RecordingReader.Table.EVENT, 0).toString())
                    .contains("code=limit-above");
        }
    }

    @Test
    void savedSequenceCountsGoOn(@TempDir Path folder) throws IOException {
        Files.copy(
                file("sequence-counts-1.json"),
                Files.createDirectory(folder.resolve("sequence-counts")).resolve("mermag.json"));
        assertThat(new SequenceCountFile(UserFolders.in(folder), "mermag", finding -> {}).load())
                .isEqualTo(Map.of(List.of(), 2L));
    }

    @Test
    void aSavedProcedureOfFormat2RunsWithALimitFileThatIsReadBack() {
        assertThat(Cli.run("run", "mermag", file("procedure-2.proc"), "--link", "sim", "--speed", "max")
                        .out())
                .contains("Passed: ");
    }

    @Test
    void aSavedProcedureRuns() {
        assertThat(Cli.run(
                                "run",
                                "mermag",
                                file("procedure-1.proc"),
                                "--link",
                                "sim",
                                "--speed",
                                "max",
                                "--allow-hazardous")
                        .out())
                .contains("Passed: 12 steps");
    }

    @Test
    void savedProfilesDefinitionsTablesAndUploadsOpen() {
        assertThat(new LinkProfiles(file("profiles-1.yaml")).all())
                .extracting(profile -> profile.link() + " " + profile.framing())
                .containsExactly("serial:COM3?baud=57600&parity=even slip", "udp:localhost:5000?local=5001 native");
        assertThat(Cli.run("encode", file("definition-1.yaml"), "SET", "U=12")
                        .out()
                        .replace(" ", "")
                        .strip())
                .isEqualTo(withCrc("02 04B0"));
        assertThat(Cli.run("encode", "cassis", "--from", file("imaging-table-1.yaml"))
                        .out()
                        .replace(" ", ""))
                .contains("743502BC040005573002010000005003006FE3FE");
        assertThat(Cli.run("encode", "cassis", "--from", file("software-update-1.yaml"))
                        .out()
                        .replace(" ", ""))
                .hasLineCount(5)
                .contains("030102040400000004", "E2FC714C4727EE9395F324CD2E7F331F");
        assertThat(Cli.run("encode", "mermag", "--from", file("software-upload-1.yaml"))
                        .out())
                .hasLineCount(4)
                .contains("61 62 63 64");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "commands-1.yaml",
                "surveillance-limits-1.yaml",
                "software-upload-1.yaml",
                "definition-1.yaml",
                "profiles-1.yaml"
            })
    void aTextFileOfALaterFormatIsRefused(String name, @TempDir Path folder) throws IOException {
        Path later = Files.writeString(
                folder.resolve(name), Files.readString(file(name)).replace("format: 1", "format: 99"));
        assertThatThrownBy(() -> {
                    switch (name) {
                        case "profiles-1.yaml" -> new LinkProfiles(later).all();
                        case "definition-1.yaml" -> Instruments.load(later.toString(), List.of());
                        default -> LoadFile.read(later, MERMAG);
                    }
                })
                .hasMessageContaining("use a newer Umbilical");
    }
}
