package space.umbilical.instrument.sesame.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.monitoring.SampleSeries;

/** The signals at CASSE's sensors: noise, its own pings, and the hammer strokes that trigger it. */
final class GroundMotion {
    /** The travel time of sound from one foot to another, in seconds. */
    private static final double TRAVEL = 0.0032;

    /** The false reading of a sensor that has just been switched on, in m/s2. It fades within the ICD's minute. */
    private static final double SWITCH_ON_OFFSET = 20;

    private static final double RING_DOWN = 0.004;
    private static final Map<String, Double> COUPLING =
            Map.of("x", 0.5, "y", 0.3, "z", 1.0, LanderFeet.TRANSMITTER, 0.15);

    /** A burst of sound at a foot. Its start is in seconds after the first sample, and its strength in m/s2. */
    record Sound(String foot, double start, double duration, double hertz, double strength) {}

    private GroundMotion() {}

    static double coupling(String channel) {
        return COUPLING.getOrDefault(channel.substring(channel.indexOf(',') + 1), 1.0);
    }

    /** One channel's samples, as the converter gives them, when it has had power for that many seconds. */
    static int[] record(
            String channel,
            List<Sound> sounds,
            SampleSeries.Timing timing,
            int count,
            double gain,
            double poweredFor,
            Random random) {
        double[] acceleration = new double[count];
        Arrays.fill(acceleration, SWITCH_ON_OFFSET * Math.max(0, 1 - poweredFor / CommandForecast.CASSE_WARM_UP));
        for (Sound sound : sounds) {
            boolean near = sound.foot.equals(LanderFeet.footOf(channel));
            double strength = sound.strength * coupling(channel) * (near ? 1 : 0.25);
            for (int i = 0; i < count; i++) {
                double age = timing.start() + i * timing.step() - sound.start - (near ? 0 : TRAVEL);
                if (age > 0 && age < sound.duration + 10 * RING_DOWN) {
                    double envelope =
                            Math.min(1, age * sound.hertz) * Math.exp(Math.min(0, sound.duration - age) / RING_DOWN);
                    acceleration[i] += strength * envelope * Math.sin(2 * Math.PI * sound.hertz * age);
                }
            }
        }
        double noise = Math.hypot(1.2 * Amplifier.MV_PER_COUNT, 0.02 * Amplifier.SENSITIVITY * gain);
        int[] samples = new int[count];
        Arrays.setAll(
                samples,
                i -> Amplifier.sample(acceleration[i] * Amplifier.SENSITIVITY * gain + noise * random.nextGaussian()));
        return samples;
    }
}
