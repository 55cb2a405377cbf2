package space.umbilical.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisScaleTest {
    private static final double TIME = Instant.parse("2026-01-05T10:20:30Z").getEpochSecond() + 0.25;

    @ParameterizedTest
    @CsvSource({"1, 1", "1.1, 2", "3, 5", "5.1, 10", "170, 200", "0.3, 0.5"})
    void aStepIsOneTwoOrFiveTimesAPowerOfTen(double minimum, double step) {
        assertThat(new AxisScale("s", false).step(minimum)).isEqualTo(step);
    }

    @ParameterizedTest
    @CsvSource({"0.15, 0.2", "11, 15", "31, 60", "2000, 3600", "250000, 432000"})
    void aClockStepsInRoundSecondsMinutesHoursAndDays(double minimum, double step) {
        assertThat(AxisScale.CLOCK.step(minimum)).isEqualTo(step);
    }

    @Test
    void ticksAreTheMultiplesOfTheStepAndTheirNumberIsBounded() {
        assertThat(AxisScale.ticks(-7, 10, 5)).containsExactly(-5, 0, 5, 10);
        assertThat(AxisScale.ticks(0, 1e9, 1)).hasSize(200);
    }

    @ParameterizedTest
    @CsvSource({"20, 10, 20", "0.3, 0.1, 0.3", "7.5, 0.05, 7.50", "2e10, 1e10, 2.000e+10", "3e-9, 1e-9, 3.000e-09"})
    void aNumberHasTheDigitsThatItsStepNeeds(double value, double step, String label) {
        assertThat(AxisScale.number(value, step)).isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 10:20:30.250", "5, 10:20:30", "60, 10:20", "86400, 2026-01-05"})
    void aTimeHasThePrecisionThatItsStepNeeds(double step, String label) {
        assertThat(AxisScale.CLOCK.label(TIME, step)).isEqualTo(label);
    }

    @Test
    void theCursorShowsTheFullTime() {
        assertThat(AxisScale.CLOCK.cursorLabel(TIME, 60)).isEqualTo("2026-01-05 10:20:30.250 UTC");
    }

    @Test
    void aLogarithmicAxisHasTicksAtOneTwoAndFiveIfThereIsRoom() {
        assertThat(logarithmicLabels(0.5)).containsExactly("1", "2", "5", "10", "20", "50", "100");
        assertThat(logarithmicLabels(1)).containsExactly("1", "10", "100");
    }

    private static List<String> logarithmicLabels(double step) {
        AxisScale scale = new AxisScale("Hz", false, true);
        return DoubleStream.of(scale.tickPositions(0, 2, step))
                .mapToObj(position -> scale.label(position, step))
                .toList();
    }
}
