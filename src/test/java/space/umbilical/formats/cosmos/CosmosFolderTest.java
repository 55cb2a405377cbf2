package space.umbilical.formats.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.withCrc;
import static space.umbilical.formats.cosmos.CosmosTargets.decode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.ReferenceData;
import space.umbilical.definition.Definition;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

class CosmosFolderTest {
    @TempDir
    Path folder;

    private void write(String path, String text) {
        TextFiles.writeWithFolder(folder.resolve(path), text);
    }

    private void writeTarget(String name, int id) {
        write("config/targets/" + name + "/cmd_tlm/all.txt", """
                COMMAND X PING BIG_ENDIAN
                  APPEND_PARAMETER TO 8 UINT 0 9 %s
                TELEMETRY X HK BIG_ENDIAN
                  APPEND_ID_ITEM ID 8 UINT %s
                """.formatted(id, id));
    }

    @Test
    void aTargetItsDefinitionFolderAndItsPluginAreOneInstrument() {
        for (Path path : List.of(
                CosmosTargets.PUMP, CosmosTargets.PUMP.resolve("cmd_tlm"), CosmosTargets.PUMP.resolve("../.."))) {
            Instrument pump = Instruments.load(path.toString(), List.of());
            assertThat(pump.definition().name()).isEqualTo("PUMP");
            assertThat(pump.definition().notices()).isEmpty();
            assertThat(encode(pump, "RUN"))
                    .isEqualTo(withCrc("1042C000000501007300").replace(" ", ""));
            assertThat(encode(pump, "VALVES", "VALVE2=1"))
                    .isEqualTo(withCrc("1042C0000005020A011E").replace(" ", ""));
            assertThat(encode(pump, "NOTE", "TEXT=ok"))
                    .isEqualTo(withCrc("1042C00000060349006F6B").replace(" ", ""));
        }
    }

    @Test
    void onlyTheHazardousStateIsReportedAsHazardous() {
        assertThat(Cli.run("encode", CosmosTargets.PUMP, "RUN", "MODE=PURGE").err())
                .contains("hazardous: Purging empties the tank.");
        assertThat(Cli.run("encode", CosmosTargets.PUMP, "RUN", "MODE=IDLE").err())
                .doesNotContain("hazardous");
    }

    @Test
    void aSingleFileNamesItsFolder() {
        Cli check = Cli.run("check", CosmosTargets.PUMP.resolve("cmd_tlm/commands.txt"));
        assertThat(check.err()).contains("is one file of a COSMOS target; name the target's folder");
    }

    @Test
    void severalTargetsAreReadWholeIfTheirPacketsDiffer() {
        writeTarget("A", 1);
        writeTarget("B", 2);
        Instrument both = Instruments.load(folder.toString(), List.of());
        assertThat(encode(both, "/B/PING")).isEqualTo("02");
        assertThat(findings(both, "PING").toString()).contains("/A/PING, /B/PING");
        assertThat(decode(both, "01")).startsWith("/A/HK");
        writeTarget("C", 2);
        Cli check = Cli.run("check", folder);
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("HK of B or HK of C", "The targets are A, B, C");
    }

    @Test
    void theSystemTargetChangesATargetThatIsReadAlone() {
        writeTarget("A", 1);
        write(
                "config/targets/SYSTEM/cmd_tlm/override.txt",
                "SELECT_COMMAND B PING\nHAZARDOUS\nSELECT_COMMAND A PING\nSELECT_PARAMETER TO\nDEFAULT_VALUE 7");
        Instrument alone = Instruments.load(folder.resolve("config/targets/A").toString(), List.of());
        assertThat(encode(alone, "PING")).isEqualTo("07");
        assertThat(alone.definition().command("PING").isHazardous()).isFalse();
    }

    @Test
    void theSourceHoldsEveryFileThatTheDefinitionNeeds() {
        DefinitionSource source = DefinitionSource.read(CosmosTargets.PUMP, List.of());
        List<SourceFile> moved = source.layers().get(0).stream()
                .map(file -> new SourceFile("gone/" + file.name(), file.text()))
                .toList();
        assertThat(new DefinitionSource(List.of(moved)).yaml()).isEqualTo(source.yaml());
    }

    @Test
    void theSimulatorPlaysATargetAndItsRecordingOpensWithoutTheFolder() throws IOException {
        writeTarget("A", 1);
        write("config/targets/A/cmd_tlm/more.txt", "SELECT_TELEMETRY A HK\n<%= render '../../COMMON/_level.txt' %>");
        write("config/targets/COMMON/_level.txt", "APPEND_ITEM LEVEL 16 UINT");
        Path recording = folder.resolve("a.umb");
        Cli live = Cli.run(
                "monitor",
                folder.resolve("config/targets/A"),
                "--link",
                "sim",
                "--speed",
                "max",
                "--for",
                "10s",
                "--format",
                "jsonl",
                "--record",
                recording);
        assertThat(live.status()).isZero();
        Files.move(folder.resolve("config"), folder.resolve("moved"));
        assertThat(Cli.run("export", recording, "--format", "jsonl").out())
                .contains("LEVEL")
                .hasLineCount((int) live.out().lines().count());
    }

    @ParameterizedTest
    @CsvSource({
        "cosmos-demo, 13, 5",
        "cosmos-balloon/CAMERA, 7, 4",
        "cosmos-balloon/LINK, 16, 10",
        "cosmos-balloon/XBEE, 4, 6"
    })
    void otherTeamsTargetsAreUsable(String path, int commands, int packets) {
        Definition definition = Instruments.load(
                        ReferenceData.file("teams/" + path).toString(), List.of())
                .definition();
        assertThat(definition.commands()).hasSize(commands);
        assertThat(definition.packets()).hasSize(packets);
    }

    @Test
    void otherTeamsCommandsHaveTheirModelWrittenBytes() {
        Instrument demo =
                Instruments.load(ReferenceData.file("teams/cosmos-demo").toString(), List.of());
        assertThat(encode(demo, "COLLECT", "TYPE=SPECIAL")).isEqualTo("13E7C000000C000100013F800000AB00000000");
        assertThat(encode(demo, "SETPARAMS", "VALUE5=4")).isEqualTo("13E7C000000B000400010001000100010008");
        Instrument link =
                Instruments.load(ReferenceData.file("teams/cosmos-balloon/LINK").toString(), List.of());
        assertThat(encode(link, "REQ_HK", "DESTINATION=MARS")).isEqualTo("10C8C00000020A0004");
        assertThat(link.commands()
                        .explain(Fixtures.bytes("10C8C00000016300"))
                        .command()
                        .definition()
                        .name())
                .isEqualTo("REBOOT");
    }
}
