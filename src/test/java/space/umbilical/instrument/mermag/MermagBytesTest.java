package space.umbilical.instrument.mermag;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.instrument.mermag.telemetry.FieldInterpreter;
import space.umbilical.monitoring.SampleSeries;

/** Checks the definition against bytes that were worked out from the ICD's tables, independently of it. */
class MermagBytesTest {
    static Stream<Arguments> commands() throws IOException {
        return Files.readAllLines(resource("mermag/commands.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }

    static Stream<Arguments> packets() throws IOException {
        return Files.readAllLines(resource("mermag/telemetry.jsonl")).stream()
                .map(Cli::json)
                .map(row -> Arguments.of(row.get("packet").asText(), row));
    }

    private static Set<Long> modes(String list) {
        return list.equals("-")
                ? Set.of()
                : Stream.of(list.split(",")).map(Long::valueOf).collect(Collectors.toSet());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandHasTheIcdsBytesAndModesAndExplainsBackToThem(
            String call, long sequence, String hex, String valid, String doubtful) {
        List<String> words = List.of(call.split(" "));
        CommandRequest request =
                CommandRequest.of(words.get(0), words.subList(1, words.size()).toArray(String[]::new));
        Telecommand command = MERMAG.commands().encode(request, sequence).orThrow();
        assertThat(hex(command.bytes())).isEqualTo(hex);
        assertThat(command.definition().modes()).isEqualTo(new CommandDefinition.Modes(modes(valid), modes(doubtful)));

        Telecommand explained = MERMAG.commands().parseHex(hex).get(0);
        assertThat(hex(MERMAG.commands()
                        .encode(explained.request(), explained.sequence())
                        .orThrow()
                        .bytes()))
                .isEqualTo(hex);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("packets")
    void aPacketGivesTheValuesThatWerePutAtTheIcdsOffsets(String name, JsonNode row) {
        Packet packet = MERMAG.telemetry().decode(bytes(row.get("hex").asText()));
        assertThat(packet.definition().name()).isEqualTo(name);
        assertThat(packet.fields().problems()).isEmpty();
        assertThat(packet.onboardTime().orElseThrow())
                .hasToString(row.get("time").asText());
        row.get("raw")
                .properties()
                .forEach(
                        value -> assertThat(packet.fields().find(value.getKey()).map(FieldValue::rawText))
                                .as(value.getKey())
                                .hasValue(value.getValue().asText()));
        List<SampleSeries> series = new FieldInterpreter(MERMAG.definition()).interpret(packet, new ArrayList<>());
        row.path("series").properties().forEach(expected -> {
            SampleSeries actual = series.stream()
                    .filter(one -> one.name().startsWith(expected.getKey()))
                    .findFirst()
                    .orElseThrow();
            assertThat(IntStream.range(0, actual.size()).mapToObj(actual::value))
                    .containsExactlyElementsOf(expected.getValue()
                            .valueStream()
                            .map(value -> value.asDouble(Double.NaN))
                            .toList());
        });
    }

    @Test
    void theFixturesCoverEveryCommandAndPacket() throws IOException {
        assertThat(commands()
                        .map(row -> row.get()[0].toString().substring(0, 8))
                        .distinct())
                .hasSize(53)
                .containsExactlyInAnyOrderElementsOf(
                        MERMAG.definition().commands().stream().map(Named::name).toList());
        assertThat(packets().map(row -> row.get()[0].toString()).distinct())
                .containsExactlyInAnyOrderElementsOf(MERMAG.definition().packets().stream()
                        .map(Named::name)
                        .filter(name -> name.startsWith("YME"))
                        .distinct()
                        .toList());
    }

    /** Table 5-98's limits for PFM and ETB, and the counts that Table 5-101 gives for the PFM ones. */
    @ParameterizedTest
    @CsvSource({
        "NME02203, NME02217, 7, 9, 7, 9, 45956, 59086, 45864, 58968",
        "NME02204, NME02218, 50, 120, 0, 120, 840, 2012, 839, 2008",
        "NME02205, NME02219, -9, -7, -9, -7, 35014, 39391, 34944, 39312",
        "NME02206, NME02220, -140, -10, -145, 18, -781, -37, -766, -31",
        "NME02212, NME02226, 4.5, 5.5, 4.5, 5.8, 45345, 55422, 45255, 55311",
        "NME02213, NME02227, 10, 50, 5, 50, 260, 1288, 259, 1285",
        "NME02207, NME02221, 3, 3.8, 3, 3.8, 39365, 49862, 39286, 49762",
        "NME02208, NME02222, 1.65, 2.05, 1.65, 2.05, 21650, 26899, 21607, 26845",
        "NME02209, NME02223, 2.25, 2.75, 2.25, 2.75, 29543, 36108, 29484, 36036",
        "NME02210, NME02224, 100, 160, 100, 260, 1050, 1681, 1048, 1677"
    })
    void aChannelHasTheIcdsLimitsCalibrationAndDefaults(
            String outboard,
            String inboard,
            double low,
            double high,
            double etbLow,
            double etbHigh,
            long obLow,
            long obHigh,
            long ibLow,
            long ibHigh) {
        Definition definition = MERMAG.definition();
        Map.of(outboard, List.of(obLow, obHigh), inboard, List.of(ibLow, ibHigh))
                .forEach((name, counts) -> {
                    assertThat(definition.limitSet("PFM").limits().get(name).alarm())
                            .isEqualTo(new Limit.Band(low, high));
                    assertThat(definition.limitSet("ETB").limits().get(name).alarm())
                            .isEqualTo(new Limit.Band(etbLow, etbHigh));
                    Field field = Names.find(name, definition.parameters(), "parameter");
                    assertThat(counts.stream().map(field::number)).containsExactly(low, high);
                    assertThat(field.notes().isAssumed()).isTrue();
                    SurveillanceTable.HkChannel channel = new SurveillanceTable(definition)
                            .channels().stream()
                                    .filter(w -> w.reading().equals(name))
                                    .findFirst()
                                    .orElseThrow();
                    assertThat(Stream.of(channel.lower(), channel.upper())
                                    .map(p -> p.defaultValue().orElseThrow()))
                            .containsExactlyElementsOf(counts);
                    assertThat(channel.lower().field().conversion()).isEqualTo(field.conversion());
                });
    }

    /** Compares the names in Table 5-79 with the names of SID 9's fields in Table 5-19. */
    @ParameterizedTest
    @CsvSource({
        "0, OBSensTemp1HL, NME02240", "3, IBSensTemp2HL, NME02243", "4, HWWatchdogTOVal, NME02244",
                "5, SWWatchdogTOVal, NME02245",
        "6, OBSensCommErrEn, NMED2280", "7, IBSensCommErrEn, NMED2281", "8, OBSensCmdErrEnable, NMED2282",
                "9, IBSensCmdErrEnable, NMED2283",
        "10, SensAsyncErrEnable, NMED2284", "11, RequestPoweroffEn, NMED2285", "12, Mem EDAC Enable, NMED2252",
                "13, EDACUncorrTresh, NME02246",
        "14, EDACCorrTresh, NME02247", "15, RuntimeTrapErrEn, NMED2253", "16, GlobalHKSurvEn, NMED2254",
                "17, HKLimitCount, NME02250",
        "18, SensErrRepeat, NME02248", "19, ICUErrRepeat, NME02249", "20, OB P8VU lower, NME02350",
                "39, OB P2V5I upper, NME02369",
        "47, OB HeaterDynamic, NME02377", "48, IB P8VU lower, NME02378", "73, IB ElecTemp upper, NME02403",
                "75, IB HeaterDynamic, NME02405"
    })
    void aSurveillanceIdIsReadBackInItsOwnField(int id, String name, String field) {
        SurveillanceTable surveillance = new SurveillanceTable(MERMAG.definition());
        assertThat(surveillance.parameters()).hasSize(76);
        assertThat(surveillance.byId(id).map(p -> List.of(p.name(), p.field().name())))
                .hasValue(List.of(name, field));
    }
}
