package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;
import static space.umbilical.instrument.sesame.SesameRig.decode;
import static space.umbilical.instrument.sesame.SesameRig.housekeeping;
import static space.umbilical.instrument.sesame.SesameRig.measurement;
import static space.umbilical.instrument.sesame.SesameRig.measurements;
import static space.umbilical.instrument.sesame.SesameRig.packets;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Rig;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.plugin.Instrument;
import space.umbilical.science.Analysis;

/** The findings and verdicts for measurements that were built from the ICD's tables. */
class MeasurementFindingsTest {
    /** One sounding with one receiver, by Table 4.3. */
    private static final String JOBCARD =
            "000B 0001 03E8 0032 0640 0101 0000 0000 0080 015E 0004 0000 0000 0A00 0000 0000";

    private static List<TelemetryItem> items(String file) throws IOException {
        return decode(List.of(Files.readAllBytes(resource("sesame/cases/" + file))));
    }

    private static List<String> codes(TelemetryItem item) {
        return item.problems().stream().map(Finding::code).toList();
    }

    private static Packet packet(Instrument instrument, int id, String body) {
        return instrument.telemetry().decodeReassembled(measurement(id, body));
    }

    @Test
    void clippedDataFromAFootThatIsOffAreFlaggedAndAreNoAcceleration() throws IOException {
        TelemetryItem.PacketItem item = measurements(items("unpowered.bin")).get(0);
        assertThat(codes(item)).containsExactly("sesame-unpowered", "sesame-clipped");
        assertThat(item.series()).extracting(SampleSeries::unit).containsExactly("mV");
    }

    /** The sums are 70 and 30, and one of three measurements was stuck at 50: 12.89 mV x 20 / 2, at 10 mV for 1 m/s2. */
    @ParameterizedTest
    @ValueSource(strings = {"stack-meta-each.bin", "stack-statistics-first.bin"})
    void aStackIsReadInEitherLayout(String file) throws IOException {
        TelemetryItem.PacketItem item = measurements(items(file)).get(0);
        assertThat(item.series()).extracting(SampleSeries::label).containsExactly("-Y,x");
        assertThat(SesameRig.values(item.series().get(0)))
                .containsExactly(new double[] {12.89, -12.89, 12.89, -12.89}, within(1e-9));
        assertThat(SesameRig.problems(item)).singleElement().asString().endsWith("left out: -Y,x in 1");
    }

    /** Three measurements of 10 counts each: of five that were asked for, after one that failed, and with a foot off in one. */
    @Test
    void aStackIsTheMeanOfTheMeasurementsThatWereMadeAndNeedsPowerInAllOfThem() throws IOException {
        List<TelemetryItem.PacketItem> stacks = measurements(items("partial-stacks.bin"));
        assertThat(stacks.subList(0, 2)).allSatisfy(stack -> {
            assertThat(stack.series().get(0).value(0)).isCloseTo(12.89, within(1e-9));
            assertThat(SesameRig.problems(stack)).anyMatch(text -> text.contains("only 3 of its"));
        });
        assertThat(stacks.get(2).series().get(0).unit()).isEqualTo("mV");
        assertThat(codes(stacks.get(2))).contains("sesame-unpowered");
    }

    @Test
    void referencesAtTheConvertersLimitsFailTheHealthCheck() throws IOException {
        TelemetryItem.PacketItem check =
                measurements(items("pp-references-at-rails.bin")).get(0);
        assertThat(check.packet().fields().raw("PPVerdict")).isZero();
        assertThat(SesameRig.SESAME.plugin().analyse(check.packet()).passed()).isFalse();
    }

    @Test
    void aStoredJobcardOfAnotherOffsetVerifiesNothing() {
        ScriptedLink link = new ScriptedLink();
        Device device = link.connect(SesameRig.SESAME);
        CommandSequence read = CommandSequence.of(CommandRequest.of("COM_RDJC", "Offset=2"));
        device.bench().runUntil(device::isUp, Duration.ofSeconds(1));
        device.commander().arm(read);
        SentCommand sent = device.commander().send(read).sentCommands().get(0);
        for (int offset = 1; offset <= 2; offset++) {
            SesameRig.packets(measurement(0x7B01, "%04X %s".formatted(offset, JOBCARD)))
                    .forEach(link::emit);
            device.bench().runUntil(() -> false, Duration.ofSeconds(3));
            assertThat(sent.progress().executed()).isEqualTo(offset == 2);
        }
    }

    @Test
    void aPacketWithAnOddHeaderIsKeptAndFlagged() throws IOException {
        List<TelemetryItem> items = items("odd-header.bin");
        assertThat(items).allMatch(TelemetryItem.PacketItem.class::isInstance);
        assertThat(measurements(items))
                .extracting(item -> item.packet().definition().name())
                .containsExactly("PP_HC", "DIM_PC");
        assertThat(codes(items.get(1))).containsExactly("sesame-odd-header");
    }

    @ParameterizedTest
    @CsvSource({"0, 0000", "0, EEF7", "1, EEF7", "1, EE00", "1, 6EFF"})
    void anOddHeaderCostsALongMeasurementNothing(int index, String header) {
        byte[] measurement = measurement(0x7C03, "11".repeat(600));
        List<byte[]> stream = packets(measurement);
        System.arraycopy(bytes(header), 0, stream.get(index), 0, 2);
        assertThat(measurements(decode(stream))).singleElement().satisfies(item -> {
            assertThat(item.bytes()).isEqualTo(measurement);
            assertThat(item.packet().isDamaged()).isFalse();
        });
    }

