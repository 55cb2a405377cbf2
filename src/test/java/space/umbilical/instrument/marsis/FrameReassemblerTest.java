package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Rig.packetItems;
import static space.umbilical.instrument.marsis.MarsisRig.packet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.SampleSeries;

class FrameReassemblerTest {
    private static final byte[] ACCEPTED = packet(76, 1, 0, 1, 1, "1CCC D800");
    private int count;

    /** A science segment of an OST line in mode SS4. */
    private byte[] segment(int frame, int type, int number, int flags, String data) {
        return packet(
                77,
                12,
                count++,
                20,
                3,
                "000000010000 0002 000003E8 2C00 0000 0000 0000 %04X %04X %02X000000 %s"
                        .formatted(frame, (type << 14) + number, flags << 6, data));
    }

    private List<byte[]> tracking(int frame) {
        return new ArrayList<>(List.of(
                segment(frame, 3, 0, 1, "(4068)"),
                segment(frame, 3, 1, 0, "(4068)"),
                segment(frame, 3, 2, 2, "(2844)")));
    }

    private static List<String> frames(List<byte[]> stream) {
        return packetItems(Rig.MARSIS.decode(Framing.NATIVE, stream.toArray(byte[][]::new))).stream()
                .filter(decoded -> decoded.packet().isReassembled())
                .map(decoded -> decoded.packet().definition().name() + " "
                        + decoded.packet().fields().raw("FrameID")
                        + (decoded.packet().isDamaged()
                                ? " " + decoded.problems().get(0).message()
                                : ""))
                .toList();
    }

    private static byte[] block(byte[]... packets) {
        return join(bytes("%04X".formatted(join(packets).length / 2)), join(packets));
    }

    private static List<String> outline(byte[]... pieces) {
        return Rig.MARSIS.decode(Framing.TM_BLOCK, pieces).stream()
                .map(item -> (item instanceof TelemetryItem.PacketItem ? "packet" : "damage") + " at " + item.offset())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "0; segment 0 is missing, so it is read up to byte 44",
                "1; segment 1 is missing, so it is read up to byte 4112",
                "2; the segments from 2 on are missing, so it is read up to byte 8180"
            })
    void aMissingSegmentMarksItsFrameAndNoOther(int lost, String words) {
        List<byte[]> stream = Stream.of(1, 2, 3)
                .flatMap(frame -> tracking(frame).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        stream.remove(3 + lost);
        assertThat(frames(stream)).containsExactly("SS4_TRK 1", "SS4_TRK 2 incomplete: " + words, "SS4_TRK 3");
    }

    @Test
    void individualEchoesComeInBetweenTheSegmentsOfLaterFrames() {
        List<byte[]> stream = tracking(1);
        stream.add(1, segment(1, 0, 0, 1, "(228) 7F (499)"));
        stream.addAll(tracking(2));
        stream.add(5, segment(1, 0, 1, 0, "(480) 80 (519)"));
        stream.add(segment(1, 0, 2, 2, "(460)"));
        assertThat(frames(stream)).containsExactly("SS4_TRK 1", "SS4_TRK 2", "SS4_IE 1");
        List<TelemetryItem.PacketItem> all =
                packetItems(Rig.MARSIS.decode(Framing.NATIVE, stream.toArray(byte[][]::new)));
        assertThat(all.get(all.size() - 1).series())
                .filteredOn(series -> series.unit().equals("counts"))
                .extracting(SampleSeries::name, series -> series.value(0))
                .containsExactly(tuple("Dipole F1", 127.0), tuple("Monopole F1", -128.0));
        stream.remove(5);
        assertThat(frames(stream).get(2)).startsWith("SS4_IE 1 incomplete: segment 1 is missing");
    }

    @Test
    void aRepeatedSegmentIsLeftOut() {
        List<byte[]> stream = tracking(1);
        stream.add(2, stream.get(1));
        assertThat(frames(stream)).containsExactly("SS4_TRK 1");
    }

    @Test
    void blocksGiveTheirPacketsAndEmptyOnesNothing() {
        assertThat(outline(bytes("0000"), block(ACCEPTED, ACCEPTED), bytes("0000 0000"), block(ACCEPTED)))
                .containsExactly("packet at 4", "packet at 24", "packet at 50");
    }

    @Test
    void aCountThatLooksLikeAPacketsFirstWordIsStillACount() {
        byte[] block = block(
                packet(77, 9, 0, 6, 6, "B6 01 00080000 07D0 (4000)"),
                packet(77, 9, 1, 6, 6, "B6 01 00080000 04D9 (2482)"));
        assertThat(hex(block)).startsWith("0CC1");
        assertThat(outline(block, block(ACCEPTED))).containsExactly("packet at 2", "packet at 4026", "packet at 6534");
    }

    @Test
    void aFalseCountOrATruncatedBlockIsReportedAndCostsNoIntactPacket() {
        assertThat(outline(bytes("0030"), ACCEPTED, block(ACCEPTED)))
                .containsExactly("packet at 2", "damage at 0", "packet at 24");
        byte[] truncated = Arrays.copyOf(block(segment(1, 3, 0, 1, "(4068)")), 1000);
        assertThat(outline(truncated, block(ACCEPTED), block(ACCEPTED)))
                .containsExactly("damage at 2", "packet at 1002", "packet at 1024");
    }
}
