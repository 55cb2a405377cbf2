package space.umbilical.instrument.mermag.simulator;

import space.umbilical.instrument.mermag.command.Sensor;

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
    private static final double NOISE = 0.08;

    final Sensor sensor;
    int range;
    int calibrationMode;
    long[] compensation = new long[3];
    long[] feedback = new long[3];

    private final InstrumentState state;

    SensorHead(InstrumentState state, Sensor sensor) {
        this.state = state;
        this.sensor = sensor;
    }

    /** The field in nT. Signals above half the sampling rate are filtered out. */
    double field(int axis, double seconds, double rate) {
        double noise = NOISE * state.random.nextGaussian();
        if (state.setting(sensor.pick("NMED2074", "NMED2090")) == 0) {
            return noise; // A fluxgate without excitation measures nothing.
        }
        double phase = 2 * Math.PI * seconds;
        double wave = rate > 2 * WAVE_HERTZ
                ? WAVE * (1 + 0.5 * Math.sin(phase / 19)) * Math.sin(phase * WAVE_HERTZ + 1.6 * axis) / (1 + axis)
                : 0;
        double wheel = rate > 2 * WHEEL_HERTZ ? WHEEL * Math.sin(phase * WHEEL_HERTZ + axis) : 0;
        double natural = BACKGROUND[axis] + SWING[axis] * Math.sin(phase / TURN_SECONDS + 2.1 * axis) + wave;
        return natural + sensor.pick(OUTBOARD_PART, 1.0) * (STRAY[axis] + wheel) + noise;
    }

    /** The counts of a calibration mode that does not measure the field: a step, or a ramp. */
    int pattern(int axis, int index) {
        return calibrationMode == 2 ? index + 1000 * axis : (index / 32 % 2 == 0 ? 4000 : -4000) * (axis + 1);
    }
}
