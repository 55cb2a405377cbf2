package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.GuidePage;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.mermag.command.LimitEditor;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.plugin.LoadFile;
import space.umbilical.plugin.MemoryService;

/** Ambiguous input keeps the bytes of earlier releases, and gets a warning that says how to write each reading. */
class AmbiguousInputTest {
    private static final Pattern SPELLINGS =
            Pattern.compile("Write '(.*)' for the first reading, or '(.*)' for the second");
    private static final String RATE = "ZME02701 PME08005=85 PME02030=0 PME02100";
    private static final String MASKS = "Hazardous_function_Enable PWM=0 Critical=0 Valves";
    private static final String JOBCARD = "CAS_RJC RX_STATUS=1 SampFreq=1000 ";
    private static final Map<String, Instrument> INSTRUMENTS = new HashMap<>(Map.of(
            "mermag",
            MERMAG,
            "degrees",
            mermagWith("calibrations: {ob-sensor-temp-1: {polynomial: [-250, 0.0075], unit: degC}}"),
            "units",
            Instruments.load(resource("arguments/units.yaml").toString(), List.of()),
            "kit",
            Instruments.load(resource("arguments/kit.yaml").toString(), List.of())));

    private static Instrument instrumentNamed(String name) {
        return INSTRUMENTS.computeIfAbsent(name, key -> Instruments.load(key, List.of()));
    }

    /** Previews a command. The last word of the call is the name of the argument that gets the value. */
    private static CommandPreview preview(String instrument, String call, String value, boolean strict) {
        String[] words = call.split(" ", -1);
        words[words.length - 1] += "=" + value;
        CommandSequence sequence =
                CommandSequence.of(CommandRequest.of(words[0], Arrays.copyOfRange(words, 1, words.length)));
        return CommandPreview.of(
                sequence.withStrict(strict), instrumentNamed(instrument).commands(), 1);
    }

    private static String bytes(CommandPreview preview) {
        assertThat(preview.isRefused()).as("%s", preview.findings()).isFalse();
        return preview.commands().stream().map(command -> hex(command.bytes())).collect(Collectors.joining());
    }

    private static List<Finding> ambiguities(List<Finding> findings) {
        return findings.stream().filter(Finding::isAmbiguity).toList();
    }

