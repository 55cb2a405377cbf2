package space.umbilical.instrument.marsis.science;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import space.umbilical.monitoring.SampleSeries;

/**
 * The echo for one antenna, band and Doppler filter of a frame. It is compressed when it is first asked for. Not
 * thread-safe.
 */
public final class Echo {
    public static final int SAMPLES_PER_PULSE = 980;
    /** The time from one sample of a compressed echo to the next, in seconds. */
    public static final double STEP = 1 / Chirp.SAMPLE_RATE;

    /** The two parts of a spectrum, as they were received. */
    record Parts(SampleSeries real, SampleSeries imaginary) {
        double[][] toArrays() {
            return new double[][] {values(real), values(imaginary)};
        }
    }

    public final String channel;
    /** The Doppler filter's number. It is 0 if the frame has only one filter, or none. */
    public final int filter;

    /** The delay of the first sample and the step. Both are unknown for the powers of SS2. */
    public final SampleSeries.Timing timing;

    final @Nullable Parts spectrum;

    private final int size;
    private final double attenuation;
    private final Supplier<double[]> powers;
    private double @Nullable [] profile;

    private Echo(
            String channel,
            int filter,
            SampleSeries.Timing timing,
            @Nullable Parts spectrum,
            int size,
            double attenuation,
            Supplier<double[]> powers) {
        this.channel = channel;
        this.filter = filter;
        this.timing = timing;
        this.spectrum = spectrum;
        this.size = size;
        this.attenuation = attenuation;
        this.powers = powers;
    }

    /**
     * @param attenuation in dB
     * @param delay of the first sample, in seconds
     */
    static Echo ofSpectrum(String channel, int filter, Parts spectrum, double attenuation, double delay) {
        return new Echo(
                channel,
                filter,
                new SampleSeries.Timing(delay, STEP),
                spectrum,
                spectrum.real.size(),
                attenuation,
                () -> Chirp.compress(spectrum.toArrays()));
    }

    /** An echo of SS2, whose samples are powers already. */
    static Echo ofPowers(String channel, SampleSeries powers, double attenuation) {
        return new Echo(channel, 0, SampleSeries.Timing.NONE, null, powers.size(), attenuation, () -> values(powers));
    }

    /** The mean compressed power of raw pulses. Their delay counts from the start of the receive window. */
    static Echo ofPulses(String channel, SampleSeries samples) {
        int size = SAMPLES_PER_PULSE / 2;
        return new Echo(channel, 0, new SampleSeries.Timing(0, STEP), null, size, 0, () -> {
            int pulses = samples.size() / SAMPLES_PER_PULSE;
            double[] mean = new double[size];
            for (int pulse = 0; pulse < pulses; pulse++) {
                double[][] parts = new double[2][1024];
                for (int i = 0; i < SAMPLES_PER_PULSE; i++) {
                    parts[0][i] = samples.value(pulse * SAMPLES_PER_PULSE + i);
                }
                FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
                // The lower half of a real signal's spectrum is that of the complex signal at half the rate.
                double[] one =
                        Chirp.compress(new double[][] {Arrays.copyOf(parts[0], 512), Arrays.copyOf(parts[1], 512)});
                Arrays.setAll(mean, i -> mean[i] + one[i] / pulses);
            }
            return mean;
        });
    }

    public String name() {
        return channel + (spectrum == null ? "" : " m=" + filter);
    }

    /** Whether the delays of its samples are known. */
    public boolean isTimed() {
        return timing.step() > 0;
    }

    /** The power at each delay, in dB, with the attenuation added. */
    public SampleSeries profile() {
        return SampleSeries.derivedBurst(name() + " echo", "dB", size, i -> {
                    if (profile == null) {
                        profile = powers.get();
                    }
                    return decibels(profile[i]);
                })
                .timed(timing);
    }

    /** The power at each delay before compression. Empty unless the echo came as a spectrum. */
    Optional<SampleSeries> uncompressed() {
        return Optional.ofNullable(spectrum)
                .map(parts -> Chirp.powers(parts.toArrays()))
                .map(received -> SampleSeries.burst(name(), "dB", size, i -> decibels(received[i]))
                        .timed(timing));
    }

    private double decibels(double power) {
        return power != 0 && Double.isFinite(power) ? 10 * Math.log10(Math.abs(power)) + attenuation : Double.NaN;
    }

    private static double[] values(SampleSeries series) {
        return IntStream.range(0, series.size()).mapToDouble(series::value).toArray();
    }
}
