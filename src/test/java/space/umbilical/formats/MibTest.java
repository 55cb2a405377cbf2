package space.umbilical.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Named;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;

/** Tests an invented MIB for MERMAG, on its own and as an overlay on the built-in definition. */
class MibTest {
    private static final Path MIB = resource("imports/mermag-mib");
    private static final Instrument OVERLAID = Instruments.load("mermag", List.of(MIB));

    @TempDir
    Path folder;

    private static String value(Instrument instrument, String sourceData, String name) {
        return instrument
                .telemetry()
                .decode(tm(89, 4, 0, 3, 25, sourceData))
                .fields()
                .find(name)
                .orElseThrow()
                .toString();
    }

    private Path rewritten(BiFunction<String, String, byte[]> change) throws IOException {
        try (Stream<Path> files = Files.list(MIB)) {
            for (Path file : files.toList()) {
                Files.write(
                        folder.resolve(file.getFileName().toString().toUpperCase(Locale.ROOT)),
                        change.apply(file.getFileName().toString(), Files.readString(file)));
            }
        }
        return folder;
    }

    @Test
    void mibCalibrationsReplaceTheAssumedOnes() {
        assertThat(value(OVERLAID, withCrc("0100 9C40 0000 0000"), "NME02200")).isEqualTo("50.000 degC");
        assertThat(OVERLAID.definition().assumptions())
                .extracting(Assumption::name)
                .doesNotContain("ob-sensor-temp-1", "tc", "YME51002")
                .contains("ib-sensor-temp-1");
    }

    @Test
    void commandsUseTheCalibrationsAndTheHeaderOfTheMib() {
        // 7 V are 35,000 counts on the MIB's curve, and its source id is 0x78.
        assertThat(encode(OVERLAID, "ZME02801", "PME02150=20", "PME02151=7 V"))
                .isEqualTo(withCrc("1D9C C000 000B 19D0 0178 1400 0000 88B8"));
        assertThat(encode(OVERLAID, "ZME09999", "RPM=4000")).isEqualTo(withCrc("1D9C C000 0007 19C8 0178 0FA0"));
        assertThat(findings(OVERLAID, "ZME09999", "RPM=4001"))
                .singleElement()
                .asString()
                .contains("0..4000");
        assertThat(OVERLAID.definition().command("ZME09999").isHazardous()).isTrue();
    }

    @Test
    void mibLayoutsFillInMissingLayouts() {
        String controller = "0300 0000 0E10 8000 03E8 0000 0000 0000 0000";
        assertThat(Stream.of("UPTIME", "STATE").map(name -> value(OVERLAID, controller, name)))
                .containsExactly("3600 s", "BUSY");
        assertThat(Double.parseDouble(value(OVERLAID, controller, "THERM").replace(" K", "")))
                .isCloseTo(1 / (0.001 + 0.0002 * Math.log(1000)), within(0.01));
        assertThat(value(OVERLAID, "4D00 FF38 C350", "SPEED")).isEqualTo("-200");
        assertThat(value(OVERLAID, "4D00 FF38 C350", "NME02203")).isEqualTo("10.0000 V");
        assertThat(OVERLAID.telemetry()
                        .decode(inboardHousekeeping(0, 52416))
                        .fields()
                        .find("OVER"))
                .isPresent();
    }

    @Test
    void disagreementsWithTheIcdAreReported() {
        assertThat(OVERLAID.definition().notices())
                .map(DefinitionError::toString)
                .anyMatch(text -> text.contains("pcf.dat:4: NME02205: it is u32 in the MIB and u16"))
                .anyMatch(text -> text.contains("ccf.dat:2: ZME02616: subtype has another value"))
                .anyMatch(text -> text.contains("NME02204: the MIB changes its unit"));
        assertThat(OVERLAID.definition().commandAssumptions())
                .anyMatch(reason -> reason.contains("The MIB disagrees about ZME02616"));
        LimitSet first = OVERLAID.definition().limitSets().get(0);
        assertThat(first.limits()).containsKeys("NME02200", "NME02203").doesNotContainKey("NME02204");
        assertThat(first.limits().get("NME02200").alarm()).isEqualTo(new Limit.Band(-40, 60));
    }

