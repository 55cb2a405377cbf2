package space.umbilical.instrument.sesame.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were worked out from the formulas of 4.2.4.4. */
class AmplifierTest {
    @ParameterizedTest
    @CsvSource({"15, 1", "14, 3.13", "13, 2.13", "11, 4.55", "7, 5.55", "1, 53.79", "0, 168.36"})
    void eachClearBitOfTheRegisterAddsAGainStage(int agc, double gain) {
        assertThat(Amplifier.gain(agc)).isCloseTo(gain, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "64, 824.96, 64",
        "65, 850.765, 66",
        "96, 1649.976, 128",
        "97, 1701.514, 132",
        "127, 3248.374, 252",
        "-65, -850.765, -66",
        "-127, -3248.501, -252"
    })
    void theConvertersStepsGrowAbove64And96Counts(int sample, double millivolts, int linearised) {
        assertThat(Amplifier.millivolts(sample)).isCloseTo(millivolts, within(1e-9));
        assertThat(Amplifier.linearised(sample)).isEqualTo(linearised);
        assertThat(Amplifier.sample(millivolts)).isEqualTo(sample);
    }

    @Test
    void aVoltageBeyondFullScaleSaturates() {
        assertThat(Amplifier.sample(5000)).isEqualTo(127);
        assertThat(Amplifier.sample(-5000)).isEqualTo(-127);
    }
}
