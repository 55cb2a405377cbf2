package space.umbilical.monitoring;

/** Evenly spaced science samples from one packet, in engineering units. NaN marks a sample that is missing. */
public final class Series {
    /**
     * Where the samples lie in on-board time, in seconds.
     *
     * @param step 0 if they are not a time series, or if its rate is unknown
     */
    public record Timing(double start, double step) {}

    private final String name;
    private final String unit;
    private final double[] values;
    private final Timing timing;
    private final boolean derived;

    /** Keeps the array. A derived series is computed from others: it is plotted, but not printed. */
    public Series(String name, String unit, double[] values, Timing timing, boolean derived) {
        this.name = name;
        this.unit = unit;
        this.values = values;
        this.timing = timing;
        this.derived = derived;
    }

    public String name() {
        return name;
    }

    public String unit() {
        return unit;
    }

    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public Timing timing() {
        return timing;
    }

    public boolean isDerived() {
        return derived;
    }
}
