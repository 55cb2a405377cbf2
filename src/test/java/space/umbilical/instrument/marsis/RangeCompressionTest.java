package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.marsis.MarsisRig.packet;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.science.FrameInterpreter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.ScienceView;

/** Compresses chirps that were computed with NumPy, apart from the console and its simulator. */
class RangeCompressionTest {
    private static final String TWO_BANDS = "000000010000 0002 000003E8 2000 0000 0000 0000 0001";

    /** The exponents and the bytes of a signal in the file. */
    static String[] signal(String name) throws IOException {
        return Files.readAllLines(resource("marsis/chirps.txt")).stream()
                .filter(line -> line.startsWith(name + " "))
                .map(line -> line.substring(name.length() + 1).split(" ", -1))
                .findFirst()
                .orElseThrow();
    }

    private static TelemetryItem.PacketItem last(byte[]... packets) {
        List<TelemetryItem.PacketItem> all = Rig.packetItems(Rig.MARSIS.decode(Framing.NATIVE, packets));
        return all.get(all.size() - 1);
    }

    /** An SS1 tracking frame. Its windows open after 2000 and 2460 us, and its dipoles are attenuated by 22 and 2 dB. */
    private static TelemetryItem.PacketItem tracking(String first, String second) throws IOException {
        String auxiliary = "(150) C500 (4) 15E0 1AE8 (30) " + signal(first)[0] + signal(second)[0] + " (34) ";
        return last(
                packet(
                        77,
                        12,
                        0,
                        20,
                        3,
                        TWO_BANDS + " C000 40000000 " + auxiliary + signal(first)[1] + signal(second)[1] + " (1792)"),
                packet(77, 12, 1, 20, 3, TWO_BANDS + " C001 80000000 (768)"));
    }

    private static SampleSeries series(TelemetryItem.PacketItem frame, String name) {
        return frame.series().stream()
                .filter(series -> series.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static int peak(SampleSeries series, int from) {
        return IntStream.range(from, series.size())
                .boxed()
                .max(Comparator.comparingDouble(series::value))
                .orElseThrow();
    }

    private static double microseconds(SampleSeries series, int index) {
        return ScienceView.Curve.byTime(series, 0, 1e6).x().applyAsDouble(index);
    }

    @Test
    void eachChirpBecomesAPeakAtItsDelayWithItsPowerAndTheAttenuation() throws IOException {
        SampleSeries echo = series(tracking("two", "one"), "Dipole F1 m=0 echo");
        int surface = peak(echo, 0);
        int layer = peak(echo, surface + 6);

        assertThat(microseconds(echo, surface)).isCloseTo(2050, within(0.01));
        assertThat(echo.value(surface)).isCloseTo(20 * Math.log10(4) + 22, within(0.1));
        assertThat(microseconds(echo, layer)).isCloseTo(2080, within(0.01));
        assertThat(echo.value(layer)).isCloseTo(20 * Math.log10(0.2) + 22, within(0.5));
        assertThat(echo.value(peak(echo, layer + 6))).isLessThan(echo.value(surface) - 40);
    }

    @Test
    void theSecondBandsDelayCountsFromItsOwnPulse450MicrosecondsLater() throws IOException {
        SampleSeries echo = series(tracking("two", "one"), "Dipole F2 m=0 echo");

        assertThat(microseconds(echo, peak(echo, 0))).isCloseTo(2460 - 450 + 100, within(0.01));
        assertThat(echo.value(peak(echo, 0))).isCloseTo(2, within(0.1));
    }

    @Test
    void aFallingChirpGivesNoPeak() throws IOException {
        SampleSeries echo = series(tracking("two", "falling"), "Dipole F2 m=0 echo");

        assertThat(echo.value(peak(echo, 0))).isLessThan(2 - 20);
    }

    @Test
    void theChartsShowMicrosecondsAndTheEchoBeforeCompression() throws IOException {
        List<ScienceView> views = new FrameInterpreter(tracking("two", "one").packet())
                .analysis()
                .parts()
                .get(0)
                .views()
                .get();
        ScienceView.Chart chart = (ScienceView.Chart) views.get(1);
        ScienceView.Curve received = chart.strips().get(1).curves().get(0);

        assertThat(views)
                .extracting(ScienceView::title)
                .containsExactly("Echo", "Uncompressed", "Spectrum", "Passive", "All fields");
        assertThat(chart.unit()).isEqualTo("µs");
        assertThat(received.x().applyAsDouble(140)).isCloseTo(2110, within(0.01));
        assertThat(IntStream.range(140, 490).mapToDouble(received.series()::value))
                .allMatch(power -> Math.abs(power - 2) < 0.3);
    }

    @Test
    void rawPulsesAreCompressedAndAveraged() throws IOException {
        String pulse = signal("raw")[1];
        String oneBand = TWO_BANDS.replace("2000", "2C00");
        SampleSeries echo = series(
                last(
                        packet(77, 12, 0, 20, 3, oneBand + " 0000 40000000 (228) " + pulse + " (980)"),
                        packet(77, 12, 1, 20, 3, oneBand + " 0001 80000000 (1960)")),
                "Dipole F1 echo");

        assertThat(microseconds(echo, peak(echo, 0))).isCloseTo(60, within(0.01));
        // One of the two pulses is silent.
        assertThat(echo.value(peak(echo, 0))).isCloseTo(40 - 3.01, within(0.1));
    }

    @Test
    void anIonogramsFirstDelayIs254Microseconds() {
        TelemetryItem.PacketItem frame =
                last(packet(78, 12, 0, 20, 3, TWO_BANDS.replace("2000", "1C00") + " 4000 40000000 (4068)"));
        ScienceView.HeatMap map = (ScienceView.HeatMap) new FrameInterpreter(frame.packet())
                .analysis()
                .parts()
                .get(0)
                .views()
                .get()
                .get(0);

        assertThat(microseconds(series(frame, "Frequency 0"), 0)).isCloseTo(253.93, within(0.001));
        assertThat(map.y().label().apply(79)).isEqualTo("7477");
        assertThat(map.cells().describe(0, 1)).isEqualTo("Frequency 0, 345 µs: 0 counts");
    }
}
