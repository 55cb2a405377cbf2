package space.umbilical.monitoring;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Joins the science series of successive packets into traces, on the same time axis as everything else. */
final class SeriesHistory {
    private static final int CAPACITY = 1 << 18;
    /** How far reception may wander against the on-board clock before the two are aligned anew, in seconds. */
    private static final double SLACK = 2;

    final Map<String, Trace> traces = new ConcurrentHashMap<>();
    private final Map<String, Double> nextTimes = new HashMap<>();
    private double offset = Double.NaN;

    /** @param received when the packet came; NaN if the axis is on-board time itself */
    void add(Series series, double received) {
        double step = series.timing().step();
        int count = series.size();
        // A packet that was closed early ends in filler, and the next one starts inside it.
        while (count > 0 && Double.isNaN(series.value(count - 1))) {
            count--;
        }
        if (count == 0 || step <= 0 || Double.isNaN(series.timing().start())) {
            return;
        }
        double lag = Double.isNaN(received) ? 0 : received - (series.timing().start() + count * step);
        if (Double.isNaN(offset) || Math.abs(lag - offset) > SLACK + step) {
            offset = lag;
        }
        double start = series.timing().start() + offset;
        Trace trace = traces.computeIfAbsent(series.name(), name -> new Trace(name, name, series.unit(), CAPACITY));
        Double expected = nextTimes.put(series.name(), start + count * step);
        if (expected != null && start > expected + step / 2) {
            trace.add(expected, Double.NaN);
        }
        for (int i = 0; i < count; i++) {
            trace.add(start + i * step, series.value(i));
        }
    }
}
