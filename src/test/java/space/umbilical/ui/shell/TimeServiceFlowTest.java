package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class TimeServiceFlowTest extends WindowRig {
    @Test
    void theOperatorSeesWhatItSendsBeforeSwitchingItOnAndTheTopBarShowsIt() {
        openSimulator();
        press("#time-service-button");
        awaitText("#time-service", "1D 9C C0 00 00 0B 19 09 81 00");
        type(KeyCode.ENTER);
        assertThat(device().timeService().isOn()).isFalse();
        if (lookup("#time-service").tryQuery().isEmpty()) {
            press("#time-service-button");
        }
        press("#confirm");
        awaitText("#time-caption", "TIME SERVICE ON");
        awaitText("#history", "executed");
        menu("link", "Time service…");
        awaitText("#time-service", "The next update is in");
        press("#confirm");
        awaitText("#time-caption", "ON-BOARD TIME");
    }
}
