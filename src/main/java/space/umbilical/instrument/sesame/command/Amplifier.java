package space.umbilical.instrument.sesame.command;

/** CASSE's signal chain between a sensor and a sample (4.2.4.4). */
public final class Amplifier {
    public static final double MV_PER_COUNT = 12.89;
    /** The accelerometers' nominal sensitivity, in mV for 1 m/s2. */
    public static final double SENSITIVITY = 10;

    public static final int FULL_SCALE = 127;

    private static final double[] STAGES = {3.13, 2.13, 4.55, 5.55};

    private Amplifier() {}

    /** The gain factor for an AGC register value. Each bit that is 0 switches one stage in. */
    public static double gain(long agc) {
        double gain = 1;
        for (int stage = 0; stage < STAGES.length; stage++) {
            gain *= ((agc >> stage) & 1) == 0 ? STAGES[stage] : 1;
        }
        return gain;
    }

    /** The voltage at the converter for a sample. The converter's steps grow above 64 counts, and again above 96. */
    public static double millivolts(int adc) {
        int size = Math.abs(adc);
        double outer = adc > 0 ? 51.562 : 51.563;
        return Integer.signum(adc)
                * (size > 96 ? outer * size - 3300 : size > 64 ? 25.781 * size - 825 : MV_PER_COUNT * size);
    }

    /**
     * Linearises a sample to the step size of the converter's middle range, as the flight software does for sums. The
     * result is at most 252.
     */
    public static int linearised(int adc) {
        int size = Math.abs(adc);
        return Integer.signum(adc) * (size > 96 ? 4 * size - 256 : size > 64 ? 2 * size - 64 : size);
    }

    /** The sample that is nearest to a voltage. It saturates at full scale. */
    public static int sample(double millivolts) {
        double size = Math.abs(millivolts) / MV_PER_COUNT;
        long adc = Math.round(size > 128 ? (size + 256) / 4 : size > 64 ? (size + 64) / 2 : size);
        return (int) Math.copySign((double) Math.min(FULL_SCALE, adc), millivolts);
    }

    public static double acceleration(int adc, long agc) {
        return millivolts(adc) / gain(agc) / SENSITIVITY;
    }
}
