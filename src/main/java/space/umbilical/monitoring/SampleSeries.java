package space.umbilical.monitoring;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Science samples from one packet, in engineering units. NaN marks a sample that is missing. */
public final class SampleSeries {
    /**
     * Where the samples lie in time, in seconds.
     *
     * @param start in on-board time; for a burst, after the time of its packet
     * @param step 0 if they are not a time series, or if its rate is unknown
     */
    public record Timing(double start, double step) {
        public static final Timing NONE = new Timing(Double.NaN, 0);
    }

    private enum Kind {
        STREAM,
        DERIVED,
        BURST,
        DERIVED_BURST
    }

    private final String name;
    private final String unit;
    private final int size;
    private final IntToDoubleFunction values;
    private final Timing timing;
    private final Kind kind;
    private final int part;
    private final double[] times;
    private final List<String> flags;

    /**
     * A piece of a stream that later packets continue. Keeps the array. A derived series is computed from others: it is
     * plotted, but only some formats print it.
     */
    public SampleSeries(String name, String unit, double[] values, Timing timing, boolean derived) {
        this(
                name,
                unit,
                values.length,
                index -> values[index],
                timing,
                derived ? Kind.DERIVED : Kind.STREAM,
                0,
                new double[0],
                List.of());
    }

    private SampleSeries(
            String name,
            String unit,
            int size,
            IntToDoubleFunction values,
            Timing timing,
            Kind kind,
            int part,
            double[] times,
            List<String> flags) {
        this.flags = flags;
        this.times = times;
        this.name = name;
        this.unit = unit;
        this.size = size;
        this.values = values;
        this.timing = timing;
        this.kind = kind;
        this.part = part;
    }

    /** A series that is complete in itself. Its values are computed when they are asked for, since there may be millions. */
    public static SampleSeries burst(String name, String unit, int size, IntToDoubleFunction values) {
        return new SampleSeries(name, unit, size, values, Timing.NONE, Kind.BURST, 0, new double[0], List.of());
    }

    /** A burst that is computed from other series, so that only some formats print it. */
    public static SampleSeries derivedBurst(String name, String unit, int size, IntToDoubleFunction values) {
        return new SampleSeries(name, unit, size, values, Timing.NONE, Kind.DERIVED_BURST, 0, new double[0], List.of());
    }

    /** Samples that each have their own on-board time, and that later packets continue. Keeps the arrays. */
    public static SampleSeries dated(String name, String unit, double[] times, double[] values) {
        return new SampleSeries(
                name, unit, values.length, index -> values[index], Timing.NONE, Kind.STREAM, 0, times, List.of());
    }

    public SampleSeries timed(Timing when) {
        return new SampleSeries(name, unit, size, values, when, kind, part, times, flags);
    }

    public SampleSeries inPart(int number) {
        return new SampleSeries(name, unit, size, values, timing, kind, number, times, flags);
    }

    public SampleSeries flagged(List<String> words) {
        return new SampleSeries(name, unit, size, values, timing, kind, part, times, List.copyOf(words));
    }

    /** What a reader must know about these samples, such as "clipped". Each flag is a stable word without spaces. */
    public List<String> flags() {
        return flags;
    }

    public String name() {
        return name;
    }

    /** Which of the packet's several measurements it belongs to, from 1. It is 0 if the packet has no such parts. */
    public int part() {
        return part;
    }

    /** The name, and after the first part that number too. */
    public String label() {
        return part > 1 ? name + " #" + part : name;
    }

    public String unit() {
        return unit;
    }

    public int size() {
        return size;
    }

    public double value(int index) {
        return values.applyAsDouble(index);
    }

    public Timing timing() {
        return timing;
    }

    public boolean isDated() {
        return times.length > 0;
    }

    /** In on-board seconds, for a series that is dated. */
    public double time(int index) {
        return times[index];
    }

    public boolean isDerived() {
        return kind == Kind.DERIVED || kind == Kind.DERIVED_BURST;
    }

    public boolean isBurst() {
        return kind == Kind.BURST || kind == Kind.DERIVED_BURST;
    }
}
