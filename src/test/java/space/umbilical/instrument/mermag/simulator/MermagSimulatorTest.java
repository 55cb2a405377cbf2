package space.umbilical.instrument.mermag.simulator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.withCrc;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.bench.Device;
import space.umbilical.definition.Names;
import space.umbilical.definition.Severity;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.Trace;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.Simulator;

/** The simulator as a peer sees it: bytes from the ICD's tables go in, and what comes out is read by position. */
class MermagSimulatorTest {
    private final PacedClock clock = PacedClock.stepped(START);
    private Simulator simulator;

    private void start(boolean cold) {
        simulator = MERMAG.simulator(Framing.NATIVE, clock, cold);
        advance(0);
        advance(cold ? 0 : 1);
    }

    /** Advances the clock, and returns each packet that came as "service,subtype cargo". */
    private List<String> advance(double seconds) {
        clock.pause(Duration.ofMillis((long) (1000 * seconds)));
        ByteBuffer stream = ByteBuffer.wrap(simulator.advance());
        List<String> packets = new ArrayList<>();
        while (stream.hasRemaining()) {
            byte[] packet = new byte[stream.getShort(stream.position() + 4) + 7];
            stream.get(packet);
            packets.add((packet[7] & 0xFF) + "," + (packet[8] & 0xFF) + " "
                    + hex(packet).substring(32));
        }
        return packets;
    }

    /** Sends a command, and returns the replies without housekeeping and science. */
    private List<String> send(byte[] command) {
        simulator.receive(command, command.length);
        simulator.receive(command, 0);
        return others(advance(0.125));
    }

    private List<String> send(int service, int subtype, String cargo) {
        return send(tc(5, service, subtype, cargo));
    }

    private static List<String> others(List<String> packets) {
        return packets.stream()
                .filter(packet -> !packet.startsWith("3,25") && !packet.startsWith("21,3"))
                .toList();
    }

    private static List<String> starting(List<String> packets, String prefix) {
        return packets.stream().filter(packet -> packet.startsWith(prefix)).toList();
    }

    @Test
    void itBootsInTheIcdsStepsAndTimes() {
        start(true);
        assertThat(send(17, 1, "")).isEmpty();
        assertThat(advance(4.75)).isEmpty();
        assertThat(advance(0.125))
                .containsSubsequence("5,1 CB52", "5,4 CB59")
                .noneMatch(packet -> packet.startsWith("5,1 CB56"));
        assertThat(advance(5)).singleElement().asString().startsWith("3,25 07");
        assertThat(advance(58.875)).isEmpty();
        assertThat(advance(0.125)).containsExactly("5,1 CB560200");
        assertThat(advance(2)).containsSubsequence("5,1 CB53", "5,1 CB560300", "5,1 CB5700444499");
    }

    @Test
    void afterAColdBootReportsComeAtTheIcdsRates() {
        start(true);
        advance(72);
        List<String> hour = advance(3584);
        assertThat(Stream.of(
                                "3,25 01", "3,25 03", "3,25 04", "3,25 06", "3,25 07", "3,25 08", "3,25 09", "21,3 00",
                                "21,3 10")
                        .map(kind -> starting(hour, kind).size()))
                .containsExactly(224, 2, 56, 0, 0, 2, 1, 112, 112);
    }

    @Test
    void bootMaintenanceStopsTheAutomaticBoot() {
        start(true);
        advance(6);
        assertThat(send(209, 5, "")).contains("5,1 CB560100");
        assertThat(others(advance(100))).isEmpty();
        assertThat(send(209, 12, "1800")).containsExactly("1,2 1D9CC0050004D10C");
        assertThat(send(209, 11, "")).containsExactly("1,1 1D9CC005", "5,1 CB560F00", "5,1 CB54", "5,4 CB59");
    }

    @Test
    void aConnectionTestIsAcceptedAnsweredAndExecuted() {
        start(false);
        assertThat(send(17, 1, "")).containsExactly("1,1 1D9CC005", "17,2 ", "1,7 1D9CC005");
        assertThat(send(bytes(withCrc("1D9C C005 0005 10110100")))).containsExactly("17,2 ");
    }

    @Test
    void aCommandThatIsNotAcceptedGetsItsFailureId() {
        start(false);
        assertThat(send(bytes(withCrc("1D8C C005 0005 19110100")))).containsExactly("1,2 1D8CC00500001101");
        assertThat(send(17, 1, "0000")).containsExactly("1,2 1D9CC00500011101");
        assertThat(send(bytes("1D9C C005 0005 19110100 0000")))
                .containsExactly(
                        "1,2 1D9CC005000211010000" + hex(tc(5, 17, 1, "")).substring(20));
        assertThat(send(99, 1, "")).containsExactly("1,2 1D9CC00500036301");
        assertThat(send(17, 9, "")).containsExactly("1,2 1D9CC00500041109");
    }

