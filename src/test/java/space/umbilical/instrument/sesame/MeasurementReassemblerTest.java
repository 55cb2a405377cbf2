package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.instrument.sesame.SesameRig.decode;
import static space.umbilical.instrument.sesame.SesameRig.housekeeping;
import static space.umbilical.instrument.sesame.SesameRig.measurement;
import static space.umbilical.instrument.sesame.SesameRig.measurements;
import static space.umbilical.instrument.sesame.SesameRig.packets;
import static space.umbilical.instrument.sesame.SesameRig.problems;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.SampleSeries;

class MeasurementReassemblerTest {
    private static final byte[] POWER = measurement(0x3000, "6363 1388 5388 00 9C9C 00");
    private static final String JOBCARD =
            "0707 000B 0002 03E8 0000 0064 000F 0000 0000 8000 1770 0001 0000 0000 0A00 0000 0000";
    /** One channel of 600 samples, from address 992 of 13 x 76.294 a second. */
    private static final String CASSE_MEASUREMENT =
            "8888 0000 7171 1F0F 0001 000D 8000 0000 000FA100 00000000 000FA76B 00000000 00000637 000003E0 00000258 7777"
                    + "0A".repeat(600) + "8888 0000";

    private static final byte[] LISTENING = measurement(0x1100, JOBCARD + CASSE_MEASUREMENT + CASSE_MEASUREMENT);

    /** PP_PMTEST2 with 1024 samples. */
    private static byte[] passive(String samples) {
        return measurement(
                0x6C01,
                "000F 03A8 0000 007D 0400 0000" + samples + "80".repeat(1024 - bytes(samples).length)
                        + "0001 00000005 0000");
    }

    private static List<String> outline(List<TelemetryItem> items) {
        return items.stream()
                .filter(item -> !(item instanceof TelemetryItem.PacketItem packetItem)
                        || packetItem.packet().isReassembled())
                .map(item -> item instanceof TelemetryItem.PacketItem packetItem
                        ? packetItem.packet().definition().name()
                                + (packetItem.packet().isDamaged() ? " damaged" : "")
                        : "stray")
                .toList();
    }

    @Test
    void aMeasurementComesWholeBetweenHousekeepingRecordsWithItsPlaceInTheStream() {
        List<byte[]> stream = packets(LISTENING);
        stream.add(2, housekeeping(Map.of()));
        stream.add(0, housekeeping(Map.of()));
        TelemetryItem.PacketItem packetItem = measurements(decode(stream)).get(0);
        assertThat(packetItem.bytes()).isEqualTo(LISTENING);
        assertThat(packetItem.offset()).isEqualTo(66);
        assertThat(packetItem.problems()).isEmpty();
        assertThat(packetItem.series()).extracting(SampleSeries::label).containsExactly("-Y,x", "-Y,x #2");
        assertThat(packetItem.series().get(1).value(599)).isCloseTo(12.89, within(1e-9));
    }

    @Test
    void whicheverPacketIsLostTheNextMeasurementIsWhole() {
        for (int lost = 0; lost < packets(LISTENING).size(); lost++) {
            List<byte[]> stream = packets(LISTENING);
            stream.remove(lost);
            stream.addAll(packets(POWER));
            List<TelemetryItem> items = decode(stream);
            assertThat(outline(items)).containsExactly(lost == 0 ? "stray" : "CAS_MES damaged", "DIM_PC");
            assertThat(items.stream().flatMap(item -> problems(item).stream()))
                    .anyMatch(problem -> problem.contains(expectedProblem(stream)));
        }
    }

    private static String expectedProblem(List<byte[]> stream) {
        return stream.get(0)[2] == (byte) 0xBC
                ? "incomplete: the next measurement began after 1270 of its 1348 bytes"
                : "header was lost";
    }

    @Test
    void dataBeforeTheGapAreKeptAndTheBrokenMeasurementIsNamed() {
        List<byte[]> stream = packets(LISTENING);
        stream.remove(4);
        TelemetryItem.PacketItem broken = measurements(decode(stream)).get(0);
        assertThat(SesameRig.values(broken.series().get(0)))
                .hasSize(600)
                .containsOnly(new double[] {12.89}, within(1e-9));
        assertThat(problems(broken))
                .anyMatch(problem -> problem.startsWith("measurement 2: the data break"))
                .noneMatch(problem -> problem.startsWith("measurement 1"));
    }

