package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.config.UserOverlay;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Names;
import space.umbilical.formats.OverlayBuilder;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** On loopback sockets of the test's own. */
@Timeout(30)
class ForwardingAndReloadTest {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();

    @Test
    void packetsAreForwardedWholeAndNothingComesBackAsACommand() throws IOException {
        try (ServerSocket instrument = new ServerSocket(0, 1, HERE);
                ServerSocket listener = new ServerSocket(0, 1, HERE);
                DatagramSocket datagrams = new DatagramSocket(0, HERE);
                Bench bench = Fixtures.device(
                                MERMAG,
                                SourceSpec.Live.at(
                                                LinkSpec.parse("tcp:127.0.0.1:" + instrument.getLocalPort()),
                                                Framing.NATIVE,
                                                1)
                                        .forwarding(List.of(
                                                LinkSpec.parse("tcp:127.0.0.1:" + listener.getLocalPort()),
                                                LinkSpec.parse("udp:127.0.0.1:" + datagrams.getLocalPort()))))
                        .bench()) {
            Device device = bench.devices().get(0);
            device.bench().start();
            try (Socket line = instrument.accept();
                    Socket heard = listener.accept()) {
                byte[] packet = inboardHousekeeping(0, 52416);
                heard.getOutputStream().write(tc(0, 17, 1, ""));
                line.getOutputStream().write(join(bytes("FFFFFF"), packet));
                assertThat(heard.getInputStream().readNBytes(packet.length)).isEqualTo(packet);
                DatagramPacket one = new DatagramPacket(new byte[999], 999);
                datagrams.receive(one);
                assertThat(Arrays.copyOf(one.getData(), one.getLength())).isEqualTo(packet);
                device.bench().close();
                assertThat(line.getInputStream().readAllBytes()).isEmpty();
            }
        }
    }

    @Test
    void onlyPortsCanBeForwardedTo() {
        assertThat(Cli.run("monitor", "mermag", "--link", "sim", "--forward", "sim")
                        .err())
                .contains("cannot be forwarded to 'sim'");
    }

    @Test
    void aReloadKeepsTheLinkTheCountsAndAPacketThatIsHalfThere() throws IOException {
        try (ServerSocket instrument = new ServerSocket(0, 1, HERE)) {
            Device device = Fixtures.device(
                    MERMAG,
                    SourceSpec.Live.at(
                            LinkSpec.parse("tcp:127.0.0.1:" + instrument.getLocalPort()), Framing.NATIVE, 1));
            device.bench().runUntil(device::isUp, Duration.ofSeconds(9));
            try (Socket line = instrument.accept()) {
                device.commander().confirmAssumptions();
                complete(device, "ZME01701", "ack=0");
                byte[] packet = inboardHousekeeping(0, 40000);
                line.getOutputStream().write(packet, 0, 20);
                device.bench()
                        .runUntil(
                                () -> device.link()
                                                .orElseThrow()
                                                .diagnostics()
                                                .totals()
                                                .received()
                                        == 20,
                                Duration.ofSeconds(9));
                device.reload(mermagWith("calibrations: {ib-p8-voltage: {polynomial: [0, 0.0002], unit: V}}"));
                try (Bench bench = device.bench()) {
                    line.getOutputStream().write(packet, 20, packet.length - 20);
                    ParameterState rail = device.monitor().parameter("NME02217").orElseThrow();
                    device.bench().runUntil(() -> rail.reading().isPresent(), Duration.ofSeconds(9));
                    assertThat(rail.reading().orElseThrow().value().number()).isEqualTo(8.0);
                    assertThat(device.monitor().statistics().counts().skippedBytes())
                            .isZero();
                    complete(device, "ZME01701", "ack=0");
                    assertThat(hex(line.getInputStream().readNBytes(24)))
                            .isEqualTo(withCrc("1D9C C000 0005 1011 0100") + withCrc("1D9C C001 0005 1011 0100"));
                    assertThat(device.history().all()).hasSize(2);
                }
            }
        }
    }

    @Test
    void aReloadWaitsForCommandsThatAreOnTheirWay() {
        Device device = simulated(false);
        run(device, 1);
        device.commander().send(CommandSequence.of("test", List.of(CommandRequest.of("ZME01701"))));
        assertThatThrownBy(() -> device.reload(MERMAG)).hasMessageContaining("still on their way");
        assertThat(device.isUp()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Rig.class)
    void theCorrectionThatIsOfferedForEachAssumptionTakesItsMarkOff(Rig rig, @TempDir Path folder) {
        Instrument instrument = Instruments.load(Names.word(rig), List.of());
        OverlayBuilder overlays = new OverlayBuilder(instrument.source());
        UserOverlay corrections = new UserOverlay(folder.resolve("mine.yaml"));
        for (Assumption one : instrument.definition().assumptions()) {
            TextFiles.write(
                    corrections.file(),
                    corrections.textWith(
                            one.kind().equals("unknown calibration")
                                    ? overlays.calibration(one.name(), "polynomial", List.of("0", "1"), "K")
                                    : overlays.correction(one)));
        }
        assertThat(instrument.definition().assumptions()).isNotEmpty();
        assertThat(corrections.applyTo(instrument).definition().assumptions()).isEmpty();
    }
}
