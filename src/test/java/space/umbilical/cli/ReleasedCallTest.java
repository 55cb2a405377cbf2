package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import space.umbilical.Cli;
import space.umbilical.Fixtures;

/** Calls and overlays that an earlier release accepted, and that a later built-in definition or procedure could have broken. */
class ReleasedCallTest {
    @Test
    void anAmbiguousParameterOfAShippedProcedureIsRefusedOnlyWhenStrict() {
        Cli lenient = Cli.run("run", "mermag", "set-science", "rate=8", "--check");
        assertThat(lenient.status()).isZero();
        assertThat(lenient.err()).contains("warning", "8Hz");
        assertThat(Cli.run("run", "mermag", "set-science", "rate=8", "--check", "--strict")
                        .status())
                .isOne();
    }

    @Test
    void anOverlayMayRemoveAParameterThatHasSinceGotALimit() {
        assertThat(Fixtures.mermagWith("packets: [{name: YME51010, remove: true}]")
                        .definition()
                        .notices())
                .singleElement()
                .asString()
                .contains("NME02282", "its limit is not checked");
        assertThatThrownBy(
                        () -> Fixtures.mermagWith("limits: [{name: PFM, parameters: {NME0228: {alarm: {above: 1}}}}]"))
                .hasMessageContaining("There is no parameter 'NME0228'");
    }
}
