package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.ValueKit;

class ExportedValuesTest {
    private static final String OFF_SCALE = "03 0028 7FC00000";
    private static final String TEXT = "05 3235B043 0001 06";

    @TempDir
    Path folder;

    private Cli decode(String hex, String options) throws IOException {
        Path definition = Files.writeString(folder.resolve("kit.yaml"), ValueKit.YAML);
        Path capture = Files.write(folder.resolve("capture.bin"), Fixtures.bytes(hex));
        return Cli.run(Stream.concat(Stream.of("decode", definition, capture), Cli.words(options).stream())
                .toArray());
    }

    @Test
    void aCountNeverStandsInAColumnOfEngineeringUnits() throws IOException {
        String problem = "\"TH is 40, which is outside its calibration table\"";
        assertThat(decode(OFF_SCALE, "--format csv --parameter TH --parameter TF")
                        .out()
                        .lines())
                .contains(",,HEAT,,NaN," + problem);
        assertThat(decode(OFF_SCALE, "--format csv").out().lines()).contains("0,,HEAT,TH,,40,,,alarm,");
        assertThat(decode(OFF_SCALE, "--format table").out()).containsPattern("TH +off-scale +raw 40, alarm");
        JsonNode json = decode(OFF_SCALE, "--format jsonl").objects().get(0);
        assertThat(json.at("/values/TH")).hasToString("{\"raw\":40,\"eng\":null,\"limit\":\"alarm\"}");
        assertThat(json.at("/codes")).hasToString("[\"outside-calibration\"]");
    }

    @Test
    void noCountStandsForAUnitInAnArrayOrUnderACase() throws IOException {
        assertThat(decode("08 0A 05 14", "--format csv --packet ROW").out()).contains(",-1 NaN 1,");
        assertThat(decode("08 05 0A 14", "--format table").out()).contains("off-scale -1.00 1.00 V");
        assertThat(decode("08 05 0A 14", "--format jsonl").objects().get(0).at("/values/R"))
                .hasToString("{\"raw\":[5,10,20],\"eng\":[null,-1.0,1.0],\"unit\":\"V\",\"limit\":\"alarm\"}");
        assertThat(decode("04 03 05 32 00 00000000", "--format csv --parameter CUR")
                        .out())
                .contains(",,STAT,,\"CUR is 50, which is outside its calibration table\"");
        assertThat(decode("09 3C", "--format csv --parameter L").out())
                .contains(",,LATE,,\"L is 60 counts, for which no calibration is known\"");
    }

    @Test
    void eachElementsRowHasItsOwnLimitState() throws IOException {
        assertThat(decode("02 0A C8 0B 0C", "--format csv").out().lines())
                .contains("0,,CELLS,CH,0,10,10,,ok,", "0,,CELLS,CH,1,200,200,,warning,");
    }

    @Test
    void columnsAreUniqueLabelsCanBeSplitAndNoByteIsLost() throws IOException {
        assertThat(decode(TEXT, "--format csv --packet TEXT").out().lines())
                .containsExactly(
                        "offset,time,packet,kind,TXT,MODES,time_value,problems",
                        "0,,TEXT,5,25\\xB0C,\"\"\"Safe mode\"\" \"\"Full science\"\"\",6,");
        JsonNode json = decode(TEXT, "--format jsonl").objects().get(0);
        assertThat(json.at("/values/TXT/raw").asText()).isEqualTo("25\\xB0C");
        assertThat(json.at("/values/TXT/hex").asText()).isEqualTo("3235B043");
        assertThat(json.has("codes")).isFalse();
        assertThat(decode("05 C2B04300 0001 06", "--format jsonl")
                        .objects()
                        .get(0)
                        .at("/values/TXT"))
                .hasToString("{\"raw\":\"\u00B0C\",\"eng\":\"\u00B0C\"}");
    }
}
