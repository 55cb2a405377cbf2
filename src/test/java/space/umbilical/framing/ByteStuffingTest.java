package space.umbilical.framing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.withCrc;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.FramedStream;
import space.umbilical.Rig;
import space.umbilical.plugin.Instrument;

class ByteStuffingTest {
    private static String run(int from, int to) {
        return IntStream.rangeClosed(from, to).mapToObj("%02X"::formatted).collect(joining());
    }

    /** The examples are those of the article on COBS in the English Wikipedia. */
    static Stream<Arguments> cobs() {
        return Stream.of(
                Arguments.of("00", "0101"),
                Arguments.of("0000", "010101"),
                Arguments.of("11220033", "0311220233"),
                Arguments.of("11000000", "0211010101"),
                Arguments.of(run(1, 254), "FF" + run(1, 254)),
                Arguments.of(run(0, 254), "01FF" + run(1, 254)),
                Arguments.of(run(1, 255), "FF" + run(1, 254) + "02FF"),
                Arguments.of(run(2, 255) + "00", "FF" + run(2, 255) + "0101"));
    }

    @ParameterizedTest
    @MethodSource("cobs")
    void cobsGivesThePublishedBytes(String packet, String frame) {
        assertThat(hex(Framing.COBS.wrap(bytes(packet), START))).isEqualTo("00" + frame + "00");
        assertThat(hex(ByteStuffing.COBS.unstuff(bytes(frame)))).isEqualTo(packet);
    }

    @Test
    void slipEscapesAsRfc1055Says() {
        assertThat(hex(Framing.SLIP.wrap(bytes("01 C0 DB DC"), START))).isEqualTo("C001DBDCDBDDDCC0");
        assertThat(ByteStuffing.SLIP.unstuff(bytes("01 DB 01"))).isNull();
    }

    @Test
    void aSyncFrameHasItsMarkerLengthAndCrc() {
        assertThat(hex(Framing.SYNC.wrap(bytes("ABCD"), START))).isEqualTo("1ACFFC1D" + withCrc("00000002 ABCD"));
    }

    @Test
    void aFrameBoundsAPacketThatHasNoLengthOfItsOwn() {
        Instrument instrumentWithText = instrument(
                "name: t\npackets: [{name: SAY, fields: [{name: k, type: u8, value: 7}, {name: text, type: string, size: rest}]}]");
        assertThat(FramedStream.of(instrumentWithText, Framing.SLIP, bytes("07 4869 C0 08 48 C0")).packets)
                .containsExactly("074869");
    }

    @Test
    void aFrameMayHoldAWholeLanderBlock() {
        String report = "0F31C0000019000003E80000400101001F3CC005" + "00".repeat(12);
        assertThat(FramedStream.of(
                                Rig.PTOLEMY.instrument,
                                Framing.COBS,
                                Framing.COBS.wrap(bytes(report + report + "00".repeat(192)), START))
                        .packets)
                .containsExactly(report, report);
    }
}
