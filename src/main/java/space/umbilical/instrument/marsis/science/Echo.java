package space.umbilical.instrument.marsis.science;

import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import space.umbilical.monitoring.SampleSeries;

/**
 * The echo for one antenna, band and Doppler filter of a science frame.
 *
 * @param filter the Doppler filter's number; 0 if the mode has only one filter
 * @param imaginary null in SS2 tracking frames, whose samples are already powers
 * @param attenuation in dB
 */
public record Echo(
        String antenna,
        int band,
        int filter,
        SampleSeries real,
        @Nullable SampleSeries imaginary,
        double attenuation) {
    public String channel() {
        return antenna + " F" + band;
    }

    public String name() {
        return channel() + (imaginary == null ? "" : " m=" + filter);
    }

    /**
     * The power at each delay, in dB before the attenuator. The ICD gives no reference chirp, so there is no range
     * compression.
     */
    public double[] profile() {
        SampleSeries other = imaginary;
        if (other == null) {
            return IntStream.range(0, real.size())
                    .mapToDouble(i -> decibels(Math.abs(real.value(i))))
                    .toArray();
        }
        double[][] parts = {
            IntStream.range(0, real.size()).mapToDouble(real::value).toArray(),
            IntStream.range(0, real.size()).mapToDouble(other::value).toArray()
        };
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
        return IntStream.range(0, real.size())
                .mapToDouble(i -> decibels(parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]))
                .toArray();
    }

    private double decibels(double power) {
        return power > 0 && Double.isFinite(power) ? 10 * Math.log10(power) + attenuation : Double.NaN;
    }
}
