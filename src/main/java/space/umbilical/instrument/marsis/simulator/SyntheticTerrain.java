package space.umbilical.instrument.marsis.simulator;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.simulation.BigEndianWriter;

/**
 * What the radar sees: rolling ground with a buried layer, under an ionosphere. The lower bands reach the layer better.
 */
final class SyntheticTerrain {
    private static final int SAMPLES_PER_PULSE = 980;
    /** The rate of the complex samples, in MHz. Raw samples come at twice this rate. */
    private static final double SAMPLE_RATE = 1.4;

    private static final double CHIRP_MICROSECONDS = 250;
    private static final double KILOMETRES_PER_MICROSECOND = 0.299792458;

    private final Random random = new Random(4);

    /** The spacecraft's height in km. */
    static double height(double time) {
        return 300 + 40 * Math.cos(time / 200);
    }

    /** The time from a pulse to the start of its receive window, in microseconds. The window follows the height. */
    static double windowDelay(double time) {
        return 2 * height(time) / KILOMETRES_PER_MICROSECOND - 70;
    }

    /** The real and imaginary parts of the spectrum of a receive window, which holds a chirp from each reflector. */
    double[][] spectrum(OstLine line, String channel, int filter, int size, double time) {
        double[][] parts = new double[2][size];
        double[] strengths = strengths(line, channel, filter);
        double[] delays = delays(time + 2 * filter);
        for (int i = 0; i < size; i++) {
            for (int part = 0; part < 2; part++) {
                parts[part][i] = 0.15 * random.nextGaussian();
                for (int echo = 0; echo < delays.length; echo++) {
                    parts[part][i] += strengths[echo] * chirp(i / SAMPLE_RATE - delays[echo], -part * Math.PI / 2);
                }
            }
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
    }

    void powers(BigEndianWriter out, OstLine line, String channel, double time) {
        double[] strengths = strengths(line, channel, 0);
        double[] delays = delays(time);
        for (int i = 0; i < 256; i++) {
            int at = i;
            out.f32(1e-4 * (1 + random.nextDouble())
                    + IntStream.range(0, delays.length)
                            .mapToDouble(
                                    echo -> Math.pow(strengths[echo], 2) * Math.exp(-Math.pow(at - delays[echo], 2)))
                            .sum());
        }
    }

    void passive(BigEndianWriter out) {
        IntStream.range(0, 256)
                .forEach(bin -> out.u16(Math.round((300 + 40_000.0 / (8 + bin % 128) + (bin % 128 == 41 ? 2500 : 0))
                        * (1 + 0.1 * random.nextDouble()))));
    }

    /**
     * Below the peak plasma frequency the ionosphere reflects, with a delay that grows with frequency. Above it, the
     * ground reflects.
     */
    void ionogram(BigEndianWriter out, double time) {
        double peak = 105 + 12 * Math.sin(time / 60);
        for (int frequency = 0; frequency < 160; frequency++) {
            double delay = frequency < peak
                    ? 22 + 14 * Math.pow(frequency / peak, 2) + 18 / (peak - frequency + 1.5)
                    : 48 + 40 / (frequency - peak + 2);
            for (int step = 0; step < 80; step++) {
                double harmonics = frequency % 14 == 13 && frequency < 60 ? 9000 * Math.exp(-step / 4.0) : 0;
                out.u16(Math.round(random.nextInt(4)
                        + harmonics
                        + (frequency > 30 ? 20_000 * Math.exp(-Math.pow(step - delay, 2)) : 0)));
            }
        }
    }

    /** Appends raw pulses of one channel: the chirps of the reflectors in noise, or only noise. */
    void raw(BigEndianWriter out, int pulses, boolean chirped, double time) {
        double[] delays = delays(time);
        double[] pulse = new double[SAMPLES_PER_PULSE];
        Arrays.setAll(
                pulse,
                i -> 80 * chirp(i / (2 * SAMPLE_RATE) - delays[0], 0)
                        + 10 * chirp(i / (2 * SAMPLE_RATE) - delays[1], 0));
        for (int i = 0; i < pulses * SAMPLES_PER_PULSE; i++) {
            out.u8(Math.round(5 * random.nextGaussian() + (chirped ? pulse[i % SAMPLES_PER_PULSE] : 0)));
        }
    }

    /** The chirp this many microseconds after its start. It rises from 0.2 to 1.2 MHz. */
    private static double chirp(double age, double phase) {
        return age < 0 || age >= CHIRP_MICROSECONDS
                ? 0
                : Math.cos(phase + 2 * Math.PI * (0.2 * age + age * age / (2 * CHIRP_MICROSECONDS)));
    }

    /** The delays of the surface and the layer, in microseconds from the start of the receive window. */
    private static double[] delays(double time) {
        double surface = 70 + 18 * Math.sin(time / 23) + 5 * Math.sin(time / 5.3);
        return new double[] {surface, Math.max(surface + 11, 115 + 25 * Math.sin(time / 41))};
    }

    private static double[] strengths(OstLine line, String channel, int filter) {
        double surface =
                (1 + line.get("TX_POWER") / 3.0) * (channel.startsWith("M") ? 0.25 : 1) / (1 + Math.abs(filter));
        return new double[] {surface, surface * 0.25 / (1 + line.get("DCG_F" + channel.charAt(1)))};
    }
}
