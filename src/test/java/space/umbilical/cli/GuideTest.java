package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;
import static space.umbilical.GuidePage.blocks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.GuidePage;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.FieldValue;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.plugin.LoadFile;
import space.umbilical.simulation.PacedClock;
import space.umbilical.ui.guide.Manual;

/** What the guide and the example files show must work. */
class GuideTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "user-guide/command-line.md",
                "user-guide/procedures.md",
                "user-guide/add-your-instrument.md",
                "user-guide/sesame.md",
                "user-guide/marsis.md",
                "user-guide/ptolemy.md",
                "user-guide/cassis.md"
            })
    void theCommandLineExamplesPrintWhatIsShown(String page, @TempDir Path folder) throws IOException {
        GuidePage.saveFiles(page, folder);
        List<String> examples = Stream.of(
                        String.join("", blocks(page, "console")).split("\\$ umbilical "))
                .skip(1)
                .toList();
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String[] callAndOutput = example.split("\n", 2);
            Cli run = Cli.run(Cli.words(callAndOutput[0]).stream()
                    .map(word ->
                            word.matches("[\\w.]+") && Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                    .toArray());
            assertThat(run.out() + run.err()).startsWith(callAndOutput[1].replace("...\n", ""));
        }
    }

    @ParameterizedTest
    @CsvSource({"procedures, procedure, mermag", "add-your-instrument, procedure alive.proc, dust"})
    void theProceduresPass(String name, String block, String instrument, @TempDir Path folder) throws IOException {
        String page = "user-guide/" + name + ".md";
        GuidePage.saveFiles(page, folder);
        Path procedure =
                Files.writeString(folder.resolve("a.proc"), blocks(page, block).get(0));
        Cli run = Cli.run(
                "run",
                Files.exists(folder.resolve(instrument)) ? folder.resolve(instrument) : instrument,
                procedure,
                "--link",
                "sim",
                "--speed",
                "max");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @Test
    void everyPageIsListedAndEveryLinkLeadsSomewhere() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
        try (Stream<Path> files = Files.list(Path.of("user-guide"))) {
            files.filter(Files::isRegularFile).forEach(pages::add);
        }
        assertThat(Manual.pages()).hasSize(pages.size() - 1);
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("]\\(([^):#]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("from %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> Manual.anchor(line.replaceFirst("#+ ", ""))))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theDefinitionAndTheOverlayWork() throws IOException {
        List<String> examples = blocks("user-guide/definitions.md", "yaml");
        Instrument lamp = instrument(examples.get(0));
        assertThat(encode(lamp, "SET", "U=12")).isEqualTo(withCrc("02 04B0"));
        assertThat(lamp.telemetry().decode(bytes("EB90 01 02 3201")).fields().values())
                .extracting(FieldValue::toString)
                .endsWith("8.00 V", "On", "8 W");
        assertThat(mermagWith(examples.get(2))
                        .telemetry()
                        .decode(tm(89, 4, 0, 3, 25, withCrc("0100 9C40 0000 0000")))
                        .fields()
                        .find("NME02200")
                        .orElseThrow())
                .hasToString("50.000 degC");
    }

    @Test
    void sesamesExamplesRunOnItsSimulatorAndItsOverlayMovesTheDate(@TempDir Path folder) throws IOException {
        Path overlay = Files.writeString(
                folder.resolve("era.yaml"),
                blocks("user-guide/sesame.md", "yaml").get(0));
        Instrument sesame = Instruments.load("sesame", List.of(overlay));
        Device device = Fixtures.device(
                sesame, new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, PacedClock.stepped(START)));
        run(device, 3);
        try (Stream<Path> examples = Files.list(Path.of("resources/instruments/sesame/examples"))) {
            assertThat(examples.sorted()
                            .map(file -> complete(device, LoadFile.read(file, sesame))
                                    .state()))
                    .hasSizeGreaterThan(3)
                    .containsOnly(SequenceExecution.State.DONE);
        }
        assertThat(device.monitor().onboardTime().orElseThrow().text()).startsWith("2014-03-30");
    }

    @Test
    void theLoadFilesEncode(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>(List.of(
                Files.writeString(
                        folder.resolve("a.yaml"),
                        blocks("user-guide/commanding.md", "yaml").get(0)),
                Files.writeString(
                        folder.resolve("b.yaml"),
                        blocks("user-guide/mermag.md", "yaml").get(0))));
        try (Stream<Path> examples = Files.list(Path.of("resources/instruments/mermag/examples"))) {
            examples.forEach(files::add);
        }
        assertThat(files)
                .hasSizeGreaterThan(2)
                .allSatisfy(file ->
                        assertThat(LoadFile.read(file, MERMAG).requests()).hasSizeGreaterThan(1));
    }
}
