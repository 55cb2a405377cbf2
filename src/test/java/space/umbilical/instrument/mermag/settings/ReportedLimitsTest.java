package space.umbilical.instrument.mermag.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;

import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.Device;
import space.umbilical.definition.Numbers;

class ReportedLimitsTest {
    private final Device device = simulated(false);
    private final ReportedLimits limits = new ReportedLimits(device);

    private List<String> shown(String parameter) {
        return limits.of(parameter).stream()
                .map(limit ->
                        limit.title() + " " + Numbers.significant(limit.value(), 5) + (limit.stale() ? " stale" : ""))
                .toList();
    }

    private void change(String limit, String value) {
        complete(device, "ZME02801", "PME02150=" + limit, "PME02151=" + value);
    }

    @Test
    void theLimitsOfTable101AppearInTheUnitsOfTable98OnceTheyAreReported() {
        assertThat(shown("NME02203")).isEmpty();
        run(device, 3);
        assertThat(shown("NME02203")).containsExactly("on-board limit 7", "on-board limit 9");
        assertThat(shown("NME02220")).containsExactly("on-board limit -140", "on-board limit -10");
        assertThat(shown("NME02200")).containsExactly("heater cut-off 51650");
        assertThat(shown("NME02215")).isEmpty();
        assertThat(shown("OB X")).isEmpty();
    }

    @Test
    void aChangedLimitIsStaleUntilItIsReportedAndThenStartsAtThatReport() {
        run(device, 3);
        complete(device, "ZME00329", "SID=9", "Interval=20 s");
        run(device, 21);
        change("OB P8VU upper", "8.5 V");
        double changed = device.now();
        assertThat(shown("NME02203")).containsExactly("on-board limit 7", "on-board limit 9 stale");
        run(device, 21);
        assertThat(limits.of("NME02203").get(1).value()).isCloseTo(8.5, within(0.001));
        assertThat(limits.of("NME02203").get(1).since()).isBetween(changed, device.now());
        assertThat(limits.of("NME02203").get(0).since()).isInfinite();
    }

    @Test
    void aDisabledLimitIsNotShownAndTheMainSwitchLeavesOnlyTheCutOffs() {
        run(device, 3);
        change("OB P8VU upper", "disabled");
        run(device, 3);
        assertThat(shown("NME02203")).containsExactly("on-board limit 7");
        change("GlobalHKSurvEn", "disabled");
        run(device, 3);
        assertThat(shown("NME02203")).isEmpty();
        assertThat(shown("NME02200")).containsExactly("heater cut-off 51650");
    }

    @Test
    void aResetMakesEveryLimitStale() {
        run(device, 3);
        complete(device, "ZME02802");
        assertThat(shown("NME02203")).containsExactly("on-board limit 7 stale", "on-board limit 9 stale");
    }
}
