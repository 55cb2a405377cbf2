package space.umbilical.instrument.mermag.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.mermag.SciencePackets.CLIPPED;
import static space.umbilical.instrument.mermag.SciencePackets.INBOARD;
import static space.umbilical.instrument.mermag.SciencePackets.OUTBOARD;
import static space.umbilical.instrument.mermag.SciencePackets.science;
import static space.umbilical.instrument.mermag.SciencePackets.steady;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.GuidePage;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.formats.OverlayBuilder;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;

class FieldInterpreterTest {
    /** Undoes a turn of 1.1 degrees about Z. */
    private static final String ALIGNMENT =
            "ib-alignment: {value: [[0.99981571, -0.01919744, 0], [0.01919744, 0.99981571, 0], [0, 0, 1]]}";

    @TempDir
    Path folder;

    private final List<Finding> problems = new ArrayList<>();

    private Map<String, SampleSeries> interpret(Instrument instrument, byte[]... packets) {
        InstrumentPlugin.Interpreter interpreter = instrument.plugin().interpreter(instrument.definition());
        Map<String, SampleSeries> series = new LinkedHashMap<>();
        for (byte[] packet : packets) {
            interpreter
                    .interpret(instrument.telemetry().decode(packet), problems)
                    .forEach(one -> series.put(one.name(), one));
        }
        return series;
    }

    private static double[] values(SampleSeries series) {
        return IntStream.range(0, series.size()).mapToDouble(series::value).toArray();
    }

    private List<String> decode(String format, byte[] capture, Object... more) throws IOException {
        Path file = Files.write(folder.resolve("capture.bin"), capture);
        return Cli.run(Stream.concat(Stream.of("decode", "mermag", file, "--format", format), Stream.of(more))
                        .toArray())
                .out()
                .lines()
                .toList();
    }

    @Test
    void calibrationMode3IsSplitIntoFieldAndDacValues() throws IOException {
        byte[] first = Arrays.copyOf(Files.readAllBytes(resource("mermag/flags.bin")), 794);
        Map<String, SampleSeries> series = interpret(MERMAG, first);
        assertThat(values(series.get("OB X"))).hasSize(64).containsOnly(1);
        assertThat(values(series.get("OB |B|"))).containsOnly(1);
        assertThat(values(series.get("OB X DAC"))).hasSize(64).containsOnly(16000);
        assertThat(series.get("OB X DAC").unit()).isEqualTo("counts");
        assertThat(series.get("OB X").flags()).containsExactly("calibration-3");
        assertThat(series.get("OB X").timing().step()).isEqualTo(1 / 64.0);
        assertThat(series.get("OB X DAC").timing()).isEqualTo(series.get("OB X").timing());
    }

    @Test
    void aCalibrationReportOfMode3IsSplitTooAndAnyOtherGivesItsFeedbackValues() {
        Map<String, SampleSeries> split =
                interpret(MERMAG, science(3, 0, 9, 3, 0, 10, (index, axis) -> index % 2 == 0 ? 5 : 900));
        assertThat(values(split.get("IB Z calibration"))).hasSize(64).containsOnly(5);
        assertThat(values(split.get("IB Z DAC"))).hasSize(64).containsOnly(900);
        Map<String, SampleSeries> step = interpret(MERMAG, steady(2, 1, 10, 1, 2, 3));
        assertThat(values(step.get("OB Y calibration"))).hasSize(128).containsOnly(2);
        assertThat(values(step.get("OB X DAC"))).containsExactly(-700);
        assertThat(step.values()).extracting(SampleSeries::unit).containsOnly("counts");
    }

    @Test
    void theCounterOfMode2IsNeverShownAsAField() {
        assertThat(interpret(MERMAG, steady(OUTBOARD, 2, 10, 1, 2, 3)).values())
                .extracting(SampleSeries::unit)
                .containsOnly("counts");
    }

    @Test
    void clippingAndCompensationFlagAllThatIsComputedFromThem() {
        Map<String, SampleSeries> series = interpret(
                MERMAG,
                science(OUTBOARD, 0, 9, CLIPPED, 20000, 10, (index, axis) -> 16),
                steady(INBOARD, 0, 10, 1, 2, 3));
        assertThat(series.get("OB X").flags()).containsExactly("clipped", "compensated");
        assertThat(series.get("OB Y").flags()).containsExactly("clipped");
        assertThat(series.get("IB X").flags()).isEmpty();
        assertThat(series.get("IB-OB |B|").flags()).containsExactly("clipped", "compensated");
        assertThat(problems).extracting(Finding::code).containsExactly("mermag-clipped");
    }