    @Test
    void aMeasurementIsReadUpToWhereTheLinkLostBytes() {
        List<byte[]> stream = packets(LISTENING);
        stream.set(3, Arrays.copyOf(stream.get(3), 200));
        stream.addAll(packets(POWER));
        List<TelemetryItem> items = decode(stream);
        assertThat(outline(items)).containsExactly("stray", "CAS_MES damaged", "DIM_PC");
        TelemetryItem.PacketItem broken = measurements(items).get(0);
        assertThat(problems(broken).get(0)).endsWith("It is read up to byte 762, where the link lost bytes");
        assertThat(broken.series()).extracting(SampleSeries::size).containsExactly(600, 18);
    }

    @Test
    void aDamagedHousekeepingRecordDoesNotHarmTheMeasurementAroundIt() {
        List<byte[]> stream = packets(LISTENING);
        stream.add(2, Arrays.copyOf(housekeeping(Map.of()), 20));
        assertThat(outline(decode(stream))).containsExactly("stray", "CAS_MES");
    }

    @Test
    void measurementsThatSharePacketsSurviveAHeaderThatIsSplitAnywhereAndALossBeforeIt() {
        for (int size = 200; size < 254; size++) {
            byte[] other = measurement(0x7C03, "11".repeat(size));
            assertThat(outline(decode(packets(other, POWER, passive(""), POWER))))
                    .containsExactly("OTHER", "DIM_PC", "PP_PMTEST2", "DIM_PC");
        }
        List<byte[]> stream = packets(passive(""), POWER, LISTENING);
        stream.remove(2);
        assertThat(outline(decode(stream))).containsExactly("PP_PMTEST2 damaged", "DIM_PC", "CAS_MES");
    }

    @Test
    void samplesThatLookLikeAHeaderOrARecordDoNotSplitAValidMeasurement() {
        assertThat(outline(decode(packets(passive("0000 C5E5 EEFF C5E5" + hex(POWER))))))
                .containsExactly("PP_PMTEST2");
    }

    @Test
    void aPacketTruncatedAnywhereCostsNoRecordAfterIt() {
        for (int kept = 34; kept < 256; kept++) {
            List<byte[]> stream = packets(LISTENING);
            stream.set(1, Arrays.copyOf(stream.get(1), kept));
            stream.addAll(2, Collections.nCopies(3, housekeeping(Map.of(0, 1650, 4, 500, 9, 2500))));
            List<TelemetryItem> items = decode(stream);
            assertThat(outline(items)).as("%s bytes", kept).containsExactly("stray", "CAS_MES damaged");
            assertThat(items)
                    .filteredOn(item -> item instanceof TelemetryItem.PacketItem packetItem
                            && packetItem.packet().is("HK"))
                    .hasSize(3);
        }
    }

    @Test
    void aMeasurementBetweenATruncatedPacketAndNoiseIsFound() {
        assertThat(outline(decode(List.of(
                        Arrays.copyOf(packets(LISTENING).get(1), 250),
                        packets(POWER).get(0),
                        bytes("0102030405060708090A0B0C")))))
                .containsExactly("stray", "DIM_PC", "stray");
    }

    @Test
    void noiseGivesNoHousekeepingAndIsReportedInTheMeasurementAroundIt() {
        byte[] noise = new byte[300_000];
        new Random(5).nextBytes(noise);
        assertThat(decode(List.of(noise)))
                .noneMatch(item -> item instanceof TelemetryItem.PacketItem packetItem
                        && packetItem.packet().is("HK"));
        List<byte[]> stream = packets(LISTENING);
        stream.add(2, bytes("010203040506"));
        assertThat(problems(measurements(decode(stream)).get(0)))
                .singleElement()
                .asString()
                .startsWith("bytes that were not a packet came at its byte 508");
    }

    @Test
    void samplesThatDisagreeWithTheStatisticsGetAWarning() {
        String jobcard = JOBCARD.replace("000B 0002", "000B 0001");
        assertThat(Stream.of("0A 0A 0064", "0A 0B 0064")
                        .map(line -> problems(measurements(decode(packets(
                                                measurement(0x1100, jobcard + CASSE_MEASUREMENT + "9999" + line))))
                                        .get(0))
                                .toString()
                                .contains("mixed up")))
                .containsExactly(false, true);
    }

