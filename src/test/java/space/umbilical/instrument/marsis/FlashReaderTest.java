package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.instrument.marsis.MarsisRig.packet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.Finding;
import space.umbilical.definition.TextTemplate;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.SampleSeries;

/** Reads dumps that were built from Table 7.6-1 and 7.6.6. */
class FlashReaderTest {
    private static final String ERASED = "FF".repeat(48);

    @TempDir
    Path folder;

    /** The header of an SS3 frame, with its number of pulses and its last 32 bits. */
    private static String header(int frame, int pulses, String last) {
        return "000000010000 0002 000003E8 2800 0000 0000 0003 %04X 00000064 000000020000 000000030000 %04X %s "
                .formatted(frame, pulses, last);
    }

    /** The packets of a dump of the four chips, in pieces of 100 words, chip after chip. */
    private static List<byte[]> dump(String content) {
        byte[] stream = bytes(content);
        List<byte[]> packets = new ArrayList<>();
        for (int chip = 0; chip < 4; chip++) {
            for (int start = 0; start < stream.length / 8; start += 100) {
                int end = Math.min(stream.length / 8, start + 100);
                StringBuilder data = new StringBuilder("%02X 01 %08X %04X ".formatted(187 + chip, start, end - start));
                for (int word = start; word < end; word++) {
                    data.append(hex(Arrays.copyOfRange(stream, 8 * word + 2 * chip, 8 * word + 2 * chip + 2)));
                }
                packets.add(packet(79, 9, packets.size(), 6, 6, data.toString()));
            }
        }
        return packets;
    }

    private static List<TelemetryItem.PacketItem> found(String name, List<byte[]> packets) {
        return Rig.packetItems(Rig.MARSIS.decode(Framing.NATIVE, packets.toArray(byte[][]::new))).stream()
                .filter(item -> item.packet().is(name))
                .toList();
    }

    /** Two frames of raw tracking data. The first has one pulse from each antenna. */
    private static String rawFrames() throws IOException {
        String pulse = RangeCompressionTest.signal("raw")[1];
        return header(7, 1, "980003D4") + pulse + "7F" + "00".repeat(979) + header(8, 1, "C80001EA") + pulse + ERASED;
    }

    private String findings(List<byte[]> packets) throws IOException {
        return Cli.run(
                        "decode",
                        "marsis",
                        Files.write(folder.resolve("dump.bin"), Fixtures.join(packets.toArray(byte[][]::new))))
                .err();
    }

    @Test
    void aPacketThatComesTwiceDoesNotBeginANewDump() throws IOException {
        List<byte[]> packets = dump(rawFrames());
        int perChip = packets.size() / 4;
        packets.add(perChip + 2, packets.get(perChip));
        assertThat(found("FLASH_FRAME", packets))
                .hasSize(2)
                .allMatch(item -> item.problems().isEmpty());
    }

    @Test
    void wordsBeyondAMissingHeaderAreReportedAndAWholeDumpIsNot() throws IOException {
        List<byte[]> packets = dump(rawFrames());
        assertThat(findings(packets)).doesNotContain("not read as science");
        assertThat(findings(packets.subList(1, packets.size()))).contains("not read as science from word 0x000000");
    }

    @Test
    void aGapThatADumpOfOtherContentFillsIsReported() throws IOException {
        List<byte[]> earlier = dump(header(7, 1, "980003D4") + "11".repeat(1960) + ERASED);
        List<byte[]> later = dump(header(9, 1, "980003D4") + "22".repeat(1960) + ERASED);
        List<byte[]> both = new ArrayList<>(earlier);
        both.addAll(later);
        assertThat(found("FLASH_FRAME", both)).hasSize(2);
        assertThat(findings(both)).doesNotContain("may mix both");
        assertThat(findings(both.subList(1, both.size()))).contains("may mix both");
    }

