package space.umbilical.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RatesAndRangesTest {
    @Test
    void theRateIsTakenOverTheLastEightWholeSeconds() {
        TelemetryStatistics statistics = new TelemetryStatistics();
        statistics.received(100, 10.5);
        assertThat(statistics.bitsPerSecond(10.9)).isZero();
        statistics.received(300, 11.5);
        assertThat(statistics.bitsPerSecond(12)).isEqualTo(1600);
        assertThat(statistics.bitsPerSecond(19)).isEqualTo(300);
        assertThat(statistics.bitsPerSecond(20)).isZero();
    }

    @Test
    void theExtremesOfAnyRangeOfATraceAreThoseOfItsSamples() {
        Random random = new Random(1);
        double[] values = random.doubles(2000).toArray();
        Trace trace = new Trace("T", "T", "", values.length);
        IntStream.range(0, values.length).forEach(i -> trace.add(i, values[i]));
        for (int round = 0; round < 200; round++) {
            int from = random.nextInt(values.length);
            int to = from + 1 + random.nextInt(values.length - from);
            double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            trace.snapshot().widen(from, to, extremes);
            DoubleSummaryStatistics plain = Arrays.stream(values, from, to).summaryStatistics();
            assertThat(extremes).containsExactly(plain.getMin(), plain.getMax());
        }
    }

    @Test
    void aLongIntervalBetweenBinsIsAGapOnlyWhenAllSamplesAreIn() {
        MinMaxBins bins = new MinMaxBins(0, 100, 100);
        DoubleStream.of(1, 2, 3, 50, 51, 52).forEach(time -> bins.add(time, 7));
        assertThat(bins.trace("T", false).snapshot().size()).isEqualTo(6);
        assertThat(bins.trace("T", true).snapshot().value(3)).isNaN();
    }

    @Test
    void eachTimeAxisHasItsOwnText() {
        assertThat(Stream.of(TimeAxis.values()).map(axis -> axis.text(3661)))
                .containsExactly("01:01:01.000", "3661.000 s", "#3661");
    }
}