    @Test
    void aDualPacketFlagsEachSensorApart() {
        String bits = Stream.generate(() -> "1111111111110000" + "0".repeat(258))
                        .limit(6)
                        .collect(Collectors.joining()) + "0000";
        String data = new BigInteger(bits, 2).toString(16);
        Map<String, SampleSeries> series = interpret(
                MERMAG,
                Fixtures.tm(85, 12, 0, 21, 3, Fixtures.withCrc("6094" + "0000 0005 0000 0000 0000 0000" + data)));
        assertThat(series.get("OB X").flags()).isEmpty();
        assertThat(series.get("OB Y").flags()).containsExactly("compensated");
        assertThat(series.get("IB Y").flags()).containsExactly("clipped");
    }

    @Test
    void aTraceRemembersWhenItsSamplesWereFlagged() {
        TelemetryMonitor monitor =
                new TelemetryMonitor(MERMAG.definition(), Packet::describe, true, new EventLog(() -> 0));
        double start = 0;
        for (int second = 0; second < 5; second++) {
            SampleSeries x = interpret(
                            MERMAG, steady(OUTBOARD, second == 0 || second == 3 ? 0 : CLIPPED, second, 1, 2, 3))
                    .get("OB X");
            start = x.timing().start() - second;
            monitor.accept(x, Double.NaN);
        }
        double zero = start;
        assertThat(monitor.trace("OB X").orElseThrow().flaggedSpans(zero, zero + 9))
                .extracting(span ->
                        span.flag() + " " + Math.round(span.from() - zero) + ".." + Math.round(span.to() - zero))
                .containsExactly("clipped 1..3", "clipped 4..5");
    }

    @Test
    void theOffsetIsSubtractedBeforeTheGainAndTheAlignmentComesLast() {
        Map<String, SampleSeries> series = interpret(mermagWith("""
                        constants:
                          ob-offset: {value: [1, 2, 3], unit: nT}
                          ob-gain: {value: [2, 1.5, -1]}
                          ob-alignment: {value: [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]}
                        """), steady(OUTBOARD, 0, 10, 160, 320, 480));
        // (10, 20, 30) - offset = (9, 18, 27); with the gain (18, 27, -27).
        assertThat(Stream.of("X", "Y", "Z")
                        .map(axis -> series.get("OB " + axis + " corrected").value(0)))
                .containsExactly(27.0, -18.0, -27.0);
        assertThat(series.get("OB X").value(0)).isEqualTo(10);
    }

    @Test
    void anAlignmentRemovesTheTwoPercentOfTheFieldFromTheDifference() {
        // 1000 nT along X, seen by axes that are turned by 1.1 degrees: 999.816 and -19.197 nT.
        Map<String, SampleSeries> series = interpret(
                mermagWith("constants:\n  " + ALIGNMENT),
                steady(OUTBOARD, 0, 10, 16000, 0, 0),
                steady(INBOARD, 0, 10, 15997, -307, 0));
        assertThat(series.get("IB-OB |B|").value(0)).isCloseTo(19.2, within(0.05));
        assertThat(series.get("IB-OB |B| corrected").value(0)).isLessThan(0.02);
        assertThat(series.get("IB-OB |B| corrected").flags()).containsExactly("OB-uncorrected");
        assertThat(series).doesNotContainKey("OB X corrected");
    }

