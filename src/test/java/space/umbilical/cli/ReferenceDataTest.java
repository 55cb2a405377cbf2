package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.ReferenceData;

/** Real telemetry through the command line, against the values that its own teams decoded. */
class ReferenceDataTest {
    private static List<JsonNode> decode(String folder) {
        Cli run = Cli.run(
                "decode",
                ReferenceData.file(folder + "/definition.xml"),
                ReferenceData.file(folder + "/packets.bin"),
                "--format",
                "jsonl");
        assertThat(run.status()).as(run.err()).isZero();
        return run.objects();
    }

    @Test
    void codiceGivesAllItsRawValuesAndKeepsThePacketsWithoutADefinition() throws IOException {
        List<JsonNode> packets = decode("codice");
        Map<String, Map<String, String>> expected = new HashMap<>();
        ReferenceData.rows("codice/expected-raw.csv").forEach(row -> expected.put(row.get("SHCOARSE"), row));
        int compared = 0;
        for (JsonNode packet : packets.stream()
                .filter(p -> p.get("packet").asText().equals("P_COD_NHK"))
                .toList()) {
            for (Map.Entry<String, String> cell :
                    expected.get(packet.at("/values/SHCOARSE/raw").asText()).entrySet()) {
                if (!cell.getKey().equals("timestamp")) {
                    assertThat(packet.at("/values/" + cell.getKey() + "/raw").asText())
                            .as(cell.getKey())
                            .isEqualTo(cell.getValue());
                    compared++;
                }
            }
        }
        assertThat(compared).isEqualTo(12_078);
        assertThat(packets.stream()
                        .filter(packet -> packet.get("packet").isNull()
                                && packet.at("/values/PKT_APID/raw").isInt()))
                .hasSize(523);
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw", "eng"})
    void sweGivesItsRawAndCalibratedValues(String kind) throws IOException {
        List<JsonNode> packets = decode("swe");
        List<Map<String, String>> rows = ReferenceData.rows("swe/expected-" + kind + ".csv").stream()
                .filter(row -> !row.get("SHCOARSE").isEmpty())
                .toList();
        assertThat(packets).hasSize(29);
        assertThat(rows).hasSizeGreaterThanOrEqualTo(2);
        for (int i = 0; i < rows.size(); i++) {
            String time = rows.get(i).get("SHCOARSE");
            JsonNode values = packets.stream()
                    .map(p -> p.get("values"))
                    .filter(v -> v.at("/SWE_SCIENCE.SHCOARSE/raw").asText().equals(time))
                    .findFirst()
                    .orElseThrow();
            List<String> names = rows.get(i).keySet().stream()
                    .filter(name -> values.has("SWE_SCIENCE." + name))
                    .toList();
            assertThat(names).hasSize(20);
            for (String name : names) {
                JsonNode actual = values.get("SWE_SCIENCE." + name).get(kind);
                if (actual.isNumber()) {
                    assertThat(actual.asDouble())
                            .as(name)
                            .isCloseTo(Double.parseDouble(rows.get(i).get(name)), within(1e-6));
                } else {
                    assertThat(actual.asText()).as(name).isEqualTo(rows.get(i).get(name));
                }
            }
            assertThat(values.at("/SWE_SCIENCE.SCIENCE_DATA/raw").asText()).hasSize(2 * 7 * 180);
        }
    }

    @Test
    void jpssGivesItsFloatsThroughThreeLevelsOfInheritance() {
        List<JsonNode> packets = decode("jpss");
        assertThat(packets)
                .hasSize(7200)
                .allMatch(packet -> packet.get("packet").asText().equals("JPSS_ATT_EPHEM")
                        && packet.get("problems").isEmpty());
        assertThat(Stream.of("SRC_SEQ_CTR", "ADGPSPOSX", "ADGPSVELZ")
                        .map(name ->
                                packets.get(0).at("/values/" + name + "/eng").asDouble()))
                .containsExactly(2606.0, 6389695.5, -7105.89892578125);
    }

    @Test
    void serenaConfirmsTheHeaderThatItSharesWithMermag(@TempDir Path folder) throws IOException {
        Path overlay = Files.writeString(
                folder.resolve("serena.yaml"),
                "packets: [{name: ELENA, match: {process: 102, category: 4}, fields: [{spare: 224}, {name: WORDS, type: u16, count: 20}]}]");
        Cli run = Cli.run(
                "decode",
                "mermag",
                ReferenceData.file("serena/packets.dds"),
                "--framing",
                "dds",
                "--overlay",
                overlay,
                "--packet",
                "ELENA",
                "--format",
                "jsonl");
        assertThat(run.err()).contains("7999 packets", "0 missing, 0 bytes skipped");
        List<JsonNode> packets = run.objects();
        List<Map<String, String>> headers = ReferenceData.rows("serena/expected-headers.csv");
        List<Map<String, String>> housekeeping = ReferenceData.rows("serena/expected-hk.csv");
        assertThat(packets).hasSize(3751);
        for (int i = 0; i < packets.size(); i++) {
            JsonNode values = packets.get(i).get("values");
            long ticks = values.at("/time/raw").asLong();
            Stream<String> header = Stream.of("APID", "process", "category", "sequence", "service", "subtype")
                    .map(name -> values.get(name).get("raw").asText());
            assertThat(Stream.concat(header, Stream.of(String.valueOf(ticks >> 16), String.valueOf(ticks & 0xFFFF))))
                    .containsExactlyElementsOf(headers.get(i).values());
            assertThat(values.at("/WORDS/raw").valueStream().map(JsonNode::asText))
                    .containsExactlyElementsOf(housekeeping.get(i).entrySet().stream()
                            .dropWhile(cell -> !cell.getKey().equals("P3_3V"))
                            .limit(20)
                            .map(Map.Entry::getValue)
                            .toList());
        }
    }
}
