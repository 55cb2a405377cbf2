package space.umbilical.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;

class WallClockTest {
    private Instant system = Fixtures.START;
    private long nanos = 77;
    private final WallClock clock = new WallClock(() -> system, () -> nanos);

    @ParameterizedTest
    @ValueSource(longs = {28_800, -90})
    void theTimeOfDayFollowsASuspendOrAStepAndTheSteadyTimeDoesNot(long seconds) {
        nanos += 5_000_000_000L;
        system = system.plusSeconds(5 + seconds);
        assertThat(clock.instant()).isEqualTo(system);
        assertThat(clock.jumps()).isEqualTo(Duration.ofSeconds(seconds));
        assertThat(clock.steady()).isEqualTo(Fixtures.START.plusSeconds(5));
    }

    @Test
    void aSmallDifferenceIsNoJump() {
        system = system.minusMillis(100);
        assertThat(clock.instant()).isEqualTo(Fixtures.START);
        assertThat(clock.jumps()).isZero();
    }
}
