package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.monitoring.SampleSeries;

/**
 * Measures the noise density of one axis at 1 Hz, by Welch's method. It averages the power from 0.75 to 1.25 Hz over
 * Hann windows of 16 s that overlap by half, each less its linear trend. It uses up to 256 s of samples that follow each
 * other without a gap or a change of rate or range.
 */
final class NoiseMeter {
    /** A density in pT/√Hz. */
    record Figure(double density, NoiseVerdict verdict) {}

    private static final int WINDOW_SECONDS = 16;
    private static final int FIRST_BIN = 12;
    private static final int BINS = 9;
    private static final int FEWEST_WINDOWS = 3;
    private static final int MOST_WINDOWS = 31;
    /** At lower rates, the band reaches beyond half the rate. */
    private static final double LOWEST_RATE = 4;
    /** Neighbouring bins of a Hann window, and windows that overlap, are correlated. */
    private static final double INDEPENDENT_PART = 0.5;

    private static final double STANDARD_ERRORS = 2;
    /** A rounding noise of a third of the requirement raises a figure at the requirement by 5 %. */
    private static final double MOST_QUANTISATION = NoiseVerdict.REQUIREMENT / 3;
    /** With a smaller standard deviation, in counts, rounding is no longer white noise, and can hide the signal. */
    private static final double LEAST_DEVIATION = 0.5;

    private static final double PICOTESLA_PER_NANOTESLA = 1000;
    /** One period, over the length of a window at 128 Hz. */
    private static final double[] COSINE = IntStream.range(0, 128 * WINDOW_SECONDS)
            .mapToDouble(i -> Math.cos(2 * Math.PI * i / (128 * WINDOW_SECONDS)))
            .toArray();

    /** The mean power density in the band and the variance of one window, in nT²/Hz and nT². */
    private record Window(double power, double variance) {}

    private final Deque<Window> windows = new ArrayDeque<>();
    private double[] samples = {};
    private int count;
    private double step;
    private double resolution;
    private double nextTime = Double.NaN;

    /** The density in pT/√Hz that rounding adds, from the size of a count in nT and the time between samples. */
    static double quantisation(double resolution, double step) {
        return PICOTESLA_PER_NANOTESLA * resolution * Math.sqrt(step / 6);
    }

    void restart() {
        windows.clear();
        count = 0;
    }

    /**
     * Takes the next samples, and returns the figure up to their end. It is empty until there are 32 s of samples.
     *
     * @param countSize the size of one count in nT
     */
    Optional<Figure> add(double[] nanotesla, SampleSeries.Timing timing, double countSize) {
        if (timing.step() != step || countSize != resolution || !(Math.abs(timing.start() - nextTime) < step / 2)) {
            restart();
            step = timing.step();
            resolution = countSize;
            samples = new double[step > 0 && 1 / step >= LOWEST_RATE ? (int) (WINDOW_SECONDS / step) : 0];
        }
        nextTime = timing.start() + nanotesla.length * step;
        for (int i = 0; i < nanotesla.length && samples.length > 0; i++) {
            add(nanotesla[i]);
        }
        return windows.size() < FEWEST_WINDOWS ? Optional.empty() : Optional.of(figure());
    }

    private void add(double sample) {
        if (Double.isNaN(sample)) {
            restart();
            return;
        }
        samples[count++] = sample;
        if (count == samples.length) {
            if (windows.size() == MOST_WINDOWS) {
                windows.removeFirst();
            }
            windows.addLast(analyse());
            count /= 2;
            System.arraycopy(samples, count, samples, 0, count);
        }
    }

    private Window analyse() {
        int length = samples.length;
        double middle = (length - 1) / 2.0;
        double mean = 0;
        double slope = 0;
        for (int i = 0; i < length; i++) {
            mean += samples[i] / length;
            slope += (i - middle) * samples[i];
        }
        slope /= length * ((double) length * length - 1) / 12;
        int stride = COSINE.length / length;
        double[] weighted = new double[length];
        double variance = 0;
        for (int i = 0; i < length; i++) {
            double residual = samples[i] - mean - slope * (i - middle);
            variance += residual * residual / length;
            weighted[i] = residual * (0.5 - 0.5 * COSINE[i * stride]);
        }
        // Nine bins are cheaper one by one than a whole transform, and this runs for every packet that is decoded.
        int mask = COSINE.length - 1;
        double power = 0;
        for (int bin = FIRST_BIN; bin < FIRST_BIN + BINS; bin++) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < length; i++) {
                real += weighted[i] * COSINE[(i * stride * bin) & mask];
                imaginary += weighted[i] * COSINE[(i * stride * bin + COSINE.length / 4) & mask];
            }
            power += (real * real + imaginary * imaginary) / BINS;
        }
        // One-sided, and divided by the power of the Hann window, which is 3/8 of its length.
        return new Window(2 * power * step / (0.375 * length), variance);
    }

    private Figure figure() {
        double power = 0;
        double variance = 0;
        for (Window window : windows) {
            power += window.power / windows.size();
            variance += window.variance / windows.size();
        }
        double density = PICOTESLA_PER_NANOTESLA * Math.sqrt(power);
        if (quantisation(resolution, step) > MOST_QUANTISATION || Math.sqrt(variance) < LEAST_DEVIATION * resolution) {
            return new Figure(density, NoiseVerdict.QUANTISED);
        }
        double margin =
                NoiseVerdict.REQUIREMENT * STANDARD_ERRORS / (2 * Math.sqrt(INDEPENDENT_PART * BINS * windows.size()));
        return new Figure(
                density,
                Math.abs(density - NoiseVerdict.REQUIREMENT) <= margin
                        ? NoiseVerdict.UNDECIDED
                        : density < NoiseVerdict.REQUIREMENT ? NoiseVerdict.WITHIN : NoiseVerdict.ABOVE);
    }
}
