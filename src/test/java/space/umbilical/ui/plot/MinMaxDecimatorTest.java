package space.umbilical.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.monitoring.Trace;

class MinMaxDecimatorTest implements MinMaxDecimator.Pen {
    private final Trace trace = new Trace("t", "t", "", 1 << 20);
    private final List<String> strokes = new ArrayList<>();

    @Override
    public void moveTo(double x, double y) {
        strokes.add("move %.0f,%.0f".formatted(x, y));
    }

    @Override
    public void lineTo(double x, double y) {
        strokes.add("line %.0f,%.0f".formatted(x, y));
    }

    @Override
    public void bar(double x, double top, double bottom) {
        strokes.add("bar %.0f,%.0f-%.0f".formatted(x, top, bottom));
    }

    /** On 100 by 100 pixels, with values from 0 at the bottom to 100 at the top. */
    private void draw(double from, double to) {
        MinMaxDecimator.draw(trace.snapshot(), new PlotArea(0, 0, 100, 100, from, to, 0, 100, false), false, this);
    }

    @Test
    void oneSpikeInAMillionSamplesSurvivesInAFewStrokes() {
        IntStream.range(0, 1_000_000).forEach(i -> trace.add(i, i == 424_242 ? 90 : i == 700_001 ? 5 : 50));
        draw(0, 1_000_000);
        assertThat(strokes).contains("bar 42,10-50", "bar 70,50-95").hasSizeLessThan(400);
    }

    @Test
    void notANumberOrInfinityIsAGapAndNotABlankTrace() {
        double[] values = {10, 20, Double.NaN, 30, Double.POSITIVE_INFINITY, 40, 50};
        IntStream.range(0, values.length).forEach(i -> trace.add(10 * (i + 1), values[i]));
        draw(0, 100);
        assertThat(strokes)
                .filteredOn(stroke -> !stroke.startsWith("move"))
                .containsExactly("line 20,80", "bar 40,70-70", "line 70,50");
        assertThat(strokes).containsSubsequence("move 10,90", "line 20,80", "move 60,60", "line 70,50");
    }

    @Test
    void aLineThatOnlyPassesThroughIsClippedAtBothEdges() {
        trace.add(-100, 0);
        trace.add(300, 100);
        draw(0, 100);
        assertThat(strokes).containsExactly("move 0,75", "line 100,50");
    }
}
