package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

class FramingFlowsTest extends WindowRig {
    private static final Instrument BEACON =
            Instruments.load(resource("framing/beacon.xml").toString(), List.of());

    @Test
    void oneClickReadsACaptureAgainWithTheFramingThatFits() {
        open(BEACON, new SourceSpec.Capture(new CaptureFile(resource("framing/beacon-kiss.hex"), null)));
        awaitText("#framing-bar", "The bytes fit the framing kiss");
        assertThat(device().monitor().statistics().counts().packets()).isZero();
        press("#use-framing");
        await("the beacon", () -> device().monitor().statistics().counts().packets() == 1);
        assertThat(textNow("#framing-bar")).isEmpty();
        showPanel("link");
        awaitText("#link-figures", "AX.25 headers");
    }

    @Test
    void theConnectDialogOffersTheSettingsOfTheDefinitionsFramingAndNamesAWrongOne() throws IOException {
        open(Fixtures.mermagWith("telemetry: {framing: 'tm-frame?length=223'}"), new SourceSpec.Offline());
        menu("link", "Connect…");
        awaitText("#framing-settings", "Frame length");
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            clickOn("TCP");
            fill("#address", "127.0.0.1:" + server.getLocalPort());
            fill("#framing-vc", "9");
            press("#confirm");
            awaitText("#problem", "'9' is not a whole number from 0 to 7");
            fill("#framing-vc", "2, 0");
            press("#confirm");
            await("the link", () -> device().isUp());
            assertThat(device().spec().framing()).hasToString("tm-frame?length=223&vc=0,2");
        }
    }
}
