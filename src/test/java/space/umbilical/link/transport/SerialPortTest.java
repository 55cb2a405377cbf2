package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.NullModem;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.framing.Framing;
import space.umbilical.link.LineError;
import space.umbilical.link.Link;

@Timeout(60)
@EnabledOnOs(OS.LINUX)
class SerialPortTest {
    @TempDir
    Path folder;

    @Test
    void aPacketFromBeforeTheOpeningIsRecordedButNeverDecoded() throws IOException {
        Path recording = folder.resolve("run.umb");
        byte[] old = inboardHousekeeping(0, 1111);
        try (NullModem cable = new NullModem(folder).plugIn();
                Link far = LinkSpec.parse("serial:" + cable.far).connector().open();
                java.io.FileInputStream near = new java.io.FileInputStream(cable.near.toFile());
                Bench bench = Fixtures.device(
                                MERMAG, SourceSpec.Live.at(LinkSpec.parse("serial:" + cable.near), Framing.NATIVE, 1))
                        .bench()) {
            Device device = bench.devices().get(0);
            device.bench().recording().start(recording);
            far.write(old).join();
            while (near.available() < old.length) {
                LockSupport.parkNanos(1_000_000);
            }
            assertThat(device.bench().runUntil(device::isUp, Duration.ofSeconds(40)))
                    .isTrue();
            far.write(inboardHousekeeping(1, 52416)).join();
            device.bench().runUntil(() -> !device.packets().all().isEmpty(), Duration.ofSeconds(40));
            assertThat(device.packets().all())
                    .extracting(packet -> hex(packet.bytes()))
                    .containsExactly(hex(inboardHousekeeping(1, 52416)));
            assertThat(device.link().orElseThrow().diagnostics().bytesBeforeOpening())
                    .isEqualTo(old.length);
        }
        assertThat(Cli.run("decode", "mermag", recording).err())
                .contains("1 packet (0 unknown, 0 damaged), 0 missing, 0 bytes");
        try (RecordingReader opened = new RecordingReader(recording)) {
            assertThat(opened.rowsFrom(RecordingReader.Table.EVENT, 0))
                    .map(RecordingRow.Event.class::cast)
                    .filteredOn(event -> event.code().equals("bytes-before-opening"))
                    .extracting(RecordingRow.Event::subject)
                    .containsExactly(hex(old));
        }
    }

    @Test
    void theLibrarysEventsAreCountedByKind() throws IOException {
        LineErrorListener listener = new LineErrorListener();
        try (NullModem cable = new NullModem(folder).plugInDeadEnd()) {
            SerialPort port = SerialPort.getCommPort(cable.near.toString());
            listener.serialEvent(new SerialPortEvent(
                    port, SerialPort.LISTENING_EVENT_PARITY_ERROR | SerialPort.LISTENING_EVENT_FIRMWARE_OVERRUN_ERROR));
            listener.serialEvent(new SerialPortEvent(port, SerialPort.LISTENING_EVENT_SOFTWARE_OVERRUN_ERROR));
        }
        assertThat(listener.take())
                .isEqualTo(Map.of(
                        LineError.PARITY, 1L, LineError.FRAMING, 0L, LineError.OVERRUN, 2L, LineError.BREAK, 0L));
        assertThat(listener.take().values()).containsOnly(0L);
    }

    @Test
    void aLockedPortIsFoundBusyWithoutOpeningIt() throws IOException {
        try (NullModem cable = new NullModem(folder).plugInDeadEnd()) {
            PortLock.take(cable.near.toString(), folder).close();
            cable.lockNear();
            assertThatThrownBy(() -> PortLock.take(cable.near.toString(), folder))
                    .hasMessageContaining("(process " + ProcessHandle.current().pid() + ")");
        }
    }

    @Test
    void aLockFileKeepsOthersOutUnlessItIsStale() throws IOException {
        String port = Files.createFile(folder.resolve("ttyUSB7")).toString();
        Path file = Files.writeString(folder.resolve("LCK..ttyUSB7"), "2000000000\n");
        PortLock lock = PortLock.take(port, folder);
        assertThat(file)
                .content()
                .isEqualTo("%10s\n".formatted(ProcessHandle.current().pid()));
        assertThatThrownBy(() -> PortLock.take(port, folder)).hasMessageContaining("is busy");
        lock.close();
        assertThat(file).doesNotExist();
    }

    @Test
    void anAbandonedWriteThatIsStuckClosesThePort() throws IOException {
        try (NullModem cable = new NullModem(folder).plugInDeadEnd();
                Link link = LinkSpec.parse("serial:" + cable.near + "?baud=115200")
                        .connector()
                        .open()) {
            CompletableFuture<Void> write = link.write(new byte[1_000_000]);
            while (((SerialLink) link).unsent() == 0) {
                LockSupport.parkNanos(1_000_000);
            }
            link.abandonWrite();
            assertThatThrownBy(write::join).hasMessageContaining("discarded");
            assertThatThrownBy(() -> link.read(new byte[1])).hasMessageContaining("a write was blocked");
        }
    }
}
