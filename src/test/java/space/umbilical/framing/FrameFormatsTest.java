package space.umbilical.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.FramedStream;
import space.umbilical.definition.InputException;
import space.umbilical.plugin.Instrument;

/**
 * The KISS frames were written or read by Dire Wolf 1.6, the PPP frame was checked by pppdump 2.4.9, and the TC frames were
 * written by eu.dariolucia.ccsds.tmtc 1.0.6. The checks of "123456789" are those of the catalogues of CRCs.
 */
class FrameFormatsTest {
    private static final Instrument FOUR_BYTES =
            instrument("name: kit\npackets: [{name: P, fields: [{name: A, type: u32}]}]");
    private static final Instrument DIGITS = instrument(
            "name: kit\npackets: [{name: P, fields: [{name: K, type: u8, value: 0x31}, {name: A, type: u64}]}]");
    private static final String NINE = "313233343536373839";
    private static final String FROM_SAT = "C000988284404040EEA682A8624040E503F001DBDCDBDD7EC0";
    private static final String REPEATED_ON_PORT_3 =
            "C030988284404040EEA682A8624040E4A48A9882B24060AE92888A64406303F001DBDCDBDD7EC0";
    private static final String FROM_LAB = "C000A682A8624040E4988284404040EF03F001DBDCDBDD7EC0";

    private static FramedStream read(Instrument instrument, String framing, String hex) {
        return FramedStream.of(instrument, Framing.parse(framing), bytes(hex), () -> 1);
    }

    private static String command(String framing, String hex) {
        return hex(Framing.parse(framing).wrapCommand(bytes(hex), START));
    }

    @Test
    void kissRemovesAnAx25HeaderWhereThereIsOneAndCountsOtherFrames() {
        FramedStream framed = read(FOUR_BYTES, "kiss", FROM_SAT + REPEATED_ON_PORT_3 + "C0011EC0 C000 01DBDCDBDD7E C0");
        assertThat(framed.packets).containsExactly("01C0DB7E", "01C0DB7E", "01C0DB7E");
        assertThat(framed.damage).isEmpty();
        assertThat(framed.counts)
                .isEqualTo(Map.of(FrameEvent.FRAME, 4, FrameEvent.AX25_HEADER, 2, FrameEvent.NOT_DATA, 1));
    }

    @Test
    void framesOfAnotherStationOrPortGiveNoPackets() {
        FramedStream framed = read(FOUR_BYTES, "kiss?remote=sat1-2&port=0", FROM_SAT + REPEATED_ON_PORT_3 + FROM_LAB);
        assertThat(framed.packets).hasSize(1);
        assertThat(framed.counts).containsEntry(FrameEvent.FOREIGN, 2);
    }

    @Test
    void aDefinitionThatDescribesTheAx25HeaderKeepsIt() {
        Instrument kit = instrument(
                "name: kit\npackets: [{name: P, fields: [{name: H, type: bytes, size: 16}, {name: A, type: u32}]}]");
        assertThat(read(kit, "kiss", FROM_SAT).packets).containsExactly("988284404040EEA682A8624040E503F001C0DB7E");
    }

    @Test
    void aHeaderWithWrongAddressesIsTakenOnlyWhereOneIsExpected() {
        String frame = "C000 4C414220202000 53415420202000 03F0 01020304 C0";
        assertThat(read(FOUR_BYTES, "kiss?header=ax25", frame).packets).containsExactly("01020304");
        assertThat(read(FOUR_BYTES, "kiss?header=ax25", "C000 01020304 C0").damage)
                .singleElement()
                .asString()
                .contains("no AX.25 header");
    }

    @Test
    void aCommandGetsAnAx25HeaderOnlyFromBothCallSigns() {
        assertThat(command("kiss?remote=SAT1-2&local=LAB-7", "01C0DB7E"))
                .isEqualTo("C000A682A8624040E49882844040406F03F001DBDCDBDD7EC0");
        assertThat(command("kiss?port=3", "01C0")).isEqualTo("C03001DBDCC0");
        assertThatThrownBy(() -> command("kiss?header=ax25", "01")).hasMessageContaining("both call signs");
        assertThatThrownBy(() -> command("ax25?remote=SAT1", "01")).hasMessageContaining("both call signs");
    }

