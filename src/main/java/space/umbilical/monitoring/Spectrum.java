package space.umbilical.monitoring;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Spectra of continuous traces and of bursts. */
public final class Spectrum {
    private static final int LONGEST = 1024;
    private static final int SHORTEST = 64;
    private static final int MOST_SAMPLES = 4096;

    private Spectrum() {}

    /**
     * The amplitude spectral density by Welch's method. Uses the newest run of evenly spaced samples that has no gap: Hann windows that overlap by half, each less its
     * mean. The result has the frequency in Hz where a trace has the time, and is empty if the run is too short.
     */
    public static Trace of(Trace source, double until) {
        Trace spectrum = new Trace(source.name(), source.title(), source.unit() + "/√Hz", LONGEST);
        Trace.Snapshot samples = source.snapshot();
        int end = samples.after(until);
        if (end < SHORTEST) {
            return spectrum;
        }
        double step = samples.time(end - 1) - samples.time(end - 2);
        int start = end;
        while (start > 0
                && end - start < MOST_SAMPLES
                && !Double.isNaN(samples.value(start - 1))
                && (start == end || Math.abs(samples.time(start) - samples.time(start - 1) - step) < step / 100)) {
            start--;
        }
        int length = Math.min(LONGEST, Integer.highestOneBit(end - start));
        if (length < SHORTEST) {
            return spectrum;
        }
        double rate = (end - start - 1) / (samples.time(end - 1) - samples.time(start));
        double[] power = new double[length / 2];
        int windows = 0;
        for (int first = end - length; first >= start; first -= length / 2, windows++) {
            addPower(
                    IntStream.range(first, first + length)
                            .mapToDouble(samples::value)
                            .toArray(),
                    power);
        }
        // One-sided, and divided by the power of the Hann window, which is 3/8 of its length.
        double scale = 2 / (windows * rate * 0.375 * length);
        for (int bin = 1; bin < power.length; bin++) {
            spectrum.add(bin * rate / length, Math.sqrt(power[bin] * scale));
        }
        return spectrum;
    }

    /**
     * The amplitudes of a whole burst, less its mean, by frequency in Hz. It is padded with zeros, and has no window,
     * which would suppress a transient at its start.
     */
    public static SampleSeries ofBurst(SampleSeries burst) {
        int count = burst.size();
        int length = 2 * Integer.highestOneBit(Math.max(2, count - 1));
        double mean =
                IntStream.range(0, count).mapToDouble(burst::value).average().orElse(0);
        double[] padded = new double[length];
        Arrays.setAll(padded, i -> i < count ? burst.value(i) - mean : 0);
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD).transform(padded, TransformType.FORWARD);
        double step = 1 / (length * burst.timing().step());
        return SampleSeries.burst(
                        burst.name(), burst.unit(), count < 2 ? 0 : length / 2 - 1, i -> 2 * bins[i + 1].abs() / count)
                .timed(new SampleSeries.Timing(step, step));
    }

    private static void addPower(double[] window, double[] power) {
        double mean = DoubleStream.of(window).average().orElse(0);
        Arrays.setAll(window, i -> (window[i] - mean) * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / window.length)));
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD).transform(window, TransformType.FORWARD);
        Arrays.setAll(power, bin -> power[bin] + Math.pow(bins[bin].abs(), 2));
    }
}
