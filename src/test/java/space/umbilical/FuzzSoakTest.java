package space.umbilical;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.export.OutputSelection;
import space.umbilical.bench.export.RecordingExport;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.config.LinkProfiles;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.hex.MemoryFiles;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ProcedureCompleter;

/** Spoilt bytes and files give a clear refusal or a result, and never another exception. The time limit only stops a hang. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class FuzzSoakTest {
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "99999999999999999999",
            "1e999",
            "16777216",
            "rest",
            "[",
            "{",
            "}",
            ": ",
            "\n",
            "\"",
            "'",
            "null",
            "u64",
            "bytes",
            "\0",
            "0x",
            "..",
            ",",
            "<",
            "/>",
            "&",
            "(((((",
            "1/0",
            "ÿ");

    @TempDir
    Path folder;

    private static byte[] spoil(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int left = 1 + random.nextInt(4); left > 0 && bytes.length > 0; left--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 64));
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 ->
                    bytes = join(
                            Arrays.copyOf(bytes, at),
                            Arrays.copyOfRange(bytes, random.nextInt(bytes.length), bytes.length));
                case 2, 3 ->
                    Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(4)), (byte)
                            (random.nextBoolean() ? 0 : -1));
                default -> bytes[at] = (byte) random.nextInt();
            }
        }
        return bytes;
    }

    /** Swaps a word for a troublesome one or for another of the text, or drops or repeats a line. */
    private static String spoil(String text, Random random) {
        List<MatchResult> words =
                Pattern.compile("[\\w.]+").matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        int start = text.lastIndexOf('\n', word.start()) + 1;
        int end = Math.max(word.end(), text.indexOf('\n', word.end()) + 1);
        return switch (random.nextInt(6)) {
            case 0 -> text.substring(0, start) + text.substring(end);
            case 1 -> text.substring(0, end) + text.substring(start);
            case 2, 3 ->
                text.substring(0, word.start())
                        + words.get(random.nextInt(words.size())).group()
                        + text.substring(word.end());
            default ->
                text.substring(0, word.start()) + WORDS.get(random.nextInt(WORDS.size())) + text.substring(word.end());
        };
    }

    /** Returns how many were refused. */
    private static int fuzz(String what, int rounds, org.junit.jupiter.api.function.ThrowingConsumer<Random> attempt) {
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++) {
            try {
                attempt.accept(new Random(seed));
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank();
                refused++;
            } catch (Throwable e) {
                throw new AssertionError(
                        what + ", seed " + seed + ": " + e + " at "
                                + Stream.of(e.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("space"))
                                        .limit(3)
                                        .toList(),
                        e);
            }
        }
        SoakProfile.report("%s: %s inputs, %s refused".formatted(what, rounds, refused));
        return refused;
    }

    @ParameterizedTest
    @EnumSource
    void framersDecodersAndAnalyses(Rig rig) {
        List<PacketRecord> packetRecords = Samples.packetRecords(rig);
        int thrown = fuzz(rig + " streams", SoakProfile.rounds(100, 5000), random -> {
            Framing framing = List.of(Framing.values()).get(random.nextInt(Framing.values().length));
            rig.decode(
                    framing,
                    packetRecords.stream()
                            .skip(random.nextInt(packetRecords.size()))
                            .filter(packetRecord -> !packetRecord.isReassembled())
                            .limit(30)
                            .map(packetRecord -> framing.wrap(
                                    random.nextInt(3) == 0 ? spoil(packetRecord.bytes(), random) : packetRecord.bytes(),
                                    START))
                            .map(frame -> random.nextInt(9) == 0 ? spoil(frame, random) : frame)
                            .toArray(byte[][]::new));
        });
        List<PacketRecord> measurements =
                packetRecords.stream().filter(PacketRecord::isReassembled).toList();
        thrown += fuzz(rig + " measurements", measurements.isEmpty() ? 0 : SoakProfile.rounds(200, 10_000), random -> {
            Packet packet = rig.instrument
                    .telemetry()
                    .decodeReassembled(spoil(
                            measurements
                                    .get(random.nextInt(measurements.size()))
                                    .bytes(),
                            random));
            if (packet.definition() != null) {
                assertThat(rig.instrument
                                .plugin()
                                .analyse(packet)
                                .parts()
                                .get(0)
                                .views()
                                .get())
                        .isNotEmpty();
            }
        });
        assertThat(thrown).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void commandsAsTextAndAsBytesAndTheSimulators(Rig rig) {
        List<String[]> rows = TextFiles.read(resource(rig.folder() + "/commands.tsv"))
                .text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t"))
                .toList();
        List<byte[]> commands = rows.stream()
                .flatMap(Stream::of)
                .filter(cell -> cell.matches("([0-9A-F]{2} ?){4,}")
                        && cell.replace(" ", "").length() % 2 == 0)
                .map(Fixtures::bytes)
                .toList();
        CommandCodec codec = rig.instrument.commands();
        fuzz(rig + " commands", SoakProfile.rounds(200, 10_000), random -> {
            byte[] bytes = spoil(commands.get(random.nextInt(commands.size())), random);
            byte[] sealed = rig == Rig.SESAME || bytes.length < 3
                    ? bytes
                    : bytes(withCrc(hex(Arrays.copyOf(bytes, bytes.length - 2))));
            codec.explain(sealed);
            rig.answer(1, sealed);
            List<String> words = Cli.words(spoil(rows.get(random.nextInt(rows.size()))[0] + " ", random) + " x=1");
            codec.encode(
                    CommandRequest.of(
                            words.get(0),
                            words.subList(1, Math.max(1, words.size() - 1)).toArray(String[]::new)),
                    1);
        });
    }

    @ParameterizedTest
    @EnumSource
    void definitions(Rig rig) {
        List<SourceFile> files = rig.instrument.source().layers().get(0);
        fuzz(rig + " definition", SoakProfile.rounds(8, 600), random -> {
            List<SourceFile> spoilt = new ArrayList<>(files);
            int which = random.nextInt(files.size());
            spoilt.set(which, new SourceFile("f", spoil(files.get(which).text(), random)));
            Instrument instrument = Instrument.of(new DefinitionSource(List.of(spoilt)));
            Samples.packets(rig).stream().limit(50).forEach(instrument.telemetry()::decode);
            instrument
                    .definition()
                    .commands()
                    .forEach(command -> instrument.commands().encode(CommandRequest.of(command.name()), 1));
        });
    }

    @Test
    void xtce() {
        String text = TextFiles.read(ReferenceData.file("jpss/definition.xml")).text();
        fuzz(
                "XTCE",
                SoakProfile.rounds(150, 10_000),
                random -> instrument(spoil(text, random)).telemetry().decode(new byte[71]));
    }

    @ParameterizedTest
    @CsvSource({"mib", "xtce/BogusSAT-2.xml"})
    void importsWithCommands(String name) {
        List<SourceFile> files = DefinitionSource.read(ReferenceData.file(name), List.of()).layers().get(0).stream()
                .filter(file -> !file.text().isBlank())
                .toList();
        fuzz(name, SoakProfile.rounds(25, 1500), random -> {
            List<SourceFile> spoilt = new ArrayList<>(files);
            int which = random.nextInt(files.size());
            spoilt.set(
                    which,
                    new SourceFile(
                            files.get(which).name(), spoil(files.get(which).text(), random)));
            Instrument instrument = Instrument.of(new DefinitionSource(List.of(spoilt)));
            instrument
                    .definition()
                    .commands()
                    .forEach(command -> instrument.commands().encode(CommandRequest.of(command.name()), 1));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "MERMAG, commands-1.yaml",
        "MERMAG, surveillance-limits-1.yaml",
        "SESAME, jobcard-1.yaml",
        "MARSIS, ost-1.csv",
        "MARSIS, parameter-rows-1.yaml",
        "CASSIS, imaging-table-1.yaml"
    })
    void builderFiles(Rig rig, String name) {
        String text = TextFiles.read(resource("compatibility/" + name)).text();
        fuzz(
                name,
                SoakProfile.rounds(100, 5000),
                random -> LoadFile.read(
                        Files.write(
                                folder.resolve(name),
                                random.nextInt(4) == 0
                                        ? spoil(text.getBytes(UTF_8), random)
                                        : spoil(text, random).getBytes(UTF_8)),
                        rig.instrument));
    }

    @ParameterizedTest
    @EnumSource
    void procedures(Rig rig) {
        List<Path> files = ProcedureCompiler.shipped(rig.instrument);
        assertThat(fuzz(rig + " procedures", SoakProfile.rounds(100, 5000), random -> {
                    Path file = files.get(random.nextInt(files.size()));
                    String text = spoil(TextFiles.read(file).text(), random);
                    ProcedureCompiler.check(rig.instrument, file, text, Map.of());
                    text.lines()
                            .forEach(line -> ProcedureCompleter.offers(
                                    rig.instrument, line.substring(0, random.nextInt(line.length() + 1))));
                }))
                .isZero();
    }

    @Test
    void profilesSettingsAndHexFiles() {
        String profiles =
                TextFiles.read(resource("compatibility/profiles-1.yaml")).text();
        String settings =
                TextFiles.read(resource("compatibility/settings-1.json")).text();
        fuzz(
                "profiles",
                SoakProfile.rounds(100, 5000),
                random -> new LinkProfiles(Files.writeString(folder.resolve("p.yaml"), spoil(profiles, random))).all());
        fuzz("settings", SoakProfile.rounds(100, 5000), random -> {
            Files.writeString(folder.resolve("settings.json"), spoil(settings, random));
            space.umbilical.ui.window.Settings.open(UserFolders.in(folder));
        });
        fuzz(
                "hex files",
                SoakProfile.rounds(100, 5000),
                random -> MemoryFiles.read(Files.write(
                        folder.resolve("p.hex"),
                        spoil(":020000040001F9\n:04000000DEADBEEFC4\n:00000001FF\n".getBytes(UTF_8), random))));
    }

    @Test
    void recordings() throws IOException {
        byte[] original = Files.readAllBytes(resource("compatibility/recording-2.umb"));
        fuzz("recordings", SoakProfile.rounds(60, 3000), random -> {
            byte[] bytes = original.clone();
            // Pages keep their structure at their start.
            IntStream.range(0, 8)
                    .forEach(i -> bytes[
                                    4096 * random.nextInt(bytes.length / 4096)
                                            + random.nextInt(random.nextBoolean() ? 128 : 4096)] =
                            (byte) random.nextInt());
            Path file = Files.write(
                    folder.resolve("r.umb"),
                    random.nextInt(9) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            RecordingFolder.Summary.of(file);
            RecordingExport export =
                    new RecordingExport(new CaptureFile(file, null), START.plusSeconds(2), Instant.MAX);
            export.log(new LineWriter(OutputStream.nullOutputStream()));
            export.telemetry(
                    MERMAG,
                    new OutputSelection(OutputSelection.Format.JSONL, Set.of(), List.of()),
                    null,
                    new LineWriter(OutputStream.nullOutputStream()));
        });
    }

    @Test
    void whatWouldRunAwayIsRefusedAtItsLimit() {
        Instrument greedy = instrument("""
name: g
telemetry: {maxBytes: 16777216}
packets: [{name: P, fields: [{name: n, type: u32, length: {}}, {name: bit, type: u1, count: rest}]}]
commands: [{name: C, fields: [{name: a, type: u32}, {group: outer, count: a + 0, fields: [{group: inner, count: a + 0, fields: [{name: x, type: u8, default: 0}]}]}]}]
""");
        assertThat(greedy.telemetry()
                        .decode(Arrays.copyOf(bytes("01000000"), 1 << 24))
                        .fields()
                        .problems())
                .extracting(Finding::message)
                .contains("it has more than 2000000 values, and the rest are not read");
        assertThat(findings(greedy, "C", "a=16000000").toString()).contains("more than 16777216 bytes");
        assertThatThrownBy(() -> instrument("name: " + "[".repeat(100_000))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> instrument("<SpaceSystem>".repeat(100_000)))
                .hasMessageContaining("nested more than 200");
    }
}