    @Test
    void fillNeedNotBeZeros() {
        byte[] packet = packets(POWER).get(0);
        Arrays.fill(packet, 26, 256, (byte) 0xBC);
        assertThat(outline(decode(List.of(packet, packet, packets(POWER).get(0)))))
                .containsExactly("DIM_PC", "DIM_PC", "DIM_PC");
    }

    @ParameterizedTest
    @CsvSource({"FE, CH is clear", "FD, S1 is clear", "FB, S2 is clear"})
    void anErrorBitIsReportedAndCostsNoData(String lowByte, String words) {
        List<byte[]> stream = packets(LISTENING);
        stream.get(1)[1] = bytes(lowByte)[0];
        List<TelemetryItem> items = decode(stream);
        assertThat(problems(items.get(1))).singleElement().asString().startsWith(words);
        assertThat(outline(items)).containsExactly("CAS_MES");
        assertThat(problems(measurements(items).get(0)))
                .singleElement()
                .asString()
                .startsWith("at byte 254 of the measurement, " + words);
    }

    @Test
    void onALiveLinkAMeasurementTimesOutOnceNothingMoreWaitsOnBoard() {
        List<TelemetryItem> items = new ArrayList<>();
        Downlink downlink = SesameRig.downlink(items);
        BiConsumer<byte[], Integer> receive = (data, second) -> {
            downlink.feed(data, data.length, START.plusSeconds(second));
            downlink.feed(data, 0, START.plusSeconds(second));
        };
        receive.accept(packets(LISTENING).get(0), 0);
        receive.accept(housekeeping(Map.of()), 20);
        receive.accept(housekeeping(Map.of(29, 0x0800)), 40);
        assertThat(outline(items)).isEmpty();
        receive.accept(housekeeping(Map.of()), 60);
        assertThat(outline(items)).containsExactly("CAS_MES damaged");
    }

    @Test
    void aBlockOfTheOlderSoftwareIsNamedAndKept() {
        TelemetryItem.PacketItem old = measurements(
                        decode(packets(measurement(0x1100, JOBCARD + "8888 0000 2121 0102030405 06"))))
                .get(0);
        assertThat(old.packet().isDamaged()).isFalse();
        assertThat(old.packet().fields().find("Unread").orElseThrow().rawText()).isEqualToIgnoringCase("010203040506");
        assertThat(problems(old)).singleElement().asString().contains("0x2121 (FM-1/FM-2 burst)", "from byte 52");
    }

    @Test
    void startTimesThatDisagreeAreReported() {
        byte[] late =
                measurement(0x1100, JOBCARD + CASSE_MEASUREMENT + CASSE_MEASUREMENT.replace("000FA76B", "000FA86B"));
        assertThat(problems(measurements(decode(packets(late))).get(0)))
                .singleElement()
                .asString()
                .startsWith("measurement 2: its start times disagree by 25");
    }

    @Test
    void localTimeGoesOnAcrossItsRollOverAndALateMeasurementStaysBeforeIt() {
        byte[] before = bytes("BCDEBCDE 3000 00000018 FFFFFFE0 6363 1388 5388 00 9C9C 00");
        List<TelemetryItem> items = decode(List.of(
                housekeeping(Map.of(20, 0xFFFF, 21, 0xFFC0)),
                housekeeping(Map.of(21, 0x20)),
                packets(before).get(0),
                housekeeping(Map.of(21, 0x40))));
        // 2^27 s after the epoch is 2007-04-03T10:42:08.
        assertThat(items.stream()
                        .flatMap(item -> ((TelemetryItem.PacketItem) item).packet().onboardTime().stream())
                        .map(time -> time.text().substring(0, 19)))
                .containsExactly(
                        "2007-04-03T10:42:06", "2007-04-03T10:42:09", "2007-04-03T10:42:07", "2007-04-03T10:42:10");
    }

