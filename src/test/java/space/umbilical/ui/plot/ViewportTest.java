package space.umbilical.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ViewportTest {
    private final Viewport viewport = new Viewport(60);

    private List<Double> range() {
        return List.of(viewport.from(), viewport.to());
    }

    @Test
    void itFollowsThePresentUntilItIsPannedAndAgainWhenResumed() {
        viewport.update(1000, 0, 999);
        assertThat(range()).containsExactly(940.0, 1000.0);
        viewport.pan(-0.5);
        viewport.update(2000, 0, 1999);
        assertThat(range()).containsExactly(910.0, 970.0);
        viewport.setFollowing(true);
        viewport.update(2000, 0, 1999);
        assertThat(range()).containsExactly(1940.0, 2000.0);
    }

    @Test
    void zoomingKeepsThePointUnderTheCursorAndALivePlotKeepsThePresent() {
        viewport.update(1000, 0, 999);
        viewport.zoom(0.5, 0.25, true);
        assertThat(range()).containsExactly(970.0, 1000.0);
        viewport.pan(-1);
        viewport.update(2000, 0, 1999);
        viewport.zoom(2, 0.5, true);
        assertThat(range()).containsExactly(925.0, 985.0);
    }

    @Test
    void aFileIsShownWholeUntilItIsZoomed() {
        viewport.update(Double.NaN, 100, 500);
        assertThat(range()).containsExactly(100.0, 500.0);
        viewport.zoom(0.5, 0, false);
        viewport.update(Double.NaN, 100, 900);
        assertThat(range()).containsExactly(100.0, 300.0);
    }

    @Test
    void aSingleSampleIsCentredAndNoSampleGivesNoRange() {
        viewport.update(Double.NaN, Double.NaN, Double.NaN);
        assertThat(viewport.to()).isNaN();
        viewport.update(Double.NaN, 7, 7);
        assertThat(range()).containsExactly(6.0, 8.0);
    }

    @Test
    void theSpanIsNeverZeroOrInfinite() {
        viewport.setSpan(0);
        assertThat(viewport.span()).isPositive();
        viewport.setSpan(Double.POSITIVE_INFINITY);
        assertThat(viewport.span()).isFinite();
    }
}
