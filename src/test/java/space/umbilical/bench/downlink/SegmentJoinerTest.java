package space.umbilical.bench.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.withCrc;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;

/** The segments are model-written, from the header of CCSDS 133.0-B. */
class SegmentJoinerTest {
    private static final String KIT = """
            name: kit
            telemetry: {header: ccsds}
            headers:
              ccsds:
                fields:
                  - {name: VER, type: u4, value: 0}
                  - {name: SH, type: u1}
                  - {name: APID, type: u11}
                  - {name: FLAGS, type: u2}
                  - {name: SEQ, type: u14, counter: {per: [APID]}}
                  - {name: LEN, type: u16, length: {uncounted: 7}}
            packets:
              - {name: FIXED, match: {APID: 1}, fields: [{name: V, type: bytes, size: 5}]}
              - {name: OPEN, match: {APID: 2}, fields: [{name: W, type: bytes, size: rest}]}
            """;
    private static final String PUS = """
            name: kit
            telemetry: {header: pus}
            headers:
              pus:
                fields:
                  - {name: VER, type: u5, value: 1}
                  - {name: APID, type: u11}
                  - {name: FLAGS, type: u2}
                  - {name: SEQ, type: u14, counter: {per: [APID]}}
                  - {name: LEN, type: u16, length: {uncounted: 7}}
                  - {name: SERVICE, type: u8}
                trailer: [{name: CRC, type: u16, checksum: {algorithm: crc16}}]
            packets:
              - {name: DUMP, match: {APID: 2, SERVICE: 6}, fields: [{name: W, type: bytes, size: rest}]}
            """;

    private final List<String> values = new ArrayList<>();
    private final List<String> warned = new ArrayList<>();
    private TelemetryMonitor monitor;

    private Downlink downlink(String... layers) {
        Instrument kit = instrument(layers);
        values.clear();
        monitor = new TelemetryMonitor(kit.definition());
        return new Downlink(kit, Framing.NATIVE, monitor, Downlink.Timing.NUMBER, item -> {
            if (item instanceof TelemetryItem.PacketItem one
                    && one.packet().definition() != null
                    && !one.packet().isDamaged()) {
                Stream.of("V", "W")
                        .flatMap(name -> one.packet().fields().find(name).stream())
                        .forEach(value -> values.add(value.rawText().replace(" ", "")));
                if (item.problems().stream()
                        .anyMatch(problem -> problem.message().contains("may lack its end"))) {
                    warned.add(values.get(values.size() - 1));
                }
                assertThat(PacketRecord.of(item).decode(kit.telemetry()).isDamaged())
                        .isFalse();
            }
        });
    }

    private List<String> decode(String hex, String... layers) {
        Downlink downlink = downlink(layers);
        downlink.feed(bytes(hex), bytes(hex).length, null);
        downlink.finish();
        return values;
    }

    private List<String> log() {
        return monitor.log().entries().all().stream().map(LogEntry::text).toList();
    }

    @Test
    void segmentsOfInterleavedApidsAreJoinedAcrossTheWrapOfTheCount() {
        assertThat(decode(
                        "0001 7FFF 0001 A1A2  0002 4005 0000 B1  0001 0000 0001 A3A4  0002 8006 0001 B2B3  0001 8001 0000 A5  0001 C002 0004 0102030405",
                        KIT))
                .containsExactly("B1B2B3", "A1A2A3A4A5", "0102030405");
        assertThat(log()).isEmpty();
        assertThat(monitor.statistics().counts())
                .hasToString(
                        "6 packets (0 unknown, 0 damaged), 0 missing, 0 bytes skipped, 2 packets joined from segments");
    }

