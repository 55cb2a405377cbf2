package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.marsis.MarsisRig.MARSIS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tm.Packet;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.science.FrameInterpreter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;

/** Checks the definition against bytes that were worked out from the ICD's tables, independently of it. */
class MarsisBytesTest {
    static Stream<Arguments> commands() throws IOException {
        return Files.readAllLines(resource("marsis/commands.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }

    static Stream<Arguments> telemetry() throws IOException {
        return Files.readAllLines(resource("marsis/telemetry.jsonl")).stream()
                .map(Cli::json)
                .map(row ->
                        Arguments.of(row.get("packet").asText(), row.get("note").asText(), row));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandHasTheIcdsBytesAndExplainsBackToThemOrIsRefused(String call, long sequence, String result) {
        EncodeResult encoded = MARSIS.commands().encode(Rig.call(call), sequence);
        assertThat(encoded.command() == null ? "refused" : hex(encoded.command().bytes()))
                .as(encoded.findings().toString())
                .isEqualTo(result);
        if (encoded.command() != null) {
            CommandRequest again =
                    MARSIS.commands().request(MARSIS.commands().parseHex(result).get(0));
            assertThat(hex(MARSIS.commands()
                            .encode(Rig.call(again.toString()), sequence)
                            .orThrow()
                            .bytes()))
                    .isEqualTo(result);
        }
    }

    @Test
    void theIcdsExampleCommandsMatchExceptForTheirCrcWhichExplainReportsAsWrong() {
        assertThat(Cli.run("encode", "marsis", "SECOND_BOOT").out().strip())
                .isEqualTo("1C CC D8 00 00 13 11 CE 02 00 B1 01 00 00 00 26 00 01 FF F2 C0 DE 2F FF 69 31");
        Cli printed = Cli.run(
                "explain", "marsis", "1C CC D8 00 00 13 11 CE 02 00 B1 01 00 00 00 39 00 01 FF FF DE AD FF FF 74 99");
        assertThat(printed.out()).startsWith("WARM_RESTART\n");
        assertThat(printed.err()).contains("is 0x7499, but the bytes give 0xAE63");
    }

    @Test
    void aTableInCsvGivesTheFewestCommands() throws IOException {
        assertThat(Cli.run("encode", "marsis", "--from", resource("marsis/ost.csv"))
                        .out()
                        .replace(" ", ""))
                .isEqualToIgnoringNewLines(Files.readString(resource("marsis/ost.txt")));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("telemetry")
    void aPacketOrFrameHasItsValuesAtTheIcdsOffsets(String name, String note, JsonNode row) {
        List<TelemetryItem.PacketItem> all = Rig.packetItems(Rig.MARSIS.decode(Framing.NATIVE, packets(row)));
        TelemetryItem.PacketItem decoded = all.get(all.size() - 1);
        assertThat(decoded.packet().definition().name()).isEqualTo(name);
        assertThat(decoded.packet().isDamaged())
                .as(decoded.problems().toString())
                .isFalse();
        assertThat(decoded.packet().fields().coversAllBytes()).isTrue();
        assertThat(decoded.packet().onboardTime().orElseThrow())
                .hasToString(row.get("time").asText());
        Map<String, Double> values = decoded.packet().fields().values().stream()
                .filter(value ->
                        value.bitLength() > 0 && value.field().encoding().isNumber())
                .collect(Collectors.toMap(
                        value -> value.bitOffset() + "+" + value.bitLength(),
                        value -> value.field().encoding().toDouble(value.raw())));
        row.get("fields")
                .forEach(field -> assertThat(values.get(field.get(0) + "+" + field.get(1)))
                        .as(field.toString())
                        .isEqualTo(field.get(2).asDouble()));
        row.path("words")
                .forEach(word -> assertThat(decoded.verdict().event().text()).contains(word.asText()));
        row.path("series").properties().forEach(expected -> {
            SampleSeries series = decoded.series().stream()
                    .filter(one -> one.name().equals(expected.getKey()))
                    .findFirst()
                    .orElseThrow();
            expected.getValue()
                    .properties()
                    .forEach(sample -> assertThat(series.value(Integer.parseInt(sample.getKey())))
                            .as(expected.getKey())
                            .isEqualTo(sample.getValue().asDouble()));
        });
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("telemetry")
    void aFrameTruncatedAnywhereStillGivesViews(String name, String note, JsonNode row) {
        List<TelemetryItem.PacketItem> all = Rig.packetItems(Rig.MARSIS.decode(Framing.NATIVE, packets(row)));
        TelemetryItem.PacketItem decoded = all.get(all.size() - 1);
        Random random = new Random(decoded.length());
        for (int round = 0; round < 10 && decoded.packet().isReassembled(); round++) {
            Packet truncated = MARSIS.telemetry()
                    .decodeReassembled(Arrays.copyOf(
                            decoded.bytes(), 44 + random.nextInt(round < 3 ? 228 : decoded.length() - 44)));
            Analysis analysis = new FrameInterpreter(truncated).analysis();
            assertThat(analysis.series())
                    .filteredOn(series -> !series.unit().equals("dB") || !Double.isNaN(series.value(0)))
                    .allSatisfy(series ->
                            assertThat(series.value(series.size() - 1)).isFinite());
            assertThat(analysis.parts().get(0).views().get()).isNotEmpty();
        }
        assertThat(decoded.packet().isReassembled()).isEqualTo(!name.startsWith("SIS_"));
    }

    /** The packets of a row. For a raw frame the row gives only the start, which is padded here to 78 packets. */
    private static byte[][] packets(JsonNode row) {
        byte[][] given = row.get("hex")
                .valueStream()
                .map(hex -> Rig.expand(hex.asText()))
                .toArray(byte[][]::new);
        return !row.has("fill")
                ? given
                : IntStream.range(0, 78)
                        .mapToObj(segment -> {
                            ByteBuffer packet =
                                    ByteBuffer.allocate(44 + Math.min(4068, 228 + 313_600 - 4068 * segment));
                            packet.put(given[0], 0, segment == 0 ? 272 : 44)
                                    .putShort(2, (short) (0xC000 + segment))
                                    .putShort(4, (short) (packet.capacity() - 7))
                                    .putShort(38, (short) (0x4000 + segment));
                            return packet.put(40, (byte) (segment == 0 ? 0x40 : segment == 77 ? 0x80 : 0))
                                    .array();
                        })
                        .toArray(byte[][]::new);
    }
}