    @Test
    void nothingIsCalledCorrectedWithoutConstantsOrInACalibrationMode() {
        assertThat(interpret(MERMAG, steady(OUTBOARD, 0, 10, 1, 2, 3), steady(INBOARD, 0, 10, 1, 2, 3))
                        .keySet())
                .contains("IB-OB X")
                .noneMatch(name -> name.contains("corrected"));
        assertThat(interpret(mermagWith("constants:\n  " + ALIGNMENT), steady(INBOARD, 4, 10, 1, 2, 3))
                        .keySet())
                .contains("IB X")
                .noneMatch(name -> name.contains("corrected"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ob-ofset: {value: [1, 2, 3]}                              | ob-ofset: MERMAG has no such constant; it has ob-offset, ob-gain
            ob-offset: {value: [1, 2]}                                | 'value' must be 3 numbers, not 2 numbers
            ob-offset: {value: []}                                    | 'value' must be 3 numbers, not 0 numbers
            ob-offset: {value: [1, x, 3]}                             | 'x'
            ob-offset: {value: [1, 2, 3], unit: pT}                   | must be given in nT, not in pT
            ob-offset: [1, 2, 3]                                      | must have the form {key: value
            ob-offset: {unit: nT}                                     | 'value' is missing
            ib-gain: {value: [1, 0, 1]}                               | cannot be 0
            ib-alignment: {value: [1, 0, 0, 0, 1, 0, 0, 0, 1]}        | must be 3 rows of 3 numbers, not 9 numbers
            ib-alignment: {value: [[1, 0, 0], [0, 1], [0, 0, 1]]}     | lists of the same length
            ib-alignment: {value: [[1, 0, 0], [0, 0, 0], [0, 0, 1]]}  | row 2 has the length 0
            ib-alignment: {value: [[1, 0, 0], [1, 0, 0], [0, 0, 1]]}  | rows 1 and 2 are 0.0 degrees apart
            ib-alignment: {value: [[0, 1, 0], [1, 0, 0], [0, 0, 1]]}  | mirrors the field
            """)
    void aBadConstantIsRefusedWithItsLineAndTheCause(String constant, String message) {
        assertThatThrownBy(() -> mermagWith("constants:\n  " + constant))
                .isInstanceOf(DefinitionErrorsException.class)
                .hasMessageContaining(":2: ")
                .hasMessageContaining(message);
    }

    @Test
    void theOverlaysInTheGuideLoad() throws IOException {
        List<String> overlays = GuidePage.blocks("user-guide/mermag-science.md", "yaml");
        assertThat(new SensorCorrection(mermagWith(overlays.get(0)).definition(), Sensor.IB).parts())
                .containsExactly("offset", "gain", "alignment");
        assertThat(mermagWith(overlays.get(1)).definition().parameters())
                .anyMatch(field -> "40117".equals(field.input().defaultValue()));
    }

    @Test
    void theWindowsCorrectionOfAConstantConfirmsIt() {
        Assumption gain = MERMAG.definition().assumptions().stream()
                .filter(one -> one.name().equals("ib-gain"))
                .findFirst()
                .orElseThrow();
        Definition corrected = mermagWith(
                        new OverlayBuilder(MERMAG.source()).correction(gain).replace("[1, 1, 1]", "[1, 1.01, 1]"))
                .definition();
        assertThat(corrected.assumptions())
                .extracting(Assumption::name)
                .contains("ob-gain")
                .doesNotContain("ib-gain");
        assertThat(new SensorCorrection(corrected, Sensor.IB).parts()).containsExactly("gain");
    }

    @Test
    void theScienceFormatAddsMagnitudeDifferenceAndFlagsAndTheSeriesFormatStaysAsItWas() throws IOException {
        byte[] capture = join(steady(OUTBOARD, CLIPPED, 10, 48, 64, 0), steady(INBOARD, 0, 10, 48, 64, 192));
        List<String> plain = decode("series", capture);
        assertThat(plain)
                .hasSize(1 + 6 * 128)
                .startsWith("received,time,packet,series,index,seconds,value,unit,damaged");
        String start = ",1999-08-22T00:00:10.000000Z,YME51100,";
        assertThat(decode("science", capture))
                .hasSize(1 + 12 * 128)
                .startsWith(plain.get(0) + ",flags", plain.get(1) + ",clipped")
                .contains(
                        start + "OB |B|,0,0.000000,5,nT,,clipped",
                        start + "IB |B|,0,0.000000,13,nT,,",
                        start + "IB-OB Z,64,0.500000,12,nT,,clipped");
        assertThat(decode("jsonl", capture).get(0))
                .contains(
                        "\"series\":[{\"name\":\"OB X\",\"unit\":\"nT\",\"flags\":[\"clipped\"]",
                        "\"derived\":[{\"name\":\"OB |B|\"");
    }

    @Test
    void aRecordingKeepsItsConstantsAndAReleasedOneTakesThemFromAnOverlay() throws IOException {
        Path overlay = Files.writeString(folder.resolve("ground.yaml"), "constants:\n  " + ALIGNMENT);
        Path released = Files.copy(resource("compatibility/recording-1.umb"), folder.resolve("released.umb"));
        assertThat(Cli.run("export", released, "--format", "science").out())
                .contains("IB-OB |B|,")
                .doesNotContain("corrected");
        assertThat(Cli.run("export", released, "--format", "science", "--overlay", overlay)
                        .out())
                .contains("IB-OB |B| corrected,");
        Path recording = folder.resolve("run.umb");
        Path procedure = Files.writeString(folder.resolve("wait.proc"), "wait 3 s\n");
        Cli.run("run", "mermag", procedure, "--link", "sim", "--overlay", overlay, "--record", recording);
        Files.delete(overlay);
        assertThat(Cli.run("export", recording, "--format", "series").out()).contains("IB X corrected,");
    }
}
