package space.umbilical.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.FramedStream;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** The frames were written by eu.dariolucia.ccsds.tmtc 1.0.6. */
class TransferFramesTest {
    private static final Instrument KIT =
            Instruments.load(resource("imports/segments.xml").toString(), List.of());
    private static final List<String> FRAMES = lines("frame ");
    private static final List<String> PACKETS = lines("packet ");
    private static final String MARKER = "1ACFFC1D";

    private static List<String> lines(String start) {
        try {
            return Files.readAllLines(resource("framing/transfer-frames.txt")).stream()
                    .filter(line -> line.startsWith(start))
                    .map(line -> line.substring(start.length()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FramedStream read(String settings, List<String> frames) {
        String before = settings.contains("sync=none") ? "" : MARKER;
        boolean unchecked = settings.contains("fecf=off");
        String line = frames.stream()
                .map(frame -> before + frame.substring(0, frame.length() - (unchecked ? 4 : 0)))
                .collect(Collectors.joining());
        return FramedStream.of(
                KIT, Framing.parse("tm-frame?length=" + (unchecked ? 46 : 48) + settings), bytes(line), () -> 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&sync=none", "&fecf=off", "&sync=none&fecf=off"})
    void packetsAreFoundAcrossTheFramesOfSeveralChannels(String settings) {
        FramedStream framed = read(settings, FRAMES);
        assertThat(framed.packets).containsExactlyInAnyOrderElementsOf(PACKETS);
        assertThat(framed.damage).isEmpty();
        assertThat(framed.counts)
                .isEqualTo(Map.of(FrameEvent.FRAME, 11, FrameEvent.IDLE_FRAME, 1, FrameEvent.IDLE_PACKET, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&sync=none", "&fecf=off"})
    void aMissingRepeatedOrTruncatedFrameNeverGivesAFalsePacket(String settings) {
        for (int index = 0; index < FRAMES.size(); index++) {
            String frame = FRAMES.get(index);
            for (List<String> instead : List.of(
                    List.<String>of(),
                    List.of(frame, frame),
                    List.of(frame.substring(0, 40)),
                    List.of(frame.substring(0, 94)))) {
                List<String> frames = new ArrayList<>(FRAMES);
                frames.remove(index);
                frames.addAll(index, instead);
                List<String> packets = read(settings, frames).packets;
                assertThat(packets)
                        .as("frame %s as %s", index, instead)
                        .isSubsetOf(PACKETS)
                        .hasSizeGreaterThanOrEqualTo(PACKETS.size() - 3);
            }
        }
    }

    @Test
    void aGapCostsOnlyThePacketsOfItsChannelThatItTouches() {
        List<String> frames = new ArrayList<>(FRAMES);
        frames.set(1, FRAMES.get(1).replace("2728", "2729"));
        FramedStream framed = read("", frames);
        assertThat(framed.packets).hasSize(PACKETS.size() - 1).doesNotContain(PACKETS.get(1));
        assertThat(framed.counts).containsEntry(FrameEvent.BAD_CHECK, 1).containsEntry(FrameEvent.MISSING, 1);
        assertThat(framed.damage).anyMatch(text -> text.endsWith("a frame of virtual channel 5 is missing"));
    }

    @Test
    void otherChannelsAndSpacecraftAreCountedAndNotRead() {
        assertThat(read("&vc=5", FRAMES).packets).hasSize(3).allMatch(packet -> packet.startsWith("0009"));
        assertThat(read("&scid=1", FRAMES).counts).isEqualTo(Map.of(FrameEvent.FRAME, 11, FrameEvent.FOREIGN, 11));
    }

    @Test
    void anErrorControlFieldThatIsTakenForDataCorruptsNoPacket() {
        String line = MARKER
                + String.join(
                        MARKER,
                        FRAMES.stream()
                                .filter(frame -> frame.startsWith("1A5A"))
                                .toList());
        assertThat(FramedStream.of(KIT, Framing.parse("tm-frame?length=48&fecf=off"), bytes(line)).packets)
                .isSubsetOf(PACKETS);
    }

    @Test
    void theSimulatorsFramesAreThoseOfAnotherImplementation() {
        byte[] packet = bytes("0008C000000308090A0B");
        String random = "1ACFFC1DE51C0EC0820D70B44E2C93AEAFBE4CC55D68BDCC32A5EA6B5F45A4DDC1985A09";
        assertThat(hex(Framing.parse("tm-frame?length=32&scid=421&vc=2&sync=none")
                        .wrap(packet, START)))
                .isEqualTo("1A54000018000008C000000308090A0B07FFC00000075555555555555555B0B8");
        Framing randomized = Framing.parse("tm-frame?length=32&scid=421&vc=2&randomized=on");
        assertThat(hex(randomized.wrap(packet, START))).isEqualTo(random);
        assertThat(FramedStream.of(KIT, randomized, bytes(random)).packets).containsExactly(hex(packet));
    }

    @Test
    void aPacketGoesOnInTheFrameOfTheNextDatagram() {
        FramedStream framed = new FramedStream(KIT, Framing.parse("tm-frame?length=48&sync=none"));
        for (String frame : FRAMES) {
            framed.feed(bytes(frame));
            framed.framer.endDatagram();
        }
        assertThat(framed.packets).containsExactlyInAnyOrderElementsOf(PACKETS);
    }
}
