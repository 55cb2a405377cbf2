package space.umbilical.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PlotAreaTest {
    /** 200 by 100 pixels at (10, 20), for times from 1000 to 1050. */
    private static PlotArea area(double low, double high, boolean logarithmic) {
        return new PlotArea(10, 20, 200, 100, 1000, 1050, low, high, logarithmic);
    }

    @Test
    void timesAndPixelsConvertBothWays() {
        PlotArea area = area(0, 1, false);
        assertThat(area.x(1025)).isEqualTo(110);
        assertThat(area.time(110)).isEqualTo(1025);
        assertThat(area.x(1050)).isEqualTo(area.right());
    }

    @Test
    void valuesRiseUpwardsAndAreClampedToTheRectangle() {
        PlotArea area = area(-5, 15, false);
        assertThat(area.y(0)).isEqualTo(95);
        assertThat(area.y(Double.POSITIVE_INFINITY)).isEqualTo(area.top());
        assertThat(area.y(-6)).isEqualTo(area.bottom());
        assertThat(area.y(Double.NaN)).isNaN();
    }

    @Test
    void theWholeRangeOfADoubleDoesNotOverflow() {
        assertThat(area(-Double.MAX_VALUE, Double.MAX_VALUE, false).y(0)).isEqualTo(70);
    }

    @Test
    void aLogarithmicAxisSpacesDecadesEvenlyAndPutsZeroAndBelowAtTheBottom() {
        PlotArea area = area(0, 4, true);
        assertThat(area.y(10)).isCloseTo(95, within(1e-9));
        assertThat(area.y(100)).isCloseTo(70, within(1e-9));
        assertThat(area.y(0)).isEqualTo(area.bottom());
        assertThat(area.y(-3)).isEqualTo(area.bottom());
    }
}