    /** The last two columns are the bytes around the value, for each reading. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mermag|" + RATE + "|8|label|55000800|55000500",
                "mermag|" + RATE + "|1|label|55000100|55000200",
                "mermag|" + RATE + "|2.0|label|55000200|55000300",
                "mermag|ZME00329 SID=4 PME08004|64|no-unit|04004000|04020000",
                "mermag|ZME00329 SID=4 PME08004|1h|hours|04000100|04708000",
                "mermag|ZME00929 PME08917|1000|no-unit|0000000003E8|000003E80000",
                "mermag|ZME02801 PME02150=21 PME02151|9|counts|150000000009|15000000E6CE",
                "mermag|ZME02801 PME02150=21 PME02151|9.000|counts|150000000009|15000000E6CE",
                "mermag|ZME02801 PME02150=23 PME02151|120|counts|170000000078|1700000007DC",
                "mermag|ZME02801 PME02150=26 PME02151|-140|counts|1A000000FF74|1A000000FCF3",
                "mermag|ZME02801 PME02150=18 PME02151|64|counts|120000000040|12000012C000",
                "degrees|ZME02801 PME02150=41 PME02151|50|counts|290000000032|290000009C40",
                "mermag|ZME02910 PME06070|40100000|hex|0263E0A0|40100000",
                "ptolemy|" + MASKS + "|0100|hex|000000640000|000001000000",
                "ptolemy|" + MASKS + "|raw:0100|hex|000000640000|000001000000",
                "ptolemy|" + MASKS + "|8000|hex|00001F400000|000080000000",
                "ptolemy|" + MASKS + "|1E3|hex|000003E80000|000001E30000",
                "ptolemy|" + MASKS + "|0B10|hex|000000020000|00000B100000",
                "ptolemy|Parameter_Update Offset=0 Values|7,1,050|thousands|0003000700010032|00020007041A",
                "sesame|COM_WDLY Period|10h|hours|018CA0|010010",
                "sesame|COM_WDLY Period|15.000|thousands|01000F|013A98",
                "sesame|COM_WDLY Period|15.000 s|thousands|01000F|013A98",
                "sesame|" + JOBCARD + "LisDura=35ms AGC|1|label|00640001|0064000F",
                "sesame|" + JOBCARD + "LisDura|35|no-unit|00230001|015E0001",
                "sesame|" + JOBCARD + "LisDura=35ms TRG_SRC=1 TrgTimeout|1.000|thousands|03E800010064|03E803E80064",
                "sesame|PP_AM2 ELEC|0035|hex|010023|010035",
                "cassis|MOVE_ABSOLUTE Timestamp=0 Position|18.000|thousands|020400000012|020400004650",
                "kit|GAIN V|raw:0x3F800000|float-bits|014E7E0000|013F800000",
                "kit|GAIN V|0x3F800000|float-bits|014E7E0000|013F800000",
                "kit|TABLE V|1,000|thousands|030200010000|030103E8",
                "units|VOLTS X|500,600 mV|list-unit|010213880006|010200050006",
                "units|VOLTS X|1,5 V|list-unit|0102000A0032|0101000F",
                "units|VOLTS X|1,5 V,2,5 V|list-unit|0104000A003200140032|0102000F0019",
                "units|PAIR X|500, 600 mV|list-unit|0213880006|0200050006"
            })
    void bothReadingsAreNamedAndCanBeWritten(
            String instrument, String call, String typed, String code, String taken, String other) {
        CommandPreview lenient = preview(instrument, call, typed, false);
        List<Finding> warnings = ambiguities(lenient.findings());

        assertThat(bytes(lenient)).contains(taken);
        assertThat(warnings).extracting(Finding::code).containsExactly("ambiguous-" + code);
        assertThat(preview(instrument, call, typed, true).isRefused()).isTrue();

        MatchResult spelled = SPELLINGS
                .matcher(warnings.get(0).message())
                .results()
                .findFirst()
                .orElseThrow();
        String before = typed.startsWith("7,") ? "7," : "";
        assertThat(bytes(preview(instrument, call, before + spelled.group(1), true)))
                .isEqualTo(bytes(lenient));
        assertThat(bytes(preview(instrument, call, before + spelled.group(2), true)))
                .contains(other);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mermag|ZME02801 PME02150=20 PME02151|45956",
                "mermag|ZME02801 PME02150=20 PME02151|7V",
                "mermag|ZME02801 PME02150=20 PME02151|7.000 V",
                "mermag|ZME02801 PME02150=20 PME02151|0",
                "mermag|ZME02801 PME02150=20 PME02151|0x9",
                "mermag|ZME02801 PME02150=22 PME02151|840",
                "mermag|ZME02801 PME02150=27 PME02151|-37",
                "mermag|ZME02801 PME02150=17 PME02151|5",
                "mermag|ZME02801 PME02150=41 PME02151|50",
                "mermag|ZME02616 PME02030=1 PME02081|64",
                "mermag|ZME02616 PME02030=1 PME02081|10h",
                "mermag|ZME02616 PME02030=1 PME02081|64.000",
                "mermag|" + RATE + "|4",
                "mermag|" + RATE + "|5",
                "mermag|" + RATE + "|raw:8",
                "mermag|ZME02704 PME02030=0 PME02103|8",
                "mermag|ZME02910 PME06070|1074790400",
                "ptolemy|" + MASKS + "|256",
                "ptolemy|" + MASKS + "|0005",
                "ptolemy|" + MASKS + "|0100H",
                "ptolemy|" + MASKS + "|0b10",
                "ptolemy|Select_Ground_Test Tank|2",
                "sesame|COM_WDLY Period|10 h",
                "sesame|" + JOBCARD + "LisDura=35ms AGC|x53.79",
                "sesame|" + JOBCARD + "LisDura=35ms TRG_SRC=1 TrgTimeout|1000",
                "kit|TABLE V|100,200",
                "units|VOLTS X|500 mV,600 mV",
                "units|VOLTS X|1, 5 V",
                "units|VOLTS X|1.5,2 V",
                "units|VOLTS X|0, 600 mV",
                "units|VOLTS X|1,5",
                "units|PAIR X|1,5 V",
                "units|WAIT X|10H",
                "kit|GAIN V|15.000",
                "kit|AT V|1000"
            })
    void ordinaryInputHasOneReading(String instrument, String call, String typed) {
        assertThat(bytes(preview(instrument, call, typed, true))).isNotEmpty();
    }

    @Test
    void aLimitThatWouldBeOutOfRangeInUnitsIsStillAmbiguous() {
        assertThat(ambiguities(preview("mermag", "ZME02801 PME02150=21 PME02151", "12", false)
                        .findings()))
                .singleElement()
                .asString()
                .contains("12 V, which is out of range", "raw:12");
    }

    @Test
    void hoursThatDoNotFitAreStillNotTakenForHexadecimalWithoutAWarning() {
        CommandPreview lenient = preview("units", "WAIT X", "10h", false);

        assertThat(bytes(lenient)).isEqualTo("030010");
        assertThat(ambiguities(lenient.findings()))
                .singleElement()
                .asString()
                .contains("a time in hours, which is out of range", "'0x10'");
        assertThat(preview("units", "WAIT X", "10h", true).isRefused()).isTrue();
        assertThat(bytes(preview("units", "WAIT X", "0x10", true))).isEqualTo("030010");
    }

    @Test
    void aQuotedStringLosesItsSpacesWithAWarningAndIsSavedWithThem(@TempDir Path folder) {
        Instrument kit = instrumentNamed("kit");
        CommandPreview lenient =
                CommandPreview.of(LoadFile.read(resource("arguments/arguments.yaml"), kit), kit.commands(), 0);
        assertThat(bytes(lenient)).isEqualTo("014E7E0000" + "026100000000000000" + "030200010000" + "043E99999A");
        assertThat(ambiguities(lenient.findings()))
                .extracting(Finding::code)
                .containsExactlyInAnyOrder("ambiguous-float-bits", "ambiguous-spaces", "ambiguous-thousands");

        Path file = folder.resolve("saved.yaml");
        LoadFile.write(file, kit, List.of(CommandRequest.of("NAME", "V= a ")));
        assertThat(bytes(CommandPreview.of(LoadFile.read(file, kit).withStrict(true), kit.commands(), 0)))
                .isEqualTo("022061200000000000");
    }

    @Test
    void anAmbiguousValueIsNotSaved(@TempDir Path folder) {
        Path file = folder.resolve("saved.yaml");
        assertThatThrownBy(() ->
                        LoadFile.write(file, MERMAG, List.of(CommandRequest.of("ZME00329", "SID=4", "Interval=64"))))
                .hasMessageContaining("64 cycles");
        assertThat(file).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mermag|a.yaml|{kind: surveillance-limits, limits: {OB P8VU upper: 9}}|counts|150000000009",
                "mermag|a.yaml|{kind: software-upload, image: image.bin, workflow: partial, eeprom: 0, offset: 4.000}|thousands|7778797A",
                "marsis|a.yaml|{kind: parameter-rows, rows: [{table: slave1, row: 1, type: integer, value: 15.000}]}|thousands|00000000000F",
                "marsis|a.yaml|{kind: parameter-rows, rows: [{table: slave1, row: 1.000, type: integer, value: 7}]}|thousands|000000010001000000000007",
                "marsis|a.yaml|{kind: parameter-rows, rows: [{table: slave1, row: 1, type: float, value: 0x3F800000}]}|float-bits|4E7E00000000",
                "marsis|a.csv|MODE_SELECTION;MODE_DURATION/AIS;15.000/3;1|thousands|0000000F1C00",
                "marsis|a.csv|MODE_SELECTION,MODE_DURATION,DCG_F1/SS4,9,3/3,1,|label|000000092F00",
                "marsis|a.csv|MODE_SELECTION,MODE_DURATION/SS4,9/3,1|no-band|000000092C00",
                "marsis|a.csv|MODE_SELECTION,MODE_DURATION,DCG_F1,DCG_F2/SS3,9,4 MHz,/3,1,,|no-band|000000092A00"
            })
    void aBuildersFileKeepsItsBytesAndIsRefusedWhenStrict(
            String name, String file, String text, String code, String hex, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("image.bin"), "wxyz");
        CommandSequence sequence =
                LoadFile.read(Files.writeString(folder.resolve(file), text.replace('/', '\n')), instrumentNamed(name));
        CommandPreview lenient =
                CommandPreview.of(sequence, instrumentNamed(name).commands(), 0);

        assertThat(bytes(lenient)).contains(hex);
        assertThat(ambiguities(lenient.findings())).extracting(Finding::code).containsExactly("ambiguous-" + code);
        assertThat(CommandPreview.of(
                                sequence.withStrict(true), instrumentNamed(name).commands(), 0)
                        .isRefused())
                .isTrue();
    }

    @Test
    void anAmbiguousOstOpensAndKeepsItsWarningsUntilEachCellIsCorrected() {
        OstLayout layout = new OstLayout(instrumentNamed("marsis").definition());
        Field duration = layout.field("MODE_DURATION");
        OstTable opened = OstCsv.read(TextFiles.read(resource("arguments/thousands-point.csv")), layout);
        OstTable kept = OstCsv.read(new SourceFile("kept", OstCsv.write(opened, ",")), layout);

        assertThat(kept.findings()).hasSize(2).isEqualTo(opened.findings());
        assertThat(kept.with(0, duration, "15000").findings()).hasSize(1);
        assertThat(kept.with(0, duration, "15000").with(1, duration, "2").findings())
                .isEmpty();
    }

    @Test
    void anAmbiguousOstCellOrPasteIsRefused() {
        OstTable table =
                OstTable.example(new OstLayout(instrumentNamed("marsis").definition()));
        Field band = table.layout().field("DCG_F1");

        assertThatThrownBy(() -> table.with(1, band, "3")).hasMessageContainingAll("'5 MHz'", "'3 MHz'");
        assertThatThrownBy(() -> table.with(1, band, "")).hasMessageContaining("missing or empty");
        assertThatThrownBy(() -> OstCsv.paste(table, "15.000\tAIS", 0, 0, false))
                .hasMessageContaining("'15000'");
        assertThatThrownBy(() -> OstCsv.paste(table, "100\tSS4", 4, 0, false)).hasMessageContaining("DCG_F1");
        assertThatThrownBy(() -> OstCsv.paste(table, "MODE_SELECTION\tMODE_DURATION\nSS4\t9", 0, 0, false))
                .hasMessageContaining("DCG_F1");
        assertThat(OstCsv.paste(table, "15.000\tAIS\t\t", 1, 0, true)
                        .lines()
                        .get(1)
                        .get("MODE_DURATION"))
                .isEqualTo(1909);
    }

    @Test
    void anAmbiguousLimitOpensWithItsWarningAndIsSavedOnlyOnceItIsCorrected(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.yaml"), "{kind: surveillance-limits, limits: {OB P8VU lower: 9}}");
        Device device = Fixtures.simulated(true);
        try (Bench bench = device.bench()) {
            LimitEditor editor = new LimitEditor(device);
            editor.load(file);
            assertThat(ambiguities(editor.sequence().findings())).hasSize(1);
            assertThatThrownBy(() -> editor.save(file)).hasMessageContaining("'9 V'");

            editor.editInCounts(editor.surveillance().find("20"), "9");
            editor.save(file);
            for (CommandSequence sequence : List.of(editor.sequence(), LoadFile.read(file, MERMAG))) {
                assertThat(bytes(CommandPreview.of(sequence.withStrict(true), MERMAG.commands(), 0)))
                        .contains("140000000009");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"mermag, 50", "sesame, 30", "marsis, 6", "ptolemy, 22", "cassis, 16"})
    void theLineThatExplainGivesEncodesStrictlyToTheSameBytes(String name, int minCommands) {
        Instrument instrument = instrumentNamed(name);
        CommandCodec codec = instrument.commands();
        Random random = new Random(15);
        Set<String> covered = new HashSet<>();
        for (CommandDefinition command : instrument.definition().commands()) {
            for (int i = 0; i < (command.ownArguments().isEmpty() ? 1 : 60); i++) {
                Telecommand given =
                        codec.encode(randomRequest(command, random), 1).command();
                if (given != null) {
                    CommandCodec.Explanation explained = codec.explain(given.bytes());
                    CommandRequest line = codec.request(Objects.requireNonNull(explained.command()));
                    assertThat(ambiguities(explained.findings())).isEmpty();
                    for (CommandRequest request : List.of(line, codec.expandShorthands(line))) {
                        assertThat(bytes(CommandPreview.of(
                                        CommandSequence.of(request).withStrict(true), codec, 1)))
                                .as("%s", request)
                                .isEqualTo(hex(given.bytes()));
                    }
                    covered.add(command.name());
                }
            }
        }
        assertThat(covered).hasSizeGreaterThanOrEqualTo(minCommands);
    }

    /** Mostly small numbers, which are the ones with a second reading. */
    private static CommandRequest randomRequest(CommandDefinition command, Random random) {
        Map<String, String> arguments = new HashMap<>();
        for (Field field : command.ownArguments()) {
            if ((field.input().defaultValue() != null && random.nextInt(4) > 0)
                    || field.name().matches("N|Blocks|Count|UID")) {
                continue;
            }
            List<Long> codes = List.copyOf(ArgumentFormatter.choices(field).keySet());
            if (!field.encoding().isNumber()) {
                arguments.put(field.name(), "01".repeat(field.elementBits() > 0 ? (int) field.elementBits() / 8 : 12));
            } else if (!codes.isEmpty()) {
                arguments.put(field.name(), "raw:" + codes.get(random.nextInt(codes.size())));
            } else {
                Ranges.Interval range = field.allowed()
                        .intervals()
                        .get(random.nextInt(field.allowed().intervals().size()));
                BigDecimal step = BigDecimal.valueOf(random.nextInt(1 << (1 + random.nextInt(14))));
                arguments.put(field.name(), "raw:" + range.low().add(step).min(range.high()));
            }
        }
        return new CommandRequest(command.name(), arguments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mermag", "sesame", "marsis", "ptolemy", "cassis"})
    void everyShippedFileIsUnambiguous(String name) throws IOException {
        Instrument instrument = instrumentNamed(name);
        List<Path> files;
        try (Stream<Path> all = Files.walk(Path.of("resources/instruments", name))) {
            files = all.filter(file -> file.toString().matches(".*(\\.proc|examples.(?!tags|row-names).+)"))
                    .toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            if (file.toString().endsWith(".proc")) {
                List<Object> call = new ArrayList<>(List.of("run", name, file, "--check", "--strict"));
                Map.of("file", Path.of("src/test/resources/mermag/upload.yaml").toAbsolutePath(), "eeprom", "EEPROM1")
                        .forEach((required, value) -> {
                            if (TextFiles.read(file).text().contains("\nparam " + required + " ")) {
                                call.add(required + "=" + value);
                            }
                        });
                Cli check = Cli.run(call.toArray());
                assertThat(check.status()).as(check.err()).isZero();
            } else {
                bytes(CommandPreview.withoutLink(
                        LoadFile.read(file, instrument).withStrict(true),
                        instrument.definition(),
                        instrument.commands()));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"commanding, mermag, yaml", "mermag, mermag, yaml", "marsis, marsis, yaml", "marsis, marsis, csv"})
    void theGuidesFilesAreUnambiguous(String page, String name, String kind, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a." + kind),
                GuidePage.blocks("user-guide/" + page + ".md", kind).get(0));
        bytes(CommandPreview.of(
                LoadFile.read(file, instrumentNamed(name)).withStrict(true),
                instrumentNamed(name).commands(),
                0));
    }

    /** A call that is meant to fail gives the same result with and without --strict. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README",
                "command-line",
                "procedures",
                "add-your-instrument",
                "sesame",
                "marsis",
                "ptolemy",
                "cassis"
            })
    void theGuidesCallsAreUnambiguous(String name, @TempDir Path folder) throws IOException {
        String page = (name.equals("README") ? "" : "user-guide/") + name + ".md";
        GuidePage.saveFiles(page, folder);
        List<String> calls = new ArrayList<>();
        Files.readAllLines(Path.of(page)).stream()
                .filter(line -> line.startsWith("$ umbilical encode "))
                .forEach(line -> calls.add(line.substring("$ umbilical ".length())));
        if (name.equals("procedures")) {
            Files.writeString(
                    folder.resolve("a.proc"),
                    GuidePage.blocks(page, "procedure").get(0));
            calls.add("run mermag a.proc --check");
        }
        assertThat(calls).isNotEmpty();
        for (String call : calls) {
            List<Object> words = Cli.words(call).stream()
                    .<Object>map(word ->
                            word.matches("[\\w.]+") && Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                    .toList();
            assertThat(Cli.run(
                            Stream.concat(words.stream(), Stream.of("--strict")).toArray()))
                    .isEqualTo(Cli.run(words.toArray()));
        }
    }

    @Test
    void presetsAndMemoryServicesAreUnambiguous() {
        JobcardEditor.PRESETS.forEach(preset -> bytes(CommandPreview.of(
                CommandSequence.of(preset.request()).withStrict(true),
                instrumentNamed("sesame").commands(),
                0)));
        for (String name : List.of("mermag", "marsis", "ptolemy")) {
            Instrument instrument = instrumentNamed(name);
            MemoryService memory = instrument.plugin().memory(instrument).orElseThrow();
            for (MemoryService.Space space : memory.spaces()) {
                Stream.concat(
                                memory.dump(space, space.first() + 0x1000, 1050).stream(),
                                memory.patch(space, space.first() + 0x1000, new byte[24]).stream())
                        .forEach(request -> assertThat(ambiguities(
                                        instrument.commands().encode(request, 0).findings()))
                                .isEmpty());
            }
        }
    }
}
