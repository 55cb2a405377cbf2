package space.umbilical.science;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import space.umbilical.monitoring.SampleSeries;

/** One view of a measurement: a chart, a sheet or a heat map. */
public sealed interface ScienceView {
    String title();

    /** How a chart's samples are drawn. */
    enum Style {
        LINE,
        POINTS,
        SCATTER,
        STICKS,
        SPECTRUM,
        SWEEP
    }

    /** A series, and where each of its samples lies along the chart. */
    record Curve(String name, SampleSeries series, IntToDoubleFunction x) {
        public static Curve byIndex(SampleSeries series, int first) {
            return new Curve(series.name(), series, index -> index + first);
        }

        /** Plots a series against its own time. {@code perSecond} is the number of axis units in a second. */
        public static Curve byTime(SampleSeries series, double zero, double perSecond) {
            return new Curve(
                    series.name(),
                    series,
                    index -> perSecond
                            * (series.timing().start()
                                    - zero
                                    + index * series.timing().step()));
        }
    }

    /** Curves that share a vertical axis. */
    record Strip(String title, List<Curve> curves) {
        public static Strip of(Curve curve) {
            return new Strip(curve.name(), List.of(curve));
        }
    }

    /** The note says what the horizontal axis counts from, and whatever else the reader needs. */
    record Chart(String title, String unit, Style style, List<Strip> strips, String note) implements ScienceView {}

    /** A row of a sheet. It has a verdict if it shows a check. */
    record Row(List<String> cells, @Nullable Boolean passed) {
        public static Row of(String... cells) {
            return new Row(List.of(cells), null);
        }
    }

    /** A heading that starts with '#' marks a column of numbers. */
    record Sheet(String title, List<String> headings, List<Row> rows) implements ScienceView {}

    /** One axis of a heat map. The last cell is at the right or at the top. */
    record Axis(String title, int first, int last, IntFunction<String> label) {
        /** An axis whose cells are labelled with their numbers. */
        public Axis(String title, int first, int last) {
            this(title, first, last, String::valueOf);
        }

        public int cells() {
            return Math.abs(last - first) + 1;
        }

        public int at(int cell) {
            return first + (last < first ? -cell : cell);
        }
    }

    /** The counts of a heat map. */
    interface Cells {
        /** The count of a cell, or a negative number if it was not received. */
        int count(int x, int y);

        /** The text that is shown for the cell under the pointer. */
        String describe(int x, int y);
    }

    record HeatMap(String title, Axis x, Axis y, String unit, Cells cells, String note) implements ScienceView {}
}
