package space.umbilical.instrument.marsis.science;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Range compression with the transmitted chirp, which rises from 0.2 to 1.2 MHz in 250 us as the receiver samples it.
 * The ICD does not describe it. These figures are those of the public processor mchristoffersen/marsis.
 */
final class Chirp {
    /** The rate of the complex samples, in Hz. Raw samples are real, and come at twice this rate. */
    static final double SAMPLE_RATE = 1.4e6;

    private static final double START_HZ = 0.2e6;
    private static final double HZ_PER_SECOND = 1e6 / 250e-6;
    private static final int SAMPLES = 350;

    /** The spectrum of the reference for each number of bins. */
    private static final Map<Integer, double[][]> REFERENCES = new ConcurrentHashMap<>();

    private Chirp() {}

    /**
     * Correlates a spectrum, given as its real and imaginary parts, with the chirp. An echo of amplitude 1 gives a power
     * of 1 at the sample where it begins.
     */
    static double[] compress(double[][] spectrum) {
        int bins = spectrum[0].length;
        double[][] reference = REFERENCES.computeIfAbsent(bins, Chirp::reference);
        double[][] product = new double[2][bins];
        for (int k = 0; k < bins; k++) {
            product[0][k] = spectrum[0][k] * reference[0][k] + spectrum[1][k] * reference[1][k];
            product[1][k] = spectrum[1][k] * reference[0][k] - spectrum[0][k] * reference[1][k];
        }
        return powers(product);
    }

    /** The power of each sample of the signal that has this spectrum. Overwrites the spectrum. */
    static double[] powers(double[][] spectrum) {
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] powers = new double[spectrum[0].length];
        Arrays.setAll(powers, i -> spectrum[0][i] * spectrum[0][i] + spectrum[1][i] * spectrum[1][i]);
        return powers;
    }

    /** A Hann window lowers the side lobes of the surface echo, which would hide the weaker echoes behind it. */
    private static double[][] reference(int bins) {
        double[][] parts = new double[2][bins];
        for (int i = 0; i < SAMPLES; i++) {
            double time = i / SAMPLE_RATE;
            double phase = 2 * Math.PI * time * (START_HZ + HZ_PER_SECOND * time / 2);
            double weight = (1 - Math.cos(2 * Math.PI * i / SAMPLES)) / SAMPLES;
            parts[0][i] = weight * Math.cos(phase);
            parts[1][i] = weight * Math.sin(phase);
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
    }
}
