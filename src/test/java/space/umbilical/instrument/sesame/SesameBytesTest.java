package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Named;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;

/** Checks the definition against bytes that were worked out from the ICD's tables, independently of it. */
class SesameBytesTest {
    static Stream<Arguments> commands() throws IOException {
        return Files.readAllLines(resource("sesame/commands.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }

    static Stream<Arguments> telemetry() throws IOException {
        return Files.readAllLines(resource("sesame/telemetry.jsonl")).stream()
                .map(Cli::json)
                .map(row ->
                        Arguments.of(row.get("packet").asText(), row.get("note").asText(), row));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandHasTheIcdsBytesAndExplainsBackToThemOrIsRefusedByName(String call, String result) {
        EncodeResult encoded = SESAME.commands().encode(Rig.call(call), 0);
        if (result.startsWith("refused:")) {
            assertThat(encoded.command()).isNull();
            assertThat(Finding.errors(encoded.findings())).contains(result.substring("refused:".length()));
        } else {
            assertThat(hex(encoded.orThrow().bytes())).isEqualTo(result);
            CommandRequest again =
                    SESAME.commands().request(SESAME.commands().parseHex(result).get(0));
            assertThat(hex(SESAME.commands()
                            .encode(Rig.call(again.toString()), 0)
                            .orThrow()
                            .bytes()))
                    .isEqualTo(result);
        }
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("telemetry")
    void aMeasurementGivesTheValuesThatWerePutAtTheIcdsOffsets(String name, String note, JsonNode row) {
        byte[] bytes = bytes(row.get("hex").asText());
        List<TelemetryItem> items = SesameRig.decode(name.equals("HK") ? List.of(bytes) : SesameRig.packets(bytes));
        TelemetryItem.PacketItem decoded = (TelemetryItem.PacketItem) items.get(items.size() - 1);
        DecodedFields fields = decoded.packet().fields();
        assertThat(decoded.packet().definition().name()).isEqualTo(name);
        assertThat(decoded.packet().isDamaged()).isFalse();
        assertThat(fields.coversAllBytes()).isTrue();
        assertThat(decoded.packet().onboardTime().orElseThrow())
                .hasToString(row.get("time").asText());
        row.get("raw")
                .properties()
                .forEach(expected -> assertThat(fields.values(fields.plan().slot(expected.getKey())).stream()
                                .map(value -> value.rawText().strip()))
                        .as(expected.getKey())
                        .containsExactlyElementsOf(listOf(expected.getValue())
                                .map(JsonNode::asText)
                                .toList()));
        row.path("eng")
                .properties()
                .forEach(expected -> assertThat(fields.values(fields.plan().slot(expected.getKey())).stream()
                                .mapToDouble(FieldValue::number)
                                .toArray())
                        .as(expected.getKey())
                        .containsExactly(
                                listOf(expected.getValue())
                                        .mapToDouble(JsonNode::asDouble)
                                        .toArray(),
                                within(1e-4)));
        row.path("series").forEach(expected -> assertSeries(expected, decoded.series()));
        if (name.startsWith("CAS_")) {
            assertThat(decoded.series().stream().map(SampleSeries::name))
                    .containsExactlyElementsOf(row.path("series")
                            .valueStream()
                            .map(one -> one.get("name").asText())
                            .toList());
            assertThat(SesameRig.problems(decoded)).noneMatch(problem -> problem.contains("disagree"));
        }
        if (row.has("matrix")) {
            assertThat(decoded.series().stream()
                            .filter(one -> one.name().startsWith("T="))
                            .flatMap(one -> IntStream.range(0, one.size())
                                    .filter(i -> one.value(i) != 0)
                                    .mapToObj(i -> "[%s,%s,%s]"
                                            .formatted(i + 1, one.name().substring(2), (int) one.value(i)))))
                    .containsExactlyInAnyOrderElementsOf(row.get("matrix")
                            .valueStream()
                            .map(JsonNode::toString)
                            .toList());
        }
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("telemetry")
    void aMeasurementTruncatedOrCorruptedAnywhereStillGivesViews(String name, String note, JsonNode row) {
        byte[] bytes = bytes(row.get("hex").asText());
        Random random = new Random(bytes.length);
        for (int round = 0; round < 40 && !name.equals("HK"); round++) {
            boolean truncated = round % 2 == 0;
            byte[] corrupted = Arrays.copyOf(bytes, truncated ? 14 + random.nextInt(bytes.length - 14) : bytes.length);
            for (int i = 0; i < 3 && !truncated; i++) {
                corrupted[14 + random.nextInt(Math.min(120, bytes.length - 14))] =
                        (byte) (random.nextBoolean() ? 0 : random.nextInt());
            }
            Packet packet = SESAME.telemetry().decodeReassembled(corrupted);
            assertThat(packet.isDamaged() || !truncated).isTrue();
            Analysis analysis = MeasurementInterpreter.analyse(packet);
            assertThat(analysis.series())
                    .allSatisfy(series -> assertThat(SesameRig.values(series)).hasSize(series.size()));
            assertThat(analysis.parts())
                    .isNotEmpty()
                    .allSatisfy(part -> assertThat(part.views().get()).isNotEmpty());
        }
    }

    @Test
    void theFixturesCoverEveryCommandAndMeasurement() throws IOException {
        assertThat(commands()
                        .map(row -> row.get()[0].toString().split(" ", 2)[0])
                        .distinct())
                .hasSize(35)
                .containsExactlyInAnyOrderElementsOf(
                        SESAME.definition().commands().stream().map(Named::name).toList());
        assertThat(Stream.concat(
                                telemetry().map(row -> row.get()[0].toString()),
                                Stream.of("SD", "SD_ODD", "PP_SPEC", "OTHER"))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(SESAME.definition().packets().stream()
                        .map(Named::name)
                        .distinct()
                        .toList());
    }

    private static Stream<JsonNode> listOf(JsonNode node) {
        return node.isArray() ? node.valueStream() : Stream.of(node);
    }

    private static void assertSeries(JsonNode expected, List<SampleSeries> all) {
        SampleSeries actual = all.stream()
                .filter(one -> one.name().equals(expected.get("name").asText())
                        && one.part() == expected.path("part").asInt(one.part()))
                .findFirst()
                .orElseThrow();
        assertThat(actual.size()).isEqualTo(expected.get("values").size());
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.value(i))
                    .as("%s[%s]", actual.label(), i)
                    .isCloseTo(expected.get("values").get(i).asDouble(Double.NaN), within(1e-4));
        }
        if (expected.has("start")) {
            assertThat(actual.timing().start()).isCloseTo(expected.get("start").asDouble(), within(1e-6));
        }
        if (expected.has("step")) {
            assertThat(actual.timing().step()).isCloseTo(expected.get("step").asDouble(), within(1e-9));
        }
    }
}