    @Test
    void theBuiltInSimulatorWorksWithAMibOverlay() {
        Device device = Fixtures.device(
                OVERLAID,
                new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, PacedClock.stepped(START)));
        run(device, 70);
        assertThat(complete(device, "ZME01701").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.monitor().statistics().counts().isDamaged()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,000|20.25", "1.000|20,25"})
    void aNumberThatCouldBeThousandsIsNotGuessed(String raw, String value) throws IOException {
        Files.writeString(folder.resolve("pcf.dat"), "T\tTemp\t\tK\t3\t12\t\t\t\tN\tR\tC\n");
        Files.writeString(folder.resolve("caf.dat"), "C\tcurve\tR\tU\tD\tK\t2\tP\n");
        Files.writeString(folder.resolve("cap.dat"), "C\t0\t0\nC\t" + raw + "\t" + value + "\n");
        Files.writeString(folder.resolve("pid.dat"), "3\t25\t10\t0\t0\t1\tHK\t\t-1\t10\n");
        Files.writeString(folder.resolve("plf.dat"), "T\t1\t10\t0\n");
        assertThat(Cli.run("check", folder).err())
                .contains("cap.dat:2", "'" + raw + "' could be thousands or a fraction");
    }

    static Stream<Arguments> waysOfSaving() {
        return Stream.<Map.Entry<String, BiFunction<String, String, byte[]>>>of(
                        Map.entry(
                                "UTF-16",
                                (name, text) -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)),
                        Map.entry(
                                "semicolons",
                                (name, text) -> ("\uFEFF"
                                                + text.replace('\t', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2"))
                                        .getBytes(UTF_8)),
                        Map.entry(
                                "spaces and empty rows",
                                (name, text) -> text.replace("\t", " \t ")
                                        .replace("\n", "\n\t\t\n\n")
                                        .getBytes(UTF_8)),
                        Map.entry(
                                "a title",
                                (name, text) -> ("Issue 3 of the database\n"
                                                + (name.equals("pcf.dat") ? "PCF_NAME\tPCF_DESCR\n" : "") + text)
                                        .getBytes(UTF_8)),
                        Map.entry(
                                "lower-case codes",
                                (name, text) -> Pattern.compile("(?<=\t)[A-Z](?=\t)")
                                        .matcher(text)
                                        .replaceAll(
                                                code -> code.group().equals("V") || name.matches("pcf.*|.?cp[cf]?.dat")
                                                        ? code.group()
                                                        : code.group().toLowerCase(Locale.ROOT))
                                        .getBytes(UTF_8)))
                .map(way -> Arguments.of(way.getKey(), way.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("waysOfSaving")
    void aMibReadsTheSameHoweverItWasSaved(String way, BiFunction<String, String, byte[]> change) throws IOException {
        assertThat(Cli.run("convert", rewritten(change), "--to", "yaml")
                        .out()
                        .replaceAll("PCF.DAT:\\d+", "")
                        .lines())
                .containsExactlyElementsOf(Cli.run("convert", MIB, "--to", "yaml")
                        .out()
                        .replaceAll("pcf.dat:\\d+", "")
                        .lines()
                        .toList())
                .hasSizeGreaterThan(50);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cap.dat|C350|G350|YME51077|CAP.DAT:2: YME51077: CAP_XVALS 'G350' is not hexadecimal",
                "plf.dat|SPEED|SPED|YME51077|PLF.DAT:4: YME51077: PLF_NAME 'SPED' is not in pcf.dat",
                "cdf.dat|16|12|ZME09999|CDF.DAT:3: ZME09999: CDF_ELLEN '12' disagrees with the 16 bits of RPM",
                "cdf.dat|ZME09999|ZME09998|ZME09999|CCF.DAT:3: ZME09999: CCF_NPARS '1' disagrees with the 0 rows"
            })
    void aWrongRowDisablesOnlyTheItemThatUsesIt(String table, String right, String wrong, String name, String notice)
            throws IOException {
        Definition definition = Instruments.load(
                        rewritten((file, text) -> (file.equals(table)
                                                ? text.replace("\t" + right + "\t", "\t" + wrong + "\t")
                                                        .replace("\n" + right, "\n" + wrong)
                                                : text)
                                        .getBytes(UTF_8))
                                .toString(),
                        List.of())
                .definition();
        assertThat(definition.disabled())
                .filteredOn(item -> item.kind() != DisabledItem.Kind.PARAMETER)
                .extracting(Named::name)
                .containsExactly(name);
        assertThat(definition.notices()).singleElement().asString().contains(notice);
    }

    @Test
    void aRecordingKeepsTheMib() {
        Path recording = folder.resolve("r.umb");
        Cli live = Cli.run(
                "monitor",
                MIB,
                "--link",
                "sim",
                "--speed",
                "max",
                "--for",
                "12s",
                "--record",
                recording,
                "--format",
                "jsonl");
        assertThat(live.objects()).hasSize(3);
        List<JsonNode> exported =
                Cli.run("export", recording, "--format", "jsonl").objects();
        assertThat(exported)
                .map(packet -> packet.get("values"))
                .isEqualTo(live.objects().stream()
                        .map(packet -> packet.get("values"))
                        .toList());
        assertThat(Instant.parse(exported.get(0).get("received").asText()))
                .isBeforeOrEqualTo(
                        Instant.parse(live.objects().get(0).get("received").asText()));
    }
}
