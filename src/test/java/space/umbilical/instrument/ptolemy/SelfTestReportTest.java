package space.umbilical.instrument.ptolemy;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Severity;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.science.Analysis;
import space.umbilical.science.ScienceView;

/** The power-on test and the WGA memory report. The events are put together from 3.6. */
class SelfTestReportTest {
    private static final Rig RIG = Rig.PTOLEMY;
    /** Locations 0 and 1535 have a single upset, and location 145, in the second packet, has a double one. */
    private static final Map<Integer, Integer> UPSETS = Map.of(0, 0x4000, 18, 0x2000, 191, 0x0001);

    private static byte[] event(int count, String parameters) {
        return Arrays.copyOf(
                bytes("0F37 %04X 0039 000003E80000 40050100 %s".formatted(0xC000 | count, parameters)), 64);
    }

    private static List<byte[]> report(int start, int doubles, int singles, Map<Integer, Integer> words) {
        List<byte[]> packets = new ArrayList<>();
        for (int part = 0; part < 11; part++) {
            StringBuilder text = new StringBuilder("D73F %08X0000 %04X %04X".formatted(start, doubles, singles));
            IntStream.range(18 * part, 18 * part + 18)
                    .forEach(word -> text.append("%04X".formatted(words.getOrDefault(word, 0))));
            packets.add(event(11 * start + part, text.toString()));
        }
        return packets;
    }

    private static List<TelemetryItem.PacketItem> reports(List<byte[]> packets) {
        return Rig.packetItems(RIG.decode(Framing.NATIVE, packets.toArray(byte[][]::new))).stream()
                .filter(item -> item.packet().is("WGA_REPORT"))
                .toList();
    }

    private static Analysis analysis(TelemetryItem.PacketItem report) {
        return RIG.instrument.plugin().analyse(report.packet());
    }

    @ParameterizedTest
    @CsvSource({
        "D6D9 AA00, INFO, with its data in page",
        "D6D9 AA00 0000000000000000 0100, ERROR, data lines 0x0100",
        "D6D9 AA00 0000000000000000 0000 0000 0000000000000000 0000 0002, ERROR, address lines 0x0002",
        "D6D9 AA00 0000000000000000 0000 0000 0000000000000000 0000 0000 0000000000000000 0001, ERROR, failed the location test",
        "D73F 000000010000 FFFF, ERROR, Corrupt: all start addresses of tables",
        "D73F 000000010000 FFFC, ERROR, Corrupt: nearly all of the wave RAM",
        "D73F 000000010000 0001 0000, ERROR, double upsets: 1",
        "D73F 000000010000 0000 0002, WARNING, single upsets: 2",
        "D73F 000000010000 0000 0000, INFO, double upsets: 0"
    })
    void aFailedTestIsAnError(String parameters, Severity severity, String words) {
        LogEntry logged = Rig.packetItems(RIG.decode(Framing.NATIVE, event(0, parameters)))
                .get(0)
                .verdict()
                .event();
        assertThat(logged.severity()).isEqualTo(severity);
        assertThat(logged.text()).contains(words);
    }

    @Test
    void elevenEventsBecomeOneMapAlsoIfTheyComeTwiceOrSwapped() {
        List<byte[]> packets = report(1, 1, 2, UPSETS);
        Collections.swap(packets, 0, 1);
        packets.add(3, packets.get(0));
        TelemetryItem.PacketItem report = reports(packets).get(0);
        assertThat(report.problems()).isEmpty();
        assertThat(report.series().get(0).size()).isEqualTo(1536);
        assertThat(analysis(report).passed()).isFalse();
        assertThat(((ScienceView.Sheet)
                                analysis(report).parts().get(0).views().get().get(1))
                        .rows())
                .extracting(row -> row.cells().get(0) + " " + row.cells().get(2))
                .containsExactly("0 single upset", "145 double upset", "1535 single upset");
    }

    @Test
    void onlyAWholeMapWithoutErrorsPasses() {
        assertThat(analysis(reports(report(1, 0, 0, Map.of())).get(0)).passed()).isTrue();
        for (List<byte[]> packets :
                List.of(report(1, 0, 0, UPSETS), report(1, 1, 0, Map.of()), report(1, 0, 0, Map.of(5, 3)))) {
            TelemetryItem.PacketItem report = reports(packets).get(0);
            assertThat(analysis(report).passed()).isFalse();
            assertThat(report.problems()).extracting(Finding::code).contains("ptolemy-wga-map-differs");
        }
    }

    @Test
    void aReportThatLostAPacketGivesNoLocationsAndTakesNothingFromTheNext() {
        List<byte[]> packets = report(1, 0, 0, Map.of());
        packets.remove(4);
        packets.addAll(report(2, 1, 2, UPSETS));
        List<TelemetryItem.PacketItem> reports = reports(packets);
        assertThat(reports.get(0).problems())
                .extracting(Finding::message)
                .containsExactly("incomplete: 10 of its 11 packets came, so the locations are unknown");
        assertThat(reports.get(0).series()).isEmpty();
        assertThat(analysis(reports.get(0)).passed()).isNull();
        assertThat(reports.get(1).series().get(0).value(145)).isEqualTo(2);
    }

    @Test
    void theSimulatorsFaultsAreLoggedAsErrors(@TempDir Path folder) throws IOException {
        Path procedure = Files.writeString(
                folder.resolve("p.proc"),
                "wait 2 s\nsend Start_standby CodePage=0 EntryPoint=0 StoredTCs=0\ncall checkout");
        assertThat(Cli.run("run", "ptolemy", procedure, "--link=sim:cold", "--speed=max", "--fault=ram", "--fault=wga")
                        .err())
                .containsPattern("error: .*passed, passed, passed, failed the location test. Upper")
                .containsPattern("error: .*double upsets: 1");
    }
}