    @Test
    void hdlcIsThatOfPpp() {
        String frame = "7EFF7D23C0217D217D217D207D24D1B57E";
        assertThat(command("hdlc?prefix=FF03&escape=control", "C02101010004")).isEqualTo(frame);
        assertThat(read(FOUR_BYTES, "hdlc?prefix=FF03C021", frame).packets).containsExactly("01010004");
        assertThat(command("hdlc?check=none", "7E7D5E03")).isEqualTo("7E7D5E7D5D5E037E");
    }

    @Test
    void hdlcCountsWrongChecksAbortsAndOtherAddresses() {
        FramedStream framed = read(DIGITS, "hdlc", "7E" + NINE + "6E91 7E 3132 7D7E" + NINE + "6E90 7E7E");
        assertThat(framed.packets).containsExactly(NINE);
        assertThat(framed.damage).hasSize(2);
        assertThat(framed.counts)
                .isEqualTo(Map.of(FrameEvent.FRAME, 1, FrameEvent.BAD_CHECK, 1, FrameEvent.ABORTED, 1));
        assertThat(read(DIGITS, "hdlc?prefix=FF03", "7E" + NINE + "6E907E").counts)
                .containsEntry(FrameEvent.FOREIGN, 1);
    }

    @Test
    void anIntactFrameThatIsLongerThanItsPacketGivesNoValues() {
        FramedStream framed = read(FOUR_BYTES, "hdlc", "7E" + NINE + "6E907E");
        assertThat(framed.packets).isEmpty();
        assertThat(framed.damage)
                .singleElement()
                .asString()
                .contains("9 bytes in the HDLC frame are not whole packets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hdlc                                                                  | 7E         | 6E90 7E
            hdlc?check=CRC-32                                                     | 7E         | 2639F4CB 7E
            hdlc?check=crc16&check-order=little                                   | 7E         | B129 7E
            custom?sync=EB90                                                      | EB90       | ''
            custom?length=u16le                                                   | 0900       | ''
            custom?sync=0xAA 0x55&length=u8&counts=frame&trailer=0D0A             | AA550E     | 0D0A
            custom?sync=AA&length=u24&counts=rest&plus=1&prefix=0102              | AA00000A0102 | ''
            custom?sync=EB90&length=u16&check=crc16-modbus&check-from=packet      | EB900009   | 374B
            custom?sync=EB&check=crc:24,0x864CFB,0xB704CE,false,false,0&check-from=packet | EB | 21CF02
            custom?sync=EBxx&skip=2&uplink=zero-filled                            | EB000000   | ''
            """)
    void aFrameIsWrittenAndReadAsItsSettingsSay(String framing, String before, String after) {
        String frame = hex(bytes(before + NINE + after));
        assertThat(command(framing, NINE)).isEqualTo(frame);
        FramedStream framed = read(DIGITS, framing, frame + frame + frame);
        assertThat(framed.packets).containsExactly(NINE, NINE, NINE);
        assertThat(framed.damage).isEmpty();
        assertThat(Framing.parse(Framing.parse(framing).toString())).isEqualTo(Framing.parse(framing));
    }

    @Test
    void aTruncatedFrameWithoutACheckDoesNotTakeInTheNext() {
        String frame = "EB9009" + NINE;
        for (int cut = 2; cut < frame.length(); cut += 2) {
            assertThat(read(DIGITS, "custom?sync=EB90&length=u8", frame + frame.substring(0, cut) + frame + frame)
                            .packets)
                    .as("cut at %s", cut)
                    .containsExactly(NINE, NINE, NINE);
        }
    }

    @Test
    void aCommandIsRefusedIfItsFrameWouldBeAGuessOrTooShort() {
        assertThatThrownBy(() -> command("custom?skip=16", "01")).hasMessageContaining("uplink=packets");
        assertThat(command("custom?skip=16&uplink=packets", "01")).isEqualTo("01");
        assertThatThrownBy(() -> command("custom?length=u8", "00".repeat(256))).hasMessageContaining("cannot hold");
        assertThatThrownBy(() -> command("tm-frame?scid=1&uplink=cltu", "00".repeat(1018)))
                .hasMessageContaining("at most 1017");
    }

    @Test
    void commandsBesideTransferFramesArePacketsOrTcFramesOrCltus() {
        String packet = "1842C00000030200AB01";
        assertThat(command("tm-frame", packet)).isEqualTo(packet);
        assertThat(command("tm-frame?scid=421&uplink=tc-frame&tc-fecf=off", packet))
                .isEqualTo("21A5000E00" + packet);
        assertThat(command("tm-frame?scid=421&uplink=tc-frame&tc-vc=5&tc-map=3", packet))
                .isEqualTo("21A5141100C3" + packet + "3B5F");
        assertThat(command("tm-frame?scid=421&uplink=cltu&tc-vc=5&tc-map=3", packet))
                .isEqualTo("EB9021A5141100C318EA42C000000302008EAB013B5F55555550C5C5C5C5C5C5C579");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kis                        | is not one of native, slip
            sync?marker=EB90           | use custom
            kiss?heder=ax25            | it has header, remote
            kiss?header                | has no value
            kiss?port=1&PORT=2         | given twice
            kiss?remote=TOOLONG1       | is not a call sign
            kiss?header=none&local=LAB | needs header=ax25
            hdlc?check=crc61           | did you mean
            custom                     | needs a sync word
            custom?sync=EB9            | hexadecimal bytes
            custom?sync=EB&counts=rest | needs a length field
            tm-frame?length=4096       | from 16 to 2048
            tm-frame?vc=0,8            | from 0 to 7
            tm-frame?uplink=cltu       | scid
            """)
    void aWrongSettingIsNamed(String framing, String message) {
        assertThatThrownBy(() -> Framing.parse(framing))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theEarlierSpellingsStillHold() {
        assertThat(Stream.of("TM_BLOCK", "tm-block", "Tm-Block").map(Framing::parse))
                .containsOnly(Framing.TM_BLOCK);
        assertThat(Framing.parse("KISS?header=auto&port=0x2")).hasToString("kiss?port=2");
    }

    @Test
    void anyTextIsAFramingThatWorksOrIsRefusedWithAReason() {
        Random random = new Random(1);
        List<String> values =
                List.of("none", "any", "0", "1", "-1", "16", "255", "4096", "EB90", "xx", "SAT-1", "", "?", "1e9");
        int accepted = 0;
        for (int round = 0; round < 3000; round++) {
            FramingKind kind = List.of(FramingKind.values()).get(random.nextInt(FramingKind.values().length));
            if (kind == FramingKind.TM_BLOCK) {
                continue;
            }
            String text = kind + "?"
                    + kind.settings().stream()
                            .filter(setting -> random.nextInt(4) == 0)
                            .map(setting -> {
                                List<String> options = setting.choices().isEmpty() ? values : setting.choices();
                                return setting.name() + "=" + options.get(random.nextInt(options.size()));
                            })
                            .collect(Collectors.joining("&"));
            byte[] noise = new byte[300];
            random.nextBytes(noise);
            try {
                Framing framing = Framing.parse(text);
                byte[] frame = framing.wrap(bytes(NINE), START);
                assertThat(FramedStream.of(DIGITS, framing, frame).packets)
                        .as(text)
                        .containsExactly(NINE);
                FramedStream.of(DIGITS, framing, Fixtures.join(frame, noise, frame), () -> 1 + random.nextInt(40));
                accepted++;
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("framing");
            }
        }
        assertThat(accepted).isBetween(1500, 2900);
    }
}