    @ParameterizedTest
    @CsvSource({
        "3, 206, 16, 0300, 0005 CE10 00 03",
        "3, 206, 4, 0003, 0005 CE04 00 03",
        "3, 207, 1, 55000A00, 0005 CF01 01 0A",
        "3, 208, 1, 4C0000000001, 0005 D001 01 4C",
        "3, 209, 9, '', 0007 D109 03",
        "3, 3, 129, 04000000, CB20 0381 01 00 0000",
        "3, 3, 5, 0700, CB23 0305 07 00",
        "3, 208, 1, 110000000000, CB25 11 00 00000000",
        "9, 206, 8, 0100000000000000, CB24 01 09 00",
        "7, 6, 2, 00BE 00000000 00000004 00000000, CB20 0602 00 00 00BE",
        "7, 6, 2, 00C3 40100002 00000004 00000000, CB21 0602 02 00 40100002",
        "7, 6, 9, 00C5 A000FFFC 00000008, CB21 0609 06 00 00000008",
        "7, 6, 2, 00C3 40100000 00000008 00000000, CB27 0602 00000008 00000004",
        "7, 6, 2, 00BF 10000000 00000004 00000000, CB26"
    })
    void aCommandThatCannotBeExecutedGetsItsFailureId(
            int mode, int service, int subtype, String cargo, String failure) {
        start(false);
        send(mode == 7 ? tc(0, 209, 6, "") : tc(0, 207, 5, "0" + mode + "00"));
        assertThat(starting(send(service, subtype, cargo), "1,"))
                .containsExactly("1,1 1D9CC005", "1,8 1D9CC005" + failure.replace(" ", ""));
    }

    @Test
    void memoryIsLoadedCheckedAndDumped() {
        start(false);
        send(209, 6, "");
        send(6, 2, "00C5 A0000010 00000004 ABCDEF01");
        assertThat(send(6, 9, "00C5 A0000010 00000004")).contains("6,10 00C5A000001000000004" + "04A2");
        assertThat(send(6, 5, "00C6 A000000C 00000008")).contains("6,6 00C6A000000C0000000800000000ABCDEF01");
    }

    @Test
    void damagedSoftwareIsNotBootedUnlessOverridden() {
        start(true);
        advance(6);
        send(209, 5, "");
        send(6, 2, "00C3 40100010 00000004 01020304");
        assertThat(send(209, 2, "00C3")).contains("1,8 1D9CC005CB29");
        assertThat(send(209, 3, "00C3")).contains("5,1 CB560200");
    }

    @Test
    void aViolatedLimitIsReportedAtTheThirdReadingAndThenEvery64Seconds() {
        start(false);
        send(208, 1, "3100 0000B400");
        assertThat(others(advance(2))).isEmpty();
        assertThat(others(advance(1))).singleElement().asString().matches("5,2 CD1801000300....B328B400.{8}");
        assertThat(others(advance(63))).isEmpty();
        assertThat(others(advance(1))).hasSize(1);
        send(208, 1, "0B00 00000001");
        assertThat(others(advance(1))).containsExactly("5,4 CD17");
    }

    @Test
    void aSettingIsReportedAndClosesTheSciencePacketWithFiller() {
        start(false);
        advance(0.375);
        simulator.receive(tc(0, 206, 4, "0155"), 14);
        List<String> packets = advance(0.125);
        assertThat(starting(packets, "5,1")).singleElement().asString().matches("5,1 CDDE.{28}55446600");
        assertThat(starting(packets, "21,3"))
                .hasSize(2)
                .allMatch(packet -> packet.matches("21,3 .{16}.{768}(8000){192}.{4}"));
    }

    @ParameterizedTest
    @CsvSource({"207, 3, 5501, 4|5", "207, 3, 5505, 6", "207, 5, 0600, ''", "21, 2, 0055, ''", "206, 17, 0000, 1"})
    void theScienceSettingsChooseThePacketKinds(int service, int subtype, String cargo, String kinds) {
        start(false);
        send(service, subtype, cargo);
        assertThat(starting(advance(1), "21,3").stream()
                        .map(packet -> packet.substring(5, 6))
                        .collect(joining("|")))
                .isEqualTo(kinds);
    }

    @Test
    void itsCompressedPacketsGiveAFieldLikeItsPlainOnes() {
        Device device = simulated(false);
        run(device, 2);
        complete(device, "ZME02703", "PME08005=85", "PME02105=On", "PME02106=Off", "PME02102=On");
        run(device, 5);
        Trace.Snapshot difference =
                device.monitor().trace("IB-OB X").orElseThrow().snapshot();
        assertThat(difference.size()).isGreaterThan(6 * 128);
        assertThat(IntStream.range(0, difference.size()).mapToObj(difference::value))
                .allMatch(nanotesla -> nanotesla > 18 && nanotesla < 23);
        assertThat(device.packets().all())
                .allMatch(record -> record.problems().isEmpty())
                .anyMatch(record -> record.bytes()[16] >> 4 == 6);
    }

    @ParameterizedTest
    @CsvSource({
        "drop-bytes, skipped at offset",
        "corrupt-bytes, checksum NME06020",
        "silent, has stopped",
        "drift, Housekeeping anomaly"
    })
    void eachFaultShowsInTheConsole(String fault, String logged) {
        Device device = simulated(false);
        run(device, 5);
        assertThat(device.log().entries().all()).allMatch(entry -> entry.severity() == Severity.INFO);
        Names.find(fault, device.link().orElseThrow().faults(), "fault").set(true);
        run(device, 30);
        assertThat(device.log().entries().all()).anyMatch(entry -> entry.text().contains(logged));
    }
}
