package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.ui.widget.StatusStyle;

class SourceStatusTest {
    @Test
    void aDeviceWithoutALinkSaysHowToConnect() {
        Device device = Fixtures.device(MERMAG, new SourceSpec.Offline());
        assertThat(SourceKind.of(device)).isEqualTo(SourceKind.OFFLINE);
        assertThat(SourceStatus.of(device))
                .isEqualTo(new SourceStatus("no link", StatusStyle.IDLE, "Use the Link menu to connect"));
    }

    @Test
    void aSimulatorIsUpUntilItsBenchIsClosed() {
        Device device = Fixtures.simulated(false);
        Fixtures.run(device, 2);
        assertThat(SourceKind.of(device)).isEqualTo(SourceKind.SIMULATOR);
        assertThat(SourceStatus.of(device)).isEqualTo(new SourceStatus("sim", StatusStyle.OK, "Up"));
        device.bench().close();
        assertThat(SourceStatus.of(device).style()).isEqualTo(StatusStyle.ALARM);
        assertThat(SourceStatus.of(device).state()).startsWith("Down");
    }

    @Test
    void aCaptureShowsItsProgressAndThenItsDamage(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("run.bin"),
                Fixtures.join(Fixtures.inboardHousekeeping(0, 52_416), Fixtures.bytes("DEADBEEF")));
        Device device = Fixtures.device(MERMAG, new SourceSpec.Capture(new CaptureFile(file, null)));
        assertThat(SourceKind.of(device)).isEqualTo(SourceKind.CAPTURE);
        assertThat(SourceStatus.of(device).state()).isEqualTo("Reading, 0 %");
        device.bench().run();
        assertThat(SourceStatus.of(device))
                .isEqualTo(new SourceStatus("run.bin", StatusStyle.WARNING, "Read, with damage"));
    }
}
