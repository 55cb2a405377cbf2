package space.umbilical.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceTest {
    @Test
    void anOlderSampleKeepsItsPlaceInTheOrderOfArrival() {
        Trace trace = new Trace("t", "t", "", 100);
        trace.add(10, 1);
        trace.add(9.9995, 2);
        trace.add(10, 3);
        assertThat(IntStream.range(0, 3).mapToObj(trace.snapshot()::value)).containsExactly(1.0, 2.0, 3.0);
    }

    @Test
    void theOldestSamplesGoAndAViewDoesNotChange() {
        Trace trace = new Trace("t", "t", "", 1024);
        IntStream.range(0, 300).forEach(i -> trace.add(i, i));
        Trace.Snapshot early = trace.snapshot();
        IntStream.range(300, 10_000).forEach(i -> trace.add(i, i));
        assertThat(trace.snapshot().size()).isBetween(1024, 1280);
        assertThat(trace.snapshot().value(trace.snapshot().size() - 1)).isEqualTo(9999);
        assertThat(List.of((double) early.size(), early.value(0), early.value(299)))
                .containsExactly(300.0, 0.0, 299.0);
    }

    @Test
    void aSpectrumHasItsPeakAtTheTonesFrequencyAndHoldsItsPower() {
        Trace trace = new Trace("B", "B", "nT", 8192);
        IntStream.range(0, 4096)
                .forEach(i -> trace.add(1.8e9 + i / 128.0, 100 + 3 * Math.sin(2 * Math.PI * 11 * i / 128)));
        Trace.Snapshot spectrum = Spectrum.of(trace, Double.POSITIVE_INFINITY).snapshot();
        int peak = IntStream.range(0, spectrum.size())
                .boxed()
                .max(Comparator.comparingDouble(spectrum::value))
                .orElseThrow();
        assertThat(spectrum.time(peak)).isCloseTo(11, within(1e-3));
        // Parseval: a sine of amplitude 3 has a mean square of 4.5.
        assertThat(IntStream.range(0, spectrum.size())
                        .mapToDouble(i -> Math.pow(spectrum.value(i), 2) * 128 / 1024)
                        .sum())
                .isCloseTo(4.5, within(0.01));
    }
}
