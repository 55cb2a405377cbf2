package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import space.umbilical.Rig;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.plot.Plot;

class RecordingFlowsTest extends WindowRig {
    private void drift() {
        menu("faults", "Drift the outboard +8 V rail out of limits");
        fastForwardToText("#alarms", "above its alarm limit");
    }

    @Test
    void theWindowRecordsByItselfAndTheReplayStandsApartFromTheLiveLink() throws IOException {

        openSimulator(MERMAG, 3);
        awaitText("#recording", "Recording");
        chooseCommand("connection", "Connection test");
        press("#send");
        clickOn("#add-note");
        fill("#note-text", "Door closed");
        clickOn("#confirm");
        drift();
        clickOn("#recording");
        awaitText("#recordings", "recording");
        press("#replay");
        awaitText("#source", "REPLAY");
        clickOn("#play");
        press("#next-alarm");
        await(
                "the replay's alarm",
                () -> lookup("#alarms").queryAll().stream()
                        .allMatch(list -> !((ListView<?>) list).getItems().isEmpty()));
        List<AlarmList.Alarm> before = device().log().alarms().list();
        clickOn(onScreen(() -> from(lookup("#timeline").query().getScene().getRoot())
                .lookup("#acknowledge-all")
                .<Node>query()));
        assertThat(device().isUp()).isTrue();
        assertThat(device().log().alarms().list())
                .hasSizeGreaterThanOrEqualTo(before.size())
                .noneMatch(AlarmList.Alarm::acknowledged);
        interact(() -> window.stage().hide());
        await("the note", () -> {
            ListView<LogEntry> events = lookup("#events").query();
            events.getItems().stream()
                    .filter(entry -> entry.kind() == LogEntry.Kind.NOTE)
                    .forEach(events::scrollTo);
            return text("#events").contains("Door closed");
        });
        awaitText("#history", "executed");
        clickOn("#timeline").type(KeyCode.HOME);
        awaitText("#history", "Commands appear here");
        press("#next-command");
        awaitText("#history", "Connection test");
        clickOn("#decode-again");
        fill(
                "#overlay",
                Files.writeString(folder.resolve("o.yaml"), "title: Corrected").toString());
        clickOn("#confirm");
        awaitText(".top-bar", "Corrected");
        awaitText("#history", "Connection test");
    }

    @Test
    void chosenParametersAreExported() throws IOException {
        openSimulator(MERMAG, 10);
        fastForward("some of it on disk", () -> device().bench().recording().committedBytes() > 5000);
        showPanel("recordings");
        press("#export");
        fill("#export-search", "NME02203");
        clickOn("#exportable .check-box");
        fill("#export-from", "yesterday");
        clickOn("#confirm");
        awaitText("#problem", "'yesterday' is not a time");
        fill("#export-from", "1 s");
        pickedFile = folder.resolve("rail.csv");
        clickOn("#confirm");
        awaitText("#export-status", "written to");
        assertThat(Files.readAllLines(pickedFile))
                .hasSizeGreaterThan(1)
                .first()
                .isEqualTo("received,time,packet,NME02203,problems");
    }

    @Test
    void aLivePlotReachesBackBeyondWhatIsInMemory() {
        open(Rig.CASSIS.instrument, simulator(Framing.NATIVE, 6000));
        await("housekeeping", () -> device().monitor().mode().isPresent());
        device().commander().send(CommandSequence.of(Rig.call("SET_TM_RATE Rate=Debug")));
        Trace uptime = device().monitor().trace("FSW_UPTIME").orElseThrow();
        await(
                "old samples to be evicted",
                () -> uptime.snapshot().size() > 0 && uptime.snapshot().value(0) > 9600);
        menu("faults", "Go silent");
        showPanel("plots");
        fill("#plot-search", "uptime");
        clickOn("#plottable .check-box");
        clickOn("#span").clickOn("All that is recorded");
        Plot plot = onScreen(() -> lookup("#plot").query());
        moveTo(onScreen(() -> plot.localToScreen(66 + 0.05 * (plot.getWidth() - 80), 60)));
        await(
                "a value that only the recording has",
                () -> plot.readout().get(plot.readout().size() - 1).matches("\\d+")
                        && Double.parseDouble(plot.readout().get(plot.readout().size() - 1))
                                < uptime.snapshot().value(0) - 100);
    }

    @Test
    void anAlarmSoundsUntilItIsShelvedWithAReason() {
        openSimulator();
        AtomicInteger sounds = new AtomicInteger();
        Runnable check =
                () -> interact(() -> new AlarmSound(device(), window.settings(), sounds::incrementAndGet).refresh());
        device().log().lastingAlarm(Finding.error("test", "Too hot"), "");
        check.run();
        assertThat(sounds).hasValue(0);
        menu("link", "Sound alarms");
        check.run();
        assertThat(sounds).hasValue(1);
        awaitText("#alarms", "Too hot");
        clickOn("#alarms .shelve").clickOn("#confirm");
        awaitText("#problem", "Give a reason");
        fill("#shelve-reason", "lamp is on");
        clickOn("#confirm");
        awaitText("#alarm-count", "1 shelved");
        awaitText("#alarms", "lamp is on");
        check.run();
        assertThat(sounds).hasValue(1);
    }

    /**
     * Saves a profile for a free UDP port, and connects with it. Returns the port once the console has bound it. If another
     * process has taken the port first, this tries another one.
     */
    private int listenThroughAProfile() throws IOException {
        int port;
        try (DatagramSocket probe = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        menu("link", "Connect…").clickOn("UDP");
        fill("#udp-local", String.valueOf(port));
        fill("#profile", "Chamber");
        clickOn("#save-profile").clickOn("Cancel");
        menu("link", "Connect…")
                .clickOn("#profile .arrow-button")
                .clickOn("Chamber")
                .clickOn("#confirm");
        await("an attempt to bind the port", () -> text("#link-state").contains(String.valueOf(port)));
        return textNow("#link-state").contains("cannot listen") ? listenThroughAProfile() : port;
    }

    @Test
    void aProfileFillsTheFormAndAWrongFramingIsNamedBesideTheRawBytes() throws IOException {
        try (DatagramSocket instrumentEnd = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            open(MERMAG, new SourceSpec.Offline());
            int port = listenThroughAProfile();
            awaitText("#link-state", "waiting for a datagram to 127.0.0.1:" + port);
            byte[] bytes = join(IntStream.range(0, 9)
                    .mapToObj(i -> Framing.COBS.wrap(inboardHousekeeping(i, 52_416), START))
                    .toArray(byte[][]::new));
            instrumentEnd.send(new DatagramPacket(bytes, bytes.length, InetAddress.getLoopbackAddress(), port));
            showPanel("link");
            awaitText("#raw-bytes", Hex.spaced(Arrays.copyOf(bytes, 24)));
            awaitText("#link-hint", "They do with the framing cobs");
        }
    }
}