    @Test
    void aMissingSegmentGivesNoValues() {
        List<String> segments = List.of("0002 4000 0000 B1", "0002 0001 0000 B2", "0002 8002 0000 B3");
        for (String missing : segments) {
            assertThat(decode(
                            String.join(" ", segments).replace(missing, "") + "0002 4003 0000 C1  0002 8004 0000 C2",
                            KIT))
                    .containsExactly("C1C2");
            assertThat(monitor.statistics().counts().segments()).isEqualTo(2);
        }
        assertThat(decode("0002 4000 0000 B1  0002 4003 0000 C1  0002 8004 0000 C2", KIT))
                .containsExactly("C1C2");
        assertThat(decode("0002 4000 0000 B1", KIT)).isEmpty();
        assertThat(log())
                .singleElement()
                .asString()
                .contains("the data ends before its last segment", "segments: ignore");
    }

    @Test
    void wholePacketsThatAreMarkedAsFirstSegmentsStillGiveTheirValues() {
        assertThat(decode("0001 4000 0004 0102030405", KIT)).containsExactly("0102030405");
        assertThat(log()).isEmpty();
        assertThat(decode("0002 4000 0000 B1  0002 4001 0000 B2  0002 4002 0000 B3", KIT))
                .containsExactly("B1", "B2", "B3");
        assertThat(log()).anyMatch(text -> text.contains("taken as whole"));
        assertThat(warned).containsExactly("B1", "B2", "B3");
        assertThat(monitor.statistics().counts().packets()).isEqualTo(3);
    }

    @Test
    void aDefinitionMayInsistOnAllSegmentsOrIgnoreTheFlags() {
        String line = "0001 4000 0004 0102030405  0001 0001 0004 060708090A";
        assertThat(decode(line, KIT)).containsExactly("0102030405");
        assertThat(decode(line, KIT, "telemetry: {segments: join}")).isEmpty();
        assertThat(decode(line, KIT, "telemetry: {segments: ignore}")).containsExactly("0102030405", "060708090A");
    }

    @Test
    void aRepeatedSecondaryHeaderAndChecksumAreRemoved() {
        String first = withCrc("0802 4000 0004 06 B1B2");
        assertThat(decode(first + withCrc("0802 8001 0003 06 B3"), PUS)).containsExactly("B1B2B3");
        assertThat(decode(first + withCrc("0002 8001 0002 B3"), PUS)).containsExactly("B1B2B3");
        assertThat(decode(first + "0802 8001 0003 06 B3 0000", PUS)).isEmpty();
        assertThat(decode(first + withCrc("0802 8001 0003 07 B3"), PUS)).isEmpty();
        assertThat(log()).singleElement().asString().contains("that of another packet");
    }

    @Test
    void aSecondaryHeaderOfUnknownSizeIsNotGuessed() {
        String line = "0802 4000 0002 7777 B1  0802 8001 0002 7777 B2";
        assertThat(decode(line, KIT)).isEmpty();
        assertThat(log()).singleElement().asString().contains("segmentHeader");
        assertThat(decode(line, KIT, "telemetry: {segmentHeader: 2}")).containsExactly("7777B1B2");
    }

    private static void feed(Downlink downlink, int flags, int count) {
        byte[] segment = new byte[60_006];
        Arrays.fill(segment, (byte) 0xEE);
        ByteBuffer.wrap(segment)
                .putShort((short) 2)
                .putShort((short) (flags << 14 | count))
                .putShort((short) 59_999);
        downlink.feed(segment, segment.length, null);
    }

    @Test
    void aPacketMayBeLongerThanALengthFieldCanCountButMemoryIsBounded() {
        Downlink downlink = downlink(KIT);
        feed(downlink, 1, 0);
        feed(downlink, 2, 1);
        feed(downlink, 1, 2);
        IntStream.range(3, 300).forEach(count -> feed(downlink, 0, count));
        feed(downlink, 2, 300);
        downlink.finish();
        assertThat(values).hasSize(1);
        assertThat(monitor.statistics().counts().segments()).isEqualTo(299);
        assertThat(log()).anyMatch(text -> text.contains("more memory"));
    }
}
