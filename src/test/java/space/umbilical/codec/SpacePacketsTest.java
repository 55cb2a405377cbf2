package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;

class SpacePacketsTest {
    private static final String SEGMENTS =
            "0008 4000 0001 0501  0008 0001 0001 6300  0008 8002 0001 4D01  0008 C003 0001 05FF";

    @TempDir
    Path folder;

    private Cli decode(Object definition, byte[] bytes, Object... options) throws IOException {
        return Cli.run(Stream.concat(
                        Stream.of("decode", definition, Files.write(folder.resolve("tm.bin"), bytes)),
                        Stream.of(options))
                .toArray());
    }

    private Cli decodeKit(String hex, Object... overlay) throws IOException {
        return decode(
                resource("imports/segments.xml"),
                bytes(hex),
                Stream.concat(
                                Stream.of("--format", "csv", "--parameter", "GAIN", "--parameter", "ON"),
                                Stream.of(overlay))
                        .toArray());
    }

    @Test
    void laterSegmentsGiveNoValuesAndNoGapAndAnyNonZeroBooleanIsTrue() throws IOException {
        Cli run = decodeKit(SEGMENTS);
        assertThat(run.out().lines().skip(1)).containsExactly(",,SCI,5,True,", ",,SCI,5,True,");
        assertThat(run.err())
                .contains(
                        "SCI was complete in its first segment",
                        "4 packets (0 unknown, 0 damaged), 0 missing",
                        "1 packet joined");
    }

    @Test
    void aDefinitionThatMatchesOnTheFlagsGetsItsPackets() throws IOException {
        Path overlay = Files.writeString(
                folder.resolve("flags.yaml"), "format: 1\npackets: [{name: SCI, match: {FLAGS: 0..3}}]");
        assertThat(decodeKit(SEGMENTS, "--overlay", overlay).out()).contains("SCI,99,False", "SCI,77,True");
    }

    @Test
    void idlePacketsAreCountedSeparatelyAndLogNothing() throws IOException {
        assertThat(decodeKit("0008 C000 0001 0501  07FF C000 0002 555555  07FF C000 0000 55  0008 C001 0001 0600")
                        .err()
                        .strip())
                .isEqualTo("2 packets (0 unknown, 0 damaged), 0 missing, 0 bytes skipped, 2 idle packets");
    }

    @Test
    void anIdlePacketIsNoDamageWhereAllOthersHaveASecondaryHeader() throws IOException {
        byte[] idle = bytes("07FF C000 0003 55555555");
        assertThat(decode("mermag", join(inboardHousekeeping(0, 52416), idle, idle, inboardHousekeeping(1, 52416)))
                        .err()
                        .strip())
                .isEqualTo("2 packets (0 unknown, 0 damaged), 0 missing, 0 bytes skipped, 2 idle packets");
    }

    @Test
    void aWarningIsLoggedOnceForEachParameterWithItsCode() {
        Instrument kit = instrument("""
                name: kit
                packets:
                  - name: P
                    match: {sync: 0xEB}
                    fields:
                      - {name: sync, type: u8}
                      - {name: HEATER_STATE_ONE, type: u8, labels: {0: Off}}
                      - {name: HEATER_STATE_TWO, type: u8, labels: {0: Off}}
                """);
        TelemetryMonitor monitor = new TelemetryMonitor(kit.definition());
        Downlink downlink = new Downlink(kit, Framing.NATIVE, monitor, Downlink.Timing.NUMBER, item -> {});
        downlink.feed(bytes("EB0102 EB0304"), 6, null);
        downlink.finish();
        assertThat(monitor.log().entries().all())
                .hasSize(2)
                .allMatch(entry -> !entry.code().isEmpty());
    }
}
