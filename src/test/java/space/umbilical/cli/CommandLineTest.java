package space.umbilical.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path capture(byte[]... parts) throws IOException {
        return Files.write(folder.resolve("capture.bin"), join(parts));
    }

    @Test
    void withoutADisplayItSaysSoInOneLineAndRunsTheTour() {
        Cli run = Cli.run("mermag", "--link", "sim");
        assertThat(run.status()).isZero();
        assertThat(run.err().lines()).singleElement().asString().startsWith("No window: there is no display.");
        assertThat(run.out().replace(" ", "")).contains(hex(tc(0, 208, 1, "1500 0000C056")));
        assertThat(run.out())
                .containsSubsequence("sent, accepted, executed", "confirmed by read-back", "Housekeeping anomaly");
    }

    @Test
    void theTourIsNeverRunOnARealLink() {
        Cli run = Cli.run("mermag", "--link", "serial:" + folder.resolve("port"));
        assertThat(List.of(run.status(), run.out())).containsExactly(2, "");
    }

    @Test
    void listsHaveOneThingALineWithItsNameFirst() {
        assertThat(Cli.run("list", "MERMAG", "commands").out().lines())
                .hasSize(53)
                .allMatch(line -> line.matches("ZME\\d{5} .*"));
        assertThat(Cli.run("list", "mermag", "assumptions").out().lines())
                .anyMatch(line -> line.matches("valid-modes .* \\(mermag/instrument.yaml:\\d+\\)"));
    }

    @Test
    void theFirstLineOfExplainEncodesToTheSameBytes() {
        String hex = withCrc("1D9C C123 000B 11D00107 1A00 FFFFFCF3");
        List<String> again = new ArrayList<>(List.of("encode", "mermag"));
        again.addAll(Cli.words(
                Cli.run("explain", "mermag", hex).out().lines().findFirst().orElseThrow()));
        assertThat(Cli.run(again.toArray()).out().replaceAll("\\s", "")).isEqualTo(hex);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            encode mermag ZME02604 PME02030=0 PME02071=3 # 1 # PME02071 (Phase): '3' is out of range; give 4..255
            encode mermag ZME0170 # 1 # There is no command 'ZME0170'; did you mean ZME01701?
            encode mermag ZME01701 --seq 16384 # 1 # the sequence count 16384 is outside its range 0..16383
            encode mermag ZME02604 phase # 2 # 'phase' is not of the form NAME=VALUE
            encode mermag # 2 # Give either a command or --from FILE
            encode mermag --from nothing.yaml # 2 # Cannot read nothing.yaml: no such file or folder
            explain mermag 1D9C # 1 # its header alone has 10
            explain mermag 1D9G # 2 # '1D9G' at byte 0 is not hex
            decode mermag nothing.bin # 2 # Cannot read nothing.bin
            decode mermag pom.xml --packet YME9 # 2 # There is no packet 'YME9'
            decode mermag pom.xml --limits FM # 2 # MERMAG has PFM, ETB
            list nothing commands # 2 # 'nothing' is neither a built-in instrument
            check pom.xml # 1 # this is not XTCE
            monitor mermag --link sim --for 10 # 2 # --for is '10'
            monitor mermag --link serial:/nothing/here --for 100ms # 1 # the link never came up: /nothing/here does not exist
            monitor mermag --link serial:COM1 --speed 2 # 2 # Only the simulator's clock can be sped up
            simulate mermag --link sim # 2 # 'sim' is not a real link
            simulate mermag --link serial:COM1 --fault fire # 2 # not one of drift, latch-up,
            --link sim monitor mermag --link sim # 2 # Put the command first
            """)
    void badInputGetsItsStatusAndAMessageAndNoResult(String call, int status, String message) {
        Cli run = Cli.run((Object[]) call.split(" "));
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(List.of(run.status(), run.out())).containsExactly(status, "");
    }

    @Test
    void aWrongCrcFailsExplainButTheFieldsAreStillShown() {
        Cli run = Cli.run("explain", "mermag", "1D9C C000 000B 19D0 0100 1400 0000 B384 B301");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).startsWith("ZME02801 ");
        assertThat(run.err()).contains("checksum crc at byte 16 is 0xB301, but the bytes give 0xB300");
    }

    @Test
    void jsonLinesAccountForEveryByte() throws IOException {
        Cli run = Cli.run(
                "decode",
                "mermag",
                capture(inboardHousekeeping(0, 52_416), bytes("DEAD"), tm(89, 4, 1, 99, 1, "01")),
                "--format",
                "jsonl");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.objects())
                .extracting(
                        o -> o.get("offset").asInt(),
                        o -> o.get("length").asInt(),
                        o -> o.get("packet").textValue(),
                        o -> o.get("problems").size())
                .containsExactly(tuple(0, 42, "YME51003", 0), tuple(42, 2, null, 1), tuple(44, 17, null, 1));
        assertThat(run.out())
                .contains(
                        "\"NME02217\":{\"raw\":52416,\"eng\":8.0,\"unit\":\"V\",\"limit\":\"ok\"}",
                        "\"time\":\"1999-08-22T00:16:40.250000Z\"",
                        "\"hex\":\"DEAD\"");
        assertThat(run.err()).contains("2 bytes skipped at offset 42");
    }

    @Test
    void aWrongCargoChecksumWarnsAndKeepsThePacket() throws IOException {
        byte[] packet = inboardHousekeeping(0, 52_416);
        packet[41] ^= 1;
        Cli run = Cli.run("decode", "mermag", capture(packet), "--format", "jsonl");
        assertThat(run.status()).isZero();
        assertThat(run.objects().get(0).at("/values/NME02217/limit").asText()).isEqualTo("ok");
        assertThat(run.objects().get(0).at("/problems/0").asText()).startsWith("checksum NME06020");
    }

    @Test
    void wideIntegersStayExactAndTextStaysText() throws IOException {
        Path definition = Files.writeString(
                folder.resolve("x.yaml"),
                "name: x\npackets: [{name: P, fields: [{name: BIG, type: u64}, {name: LOW, type: i8}, {name: NOTE, type: string, size: 5}, {name: F, type: f32}]}]");
        Path file = capture(bytes("FFFFFFFFFFFFFFFF FE"), "=1,\"2".getBytes(UTF_8), bytes("7F800000"));
        assertThat(Cli.run("decode", definition, file, "--format", "jsonl").out())
                .contains(
                        "\"BIG\":{\"raw\":18446744073709551615,\"eng\":18446744073709551615}",
                        "\"F\":{\"raw\":\"Infinity\"");
        assertThat(Cli.run("decode", definition, file, "--format", "csv", "--packet", "p")
                        .out())
                .isEqualTo(
                        "offset,time,packet,BIG,LOW,NOTE,F,problems\n0,,P,18446744073709551615,-2,\"'=1,\"\"2\",Infinity,\n");
        assertThat(Cli.run("decode", definition, file, "--format", "csv").out().lines())
                .hasSize(5)
                .contains("0,,P,LOW,,-2,-2,,,");
    }

    @Test
    void aRecordingDecodesToWhatWasMonitoredAndIsNeverOverwritten() {
        Path file = folder.resolve("a run #1?.umb");
        Object[] monitor = {
            "monitor",
            "mermag",
            "--link",
            "sim",
            "--framing",
            "dds",
            "--speed",
            "max",
            "--for",
            "20s",
            "--record",
            file,
            "--format",
            "csv"
        };
        Cli live = Cli.run(monitor);
        assertThat(live.status()).isZero();
        assertThat(live.out().lines().filter(line -> line.contains("YME51004,NME02203")))
                .hasSize(20);
        assertThat(Cli.run(monitor).err()).contains("is never overwritten");
        assertThat(Cli.run("decode", "mermag", file, "--format", "csv").out()).isEqualTo(live.out());
    }

    @Test
    void anUploadFileGivesItsLoads() throws IOException {
        capture(bytes("01020304"));
        Path file = Files.writeString(
                folder.resolve("up.yaml"),
                "kind: software-upload\nimage: capture.bin\nworkflow: partial\neeprom: 1\noffset: 0x1FE00\n");
        assertThat(Cli.run("encode", "mermag", "--from", file, "--seq", 16_383)
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly(
                        hex(tc(16_383, 209, 8, "00005555 00002AAA 00005555 AA55A000")),
                                hex(tc(0, 6, 2, "00C0 1003FE00 00000004 01020304")),
                        hex(tc(1, 209, 9, "")), hex(tc(2, 209, 1, "00C0")));
    }

    @Test
    void aFileWithOneBadCommandPrintsNoneAndNamesItsLine() throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"),
                "kind: commands\ncommands:\n  - {name: ZME01701}\n  - {name: ZME00305, arguments: {SID: 10}}\n");
        Cli run = Cli.run("encode", "mermag", "--from", file);
        assertThat(List.of(run.status(), run.out())).containsExactly(1, "");
        assertThat(run.err()).contains("c.yaml:4: ZME00305: PME08003 (SID): '10' is out of range");
    }
}
