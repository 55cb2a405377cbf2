package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.instrument.marsis.MarsisRig.packet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;

/** Housekeeping built from Tables 4.2-1 to 4.2-3. */
class UndefinedBitsTest {
    @ParameterizedTest
    @CsvSource({
        "FFFE0000, 00000000, 0041, ''",
        "00000000, 00000005, 0000, ''",
        "00000000, 00123456, 0000, ''",
        "FFFF0000, 00000000, 0000, TEST_FLAGS",
        "00000001, 00000000, 0041, TEST_FLAGS",
        "00000000, 00000005, 0041, FlashStatus"
    })
    void onlyTheBitsThatTheIcdDefinesRaiseAlarms(
            String flags, String flash, String version, String alarmed, @TempDir Path folder) throws IOException {
        byte[] report = packet(
                76,
                4,
                0,
                3,
                25,
                "0000 0001 (14) %s (66) (10) %s (4) %s 0000 %s (58)".formatted(flags, "FF".repeat(34), flash, version));
        JsonNode decoded =
                Cli.json(Cli.run("decode", "marsis", Files.write(folder.resolve("hk.bin"), report), "--format", "jsonl")
                        .out());

        assertThat(decoded.get("values").properties().stream()
                        .filter(value -> value.getValue().path("limit").asText().equals("alarm"))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.joining()))
                .as(decoded.toString())
                .isEqualTo(alarmed);
    }
}
