package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.tc;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.NullModem;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.Tour;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.framing.Framing;
import space.umbilical.link.Link;
import space.umbilical.plugin.Instrument;

/** Uses real threads, sockets and pseudo-terminals. The time limits only keep a failing test from hanging. */
@Timeout(120)
class RealLinksTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(40);

    @TempDir
    Path folder;

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopTheSimulator() throws InterruptedException {
        threads.shutdownNow();
        assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    }

    private static Device device(LinkSpec link) {
        return Fixtures.device(MERMAG, SourceSpec.Live.at(link, Framing.NATIVE, 1));
    }

    private void simulate(String link) {
        threads.execute(() -> Cli.run("simulate", "mermag", "--link", link, "--speed", "4"));
    }

    private static void lowersALimitAndReceivesTheAnomaly(Device device) {
        List<String> messages = new ArrayList<>();
        assertThat(device.commander().unconfirmedAssumptions()).isNotEmpty();
        device.commander().confirmAssumptions();
        assertThat(Tour.of(MERMAG.definition()).orElseThrow().run(device, messages::add))
                .as("%s", messages)
                .isTrue();
        assertThat(hex(device.history().all().get(0).command().bytes())).isEqualTo(hex(tc(0, 208, 1, "1500 0000C056")));
        assertThat(device.monitor().statistics().counts().skippedBytes()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void everyByteValueCrossesAPseudoTerminalUnchanged() throws IOException {
        byte[] all = new byte[256];
        IntStream.range(0, 256).forEach(i -> all[i] = (byte) i);
        try (NullModem cable = new NullModem(folder).plugIn();
                Link near = LinkSpec.parse("serial:" + cable.near).connector().open();
                Link far = LinkSpec.parse("serial:" + cable.far).connector().open()) {
            near.write(all).join();
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            byte[] buffer = new byte[512];
            while (received.size() < all.length) {
                received.write(buffer, 0, far.read(buffer));
            }
            assertThat(received.toByteArray()).isEqualTo(all);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theConsoleWaitsForAnAbsentPortWorksOverItAndComesBackAfterAnUnplug() throws IOException {
        try (NullModem cable = new NullModem(folder);
                Bench bench = device(LinkSpec.parse("serial:" + cable.near)).bench()) {
            Device device = bench.devices().get(0);
            assertThat(device.bench()
                            .runUntil(
                                    () -> device.link().orElseThrow().problem().contains("does not exist"), TIMEOUT))
                    .isTrue();
            cable.plugIn();
            assertThat(device.bench().runUntil(device::isUp, TIMEOUT)).isTrue();
            simulate("serial:" + cable.far);
            lowersALimitAndReceivesTheAnomaly(device);

            cable.close();
            assertThat(device.bench().runUntil(() -> !device.isUp(), TIMEOUT)).isTrue();
            assertThat(device.log().entries().all())
                    .anyMatch(entry -> entry.text().contains("has gone: check the cable"));
            assertThat(device.monitor().mode()).isEmpty();
            assertThat(device.commander()
                            .send(CommandSequence.of(CommandRequest.of("ZME01701")))
                            .status()
                            .text())
                    .contains("The link is down");
            int sent = device.history().all().size();
            long packets = device.monitor().statistics().counts().packets();

            cable.plugIn();
            assertThat(device.bench()
                            .runUntil(
                                    () -> device.monitor().statistics().counts().packets() > packets + 5, TIMEOUT))
                    .isTrue();
            assertThat(device.history().all()).hasSize(sent);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aBusyForbiddenOrWrongPortIsReportedWithItsRemedy() throws IOException {
        try (NullModem cable = new NullModem(folder).plugIn()) {
            // A lock belongs to the device, whichever descriptor of this process holds it.
            cable.lockNear();
            assertThatThrownBy(() ->
                            LinkSpec.parse("serial:" + cable.near).connector().open())
                    .hasMessageContaining("is busy: close the other program");
        }
        assertThatThrownBy(() -> LinkSpec.parse("serial:" + Files.createFile(folder.resolve("plain")))
                        .connector()
                        .open())
                .hasMessageContaining("is not a serial port");
        assertThat(SerialConnector.reason(13)).contains("join the dialout group");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aBlockedWriteHoldsNothingUpAndLeavesItsCommandUnknown() throws IOException {
        Instrument wide = instrument(
                "name: w\ntelecommands: {maxBytes: 1000000}\ncommands: [{name: BIG, fields: [{name: b, type: bytes, size: 500000, default: 00}]}]");
        try (NullModem cable = new NullModem(folder).plugInDeadEnd();
                Bench bench = Fixtures.device(
                                wide,
                                SourceSpec.Live.at(
                                        LinkSpec.parse("serial:" + cable.near + "?baud=4000000"), Framing.NATIVE, 1))
                        .bench()) {
            Device device = bench.devices().get(0);
            assertThat(device.bench().runUntil(device::isUp, TIMEOUT))
                    .as(device.link().orElseThrow().problem())
                    .isTrue();
            SequenceExecution execution = device.commander().send(CommandSequence.of(CommandRequest.of("BIG")));
            assertThat(device.history().all().get(0).progress().word()).isEqualTo("sending");
            assertThat(device.bench()
                            .runUntil(
                                    () -> !execution.isRunning()
                                            && device.link()
                                                            .orElseThrow()
                                                            .diagnostics()
                                                            .totals()
                                                            .losses()
                                                    == 1
                                            && device.isUp(),
                                    TIMEOUT))
                    .isTrue();
            assertThat(device.history().all())
                    .singleElement()
                    .extracting(sent -> sent.progress().word())
                    .isEqualTo("outcome unknown");
            assertThat(device.log().entries().all())
                    .anyMatch(entry -> entry.text().contains("closed because a write was blocked"))
                    .noneMatch(entry -> entry.text().contains("has gone"));
        }
    }

    @Test
    void aTcpPeerThatStopsReadingIsNamedAsTheCause() throws IOException {
        try (ServerSocket notReading = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Link link = LinkSpec.parse("tcp:localhost:" + notReading.getLocalPort())
                        .connector()
                        .open()) {
            assertThatThrownBy(() -> link.write(new byte[64 << 20]).join())
                    .hasMessageContaining("did not take the bytes");
            assertThatThrownBy(() -> link.read(new byte[1])).hasMessageContaining("closed because a write was blocked");
        }
    }

    @Test
    void theConsoleCommandsASimulatorOverUdp() {
        Device device = device(ListeningPort.ANY_UDP);
        try (Bench bench = device.bench()) {
            simulate("udp:localhost:" + ListeningPort.of(device));

            lowersALimitAndReceivesTheAnomaly(device);
        }
    }

    @Test
    void theConsoleCommandsASimulatorOverTcp() {
        Device device = device(ListeningPort.ANY_TCP);
        try (Bench bench = device.bench()) {
            simulate("tcp:localhost:" + ListeningPort.of(device));

            lowersALimitAndReceivesTheAnomaly(device);
        }
    }
}
