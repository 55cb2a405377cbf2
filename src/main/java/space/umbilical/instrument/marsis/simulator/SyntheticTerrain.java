package space.umbilical.instrument.marsis.simulator;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.simulation.BigEndianWriter;

/**
 * What the radar sees: rolling ground with a buried layer, under an ionosphere. The lower bands reach the layer better.
 */
final class SyntheticTerrain {
    private static final int SAMPLES_PER_PULSE = 980;

    private final Random random = new Random(4);

    /** Appends a spectrum's real and imaginary bytes, and returns their exponent. */
    int spectrum(BigEndianWriter out, OstLine line, String channel, int filter, int size, double time) {
        double[][] parts = new double[2][size];
        double[] strengths = strengths(line, channel, filter);
        double[] delays = delays(time + 2 * filter, size);
        for (int k = 0; k < size; k++) {
            double taper = Math.pow(Math.sin(Math.PI * k / size), 2);
            for (int part = 0; part < 2; part++) {
                parts[part][k] = 0.25 * random.nextGaussian();
                for (int i = 0; i < delays.length; i++) {
                    parts[part][k] +=
                            taper * strengths[i] * Math.cos(2 * Math.PI * k * delays[i] / size + part * Math.PI / 2);
                }
            }
        }
        int exponent = Math.getExponent(Stream.of(parts)
                        .flatMapToDouble(DoubleStream::of)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                + 1;
        Stream.of(parts)
                .flatMapToDouble(DoubleStream::of)
                .forEach(value -> out.signMagnitude8((int) Math.scalb(128 * value, -exponent)));
        return exponent + 127;
    }

    void powers(BigEndianWriter out, OstLine line, String channel, double time) {
        double[] strengths = strengths(line, channel, 0);
        double[] delays = delays(time, 256);
        for (int i = 0; i < 256; i++) {
            int at = i;
            out.f32(1e-4 * (1 + random.nextDouble())
                    + IntStream.range(0, delays.length)
                            .mapToDouble(echo ->
                                    Math.pow(strengths[echo] / 2, 2) * Math.exp(-Math.pow(at - delays[echo], 2)))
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

    /** Appends raw pulses of one channel: a chirp in noise, or only noise. */
    void raw(BigEndianWriter out, int pulses, boolean chirp) {
        for (int i = 0; i < pulses * SAMPLES_PER_PULSE; i++) {
            int age = i % SAMPLES_PER_PULSE - 140;
            out.u8(Math.round(5 * random.nextGaussian()
                    + (chirp && age >= 0 && age < 700 ? 80 * Math.sin(0.45 * age + 0.0016 * age * age) : 0)));
        }
    }

    private static double[] delays(double time, int size) {
        double surface = 0.27 + 0.05 * Math.sin(time / 23) + 0.015 * Math.sin(time / 5.3);
        return new double[] {size * surface, size * Math.max(surface + 0.03, 0.4 + 0.07 * Math.sin(time / 41))};
    }

    private static double[] strengths(OstLine line, String channel, int filter) {
        double surface =
                (1 + line.get("TX_POWER") / 3.0) * (channel.startsWith("M") ? 0.25 : 1) / (1 + Math.abs(filter));
        return new double[] {surface, surface * 0.25 / (1 + line.get("DCG_F" + channel.charAt(1)))};
    }
}
