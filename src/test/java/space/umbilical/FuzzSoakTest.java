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
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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
import space.umbilical.bits.Checksum;
import space.umbilical.codec.FieldValue;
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
import space.umbilical.ui.window.Settings;

/**
 * Mutated bytes and files must give a result or a clear refusal, and never another exception. Each fuzzer also checks that
 * a fair share of its inputs is accepted, because inputs that are all refused at once would test very little. The time
 * limit only stops a hang.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class FuzzSoakTest {
    private static final List<String> TROUBLESOME_WORDS = List.of(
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

    private static byte[] mutate(byte[] original, Random random) {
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

    /** Drops or repeats a line, or replaces a word with a troublesome word or with another word of the text. */
    private static String mutate(String text, Random random) {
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
                text.substring(0, word.start())
                        + TROUBLESOME_WORDS.get(random.nextInt(TROUBLESOME_WORDS.size()))
                        + text.substring(word.end());
        };
    }

    /** Changes a digit that is not part of a name. The syntax stays valid, so the checks of the values are reached. */
    private static String changeDigit(String text, Random random) {
        int at = pick(
                        Pattern.compile("(?<![A-Za-z]\\d{0,9})\\d")
                                .matcher(text)
                                .results()
                                .toList(),
                        random)
                .start();
        return text.substring(0, at) + random.nextInt(10) + text.substring(at + 1);
    }

    /** Changes one record of Intel HEX. Half of the time the record gets a correct checksum, so that it is read further. */
    private static String mutateIntelHex(List<String> records, Random random) {
        List<String> lines = new ArrayList<>(records);
        int index = random.nextInt(lines.size());
        byte[] bytes = bytes(lines.get(index).substring(1));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 6 : 256);
        if (random.nextBoolean()) {
            bytes[bytes.length - 1] = (byte) -Checksum.SUM8.of(bytes, 0, bytes.length - 1);
        }
        lines.set(index, ":" + hex(bytes));
        return String.join("\n", lines);
    }

    /** Gives one mutated input to the product. An {@link InputException} is a refusal too. */
    private interface Attempt {
        boolean isAccepted(Random random) throws Exception;
    }

    private record Tally(String name, int rounds, int accepted, int exceptions) {
        void assertAcceptedAndRefused(int leastPercent) {
            assertThat(100 * accepted / rounds).as("%s: percent accepted", name).isGreaterThanOrEqualTo(leastPercent);
            assertThat(rounds - accepted).as("%s: inputs refused", name).isPositive();
        }

        /** For code that must report bad input in its result. */
        void assertAcceptedAndRefusedWithoutExceptions(int leastPercent) {
            assertThat(exceptions).as("%s: exceptions", name).isZero();
            assertAcceptedAndRefused(leastPercent);
        }
    }

    /** The seeds are fixed, so that every run sees the same inputs. */
    private static Tally fuzz(String name, int rounds, Attempt attempt) {
        int accepted = 0;
        int exceptions = 0;
        for (int seed = 0; seed < rounds; seed++) {
            try {
                // The first numbers of Random are nearly equal for consecutive seeds, so the seed is scrambled.
                accepted += attempt.isAccepted(new Random(new SplittableRandom(seed).nextLong())) ? 1 : 0;
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank();
                exceptions++;
            } catch (Throwable e) {
                throw new AssertionError(
                        name + ", seed " + seed + ": " + e + " at "
                                + Stream.of(e.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("space"))
                                        .limit(3)
                                        .toList(),
                        e);
            }
        }
        SoakProfile.report("%s: %s inputs, %s refused".formatted(name, rounds, rounds - accepted));
        return new Tally(name, rounds, accepted, exceptions);
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private static Instrument withOneFileMutated(List<SourceFile> files, Random random) {
        List<SourceFile> mutated = new ArrayList<>(files);
        int index = random.nextInt(files.size());
        mutated.set(
                index,
                new SourceFile(files.get(index).name(), mutate(files.get(index).text(), random)));
        return Instrument.of(new DefinitionSource(List.of(mutated)));
    }

    private static void encodeEveryCommand(Instrument instrument) {
        instrument
                .definition()
                .commands()
                .forEach(command -> instrument.commands().encode(CommandRequest.of(command.name()), 1));
    }

    /** An import disables what it cannot read, and refuses only a file that is unusable as a whole. */
    private static boolean disablesNoMore(Instrument mutated, Instrument original) {
        return mutated.definition().disabled().size()
                <= original.definition().disabled().size();
    }

    /** A stream counts as accepted if at least two thirds of its packets are decoded without damage. */
    @ParameterizedTest
    @EnumSource
    void framersDecodersAndAnalyses(Rig rig) {
        List<PacketRecord> samples = Samples.packetRecords(rig);
        fuzz(rig + " streams", SoakProfile.rounds(100, 5000), random -> {
                    Framing framing = pick(Fixtures.FRAMINGS, random);
                    byte[][] frames = samples.stream()
                            .skip(random.nextInt(samples.size()))
                            .filter(sample -> !sample.isReassembled())
                            .limit(30)
                            .map(sample -> framing.wrap(
                                    random.nextInt(3) == 0 ? mutate(sample.bytes(), random) : sample.bytes(), START))
                            .map(frame -> random.nextInt(9) == 0 ? mutate(frame, random) : frame)
                            .toArray(byte[][]::new);
                    long good = Rig.packetItems(rig.decode(framing, frames)).stream()
                            .filter(item ->
                                    !item.packet().isUnknown() && !item.packet().isDamaged())
                            .count();
                    return good > 0 && 3 * good >= 2L * frames.length;
                })
                .assertAcceptedAndRefusedWithoutExceptions(30);
        List<PacketRecord> measurements =
                samples.stream().filter(PacketRecord::isReassembled).toList();
        if (!measurements.isEmpty()) {
            fuzz(rig + " measurements", SoakProfile.rounds(200, 10_000), random -> {
                        Packet packet = rig.instrument
                                .telemetry()
                                .decodeReassembled(
                                        mutate(pick(measurements, random).bytes(), random));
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
                        return !packet.isUnknown() && !packet.isDamaged();
                    })
                    .assertAcceptedAndRefusedWithoutExceptions(15);
        }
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
        fuzz(rig + " command bytes", SoakProfile.rounds(200, 10_000), random -> {
                    byte[] bytes = pick(commands, random).clone();
                    // Most mutations damage the header or the length. One flipped bit more often reaches the arguments.
                    if (random.nextBoolean()) {
                        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
                    } else {
                        bytes = mutate(bytes, random);
                    }
                    byte[] command = rig == Rig.SESAME || bytes.length < 3
                            ? bytes
                            : bytes(withCrc(hex(Arrays.copyOf(bytes, bytes.length - 2))));
                    rig.answer(1, command);
                    return !Finding.anyError(codec.explain(command).findings());
                })
                .assertAcceptedAndRefused(10);
        fuzz(rig + " command text", SoakProfile.rounds(200, 10_000), random -> {
                    List<String> words = Cli.words(mutateCall(pick(rows, random)[0], random) + " x=1");
                    String[] arguments =
                            words.subList(1, Math.max(1, words.size() - 1)).toArray(String[]::new);
                    return codec.encode(CommandRequest.of(words.get(0), arguments), 1)
                                    .command()
                            != null;
                })
                .assertAcceptedAndRefused(10);
    }

    /** Half of the time only the last digit changes, because nearly every other mutation makes a short call invalid. */
    private static String mutateCall(String call, Random random) {
        return random.nextBoolean()
                ? call.replaceFirst("(=.*)\\d", "$1" + random.nextInt(10))
                : mutate(call + " ", random);
    }

    @ParameterizedTest
    @EnumSource
    void definitions(Rig rig) {
        List<SourceFile> files = rig.instrument.source().layers().get(0);
        List<byte[]> packets = Samples.packets(rig).stream().limit(50).toList();
        fuzz(rig + " definition", SoakProfile.rounds(14, 600), random -> {
                    Instrument instrument = withOneFileMutated(files, random);
                    packets.forEach(instrument.telemetry()::decode);
                    encodeEveryCommand(instrument);
                    return true;
                })
                .assertAcceptedAndRefused(25);
    }

    @Test
    void cosmosTargets() {
        List<SourceFile> files = DefinitionSource.read(resource("imports/cosmos"), List.of())
                .layers()
                .get(0);
        fuzz("COSMOS", SoakProfile.rounds(100, 5000), random -> {
                    Instrument instrument = withOneFileMutated(files, random);
                    encodeEveryCommand(instrument);
                    instrument.telemetry().decode(mutate(bytes("0042 C000 0006 00FA 00 01 05 0809"), random));
                    return instrument.definition().disabled().isEmpty();
                })
                .assertAcceptedAndRefused(20);
    }

    @Test
    void xtce() {
        String text = TextFiles.read(ReferenceData.file("jpss/definition.xml")).text();
        fuzz("XTCE", SoakProfile.rounds(150, 10_000), random -> {
                    instrument(mutate(text, random)).telemetry().decode(new byte[71]);
                    return true;
                })
                .assertAcceptedAndRefused(20);
    }

    @ParameterizedTest
    @CsvSource({"xtce", "yaml"})
    void encodings(String format) {
        String file = resource("imports/encodings.xml").toString();
        String text = format.equals("xtce")
                ? TextFiles.read(Path.of(file)).text()
                : Cli.run("convert", file, "--to", format).out();
        byte[] strings = bytes("02 01 61 62 0A 00 01 63" + " 00".repeat(9) + " B5 3B" + " 00".repeat(10) + " 02 64 00");
        fuzz("encodings in " + format, SoakProfile.rounds(100, 5000), random -> {
                    Instrument instrument =
                            instrument(random.nextBoolean() ? mutate(text, random) : changeDigit(text, random));
                    encodeEveryCommand(instrument);
                    for (int i = 0; i < 20; i++) {
                        strings[0] = (byte) (1 + i % 4);
                        byte[] packet = mutate(strings, random);
                        assertThat(instrument
                                        .telemetry()
                                        .decode(packet)
                                        .fields()
                                        .values())
                                .map(FieldValue::toString)
                                .doesNotContainNull();
                        instrument.commands().explain(packet);
                    }
                    return true;
                })
                .assertAcceptedAndRefused(20);
    }

    @ParameterizedTest
    @CsvSource({"mib", "xtce/BogusSAT-2.xml", "teams/pus"})
    void importsWithCommands(String name) {
        List<SourceFile> files = DefinitionSource.read(ReferenceData.file(name), List.of()).layers().get(0).stream()
                .filter(file -> !file.text().isBlank())
                .toList();
        Instrument original = Instrument.of(new DefinitionSource(List.of(files)));
        // The MIB takes ten times as long to import as the XTCE file.
        fuzz(name, SoakProfile.rounds(name.equals("mib") ? 10 : 25, 1500), random -> {
                    Instrument instrument = withOneFileMutated(files, random);
                    encodeEveryCommand(instrument);
                    return disablesNoMore(instrument, original);
                })
                .assertAcceptedAndRefused(20);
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
        fuzz(name, SoakProfile.rounds(100, 5000), random -> {
                    byte[] bytes = switch (random.nextInt(4)) {
                        case 0 -> mutate(text.getBytes(UTF_8), random);
                        case 1 -> changeDigit(text, random).getBytes(UTF_8);
                        default -> mutate(text, random).getBytes(UTF_8);
                    };
                    LoadFile.read(Files.write(folder.resolve(name), bytes), rig.instrument);
                    return true;
                })
                .assertAcceptedAndRefused(15);
    }

    @ParameterizedTest
    @EnumSource
    void procedures(Rig rig) {
        List<Path> files = ProcedureCompiler.shipped(rig.instrument);
        fuzz(rig + " procedures", SoakProfile.rounds(100, 5000), random -> {
                    Path file = pick(files, random);
                    String text = mutate(TextFiles.read(file).text(), random);
                    boolean valid = ProcedureCompiler.check(rig.instrument, file, text, Map.of())
                            .errors()
                            .isEmpty();
                    text.lines()
                            .forEach(line -> ProcedureCompleter.offers(
                                    rig.instrument, line.substring(0, random.nextInt(line.length() + 1))));
                    return valid;
                })
                .assertAcceptedAndRefusedWithoutExceptions(20);
    }

    @Test
    void linkProfiles() {
        String text = TextFiles.read(resource("compatibility/profiles-1.yaml")).text();
        fuzz(
                        "profiles",
                        SoakProfile.rounds(100, 5000),
                        random -> !new LinkProfiles(Files.writeString(folder.resolve("p.yaml"), mutate(text, random)))
                                .all()
                                .isEmpty())
                .assertAcceptedAndRefused(10);
    }

    /** A settings file that cannot be used is ignored, so the fallback value shows a refusal. */
    @Test
    void settings() {
        String text = TextFiles.read(resource("compatibility/settings-1.json")).text();
        fuzz("settings", SoakProfile.rounds(100, 5000), random -> {
                    Files.writeString(folder.resolve("settings.json"), mutate(text, random));
                    return !Settings.open(UserFolders.in(folder))
                            .get("theme", "")
                            .isEmpty();
                })
                .assertAcceptedAndRefusedWithoutExceptions(30);
    }

    @Test
    void intelHexFiles() {
        List<String> records = List.of(":020000040001F9", ":04000000DEADBEEFC4", ":00000001FF");
        fuzz("hex files", SoakProfile.rounds(200, 10_000), random -> {
                    byte[] bytes = random.nextBoolean()
                            ? mutate((String.join("\n", records) + "\n").getBytes(UTF_8), random)
                            : mutateIntelHex(records, random).getBytes(UTF_8);
                    return MemoryFiles.read(Files.write(folder.resolve("p.hex"), bytes)).length > 0;
                })
                .assertAcceptedAndRefused(10);
    }

    @Test
    void recordings() throws IOException {
        byte[] original = Files.readAllBytes(resource("compatibility/recording-2.umb"));
        fuzz("recordings", SoakProfile.rounds(60, 3000), random -> {
                    byte[] bytes = original.clone();
                    // SQLite keeps the structure of a page at its start, so half of the changes go there.
                    for (int left = 1 + random.nextInt(8); left > 0; left--) {
                        int page = 4096 * random.nextInt(bytes.length / 4096);
                        bytes[page + random.nextInt(random.nextBoolean() ? 128 : 4096)] = (byte) random.nextInt();
                    }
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
                    return true;
                })
                .assertAcceptedAndRefused(20);
    }

    @Test
    void inputThatWouldExhaustMemoryOrStackIsRefused() {
        Instrument oversized = instrument("""
name: g
telemetry: {maxBytes: 16777216}
packets: [{name: P, fields: [{name: n, type: u32, length: {}}, {name: bit, type: u1, count: rest}]}]
commands: [{name: C, fields: [{name: a, type: u32}, {group: outer, count: a + 0, fields: [{group: inner, count: a + 0, fields: [{name: x, type: u8, default: 0}]}]}]}]
""");
        assertThat(oversized
                        .telemetry()
                        .decode(Arrays.copyOf(bytes("01000000"), 1 << 24))
                        .fields()
                        .problems())
                .extracting(Finding::message)
                .contains("it has more than 2000000 values, and the rest are not read");
        assertThat(findings(oversized, "C", "a=16000000").toString()).contains("more than 16777216 bytes");
        assertThatThrownBy(() -> instrument("name: " + "[".repeat(100_000))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> instrument("<SpaceSystem>".repeat(100_000)))
                .hasMessageContaining("nested more than 200");
    }
}
