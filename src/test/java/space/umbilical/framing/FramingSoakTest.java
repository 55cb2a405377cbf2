package space.umbilical.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Fixtures;
import space.umbilical.FramedStream;
import space.umbilical.Rig;
import space.umbilical.Samples;
import space.umbilical.SoakProfile;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.simulation.PacedClock;

/** Tests each instrument in each framing, with one frame in three damaged, and with reads of random size. */
class FramingSoakTest {
    /** From this one on, the quick profile tries a framing with one instrument only. */
    private static final int FIRST_WITH_SETTINGS = 6;

    static Stream<Arguments> instrumentsAndFramings() {
        return Stream.of(Rig.values())
                .flatMap(rig -> Fixtures.FRAMINGS.stream()
                        .filter(framing -> !framing.equals(Framing.TM_BLOCK) || rig == Rig.MARSIS)
                        .filter(framing -> Fixtures.FRAMINGS.indexOf(framing) < FIRST_WITH_SETTINGS
                                || rig == Rig.MERMAG
                                || SoakProfile.rounds(0, 1) > 0)
                        .map(framing -> Arguments.of(rig, framing)));
    }

    /** A frame whose end only the next frame shows is lost when noise follows it. */
    static Stream<Arguments> instrumentsAndSelfContainedFramings() {
        return instrumentsAndFramings()
                .filter(pair -> !pair.get()[1].toString().matches("ax25.*|.*fecf=off.*|custom\\?sync=FAF320.*"));
    }

    @ParameterizedTest
    @MethodSource("instrumentsAndSelfContainedFramings")
    void everyIntactPacketComesOutOnceAndEveryByteIsAccountedFor(Rig rig, Framing framing) {
        List<byte[]> all = Samples.packets(rig);
        int count = 0;
        int coincidences = 0;
        for (int seed = 0; seed < SoakProfile.rounds(100, 5000); seed++) {
            Random random = new Random(seed);
            int first = random.nextInt(all.size());
            CorruptedStream stream =
                    new CorruptedStream(all.subList(first, Math.min(all.size(), first + 40)), framing, random);
            FramedStream framed =
                    FramedStream.of(rig.instrument, framing, stream.bytes(), () -> 1 + random.nextInt(300));
            for (CorruptedStream.Intact lost : stream.missingFrom(framed)) {
                assertThat(framing).as("seed %s, byte %s", seed, lost.start()).isIn(Framing.NATIVE, Framing.TM_BLOCK);
                assertThat(stream.isUndetectableLoss(lost, framed))
                        .as("seed %s, byte %s", seed, lost.start())
                        .isTrue();
                coincidences++;
            }
            count += stream.intact.size();
        }
        SoakProfile.report("%s %s: %s of %s intact packets lost".formatted(rig, framing, coincidences, count));
        assertThat(coincidences).isLessThanOrEqualTo(1 + count / 5000);
    }

    @ParameterizedTest
    @MethodSource("instrumentsAndSelfContainedFramings")
    void aFrameTruncatedAtAnyByteHidesNoLaterFrame(Rig rig, Framing framing) {
        List<byte[]> packets = Samples.packets(rig).stream()
                .filter(packet -> packet.length <= 300)
                .limit(4)
                .toList();
        byte[][] frames =
                packets.stream().map(packet -> framing.wrap(packet, START)).toArray(byte[][]::new);
        for (int cut = 1; cut < frames[1].length; cut++) {
            assertThat(FramedStream.of(
                                    rig.instrument,
                                    framing,
                                    join(frames[0], Arrays.copyOf(frames[1], cut), frames[2], frames[3]))
                            .packets)
                    .as("cut at %s", cut)
                    .containsSubsequence(hex(packets.get(0)), hex(packets.get(2)), hex(packets.get(3)));
        }
    }

    @ParameterizedTest
    @MethodSource("instrumentsAndFramings")
    void anUndamagedStreamMayPauseAfterAnyByte(Rig rig, Framing framing) {
        List<byte[]> packets = Samples.packets(rig).stream()
                .limit(SoakProfile.rounds(30, 1000))
                .toList();
        FramedStream framed = new FramedStream(rig.instrument, framing);
        for (byte[] packet : packets) {
            for (byte one : framing.wrap(packet, START)) {
                framed.feed(new byte[] {one});
                framed.framer.pause();
            }
        }
        assertThat(framed.damage).isEmpty();
        assertThat(framed.packets).isEqualTo(packets.stream().map(Fixtures::hex).toList());
    }

    @ParameterizedTest
    @MethodSource("instrumentsAndFramings")
    void theSimulatorWorksInEveryFraming(Rig rig, Framing framing) {
        Device device = Fixtures.device(
                rig.instrument, new SourceSpec.Live(new LinkSpec.Simulated(false), framing, PacedClock.stepped(START)));
        run(device, 9);
        assertThat(Rig.send(
                                device,
                                Map.of(
                                                Rig.MERMAG,
                                                "ZME01701",
                                                Rig.SESAME,
                                                "DIM_PC",
                                                Rig.MARSIS,
                                                "SIS_HK_EN",
                                                Rig.PTOLEMY,
                                                "Connection_test",
                                                Rig.CASSIS,
                                                "SET_TM_RATE Rate=1")
                                        .get(rig))
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.monitor().statistics().counts().isDamaged()).isFalse();
    }
}