    @Test
    void headersAreFoundAcrossTheFourChipsAndDataOfAnotherLengthIsKeptAsBytes() {
        List<byte[]> packets =
                dump(header(7, 128, "98000003") + "AAAA BBBB CCCC" + header(8, 128, "CC000001") + "DDDD" + ERASED);

        assertThat(found("FLASH_HEADER", packets))
                .extracting(item -> item.packet()
                        .fields()
                        .fill(new TextTemplate(
                                "{FrameID} {MODE_SELECTION} {Band}, {Channels}, {StoredType}, {Amount}")))
                .containsExactly(
                        "7 SS3 band 3, dipole and monopole, raw tracking, 3 words",
                        "8 SS3 band 4, dipole, full tracking, 1 words");
        assertThat(found("FLASH_FRAME", packets))
                .extracting(item -> item.packet().fields().raw("FlashAddress") + " "
                        + hex(item.packet()
                                .fields()
                                .find("Science")
                                .orElseThrow()
                                .bytes()) + " "
                        + item.problems().get(0).code() + " " + item.series())
                .containsExactly("0 AAAABBBBCCCC marsis-flash-layout []", "25 DDDD marsis-flash-layout []");
    }

    @Test
    void rawDataGivesTheSamplesAndTheEchoOfEachAntenna() throws IOException {
        TelemetryItem.PacketItem frame = found("FLASH_FRAME", dump(rawFrames())).get(0);

        assertThat(frame.problems()).isEmpty();
        assertThat(frame.series())
                .extracting(SampleSeries::name)
                .containsExactly("Dipole", "Monopole", "Dipole echo", "Monopole echo");
        assertThat(frame.series().get(1).value(0)).isEqualTo(127);
        assertThat(RangeCompressionTest.peak(frame.series().get(2), 0)).isEqualTo(84);
    }

    @Test
    void fullDataGivesTheSpectraOfEachFilter() {
        String filter = "3FC00000" + "00".repeat(2044) + "C0000000" + "00".repeat(2044);
        List<SampleSeries> series = found("FLASH_FRAME", dump(header(1, 128, "0C001800") + filter.repeat(3) + ERASED))
                .get(0)
                .series();

        assertThat(series.subList(4, 6))
                .extracting(one -> one.name() + " " + one.value(0))
                .containsExactly("Dipole m=1 RE 1.5", "Dipole m=1 IM -2.0");
    }

    @Test
    void aLostPacketMarksItsFrameAndALaterDumpCompletesIt() throws IOException {
        List<byte[]> packets = dump(rawFrames());
        byte[] lost = packets.remove(5);

        assertThat(found("FLASH_FRAME", packets))
                .extracting(item -> item.packet().fields().raw("FrameID") + " "
                        + item.problems().stream().map(Finding::message).toList())
                .containsExactly(
                        "8 []",
                        "7 [incomplete: word 0x000064 of flash chip 1 has not been dumped, so it is read up to there]");
        packets.add(lost);
        assertThat(found("FLASH_FRAME", packets))
                .hasSize(2)
                .allMatch(item -> item.problems().isEmpty());
    }

    @Test
    void decodeSavesEachFrameWithItsHeader() throws IOException {
        List<byte[]> packets = dump(rawFrames());
        packets.remove(packets.size() - 1);
        Path capture = Files.write(folder.resolve("dump.bin"), Fixtures.join(packets.toArray(byte[][]::new)));

        assertThat(Cli.run("decode", "marsis", capture, "--save", folder).status())
                .isZero();
        assertThat(folder.resolve("flash-000000.bin")).hasBinaryContent(Arrays.copyOf(bytes(rawFrames()), 44 + 1960));
        assertThat(folder.resolve("flash-0003EA-incomplete.bin")).exists();
    }

    @Test
    void aDefinitionWithoutTheFrameGivesTheHeadersAlone() throws IOException {
        Path overlay = Files.writeString(folder.resolve("old.yaml"), "packets: [{name: FLASH_FRAME, remove: true}]");
        Path capture = Files.write(
                folder.resolve("dump.bin"), Fixtures.join(dump(rawFrames()).toArray(byte[][]::new)));
        Cli decoded = Cli.run("decode", "marsis", capture, "--overlay", overlay);

        assertThat(decoded.status()).isZero();
        assertThat(decoded.out().lines().filter(line -> line.contains("FLASH_")))
                .hasSize(2);
    }
}
