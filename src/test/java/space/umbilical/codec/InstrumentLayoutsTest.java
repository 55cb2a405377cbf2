package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.withCrc;

import org.junit.jupiter.api.Test;
import space.umbilical.FramedStream;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;

/**
 * The definition model must describe instruments with other layouts than MERMAG's. The bytes are from their documents.
 */
class InstrumentLayoutsTest {
    @Test
    void ptolemyHasBlocksOfCountedWords() {
        Instrument ptolemy = instrument("""
                name: x
                telecommands: {header: tc}
                headers:
                  tc:
                    fields:
                      - {name: id, type: u16, value: 0x1F3C}
                      - {name: flags, type: u5, value: 0b11000}
                      - {name: count, type: u11, counter: {}}
                      - {name: length, type: u16, length: {uncounted: 7}}
                      - {name: administration, type: u8, default: 0x11}
                      - {name: type, type: u8}
                      - {name: subtype, type: u8}
                      - {spare: 8}
                    trailer: [{name: crc, type: u16, checksum: {algorithm: crc16}}]
                commands:
                  - {name: Connection_test, match: {type: 17, subtype: 1}}
                  - name: Load_memory
                    match: {type: 6, subtype: 2}
                    fields:
                      - {name: memory, type: u8}
                      - {name: blocks, type: u8, range: 1..6}
                      - group: block
                        count: blocks
                        fields: [{name: page, type: u16}, {name: offset, type: u16}, {name: words, type: u16}, {name: data, type: u16, count: words}]
                """);
        assertThat(encode(ptolemy, "Connection_test")).isEqualTo("1F3CC000000511110100607B");
        String load = withCrc("1F3C C000 0019 1106 0200 9802 0004 0010 0002 0001 0002 0005 0020 0001 0003");
        assertThat(encode(ptolemy, "Load_memory", "memory=0x98", "page=4,5", "offset=16,32", "data=[1,2],[3]"))
                .isEqualTo(load);
        assertThat(ptolemy.commands().explain(bytes(load)).command().request())
                .hasToString("Load_memory memory=152 blocks=2 page=4,5 offset=16,32 words=2,1 'data=[1,2],[3]'");
    }

    @Test
    void cassisHasTwoLengthsAndTaggedValues() {
        Instrument cassis = instrument("""
                name: x
                commands:
                  - name: SetRate
                    fields:
                      - {name: frame, type: u8, value: 0xF0}
                      - {name: length, type: u8, length: {uncounted: 4}}
                      - {name: cid, type: u8, value: 0x0C}
                      - {name: clen, type: u8, length: {uncounted: 6}}
                      - {name: prefix1, type: u16, value: 0x0104}
                      - {name: id, type: u32}
                      - {name: prefix2, type: u16, value: 0x0201}
                      - {name: rate, type: u8}
                      - {name: crc, type: u16, checksum: {algorithm: crc16}}
                """);
        assertThat(encode(cassis, "SetRate", "id=7", "rate=1")).isEqualTo("F00B0C09010400000007020101CC43");
    }

    @Test
    void sesameHasRecordsWithoutALengthThatAreKnownByAWordInTheMiddle() {
        Instrument sesame = instrument("""
                name: x
                packets:
                  - name: HK
                    fields:
                      - {spare: 1}
                      - {name: UD+5, type: sm15, calibration: {polynomial: [0, 0.002]}}
                      - {name: twice, formula: "`UD+5` * 2"}
                      - {spare: 240}
                      - {name: CEID, type: u16, value: 0xC5E5}
                      - {spare: 240}
                  - {name: SD, fields: [{name: header, type: u16, value: 0xEEF8..0xEEFF}, {name: data, type: bytes, size: 254}]}
                """);
        byte[] record = bytes("5388" + "00".repeat(30) + "C5E5" + "00".repeat(30));
        byte[] science = bytes("EEFF" + "11".repeat(254));
        assertThat(FramedStream.of(sesame, Framing.NATIVE, join(science, bytes("0102"), record, science)).packets)
                .containsExactly(hex(science), hex(record), hex(science));
        assertThat(sesame.telemetry()
                        .decode(record)
                        .fields()
                        .find("twice")
                        .orElseThrow()
                        .number())
                .isEqualTo(-20);
    }
}
