package space.umbilical.instrument.mermag.telemetry;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.monitoring.SampleSeries;

/** The vectors of one packet from one source, by axis, with the flags of each axis. NaN is a missing sample. */
final class VectorBlock {
    final SampleSeries.Timing timing;
    final double[][] axes;
    final List<List<String>> flags;

    VectorBlock(SampleSeries.Timing timing, double[][] axes, List<List<String>> flags) {
        this.timing = timing;
        this.axes = axes;
        this.flags = flags;
    }

    int size() {
        return axes[0].length;
    }

    /** Every second vector from that index on, with the times of the first, third and so on. */
    VectorBlock everySecond(int first) {
        return new VectorBlock(
                new SampleSeries.Timing(timing.start(), 2 * timing.step()),
                byAxis(size() / 2, (axis, i) -> axes[axis][2 * i + first]),
                flags);
    }

    VectorBlock times(double factor) {
        return new VectorBlock(timing, byAxis(size(), (axis, i) -> axes[axis][i] * factor), flags);
    }

    /** An alignment mixes the axes, so each corrected axis gets the flags of all three. */
    VectorBlock corrected(SensorCorrection correction) {
        return new VectorBlock(timing, correction.apply(axes), Collections.nCopies(3, allFlags()));
    }

    VectorBlock withFlag(String flag) {
        return new VectorBlock(
                timing,
                axes,
                flags.stream().map(own -> union(own, List.of(flag))).toList());
    }

    /** The other block must have the same timing. */
    VectorBlock minus(VectorBlock other) {
        return new VectorBlock(
                timing,
                byAxis(Math.min(size(), other.size()), (axis, i) -> axes[axis][i] - other.axes[axis][i]),
                IntStream.range(0, 3)
                        .mapToObj(axis -> union(flags.get(axis), other.flags.get(axis)))
                        .toList());
    }

    List<SampleSeries> series(String source, String suffix, String unit, boolean derived) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> new SampleSeries(
                                FieldSeries.name(source, FieldSeries.AXES.get(axis), suffix),
                                unit,
                                axes[axis],
                                timing,
                                derived)
                        .flagged(flags.get(axis)))
                .toList();
    }

    SampleSeries magnitude(String source, String suffix) {
        double[] values = new double[size()];
        Arrays.setAll(
                values, i -> Math.sqrt(axes[0][i] * axes[0][i] + axes[1][i] * axes[1][i] + axes[2][i] * axes[2][i]));
        return new SampleSeries(FieldSeries.name(source, FieldSeries.MAGNITUDE, suffix), "nT", values, timing, true)
                .flagged(allFlags());
    }

    private List<String> allFlags() {
        return union(union(flags.get(0), flags.get(1)), flags.get(2));
    }

    private static List<String> union(List<String> first, List<String> second) {
        return second.isEmpty()
                ? first
                : Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    @FunctionalInterface
    private interface Sample {
        double at(int axis, int index);
    }

    private static double[][] byAxis(int size, Sample sample) {
        double[][] values = new double[3][size];
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < size; i++) {
                values[axis][i] = sample.at(axis, i);
            }
        }
        return values;
    }
}