    @Test
    void aClockThatRestartsHasNotRolledOver() {
        List<TelemetryItem> items = decode(List.of(housekeeping(Map.of(20, 0xE000)), housekeeping(Map.of(21, 0x20))));
        assertThat(((TelemetryItem.PacketItem) items.get(1))
                        .packet()
                        .onboardTime()
                        .orElseThrow())
                .hasToString("2003-01-01T00:00:01.000000Z");
    }

    @ParameterizedTest
    @CsvSource({"2500, 0x10, OK", "2249, 0x10, ALARM", "2751, 0x10, ALARM", "0, 0x10, ALARM", "2000, 0, ALARM", "0, 0, "
    })
    void dimsSupplyIsLimitCheckedUnlessItIsSwitchedOffAndDown(int millivolts, int status, LimitLevel level) {
        TelemetryItem.PacketItem record = (TelemetryItem.PacketItem)
                decode(List.of(housekeeping(Map.of(1, millivolts, 29, status)))).get(0);
        assertThat(record.verdict().levels().get("UD+5")).isEqualTo(level);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1B01 | WARNING | Warning 0x1B01 in DIM: invalid DIM margin, replaced by 0",
                "0105 | INFO | Information 0x0105 in housekeeping: number 5, which the ICD does not list",
                "1601 EC31 | ERROR | Error 0xEC31 in PP: the data of PP_HC could not be handed over"
            })
    void anErrorMessageIsAnEventInWordsAtItsOwnLevel(String codes, Severity severity, String words) {
        LogEntry event = measurements(decode(packets(measurement(0x7F00, "4572726F72204D65737361676520" + codes))))
                .get(0)
                .verdict()
                .event();
        assertThat(event.severity()).isEqualTo(severity);
        assertThat(event.text()).endsWith(words);
    }

    @ParameterizedTest
    @CsvSource({
        "3000, 6363 1194 557C 00 9C9C 00, true",
        "3000, 6363 1193 5388 00 9C9C 00, false",
        "3100, 1818 1E 00 E7E7, true",
        "3100, 1818 46 02 E7E7, false",
        "3202, 3636 84 00 7272 0000 0000 0000 14 28 46 C9C9 00, true",
        "3202, 3636 84 00 7272 0000 0000 0000 15 28 46 C9C9 00, false",
        "3202, 3636 84 00 7272 0000 0000 0000 14 27 46 C9C9 00, false",
        "3202, 3636 84 00 7272 0000 0000 0000 14 28 47 C9C9 00, false",
        "3302, 2727 1E32 7272 1E00 00A0 0000 3D20 10 7272 1E00 00A0 0000 3C21 00 7272 32FF 0190 0000 2853 00 0010 D8D8 00, true",
        "3302, 2727 1E32 7272 1E00 00A0 0000 3C21 00 7272 32FF 0190 0000 2846 00 0000 D8D8, false"
    })
    void aHealthCheckPassesOrFailsByTheIcdsLimits(String id, String body, boolean passed) {
        assertThat(MeasurementInterpreter.analyse(SesameRig.SESAME
                                .telemetry()
                                .decodeReassembled(measurement(Integer.parseInt(id, 16), body)))
                        .passed())
                .isEqualTo(passed);
    }

    @Test
    void theCommandLinePrintsMeasurementsWithTheirSeriesAndFailsOnAnIncompleteOne(@TempDir Path folder)
            throws IOException {
        Path whole =
                Files.write(folder.resolve("whole.bin"), join(packets(LISTENING).toArray(byte[][]::new)));
        Cli run = Cli.run("decode", "sesame", whole, "--format", "jsonl", "--packet", "CAS_MES");
        assertThat(run.status()).isZero();
        JsonNode series = run.objects().get(0).get("series").get(1);
        assertThat(series.get("name").asText() + " " + series.get("unit").asText() + " " + series.get("part"))
                .isEqualTo("-Y,x m/s2 2");
        assertThat(series.get("start").asDouble()).isCloseTo(1, within(0.002));
        Cli truncated = Cli.run(
                "decode",
                "sesame",
                Files.write(folder.resolve("cut.bin"), packets(LISTENING).get(0)));
        assertThat(truncated.status()).isEqualTo(1);
        assertThat(truncated.err())
                .contains("CAS_MES at offset 2: incomplete: the data ended after 254 of its 1348 bytes");
    }
}
