package space.umbilical.monitoring;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least and the greatest value in each bin of a time range. Samples may come in any order, and twice. For one
 * thread.
 */
public final class MinMaxBins {
    /** A silence of this many usual intervals is a gap. */
    private static final int GAP = 5;

    private final double from;
    private final double width;
    /** For each slice the time and the value of its least sample, and then of its greatest. */
    private final double[] extremes;

    public MinMaxBins(double from, double to, int count) {
        this.from = from;
        width = (to - from) / count;
        extremes = new double[4 * count];
        Arrays.fill(extremes, Double.NaN);
    }

    public void add(double time, double value) {
        double slice = (time - from) / width;
        if (slice >= 0 && 4 * slice < extremes.length && Double.isFinite(value)) {
            int at = 4 * (int) slice;
            if (!(value >= extremes[at + 1])) {
                extremes[at] = time;
                extremes[at + 1] = value;
            }
            if (!(value < extremes[at + 3])) {
                extremes[at + 2] = time;
                extremes[at + 3] = value;
            }
        }
    }

    /** If all samples have been added, a long interval without any is real, and becomes a gap in the trace. */
    public Trace trace(String name, boolean whole) {
        int[] filled = IntStream.iterate(0, at -> at < extremes.length, at -> at + 4)
                .filter(at -> !Double.isNaN(extremes[at]))
                .toArray();
        int[] steps = IntStream.range(1, filled.length)
                .map(i -> filled[i] - filled[i - 1])
                .toArray();
        Trace trace = new Trace(name, name, "", 3 * filled.length);
        for (int i = 0; i < filled.length; i++) {
            int at = filled[i];
            int first = extremes[at] <= extremes[at + 2] ? at : at + 2;
            int second = 2 * at + 2 - first;
            // Against the intervals on both sides, since a period can be commanded.
            if (whole && i > 1 && i < steps.length && steps[i - 1] > GAP * Math.max(steps[i - 2], steps[i])) {
                trace.add(extremes[first], Double.NaN);
            }
            trace.add(extremes[first], extremes[first + 1]);
            if (extremes[second] != extremes[first] || extremes[second + 1] != extremes[first + 1]) {
                trace.add(extremes[second], extremes[second + 1]);
            }
        }
        return trace;
    }
}
