package space.umbilical.instrument.mermag.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.instrument.mermag.SciencePackets.CLIPPED;
import static space.umbilical.instrument.mermag.SciencePackets.OUTBOARD;
import static space.umbilical.instrument.mermag.SciencePackets.science;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.plugin.InstrumentPlugin;

/** The noise is made here, from its definition: white noise of density d at rate r has the variance d² r / 2. */
class NoiseMeterTest {
    private final InstrumentPlugin.Interpreter interpreter = new FieldInterpreter(MERMAG.definition());
    private final Random random = new Random(17);
    private final Map<String, SampleSeries> last = new HashMap<>();
    private double seconds;

    private DoubleUnaryOperator white(double picotesla, double hertz) {
        return time -> random.nextGaussian() * picotesla / 1000 * Math.sqrt(hertz / 2);
    }

    /** Sends the field, in nT by time, on all three axes. */
    private void measure(int duration, int range, int rate, int bits, DoubleUnaryOperator field) {
        double hertz = Math.pow(2, rate - 2);
        double count = 2048 / Math.pow(2, range) / 32768;
        for (double end = seconds + duration; seconds < end; seconds += 128 / hertz) {
            byte[] packet = science(OUTBOARD, range, rate, bits, 0, seconds, (index, axis) ->
                    (int) Math.round(field.applyAsDouble(seconds + index / hertz) / count));
            last.clear();
            interpreter
                    .interpret(MERMAG.telemetry().decode(packet), new ArrayList<>())
                    .forEach(series -> last.put(series.name(), series));
        }
    }

    private double figure() {
        return last.get("OB X noise").value(0);
    }

    private String verdict() {
        return String.join(" ", last.get("OB X noise").flags());
    }

    @ParameterizedTest
    @CsvSource({
        "5, 9, within-requirement",
        "8, 4, within-requirement",
        "13, 6, above-requirement",
        "200, 9, above-requirement"
    })
    void whiteNoiseGivesItsDensityAtAnyRate(double density, int rate, String expected) {
        measure(256, 5, rate, 0, white(density, Math.pow(2, rate - 2)));
        assertThat(figure()).isCloseTo(density, within(0.1 * density));
        assertThat(verdict()).isEqualTo(expected);
    }

    @Test
    void pinkNoiseOnADriftingFieldGivesItsDensityAtOneHertz() {
        // Lines every 1/256 Hz with random phases. A line holds the power of its share of the band: a²/2 = d² / f /
        // 256.
        double[] phases = random.doubles(2048, 0, 2 * Math.PI).toArray();
        measure(
                256,
                5,
                6,
                0,
                time -> 30
                        + 0.1 * time
                        + IntStream.range(1, 2048)
                                .mapToDouble(k ->
                                        0.007 * Math.sqrt(2.0 / k) * Math.sin(2 * Math.PI * k * time / 256 + phases[k]))
                                .sum());
        assertThat(figure()).isCloseTo(7, within(0.5));
    }

    @Test
    void aSensorExactlyAtTheRequirementIsSeldomJudgedAndTheFigureHasNoBias() {
        for (int duration : new int[] {32, 256}) {
            List<NoiseMeter.Figure> figures = IntStream.range(0, 400)
                    .mapToObj(run -> new NoiseMeter()
                            .add(
                                    DoubleStream.generate(() -> white(10, 4).applyAsDouble(0))
                                            .limit(4L * duration)
                                            .toArray(),
                                    new SampleSeries.Timing(0, 0.25),
                                    0.001)
                            .orElseThrow())
                    .toList();
            assertThat(figures)
                    .filteredOn(figure -> figure.verdict() == NoiseVerdict.WITHIN)
                    .hasSizeLessThan(20);
            assertThat(figures)
                    .filteredOn(figure -> figure.verdict() == NoiseVerdict.ABOVE)
                    .hasSizeLessThan(20);
            assertThat(figures.stream()
                            .mapToDouble(figure -> figure.density() * figure.density())
                            .average()
                            .orElseThrow())
                    .isCloseTo(100, within(4.0));
        }
    }

    @Test
    void atTheDefaultRangeAndRateTheRoundingMakesTheComparisonMeaningless() {
        measure(256, 0, 4, 0, white(5, 4));
        assertThat(figure()).isLessThan(5);
        assertThat(verdict()).isEqualTo("range-too-coarse");
        // 62.5 pT / sqrt(12), spread over 2 Hz.
        assertThat(last.get("OB quantisation noise").value(0)).isCloseTo(12.76, within(0.01));
    }

    @Test
    void aStuckValueNeverMeetsTheRequirement() {
        measure(64, 5, 9, 0, time -> 12.5);
        assertThat(verdict()).isEqualTo("range-too-coarse");
    }

    @Test
    void aSensorWithoutExcitationNeverMeetsTheRequirement() {
        // Event 52700, whose second byte of settings has the excitation in its last bit but one.
        interpreter.interpret(
                MERMAG.telemetry().decode(Fixtures.tm(89, 7, 0, 5, 1, "CDDC 0031" + "00".repeat(16))),
                new ArrayList<>());
        measure(64, 5, 9, 0, white(2, 128));
        assertThat(verdict()).isEqualTo("excitation-off");
    }

    @Test
    void aGapClippingACalibrationModeOrANewRangeStartsTheMeasurementAgain() {
        List<Runnable> interruptions = List.of(
                () -> seconds += 1,
                () -> measure(1, 5, 9, CLIPPED, white(5, 128)),
                () -> measure(1, 5, 9, 4, white(5, 128)),
                () -> measure(1, 4, 9, 0, white(5, 128)));
        for (Runnable interruption : interruptions) {
            interruption.run();
            measure(31, 5, 9, 0, white(5, 128));
            assertThat(last).containsKey("OB X").doesNotContainKey("OB X noise");
            measure(1, 5, 9, 0, white(5, 128));
            assertThat(last).containsKey("OB X noise");
        }
    }

    @Test
    void aWrongChecksumIsFlaggedAndItOrANewCompensationEndsTheMeasurement() {
        for (boolean rightChecksum : new boolean[] {false, true}) {
            measure(40, 5, 9, 0, white(5, 128));
            assertThat(last).containsKey("OB X noise");
            byte[] packet = science(OUTBOARD, 5, 9, 0, rightChecksum ? 1 : 0, seconds++, (vector, axis) -> vector % 7);
            packet[100] ^= (byte) (rightChecksum ? 0 : 1);
            List<SampleSeries> series = interpreter.interpret(MERMAG.telemetry().decode(packet), new ArrayList<>());
            assertThat(series).extracting(SampleSeries::name).doesNotContain("OB X noise");
            assertThat(series.get(0).flags()).containsExactly(rightChecksum ? "compensated" : "wrong-checksum");
        }
    }

    @Test
    void thereIsNoFigureBelowFourHertz() {
        measure(640, 5, 3, 0, white(5, 2));
        assertThat(last).containsKey("OB X").doesNotContainKey("OB X noise");
    }
}
