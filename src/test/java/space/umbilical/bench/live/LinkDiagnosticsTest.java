package space.umbilical.bench.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.join;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import space.umbilical.Rig;
import space.umbilical.Samples;
import space.umbilical.SoakProfile;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.tm.Packet;
import space.umbilical.config.LinkProfiles;
import space.umbilical.config.UserFolders;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.Simulator;

class LinkDiagnosticsTest {
    /** A console's downlink and diagnostics, which get the line in pieces. */
    private static LinkDiagnostics listen(Rig console, Framing framing, byte[] line, EventLog log) {
        List<TelemetryItem> items = new ArrayList<>();
        TelemetryMonitor monitor = new TelemetryMonitor(console.instrument.definition(), Packet::describe, false, log);
        Downlink downlink = new Downlink(console.instrument, framing, monitor, Downlink.Timing.NUMBER, items::add);
        LinkDiagnostics diagnostics =
                new LinkDiagnostics(() -> console.instrument, downlink.advisor(), true, text -> {});
        for (int at = 0; at < line.length; at += 300) {
            byte[] piece = Arrays.copyOfRange(line, at, Math.min(line.length, at + 300));
            diagnostics.received(0, piece);
            downlink.feed(piece, piece.length, null);
            items.forEach(diagnostics::decoded);
            items.clear();
        }
        downlink.pause();
        items.forEach(diagnostics::decoded);
        return diagnostics;
    }

    private static String hint(Rig console, Framing framing, byte[] line) {
        LinkDiagnostics diagnostics = listen(console, framing, line, new EventLog(() -> 0));
        diagnostics.tick(5);
        return diagnostics.hint();
    }

    private static byte[] line(Rig rig, Framing framing) {
        return join(Samples.packets(rig).stream()
                .limit(30)
                .map(packet -> framing.wrap(packet, START))
                .toArray(byte[][]::new));
    }

    @Test
    void bytesThatMakeNoPacketsGetTheLikelyCause() {
        byte[] noise = new byte[2000];
        new Random(1).nextBytes(noise);
        assertThat(hint(Rig.MERMAG, Framing.SYNC, line(Rig.MERMAG, Framing.COBS)))
                .endsWith("They do with the framing cobs.");
        assertThat(hint(Rig.MARSIS, Framing.NATIVE, line(Rig.CASSIS, Framing.SLIP)))
                .endsWith("They look like CaSSIS, with the framing slip.");
        assertThat(hint(Rig.MERMAG, Framing.NATIVE, line(Rig.MERMAG, Framing.SLIP)))
                .endsWith("with the framing slip.");
        assertThat(hint(Rig.MERMAG, Framing.NATIVE, noise)).contains("Check the baud rate");
        assertThat(hint(Rig.MERMAG, Framing.NATIVE, line(Rig.MERMAG, Framing.NATIVE)))
                .isEmpty();
    }

    /** What a console in native framing logs about its framing. */
    private static List<String> saidOf(Rig rig, byte[] line) {
        EventLog log = new EventLog(() -> 0);
        listen(rig, Framing.NATIVE, line, log);
        return log.entries().all().stream()
                .filter(entry -> entry.code().startsWith("framing-"))
                .map(LogEntry::text)
                .toList();
    }

    @Test
    void aStuffedLinkInWhichNativeFramingFindsSomePacketsIsNamedOnce() {
        PacedClock clock = PacedClock.stepped(START);
        Simulator far = Rig.MERMAG.instrument.simulator(Framing.COBS, clock, false);
        byte[] line = new byte[0];
        while (line.length < 30_000) {
            clock.pause(Duration.ofMillis(100));
            line = join(line, far.advance());
        }
        assertThat(saidOf(Rig.MERMAG, line)).singleElement().asString().endsWith("with the framing cobs.");
    }

    @ParameterizedTest
    @EnumSource
    void aNoisyNativeLinkIsNotTakenForAnotherFraming(Rig rig) {
        Random random = new Random(1);
        byte[] sound = line(rig, Framing.NATIVE);
        for (int round = 0; round < SoakProfile.rounds(10, 200); round++) {
            byte[] line = Arrays.copyOfRange(sound, random.nextInt(40), sound.length);
            random.ints(10, 0, line.length).forEach(at -> line[at] = (byte) random.nextInt());
            assertThat(saidOf(rig, line)).isEmpty();
        }
    }

    @Test
    void profilesAreSavedFoundByAnyCaseAndRemoved(@TempDir Path folder) {
        LinkProfiles profiles = LinkProfiles.in(UserFolders.in(folder.resolve("new")));
        LinkProfiles.Profile chamber = new LinkProfiles.Profile(
                "Chamber: \"A\"", LinkSpec.parse("serial:COM3?baud=9600&parity=odd"), Framing.COBS);
        profiles.save(chamber);
        profiles.save(new LinkProfiles.Profile("lan", LinkSpec.parse("udp:localhost:5000?local=5001"), Framing.NATIVE));
        assertThat(profiles.find("chamber: \"a\"")).isEqualTo(chamber);
        profiles.remove(chamber.name());
        assertThatThrownBy(() -> profiles.find("x")).hasMessageEndingWith("has lan");
        profiles.remove("lan");
        assertThat(profiles.all()).isEmpty();
    }
}
