package space.umbilical.monitoring;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Joins the science series of successive packets into traces, on the same time axis as everything else. */
final class SeriesHistory {
    private static final int CAPACITY = 1 << 18;
    /** How far the time of reception may drift from the on-board clock before the two are aligned again, in seconds. */
    private static final double SLACK = 2;

    final Map<String, Trace> traces = new ConcurrentHashMap<>();
    /** For each series, the on-board time at which its next sample is expected. */
    private final Map<String, Double> nextTimes = new HashMap<>();
    /** What is added to on-board time to place a sample on the axis. */
    private double offset = Double.NaN;

    /** @param received when the packet came; NaN if the axis is on-board time itself */
    void add(SampleSeries series, double received) {
        double step = series.timing().step();
        int count = series.size();
        // A packet that was closed early ends in filler, and the next one starts inside it.
        while (count > 0 && Double.isNaN(series.value(count - 1))) {
            count--;
        }
        if (count == 0 || step <= 0 || Double.isNaN(series.timing().start())) {
            return;
        }
        double start = series.timing().start();
        Double expected = nextTimes.put(series.name(), start + count * step);
        if (Double.isNaN(received)) {
            offset = 0;
        } else {
            align(received - (start + count * step), expected != null && Math.abs(start - expected) < SLACK + step);
        }
        Trace trace = trace(series);
        if (expected != null && Math.abs(start - expected) > step / 2) {
            trace.add(start + offset, Double.NaN);
        }
        for (int i = 0; i < count; i++) {
            trace.add(start + offset + i * step, series.value(i));
        }
        for (String flag : series.flags()) {
            // Each sample stands for half a step on either side, so that no sample lies on the edge of a span.
            trace.flag(flag, start + offset - step / 2, start + offset + (count - 0.5) * step, step / 2);
        }
    }

    /** @param shift what is added to a sample's on-board time to place it on the axis */
    void addDated(SampleSeries series, double shift) {
        for (int i = 0; i < series.size(); i++) {
            trace(series).add(series.time(i) + shift, series.value(i));
        }
    }

    void reset() {
        traces.values().forEach(Trace::clear);
        nextTimes.clear();
        offset = Double.NaN;
    }

    private Trace trace(SampleSeries series) {
        return traces.computeIfAbsent(series.name(), name -> new Trace(name, name, series.unit(), CAPACITY));
    }

    /**
     * A packet can be late, but never early. While the on-board clock runs on, the smallest lag is therefore the best
     * estimate, and earlier samples are shifted when it improves. A greater lag counts only after a jump of that clock.
     */
    private void align(double lag, boolean clockRunsOn) {
        if (Double.isNaN(offset) || (!clockRunsOn && Math.abs(lag - offset) > SLACK)) {
            offset = lag;
        } else if (lag < offset - SLACK / 4) {
            double correction = lag - offset;
            traces.values().forEach(trace -> trace.move(correction));
            offset = lag;
        }
    }
}
