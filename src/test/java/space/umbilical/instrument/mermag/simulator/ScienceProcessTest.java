package space.umbilical.instrument.mermag.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.run;

import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.monitoring.Trace;

class ScienceProcessTest {
    private final Device device = Rig.MERMAG.device(false);

    private double last(String series) {
        Trace.Snapshot samples = device.monitor().trace(series).orElseThrow().snapshot();
        return samples.value(samples.size() - 1);
    }

    private List<String> flags(String series) {
        return device.monitor().trace(series).orElseThrow().flaggedSpans(device.now() - 2, device.now()).stream()
                .map(Trace.FlaggedSpan::flag)
                .toList();
    }

    @Test
    void calibrationMode3SendsTheDacValueAfterEachVector() {
        Rig.send(device, "ZME02705 PME02104=CalScience");
        Rig.send(device, "ZME02702 PME02030=MAGOB PME02101=Cal3ADAC");
        run(device, 4);
        assertThat(last("OB Z DAC") * 5000 / 32768).isCloseTo(last("OB Z"), within(0.2));
        assertThat(flags("OB Z")).containsExactly("calibration-3");
        Rig.send(device, "ZME02702 PME02030=MAGIB PME02101=Cal8FindphaseC");
        run(device, 4);
        assertThat(Math.abs(last("IB X calibration"))).isEqualTo(4000);
    }

    @Test
    void aLargeCompensationDrivesItsAxisOutOfRange() {
        Rig.send(device, "ZME02611 PME02030=MAGOB PME02059=20000 PME02060=0 PME02061=0");
        run(device, 4);
        assertThat(last("OB X")).isCloseTo(-2048, within(0.1));
        assertThat(flags("OB X")).containsExactlyInAnyOrder("clipped", "compensated");
        assertThat(flags("IB X")).isEmpty();
    }
}
