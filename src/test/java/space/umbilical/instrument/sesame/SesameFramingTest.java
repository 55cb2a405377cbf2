package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;
import static space.umbilical.instrument.sesame.SesameRig.housekeeping;
import static space.umbilical.instrument.sesame.SesameRig.measurement;
import static space.umbilical.instrument.sesame.SesameRig.packets;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.FramedStream;
import space.umbilical.framing.Framing;

/** Housekeeping records and science packets on a link without framing, where only a few bits identify them. */
class SesameFramingTest {
    /** A housekeeping record with nominal supplies of 3.3 V, 5 V and 5 V, in the counts of Table 3.1. */
    private static final byte[] RECORD = housekeeping(Map.of(0, 1650, 4, 500, 9, 2500));

    private static final byte[] ONE = bytes("EEFF" + "11".repeat(254));
    private static final byte[] OTHER = bytes("EEFF" + "22".repeat(254));
    private static final byte[] NOISE = bytes("99".repeat(40));
    private static final byte[] WITH_FALSE_HEADER = bytes("EEFF" + "11".repeat(8) + "EEFF" + "11".repeat(244));

    private static List<String> found(byte[]... parts) {
        return FramedStream.of(SESAME, Framing.NATIVE, join(parts)).packets;
    }

    @Test
    void aPacketBetweenATruncatedOneAndNoiseIsFound() {
        for (int cut = 2; cut < ONE.length; cut++) {
            assertThat(found(Arrays.copyOf(ONE, cut), OTHER, NOISE, RECORD))
                    .as("cut at %s", cut)
                    .containsExactly(hex(OTHER), hex(RECORD));
            assertThat(found(Arrays.copyOf(ONE, cut), OTHER))
                    .as("cut at %s", cut)
                    .containsExactly(hex(OTHER));
        }
    }

    @Test
    void aFalseHeaderIsIgnoredWhereItWouldCostTwoPackets() {
        assertThat(found(WITH_FALSE_HEADER, bytes("9999"), OTHER)).containsExactly(hex(WITH_FALSE_HEADER), hex(OTHER));
    }

    @Test
    void aRecordThatLostItsFirstBytesDoesNotTakeThemFromThePacketBefore() {
        for (int lost = 1; lost <= 32; lost++) {
            byte[] rest = Arrays.copyOfRange(RECORD, lost, RECORD.length);
            assertThat(found(RECORD, rest, ONE)).as("%s lost", lost).containsExactly(hex(RECORD), hex(ONE));
            assertThat(found(OTHER, rest, ONE)).as("%s lost", lost).containsExactly(hex(OTHER), hex(ONE));
        }
    }

    @Test
    void aRecordWhoseRailsAreDownIsStillARecord() {
        byte[] down = housekeeping(Map.of());
        assertThat(found(ONE, down, down, NOISE, down, Arrays.copyOf(ONE, 100), down, OTHER))
                .containsExactly(hex(ONE), hex(down), hex(down), hex(down), hex(down), hex(OTHER));
    }

    @Test
    void theHealthCheckIsOnePacketThoughItHoldsARecordAndNoiseFollows() {
        byte[] check =
                packets(measurement(0x7200, hex(RECORD) + "00".repeat(72))).get(0);
        assertThat(found(check, NOISE, RECORD)).containsExactly(hex(check), hex(RECORD));
    }

    @Test
    void aPauseInTheRecordAfterAFalseHeaderCostsNothing() {
        FramedStream framed = new FramedStream(SESAME, Framing.NATIVE);
        framed.feed(join(WITH_FALSE_HEADER, Arrays.copyOf(RECORD, 10)));
        framed.framer.pause();
        framed.feed(Arrays.copyOfRange(RECORD, 10, RECORD.length));
        framed.framer.pause();
        assertThat(framed.packets).containsExactly(hex(WITH_FALSE_HEADER), hex(RECORD));
        assertThat(framed.damage).isEmpty();
    }

    @Test
    void onAnErrorFreeLinkSaturatedSamplesCostNoPacket() {
        Random random = new Random(1);
        byte[][] all = IntStream.range(0, 300)
                .mapToObj(i -> {
                    byte[] packet = ONE.clone();
                    for (int at = 2; at < packet.length; at++) {
                        packet[at] = (byte) (random.nextBoolean() ? 0xFF : 0xE0 + random.nextInt(32));
                    }
                    return i % 10 == 0 ? RECORD : packet;
                })
                .toArray(byte[][]::new);
        FramedStream framed = FramedStream.of(SESAME, Framing.NATIVE, join(all), () -> 1 + random.nextInt(300));
        assertThat(framed.packets)
                .isEqualTo(Arrays.stream(all).map(Fixtures::hex).toList());
    }
}