    @Test
    void aCommandingErrorOfTheDepthWaitIsAWarning() throws IOException {
        assertThat(measurements(items("measurements.bin")))
                .filteredOn(item -> item.packet().is("COM_WPENZ"))
                .flatExtracting(TelemetryItem::problems)
                .contains(Finding.warning("sesame-depth-wait-failed", "SESAME reports a commanding error"));
    }

    /** The first row holds the typical values of 4.4.3. */
    @ParameterizedTest
    @CsvSource({
        "0080 0051 00AE, 0080 0080 0080 0000, true",
        "0088 0059 00B6, 0090 0080 0088 0000, true",
        "0089 005A 00B7, 0089 0089 0089 0000, false",
        "0080 0051 00C1, 0080 0080 0080 0000, false",
        "0080 0080 0080, 0080 0080 0080 0000, false",
        "0080 00AE 0051, 0080 0080 0080 0000, false",
        "0080 0051 00AE, 0077 0080 0080 0000, false",
        "0080 0051 00AE, 0080 0089 0080 0000, false",
        "0080 0051 00AE, 0080 0080 0089 0000, false",
        "0080 0051 00AE, 0080 0080 0080 0100, false"
    })
    void ppsHealthCheckHasTheSameVerdictInThePanelAndInItsParameter(
            String references, String currents, boolean passed) {
        Packet packet = packet(SESAME, 0x5000, "3A44" + references + "0069 00FF 00FF" + currents);
        assertThat(MeasurementInterpreter.analyse(packet).passed()).isEqualTo(passed);
        assertThat(packet.fields().find("PPVerdict").orElseThrow().text()).isEqualTo(passed ? "pass" : "fail");
    }

    @Test
    void anOverlayCorrectsTheToleranceOfPpsHealthCheck() {
        Instrument strict = Rig.SESAME.with("parameters: {PPTolerance: {formula: 1, assumed: }}");
        Packet packet = packet(strict, 0x5000, "3A44 0082 0053 00B0 0069 00FF 00FF 0082 0082 0082 0000");
        assertThat(MeasurementInterpreter.analyse(packet))
                .extracting(Analysis::passed, Analysis::summary)
                .containsExactly(false, "Tolerance 1 counts");
        assertThat(packet.fields().raw("PPVerdict")).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0001 03E8, 0001 03E8, ",
        "0001 03E8, 0000 03E8, nMeas (Measurements) is 0",
        "000B, 0007, JobVersion",
        "0080 015E, 8080 015E, TrgLevPos must not have its sign bit",
        "0004 0000, 0004 0800, spare bit",
        "0101 0000, 0101 0001, must be among the receivers"
    })
    void aStoredJobcardIsCheckedLikeATypedOne(String good, String changed, String error) {
        Analysis analysis =
                MeasurementInterpreter.analyse(packet(SESAME, 0x7B01, "0005" + JOBCARD.replace(good, changed)));
        assertThat(analysis.passed()).isEqualTo(error == null);
        assertThat(analysis.findings().toString()).contains(error == null ? "[]" : error);
    }

    @Test
    void aMeasurementByAStoredJobcardIsWarnedOfUnlessThatWasFoundValid() {
        Device device = SesameRig.device(true);
        Function<List<String>, List<String>> codes = calls -> device
                .commander()
                .preTransmissionCheck(device.commander()
                        .preview(CommandSequence.of(
                                "", calls.stream().map(Rig::call).toList())))
                .findings()
                .stream()
                .map(Finding::code)
                .toList();
        assertThat(codes.apply(List.of("COM_RDJC Offset=0", "CAS_MES")))
                .containsExactly("sesame-stored-jobcard-unchecked");
        Rig.send(device, "COM_RDJC Offset=0");
        assertThat(codes.apply(List.of("CAS_MES"))).isEmpty();
        Rig.fault(device, "blank-jobcard");
        Rig.send(device, "COM_RDJC Offset=0");
        assertThat(codes.apply(List.of("CAS_MES"))).containsExactly("sesame-stored-jobcard-invalid");
    }

    @Test
    void housekeepingNamesEveryCommandAndShowsAnyOtherWordAsANumber() throws IOException {
        Function<Integer, String> name = word -> SESAME.telemetry()
                .decode(housekeeping(Map.of(18, word)))
                .fields()
                .find("LastCommand")
                .orElseThrow()
                .text();
        SesameBytesTest.commands()
                .map(Arguments::get)
                .filter(row -> !row[1].toString().startsWith("refused"))
                .forEach(row -> assertThat(
                                name.apply(Integer.parseInt(row[1].toString().substring(0, 4), 16))
                                        .split("/", -1))
                        .contains(row[0].toString().split(" ", 2)[0]));
        assertThat(name.apply(0x2200)).isEqualTo("0x2200");
        DecodedFields reply = packet(
                        SESAME, 0x7200, Hex.plain(housekeeping(Map.of(18, 0x7200, 19, 0x1501))) + "00".repeat(72))
                .fields();
        assertThat(Stream.of("LastCommand", "CommandBefore")
                        .map(field -> reply.find(field).orElseThrow().text()))
                .containsExactly("COM_HK", "CAS_PWRSW");
    }
}
