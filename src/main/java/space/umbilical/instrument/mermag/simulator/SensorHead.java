package space.umbilical.instrument.mermag.simulator;

import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.simulation.SimulatedFault;

/** One sensor's settings that SID 9 does not show, and the made-up field that it measures. */
final class SensorHead {
    /** A slowly turning field of the size found over Mercury's poles, and a wave in it. */
    private static final double[] BACKGROUND = {-60, 35, 110};

    private static final double[] SWING = {28, 22, 14};
    private static final double TURN_SECONDS = 47;
    private static final double WAVE_HERTZ = 0.8;
    private static final double WAVE = 4;
    /** The spacecraft's own field, and a reaction wheel's tone. The outboard sensor sees a part of both. */
    private static final double[] STRAY = {24, -13, 8};

    private static final double WHEEL_HERTZ = 11;
    private static final double WHEEL = 1.5;
    private static final double OUTBOARD_PART = 0.15;
    /** In nT/√Hz. The sensors meet their requirement, unless a fault is switched on. */
    private static final double NOISE = 0.007;

    private static final double FAULTY_NOISE = 0.025;
    /** The inboard axes are turned about Z by the angle that is found between the two sensors in flight. */
    private static final double MISALIGNMENT = Math.toRadians(1.1);
    /** The compensation range of Table 7.4-4, spread over 16 bits. The ICD gives no scale. */
    private static final double NANOTESLA_PER_DAC_COUNT = 5000.0 / 32768;

    /** What is around the sensors and what is wrong with them. A reset does not change it. */
    record Conditions(SimulatedFault shield, SimulatedFault noisy) {}

    final Sensor sensor;
    int range;
    int calibrationMode;
    long[] compensation = new long[3];
    long[] feedback = new long[3];

    private final InstrumentState state;
    private final Conditions conditions;

    SensorHead(InstrumentState state, Sensor sensor, Conditions conditions) {
        this.conditions = conditions;
        this.state = state;
        this.sensor = sensor;
    }

    /** The field in nT. Signals above half the sampling rate are filtered out. */
    double field(int axis, double seconds, double rate) {
        double density = sensor == Sensor.OB && conditions.noisy.isOn() ? FAULTY_NOISE : NOISE;
        double noise = density * Math.sqrt(rate / 2) * state.random.nextGaussian();
        if (state.setting(sensor.pick("NMED2074", "NMED2090")) == 0) {
            return noise; // A fluxgate without excitation measures nothing.
        }
        double ambient = conditions.shield.isOn() ? 0 : alongAxis(axis, seconds, rate);
        return ambient - compensation[axis] * NANOTESLA_PER_DAC_COUNT + noise;
    }

    /** The value of the feedback DAC that cancels a field in nT. */
    static long feedbackFor(double field) {
        return Math.round(field / NANOTESLA_PER_DAC_COUNT);
    }

    private double alongAxis(int axis, double seconds, double rate) {
        double own = ambient(axis, seconds, rate);
        if (sensor == Sensor.OB || axis == 2) {
            return own;
        }
        return Math.cos(MISALIGNMENT) * own
                + (axis == 0 ? 1 : -1) * Math.sin(MISALIGNMENT) * ambient(1 - axis, seconds, rate);
    }

    private double ambient(int axis, double seconds, double rate) {
        double phase = 2 * Math.PI * seconds;
        double wave = rate > 2 * WAVE_HERTZ
                ? WAVE * (1 + 0.5 * Math.sin(phase / 19)) * Math.sin(phase * WAVE_HERTZ + 1.6 * axis) / (1 + axis)
                : 0;
        double wheel = rate > 2 * WHEEL_HERTZ ? WHEEL * Math.sin(phase * WHEEL_HERTZ + axis) : 0;
        double natural = BACKGROUND[axis] + SWING[axis] * Math.sin(phase / TURN_SECONDS + 2.1 * axis) + wave;
        return natural + sensor.pick(OUTBOARD_PART, 1.0) * (STRAY[axis] + wheel);
    }

    /** The counts of a calibration mode that does not measure the field: a step, or a ramp. */
    int pattern(int axis, int index) {
        return calibrationMode == 2 ? index + 1000 * axis : (index / 32 % 2 == 0 ? 4000 : -4000) * (axis + 1);
    }
}
