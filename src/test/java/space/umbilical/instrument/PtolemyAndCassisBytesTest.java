package space.umbilical.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.SampleSeries;

/**
 * Checks the definitions of Ptolemy and CaSSIS against bytes that were worked out independently from the ICDs' tables.
 */
class PtolemyAndCassisBytesTest {
    private static Stream<Arguments> rows(String file, Function<String, Stream<Object>> cells) {
        return Stream.of(Rig.PTOLEMY, Rig.CASSIS)
                .flatMap(rig -> TextFiles.read(resource(rig.folder() + "/" + file))
                        .text()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> Arguments.of(
                                Stream.concat(Stream.of(rig), cells.apply(line)).toArray())));
    }

    static Stream<Arguments> commands() {
        return rows("commands.tsv", line -> Stream.of((Object[]) line.split("\t", -1)));
    }

    static Stream<Arguments> telemetry() {
        return rows(
                "telemetry.jsonl",
                line -> Stream.of(
                        Cli.json(line).get("packet").asText() + " "
                                + Cli.json(line).get("note").asText(),
                        Cli.json(line)));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("commands")
    void aCommandHasTheIcdsBytesAndExplainsBackToThemOrIsRefused(Rig rig, String call, long sequence, String result) {
        CommandCodec codec = rig.instrument.commands();
        EncodeResult encoded = codec.encode(Rig.call(call), sequence);
        assertThat(encoded.command() == null ? "refused" : hex(encoded.command().bytes()))
                .as(call + " " + encoded.findings())
                .isEqualTo(result);
        if (encoded.command() != null) {
            CommandRequest again =
                    Rig.call(codec.request(codec.parseHex(result).get(0)).toString());
            assertThat(hex(codec.encode(again, sequence).orThrow().bytes())).isEqualTo(result);
        }
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("telemetry")
    void aPacketHasItsValuesAtTheIcdsOffsets(Rig rig, String note, JsonNode row) {
        List<TelemetryItem> items = rig
                .decode(
                        Framing.NATIVE,
                        row.get("hex")
                                .valueStream()
                                .map(hex -> Rig.expand(hex.asText()))
                                .toArray(byte[][]::new))
                .stream()
                // One event of a WGA report also gives an incomplete report.
                .filter(item -> !(item instanceof TelemetryItem.PacketItem packet
                        && packet.packet().is("WGA_REPORT")))
                .toList();
        assertThat(items)
                .as(note)
                .allMatch(item -> item instanceof TelemetryItem.PacketItem && !Finding.anyError(item.problems()));
        TelemetryItem.PacketItem decoded = (TelemetryItem.PacketItem) items.get(items.size() - 1);
        DecodedFields fields = decoded.packet().fields();
        assertThat(decoded.packet().definition().name())
                .isEqualTo(row.get("packet").asText());
        assertThat(fields.coversAllBytes()).isTrue();
        assertThat(decoded.packet().onboardTime().orElseThrow())
                .hasToString(row.get("time").asText());
        Map<String, Long> values = fields.values().stream()
                .filter(value ->
                        value.bitLength() > 0 && value.field().encoding().isNumber())
                .collect(Collectors.toMap(value -> value.bitOffset() + "+" + value.bitLength(), FieldValue::raw));
        fields.find("CheckStart")
                .ifPresent(time -> values.putAll(Map.of(
                        time.bitOffset() + "+32",
                        time.raw() >> 16,
                        time.bitOffset() + 32 + "+16",
                        time.raw() & 0xFFFF)));
        row.get("fields")
                .forEach(field -> assertThat(values.get(field.get(0) + "+" + field.get(1)))
                        .as(note + field)
                        .isEqualTo(field.get(2).asLong()));
        row.path("named")
                .properties()
                .forEach(named -> assertThat(fields.raw(named.getKey()))
                        .as(named.getKey())
                        .isEqualTo(named.getValue().asLong()));
        row.path("words")
                .forEach(word ->
                        assertThat(inDecimal(decoded.verdict().event().text())).contains(word.asText()));
        row.path("series").properties().forEach(expected -> {
            SampleSeries series = decoded.series().stream()
                    .filter(one -> one.name().replace(" aux", "").equals(expected.getKey()))
                    .findFirst()
                    .orElseThrow();
            expected.getValue()
                    .properties()
                    .forEach(sample -> assertThat(series.value(Integer.parseInt(sample.getKey())))
                            .as(expected.getKey())
                            .isEqualTo(sample.getValue().asDouble()));
        });
        if (row.has("data")) {
            assertThat(hex(rig.instrument
                            .plugin()
                            .product(decoded.packet())
                            .orElseThrow()
                            .content()
                            .toArray()))
                    .isEqualToIgnoringCase(row.get("data").asText());
        }
    }

    private static String inDecimal(String text) {
        return Pattern.compile("0x(\\w+)")
                .matcher(text)
                .replaceAll(number -> String.valueOf(Long.parseLong(number.group(1), 16)));
    }
}
