package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.run;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.ReferenceData;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Named;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.SimulatedFault;

/** Tests other teams' definitions against expected values that a model worked out from their tables alone. */
class ImportedReferenceTest {
    private static final Map<String, Instrument> LOADED = new HashMap<>();
    private static final String BOGUS = "xtce/BogusSAT-2.xml";

    private static Instrument load(String name) {
        Path path = ReferenceData.file(name);
        return LOADED.computeIfAbsent(name, key -> Instruments.load(path.toString(), List.of()));
    }

    private static Stream<String[]> rows(String name) throws IOException {
        return Files.readAllLines(resource("imports/" + name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("\t", -1));
    }

    static Stream<Arguments> commands() throws IOException {
        return rows("mib-commands.tsv").map(row -> Arguments.of(row[0], row[1], row[2]));
    }

    static Stream<Arguments> packets() throws IOException {
        return Stream.concat(
                rows("mib-packets.tsv").map(row -> Arguments.of("mib", row[1], row[0], row[2])),
                rows("bogussat-packets.tsv").map(row -> Arguments.of(BOGUS, row[1], row[0], row[2])));
    }

    @Test
    void theMibLoadsCompletely() {
        Cli check = Cli.run("check", ReferenceData.file("mib"));
        assertThat(check.status()).isZero();
        // The last row of pid.dat has no line end, so a count of line ends gives 129.
        assertThat(check.out().replaceAll(" \\(\\d+ disabled\\)", ""))
                .contains("144 commands, 130 packets, 299 parameters");
        assertThat(check.err())
                .contains("ccf.dat:121: S2KTC501: ", "pcf.dat:68: S2KTM101: S2KSPSS1 is a synthetic parameter");
        assertThat(Cli.run("list", ReferenceData.file("mib"), "parameters")
                        .out()
                        .lines())
                .hasSize(299);
        assertThat(Cli.run("encode", ReferenceData.file("mib"), "S2KTC501").err())
                .contains("S2KTC501 is disabled", "ccf.dat:121");
        assertThat(load("mib").definition().commands())
                .filteredOn(CommandDefinition::isHazardous)
                .extracting(Named::name)
                .contains("S2KTC002", "S2KTC039")
                .doesNotContain("S2KTC001");
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("commands")
    void theMibsCommandsGiveTheirBytes(String command, String arguments, String hex) {
        Instrument mib = load("mib");
        // S2KCP902 is a time in days, which the console takes as bytes.
        EncodeResult encoded = mib.commands()
                .encode(
                        CommandRequest.of(
                                command,
                                Cli.words(arguments.replace("S2KCP902=raw:0", "S2KCP902=" + "00".repeat(8)))
                                        .toArray(String[]::new)),
                        0);
        if (command.equals("S2KTC603")) {
            // It has a 16-bit APID. The expected bytes are a guess, and the console must not guess.
            assertThat(Finding.errors(encoded.findings())).contains("is disabled");
        } else if (hex.equals("refused")) {
            assertThat(encoded.command()).isNull();
            assertThat(Finding.errors(encoded.findings())).doesNotContain("There is no", "is missing");
        } else {
            assertThat(Hex.plain(encoded.orThrow().bytes())).isEqualTo(hex);
            assertThat(Finding.anyError(mib.commands().explain(bytes(hex)).findings()))
                    .isFalse();
        }
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("packets")
    void packetsGiveTheirValues(String file, String name, String hex, String values) {
        Packet packet = load(file).telemetry().decode(bytes(hex));
        assertThat(packet.is(name)).as(packet.describe()).isTrue();
        assertThat(packet.isDamaged()).as("%s", packet.fields().problems()).isFalse();
        for (String pair : Cli.words(values)) {
            String[] parts = pair.split("[=:]", 3);
            List<FieldValue> found =
                    packet.fields().values(packet.fields().plan().slot(parts[0]));
            String[] raws = parts[1].split(",", -1);
            assertThat(found).as(pair).hasSameSizeAs(raws);
            for (int i = 0; i < raws.length; i++) {
                FieldValue value = found.get(i);
                if (value.field().encoding().kind() == Encoding.Kind.FLOAT) {
                    assertThat(Double.parseDouble(value.rawText()))
                            .as(pair)
                            .isCloseTo(
                                    Double.parseDouble(raws[i]), within(1e-6 * Math.abs(Double.parseDouble(raws[i]))));
                } else {
                    assertThat(value.rawText()).as(pair).isEqualTo(raws[i]);
                }
            }
            if (parts.length > 2 && Numbers.parse(parts[2]).isPresent()) {
                assertThat(found.get(0).number())
                        .as(pair)
                        .isCloseTo(
                                Double.parseDouble(parts[2]),
                                within(1e-6 * (1 + Math.abs(Double.parseDouble(parts[2])))));
            } else if (parts.length > 2 && found.get(0).field().encoding().isInteger()) {
                // Texts for real numbers are not supported, and a notice says so.
                assertThat(found.get(0).symbol()).as(pair).isEqualTo(parts[2]);
            }
        }
    }

    @Test
    void bogusSatsCommandsInheritTheirHeaderAndTheirArguments() {
        Instrument bogus = load(BOGUS);
        assertThat(encode(bogus, "Reaction_Wheel_2_On", "APID=5")).isEqualTo("1005C00000010201");
        assertThat(encode(bogus, "Payload_1_Control", "APID=5", "STATE=1", "OUTPUT_POWER=1.5"))
                .isEqualTo("1805C000000501F03FC00000");
        assertThat(findings(bogus, "Reaction_Wheel_Control", "RW_UNIT_ID=3", "RW_PWR_STATE=ON"))
                .singleElement()
                .asString()
                .contains("1..2");
        assertThat(bogus.definition().notices())
                .map(DefinitionError::toString)
                .anyMatch(text -> text.contains("xml:976: Calibration_Offsets: "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mib", BOGUS})
    void theGenericSimulatorSendsValidPacketsWithinLimits(String name) {
        Device device = Fixtures.device(
                load(name),
                new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, PacedClock.stepped(START)));
        run(device, 120);
        TelemetryStatistics.Counts counts = device.monitor().statistics().counts();
        assertThat(counts.packets()).isGreaterThan(20);
        assertThat(List.of(counts.damaged(), counts.unknown(), counts.skippedBytes(), counts.missed()))
                .as("%s", device.log().entries().all())
                .containsOnly(0L);
        assertThat(device.log().alarms().list()).isEmpty();
        SimulatedFault.switchOn(List.of("drift"), device.link().orElseThrow().faults());
        run(device, 120);
        assertThat(device.log().alarms().list()).isNotEmpty();
    }

    @Test
    void aProcedureRunsOnTheMibAndItsCommandsAreAcknowledged(@TempDir Path folder) throws IOException {
        Path procedure = Files.writeString(
                folder.resolve("a.proc"),
                "send S2KTC096\nexpect packet S2KTM093\nsend S2KTC007\n"
                        .replace(
                                "S2KTC096",
                                load("mib").definition().command("TC(17,1)").name()));
        Cli passed = Cli.run("run", ReferenceData.file("mib"), procedure, "--link", "sim", "--speed", "max");
        assertThat(passed.out()).contains("Passed: 3 steps");
        assertThat(Cli.run(
                                "run",
                                ReferenceData.file("mib"),
                                procedure,
                                "--link",
                                "sim",
                                "--speed",
                                "max",
                                "--fault",
                                "reject")
                        .out())
                .contains("Failed at a.proc:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mermag", "sesame", "marsis", "ptolemy", "cassis", "mib", BOGUS})
    void whatIsConvertedToXtceIsValidAndOpensAgain(String name) throws Exception {
        Path schema = ReferenceData.file("xtce/SpaceSystemV1.2.xsd");
        Cli converted = Cli.run(
                "convert", Instruments.builtIn().contains(name) ? name : ReferenceData.file(name), "--to", "xtce");
        assertThat(converted.err()).contains("not in XTCE: ");
        // The schema imports one more from the web, of which it uses only xml:base.
        String xml =
                "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='http://www.w3.org/XML/1998/namespace'><attribute name='base' type='anyURI'/></schema>";
        javax.xml.validation.SchemaFactory factory = javax.xml.validation.SchemaFactory.newDefaultInstance();
        factory.setProperty(javax.xml.XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        factory.newSchema(Stream.of(
                                xml, Files.readString(schema).replaceFirst("schemaLocation=\"http[^\"]*xml.xsd\"", ""))
                        .map(ImportedReferenceTest::source)
                        .toArray(javax.xml.transform.Source[]::new))
                .newValidator()
                .validate(source(converted.out()));
        assertThat(instrument(converted.out()).definition().disabled()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mib", BOGUS})
    void whatIsConvertedToYamlDecodesTheSame(String name) throws IOException {
        Instrument reloaded = instrument(
                Cli.run("convert", ReferenceData.file(name), "--to", "yaml").out());
        assertThat(reloaded.definition().disabled())
                .isEqualTo(load(name).definition().disabled());
        assertThat(reloaded.definition().commands())
                .hasSameSizeAs(load(name).definition().commands());
        rows(name.equals("mib") ? "mib-packets.tsv" : "bogussat-packets.tsv")
                .forEach(row -> assertThat(reloaded.telemetry()
                                .decode(bytes(row[0]))
                                .fields()
                                .values())
                        .hasToString(load(name)
                                .telemetry()
                                .decode(bytes(row[0]))
                                .fields()
                                .values()
                                .toString()));
    }

    private static javax.xml.transform.Source source(String text) {
        return new javax.xml.transform.stream.StreamSource(new StringReader(text.replace("\uFEFF", "")));
    }
}
