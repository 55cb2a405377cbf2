package space.umbilical.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.FramedStream;
import space.umbilical.ReferenceData;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

class FramingTest {
    private static final byte[] HOUSEKEEPING = inboardHousekeeping(1, 52_416);
    private static final byte[] ACKNOWLEDGEMENT = tm(89, 1, 2, 1, 1, "1D9C C000");
    private static final List<byte[]> SAMPLES = samples();

    private static List<byte[]> samples() {
        try {
            return Files.readAllLines(resource("mermag/telemetry.jsonl")).stream()
                    .map(line -> bytes(Cli.json(line).get("hex").asText()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FramedStream frame(byte[]... parts) {
        return FramedStream.of(MERMAG, Framing.NATIVE, join(parts));
    }

    /** Damages one packet in three, and requires the framer to deliver each of the others, in order. */
    private static void assertIntactPacketsSurvive(
            Instrument instrument, Framing framing, List<byte[]> packets, Random random) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<String> intact = new ArrayList<>();
        for (byte[] packet : packets) {
            byte[] frame = framing.wrap(packet, START).clone();
            switch (random.nextInt(9)) {
                case 0 -> frame = Arrays.copyOf(frame, 1 + random.nextInt(frame.length - 1));
                case 1 -> {
                    int at = (framing.equals(Framing.DDS)
                                    ? 10
                                    : framing.equals(Framing.SYNC)
                                            ? 6
                                            : framing.equals(Framing.TM_BLOCK) ? 6 * random.nextInt(2) : 4)
                            + random.nextInt(2);
                    frame[at] = (byte) (frame[at] ^ (1 + random.nextInt(255)));
                }
                case 2 -> {
                    frame = new byte[1 + random.nextInt(100)];
                    random.nextBytes(frame);
                }
                default -> intact.add(hex(packet));
            }
            stream.writeBytes(frame);
        }
        FramedStream framed = FramedStream.of(instrument, framing, stream.toByteArray(), () -> 1 + random.nextInt(300));
        assertThat(framed.packets).containsSubsequence(intact);
    }

    @Property(seed = "5", tries = 300)
    void everyIntactPacketIsFoundAmongNoiseTruncatedPacketsAndWrongLengths(
            @ForAll long seed, @ForAll @IntRange(max = 5) int kind) {
        Framing framing = Fixtures.FRAMINGS.get(kind);
        Random random = new Random(seed);
        assertIntactPacketsSurvive(
                MERMAG,
                framing,
                random.ints(40, 0, SAMPLES.size()).mapToObj(SAMPLES::get).toList(),
                random);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpss", "swe"})
    void realPacketsWithOnlyAPrimaryHeaderAreFoundAmongDamage(String folder) throws IOException {
        Instrument instrument =
                Instruments.load(ReferenceData.file(folder + "/definition.xml").toString(), List.of());
        List<byte[]> packets = FramedStream.of(
                        instrument, Framing.NATIVE, Files.readAllBytes(ReferenceData.file(folder + "/packets.bin")))
                .packets
                .stream()
                .limit(60)
                .map(Fixtures::bytes)
                .toList();
        for (int seed = 0; seed < 60; seed++) {
            assertIntactPacketsSurvive(instrument, Framing.NATIVE, packets, new Random(seed));
        }
    }

    @Test
    void aPayloadPatternOnceTakenForAPacketDisplacesNoRealOne() throws IOException {
        Instrument codice =
                Instruments.load(ReferenceData.file("codice/definition.xml").toString(), List.of());
        byte[] pattern = bytes("0104 0000 000F" + "00".repeat(14) + "7785");
        FramedStream framed = FramedStream.of(
                codice,
                Framing.NATIVE,
                join(pattern, pattern, Files.readAllBytes(ReferenceData.file("codice/packets.bin"))));
        assertThat(framed.packets).hasSize(2 + 622);
        assertThat(framed.damage).isEmpty();
    }

    @Test
    void aCaptureThatStartsInsideAPacketInventsNone() throws IOException {
        Instrument swe =
                Instruments.load(ReferenceData.file("swe/definition.xml").toString(), List.of());
        byte[] all = Files.readAllBytes(ReferenceData.file("swe/packets.bin"));
        assertThat(FramedStream.of(swe, Framing.NATIVE, Arrays.copyOfRange(all, 15_982, all.length)).packets)
                .hasSize(16)
                .allMatch(packet -> packet.startsWith("0D40"));
    }

    @Test
    void aDdsFrameThatLostItsFirstBytesDoesNotTakeThemFromTheOneBefore() {
        byte[] frame = Framing.DDS.wrap(HOUSEKEEPING, START);
        byte[] stream = join(frame, Arrays.copyOfRange(Framing.DDS.wrap(ACKNOWLEDGEMENT, START), 2, 38), frame);
        assertThat(FramedStream.of(MERMAG, Framing.DDS, stream).packets)
                .containsExactly(hex(HOUSEKEEPING), hex(HOUSEKEEPING));
    }

    @Test
    void aPacketTruncatedAtAnyByteHidesNoLaterPacket() {
        for (int cut = 1; cut < HOUSEKEEPING.length; cut++) {
            FramedStream framed = frame(Arrays.copyOf(HOUSEKEEPING, cut), ACKNOWLEDGEMENT, HOUSEKEEPING);
            assertThat(framed.packets).as("cut at %s", cut).containsExactly(hex(ACKNOWLEDGEMENT), hex(HOUSEKEEPING));
            assertThat(framed.damage).singleElement().asString().startsWith("0+" + cut + " ");
        }
    }

    @Test
    void aDumpThatHoldsPacketsIsOnePacket() {
        byte[] dump = tm(89, 9, 0, 6, 6, "00C6 40100000 00000040" + hex(join(HOUSEKEEPING, ACKNOWLEDGEMENT)) + "0000");
        assertThat(frame(dump, ACKNOWLEDGEMENT).packets).containsExactly(hex(dump), hex(ACKNOWLEDGEMENT));
    }

    @Test
    void aDumpThatEndsWithTheCopyOfAnEarlierPacketIsOnePacket() {
        byte[] dump = tm(89, 9, 0, 6, 6, "00C6 40100000 0000002A" + hex(HOUSEKEEPING));
        assertThat(frame(HOUSEKEEPING, dump, ACKNOWLEDGEMENT).packets)
                .containsExactly(hex(HOUSEKEEPING), hex(dump), hex(ACKNOWLEDGEMENT));
    }

    @Test
    void aDumpOfFixedLengthMayHoldAPacketToo() {
        Instrument camera = Fixtures.instrument("""
                name: camera
                packets:
                  - name: STATUS
                    fields: [{name: A, type: u48, value: 0xEB90EB900001}, {name: Mode, type: u8}]
                  - name: DUMP
                    fields: [{name: B, type: u48, value: 0xEB90EB900002}, {name: Memory, type: bytes, size: 10}]
                """);
        String status = "EB90EB90000107";
        String dump = "EB90EB900002" + "11" + status + "2233";
        assertThat(FramedStream.of(camera, Framing.NATIVE, bytes(dump + status)).packets)
                .containsExactly(dump, status);
    }

    @Test
    void twoSyncFramesThatShareAByteBothComeOut() {
        byte[] packet = IntStream.range(0, 2000)
                .mapToObj(count -> inboardHousekeeping(count, 52_416))
                .filter(one -> withCrc("0000002A" + hex(one)).endsWith("1A"))
                .findFirst()
                .orElseThrow();
        String first = "1ACFFC1D" + withCrc("0000002A" + hex(packet));
        String second = "CFFC1D" + withCrc("00000014" + hex(ACKNOWLEDGEMENT));
        FramedStream framed = FramedStream.of(MERMAG, Framing.SYNC, bytes(first + second), () -> 1);
        assertThat(framed.packets).containsExactly(hex(packet), hex(ACKNOWLEDGEMENT));
        assertThat(framed.damage).containsExactly("50+1 a byte is missing between two frames, whose CRCs are valid");
    }

    @Test
    void aTruncatedSyncFrameWithAValidCrcByChanceHidesNoLaterFrame() {
        String next = "1ACFFC1D" + withCrc("0000002A" + hex(HOUSEKEEPING));
        // The truncated frame's length covers 20 bytes of the next frame, and takes the two bytes after them as its
        // CRC.
        String kept = IntStream.range(0, 1 << 16)
                .mapToObj("00000016%04X"::formatted)
                .filter(head -> withCrc(head + next.substring(0, 40)).endsWith(next.substring(40, 44)))
                .findFirst()
                .orElseThrow();
        assertThat(FramedStream.of(MERMAG, Framing.SYNC, bytes("1ACFFC1D" + kept + next), () -> 1).packets)
                .containsExactly(hex(HOUSEKEEPING));
    }

    @Test
    void zerosInThePacketAfterATruncatedOneAreNotEmptyBlocks() {
        Instrument marsis = Instruments.load("marsis", List.of());
        String cut = "006D 0CC4 C000 00D3 00000001 0000 00 03 19 00" + "11".repeat(20);
        String science = "0CDC C000 0109 00000001 0000 00 14 03 00" + "00".repeat(190) + "55".repeat(66);
        assertThat(FramedStream.of(marsis, Framing.TM_BLOCK, bytes(cut + "0088" + science + "FF".repeat(20))).packets)
                .containsExactly(hex(bytes(science)));
    }

    @Test
    void aPacketOfAnotherInstrumentIsKept() {
        byte[] foreign = tm(102, 4, 0, 3, 25, "0102");
        assertThat(frame(foreign, bytes("FFFF"), HOUSEKEEPING).packets)
                .containsExactly(hex(foreign), hex(HOUSEKEEPING));
    }

    @Test
    void onALiveLinkAPacketIsDeliveredWithItsLastByte() {
        FramedStream framed = new FramedStream(MERMAG, Framing.NATIVE);
        framed.feed(Arrays.copyOf(HOUSEKEEPING, 30));
        framed.framer.pause();
        assertThat(framed.packets).isEmpty();
        framed.feed(Arrays.copyOfRange(HOUSEKEEPING, 30, 42));
        assertThat(framed.packets).containsExactly(hex(HOUSEKEEPING));
        assertThat(framed.damage).isEmpty();
    }

    @Test
    void aPauseAfterPayloadThatLooksLikeAPacketLosesNothing() {
        byte[] dump = tm(89, 9, 0, 6, 6, "00C6 40100000 00000018" + "0F01 F208 000D 10" + "EB".repeat(17));
        FramedStream framed = new FramedStream(MERMAG, Framing.NATIVE);
        for (byte one : dump) {
            framed.feed(new byte[] {one});
            framed.framer.pause();
        }
        assertThat(framed.packets).containsExactly(hex(dump));
        assertThat(framed.damage).isEmpty();
    }

    @Test
    void aWrongLengthDelaysNoPacketOnceTheLinkIsIdle() {
        byte[] corrupted = HOUSEKEEPING.clone();
        corrupted[4] = 0x0F;
        FramedStream framed = new FramedStream(MERMAG, Framing.NATIVE);
        framed.feed(join(corrupted, ACKNOWLEDGEMENT));
        framed.framer.pause();
        assertThat(framed.packets).containsExactly(hex(ACKNOWLEDGEMENT));
    }

    @Test
    void endlessNoiseIsReportedInBoundedPieces() {
        assertThat(frame(new byte[150_000]).damage)
                .extracting(text -> text.substring(0, text.indexOf(' ')))
                .containsExactly("0+65536", "65536+65536", "131072+18928");
    }
}
