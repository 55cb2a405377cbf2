package space.umbilical.bench.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.ReferenceData;
import space.umbilical.Rig;
import space.umbilical.Samples;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.framing.FrameWriter;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

class FramingAdviceTest {
    private static final Path BEACON = resource("framing/beacon.xml");
    private static final Path KISS = resource("framing/beacon-kiss.hex");
    private static final String AX25_BEACON = "8EA49EAA9C8860968AA8A8988A6103F0 0000002A 0000000000000001 00000002";

    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("tm.bin"), bytes);
    }

    @Test
    void aBeaconInKissWithAnAx25HeaderNeedsNoSettings() {
        Cli run = Cli.run("decode", BEACON, KISS, "--framing", "kiss", "--format", "csv", "--packet", "Beacon");
        assertThat(run.out().lines().skip(1)).singleElement().asString().contains("42,1,2");
        assertThat(run.err())
                .contains("from KETTLE to GROUND", "1 packet (0 unknown, 0 damaged), 0 missing, 0 bytes skipped");
        assertThat(run.status()).isZero();
    }

    @Test
    void aBeaconThatIsOutOfStepGivesNoValuesEvenIfNoByteIsLeftOver() throws IOException {
        Cli run = Cli.run("decode", BEACON, file(bytes(AX25_BEACON.repeat(3))));
        assertThat(run.out()).doesNotContain("uptime");
        assertThat(run.err()).contains("out of step").endsWith("--framing ax25" + System.lineSeparator());
        assertThat(run.status()).isOne();
        assertThat(Cli.run("decode", BEACON, KISS, "--framing", "slip").err()).contains("--framing kiss");
    }

    @Test
    void packetsWithoutFixedValuesAreDoubtedOnlyIfBytesAreLeftOver() throws IOException {
        byte[] noise = new byte[16 * 3000];
        new Random(1).nextBytes(noise);
        assertThat(Cli.run("decode", BEACON, file(noise)).err().strip())
                .isEqualTo("3000 packets (0 unknown, 0 damaged), 0 missing, 0 bytes skipped");
        assertThat(Cli.run("decode", BEACON, file(Arrays.copyOf(noise, 20))).err())
                .contains("may be out of step");
    }

    @Test
    void packetsWithoutADefinitionAreNotTakenForFraming() throws IOException {
        String line = IntStream.range(0, 40)
                .mapToObj(count -> "0009 C0%02X 0013 %s 0008 C0%02X 0001 0501".formatted(count, "77".repeat(20), count))
                .collect(Collectors.joining(" "));
        assertThat(Cli.run("decode", resource("imports/segments.xml"), file(bytes(line)))
                        .status())
                .isZero();
    }

    @Test
    void theGenericSimulatorSendsAndReceivesInEveryFraming() {
        Instrument lamp = Fixtures.instrument("""
                name: lamp
                packets:
                  - {name: HK, every: 1 s, fields: [{name: SYNC, type: u16, value: 0xEB90}, {name: U, type: u16}]}
                  - {name: ACK, verifies: accepted, fields: [{name: MARK, type: u16, value: 0xEB91}, {name: ECHO, type: u8}]}
                telecommands: {echo: {ECHO: 0}, stages: {accepted: {within: 2 s}}}
                commands: [{name: PING, fields: [{name: OP, type: u8, value: 0x7E}]}]
                """);
        for (Framing framing : Fixtures.FRAMINGS.stream()
                .filter(one -> !one.equals(Framing.TM_BLOCK))
                .toList()) {
            Device device = Fixtures.device(
                    lamp, new SourceSpec.Live(new LinkSpec.Simulated(false), framing, PacedClock.stepped(START)));
            Fixtures.run(device, 3);
            assertThat(Fixtures.complete(device, "PING").state())
                    .as("%s", framing)
                    .isEqualTo(SequenceExecution.State.DONE);
            assertThat(device.monitor().lastSeen("ACK")).as("%s", framing).isFinite();
            assertThat(device.monitor().statistics().counts().isDamaged())
                    .as("%s", framing)
                    .isFalse();
        }
    }

    @Test
    void theRealBeaconOfOreSatIsReadWithTheFramingThatIsProposed() {
        Path definition = ReferenceData.file("teams/oresat/oresat0-xtce.xml");
        Path beacon = ReferenceData.file("teams/oresat/beacon.bin");
        assertThat(Cli.run("decode", definition, beacon).err()).contains("0 packets", "--framing ax25");
        Cli run = Cli.run(
                "decode", definition, beacon, "--framing", "ax25", "--format", "csv", "--parameter", "C3M4Uptime");
        // Bytes 22 to 25 of the file are FC 30 00 00.
        assertThat(run.out()).contains(",12540,");
        assertThat(run.status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "native",
                "slip",
                "cobs",
                "sync",
                "dds",
                "kiss",
                "ax25",
                "hdlc",
                "hdlc?check=crc32&prefix=FF03",
                "hdlc?check=none",
                "tm-frame",
                "tm-frame?length=223&sync=none",
                "tm-frame?length=256&fecf=off",
                "tm-frame?length=892&randomized=on&skip=128",
                "custom?sync=EB90&length=u16",
                "custom?length=u32le",
                "custom?sync=FAF320",
                "custom?sync=AA55&length=u16le&counts=frame&check=crc16-modbus&check-from=length&trailer=0D0A"
            })
    void theFramingThatFitsIsProposedWhicheverIsInUse(String text) {
        Framing real = Framing.parse(text);
        FrameWriter writer = real.writer();
        byte[] line = join(
                join(Samples.packets(Rig.MERMAG).stream()
                        .limit(40)
                        .map(packet -> writer.wrap(packet, START))
                        .toArray(byte[][]::new)),
                writer.flush());
        for (Framing used : List.of(real, Framing.NATIVE, Framing.SLIP, Framing.parse("tm-frame?length=100"))) {
            Downlink downlink = new Downlink(
                    Fixtures.MERMAG,
                    used,
                    new TelemetryMonitor(Fixtures.MERMAG.definition()),
                    Downlink.Timing.NUMBER,
                    item -> {});
            downlink.feed(line, line.length, null);
            downlink.finish();
            assertThat(downlink.advisor().advice().map(FramingAdvisor.Advice::framing))
                    .as("with %s", used)
                    .isEqualTo(Optional.of(real).filter(framing -> !framing.equals(used)));
        }
    }

    @Test
    void aDefinitionNamesItsFramingAndKeepsItThroughAConversion() throws IOException {
        Path overlay = Files.writeString(
                folder.resolve("o.yaml"), "telemetry: {framing: 'kiss?header=ax25&port=0', segments: join}");
        Path converted = Files.writeString(
                folder.resolve("kit.yaml"),
                Cli.run("convert", BEACON, "--overlay", overlay, "--to", "yaml").out());
        assertThat(Cli.run("decode", converted, KISS).status()).isZero();
        assertThat(Cli.run("decode", converted, KISS, "--framing", "native").status())
                .isOne();
        assertThat(Cli.run("convert", converted, "--to", "xtce").err())
                .contains("the framing", "how segments are joined");
        Files.writeString(overlay, "telemetry:\n  framing: kiss?header=x25");
        assertThat(Cli.run("check", BEACON, "--overlay", overlay).err())
                .contains("o.yaml:2", "is not one of auto, ax25, none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kiss?remote=SAT&local=LAB",
                "hdlc",
                "custom?sync=EB90&length=u16&check=crc16",
                "tm-frame?length=64"
            })
    void aRecordingInANewFramingExportsWhatWasSeenFromAnyTime(String framing) {
        Path recording = folder.resolve("r.umb");
        Cli live = Cli.run(
                "monitor",
                "mermag",
                "--link",
                "sim",
                "--speed",
                "max",
                "--for",
                "5min",
                "--framing",
                framing,
                "--record",
                recording,
                "--format",
                "csv",
                "--parameter",
                "NME02203");
        assertThat(live.status()).as(live.err()).isZero();
        assertThat(live.out().lines()).hasSizeGreaterThan(3);
        assertThat(Cli.run("export", recording, "--format", "csv", "--parameter", "NME02203")
                        .out())
                .isEqualTo(live.out());
        Cli part = Cli.run("export", recording, "--from", "200s", "--format", "csv", "--parameter", "NME02203");
        assertThat(part.status()).as(part.err()).isZero();
        assertThat(part.out().lines().skip(1))
                .isNotEmpty()
                .isSubsetOf(live.out().lines().toList());
    }
}
