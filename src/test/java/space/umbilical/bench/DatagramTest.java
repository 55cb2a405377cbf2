package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.link.transport.ListeningPort;
import space.umbilical.plugin.Instrument;

/** Datagrams from a socket of the test's, decoded live and again from the recording. */
@Timeout(60)
class DatagramTest {
    /** It has no checksum, so nothing but the datagram's end shows that a packet was cut. */
    private static final Instrument KIT = instrument("""
            name: kit
            telemetry: {header: tm, maxBytes: 70000}
            headers: {tm: {fields: [{name: kind, type: u8}]}}
            packets:
              - {name: A, match: {kind: 1}, fields: [{name: a, type: u24}]}
              - {name: END, match: {kind: 2}, fields: [{name: e, type: u8}]}
              - {name: LONG, match: {kind: 3}, fields: [{name: b, type: bytes, size: 65000}]}
            """);

    @TempDir
    Path folder;

    private static String describe(TelemetryItem item) {
        return item instanceof TelemetryItem.SkippedBytes
                ? "skipped " + item.length()
                : item.length() > 100 ? "long " + item.length() : hex(item.bytes());
    }

    private List<String> receive(
            Instrument instrument, String options, Framing framing, byte[] last, byte[]... datagrams)
            throws IOException {
        // The link has a name that a recording can hold, but listens on a port that the system chooses.
        SourceSpec spec = SourceSpec.Live.at(LinkSpec.parse("udp:4000" + options), framing, 1)
                .through(ListeningPort.ANY_UDP.connector());
        Path recording = folder.resolve("run.umb");
        List<String> live = new ArrayList<>();
        try (Bench bench = Fixtures.device(instrument, spec, item -> live.add(describe(item)))
                        .bench();
                DatagramSocket sender = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Device device = bench.devices().get(0);
            device.bench().recording().start(recording);
            int port = ListeningPort.of(device);
            for (byte[] datagram : Stream.concat(Stream.of(datagrams), Stream.of(framing.wrap(last, Fixtures.START)))
                    .toList()) {
                sender.send(new DatagramPacket(datagram, datagram.length, InetAddress.getLoopbackAddress(), port));
            }
            assertThat(device.bench().runUntil(() -> live.contains(hex(last)), Duration.ofSeconds(20)))
                    .as("%s", live)
                    .isTrue();
        }
        List<String> again = new ArrayList<>();
        Device device = Fixtures.device(
                instrument,
                new SourceSpec.Capture(new CaptureFile(recording, null)),
                item -> again.add(describe(item)));
        try (Bench bench = device.bench()) {
            device.bench().run();
        }
        assertThat(again).isEqualTo(live);
        return live.subList(0, live.size() - 1);
    }

    private List<String> receive(String options, Framing framing, byte[]... datagrams) throws IOException {
        return receive(KIT, options, framing, bytes("02FF"), datagrams);
    }

    @Test
    void aCutDatagramDoesNotSwallowTheNextAndOneWithAFullLoadGoesOn() throws IOException {
        assertThat(receive(
                        "",
                        Framing.NATIVE,
                        bytes("01AA"),
                        bytes("01BBCCDD 01EEEEEE"),
                        Arrays.copyOf(bytes("03"), 60_000),
                        new byte[5001]))
                .containsExactly("skipped 2", "01BBCCDD", "01EEEEEE", "long 65001");
    }

    @Test
    void aStreamMayBeCutAnywhereIfTheLinkSaysSo() throws IOException {
        assertThat(receive("?datagrams=stream", Framing.NATIVE, bytes("01AA"), bytes("BBCC")))
                .containsExactly("01AABBCC");
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(strings = {"slip", "cobs", "sync", "kiss", "hdlc", "tm-frame"})
    void aMarkedFrameGoesOnInTheNextDatagram(Framing framing) throws IOException {
        byte[] frame = framing.wrap(bytes("01AABBCC"), Fixtures.START);
        assertThat(receive("", framing, Arrays.copyOf(frame, 3), Arrays.copyOfRange(frame, 3, frame.length)))
                .containsExactly("01AABBCC");
    }

    @Test
    void aCutFrameDoesNotSwallowOneThatHasNoDelimiterInFront() throws IOException {
        assertThat(receive("", Framing.SLIP, bytes("01AA"), bytes("01BBCCDD C0")))
                .containsExactly("skipped 2", "01BBCCDD");
    }

    private static byte[] segment(int number, int flags, int size) {
        return Rig.expand(
                "0CDC %04X %04X 000003E84000 00 14 03 00 000000010000 0002 000003E8 2C00 0000 0000 0000 0001 %04X %02X000000 (%s)"
                        .formatted(0xC000 + number, size + 37, 0xC000 + number, flags << 6, size));
    }

    @Test
    void aMeasurementIsJoinedAcrossDatagrams() throws IOException {
        // MARSIS 4.6.1: the first, a middle and the last segment of one frame.
        assertThat(receive(
                        Rig.MARSIS.instrument,
                        "",
                        Framing.NATIVE,
                        bytes("0CC1 C000 000D 000003E84000 00 01 01 00 1CCC D800"),
                        segment(0, 1, 4068),
                        segment(1, 0, 4068),
                        segment(2, 2, 2844)))
                .containsExactly("long 4112", "long 4112", "long 2888", "long 11024");
    }
}
