package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.TextArea;
import javafx.stage.Window;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import space.umbilical.Cli;
import space.umbilical.GuidePage;
import space.umbilical.Rig;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instruments;
import space.umbilical.ui.plot.PngWriter;

/** Makes the guide's pictures. Its name keeps it out of the usual test run. */
class Screenshots extends WindowRig {
    private void shoot(String name) {
        sleep(600);
        // Those that the guide does not show are only there to be looked at.
        Path file = Path.of(
                name.startsWith("x-") || Integer.getInteger("width") != null ? "target" : "user-guide/images",
                name + ".png");
        interact(() -> PngWriter.write(window.stage().getScene().snapshot(null), file));
        assertThat(file).isNotEmptyFile();
    }

    private void resize(int width, int height) {
        interact(() -> {
            window.stage().setWidth(Integer.getInteger("width", width));
            window.stage().setHeight(Integer.getInteger("height", height));
        });
    }

    /** The pictures show where recordings go, and a temporary folder's name would only distract. */
    @BeforeEach
    void useAPlainFolder() throws IOException {
        folder = Path.of("target", "bench-1");
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        Files.createDirectories(folder);
    }

    @Test
    void takeTheTutorial() throws IOException {
        GuidePage.saveFiles("user-guide/add-your-instrument.md", folder);
        open(
                Instruments.load(folder.resolve("dust").toString(), List.of()),
                SourceSpec.Live.at(new LinkSpec.Simulated(false), Framing.NATIVE, 20));
        resize(1280, 720);
        sleep(5000);
        shoot("tutorial");
    }

    /** Needs Chromium on the PATH. */
    @Test
    void takeTheReport() throws IOException, InterruptedException {
        Path page = folder.resolve("report.html").toAbsolutePath();
        Path picture = Path.of("user-guide/images/report.png").toAbsolutePath();
        assertThat(Cli.run(
                                "run",
                                "mermag",
                                "boot",
                                "--link",
                                "sim:cold",
                                "--speed",
                                "max",
                                "--fault",
                                "drift",
                                "--report",
                                page)
                        .status())
                .isOne();
        List<String> call = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--user-data-dir=" + page.resolveSibling("browser"),
                "--window-size=1200,1100",
                "--screenshot=" + picture,
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            call.add(1, "--no-sandbox");
        }
        assertThat(new ProcessBuilder(call)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void takeTheReplay() {
        openSimulator(MERMAG, 10);
        resize(1500, 880);
        sleep(2000);
        chooseCommand("connection", "Connection test");
        press("#send");
        device().log().addNote("Chamber at 20 mbar");
        sleep(1500);
        menu("faults", "Drift the outboard +8 V rail out of limits");
        awaitText("#alarms", "above its alarm limit");
        device().log().shelve(device().log().alarms().list().get(0), Duration.ofMinutes(30), "known drift");
        showPanel("link");
        shoot("x-link");
        showPanel("recordings");
        press("#export");
        sleep(600);
        shootDialog("x-export");
        clickOn("Cancel");
        menu("link", "Connect…");
        shootDialog("x-connect");
        clickOn("Cancel");
        shoot("x-recordings");
        ReplayControl replay = new ReplayControl(
                new CaptureFile(device().bench().recording().file().orElseThrow(), null));
        closeAll();
        open(MERMAG, new SourceSpec.Replay(replay));
        resize(1500, 880);
        showPanel("overview");
        press("#next-alarm");
        press("#next-alarm");
        shoot("replay");
    }

    /** The dialog in front. */
    private void shootDialog(String name) {
        sleep(600);
        interact(() -> PngWriter.write(
                Window.getWindows()
                        .get(Window.getWindows().size() - 1)
                        .getScene()
                        .snapshot(null),
                Path.of(name.startsWith("x-") ? "target" : "user-guide/images", name + ".png")));
    }

    @Test
    void takeTheProcedures() {
        openSimulator(MERMAG, 1);
        resize(1500, 880);
        showPanel("procedures");
        shoot("x-no-procedure");
        clickOn("#examples").clickOn("functional-test");
        press("#run");
        fastForwardToText("#question", "interlock");
        await("the answer can be given", () -> isEnabled("#yes"));
        shoot("procedure");
        press("#abort");
        awaitText("#run-summary", "Aborted");
        clickOn("New");
        clickOn("#editor").write("sned ZME01701\nexpect NME02203 between 9 and 7\nsend ZME026");
        awaitText("#mistakes", "Line 3");
        shoot("x-mistakes");
    }

    @Test
    void takePtolemy() {
        openSimulator(Rig.PTOLEMY.instrument, 3);
        resize(1500, 880);
        showPanel("enables");
        awaitText("#state-PWM", "as on board");
        clickOn("#PWM-15").clickOn("#PWM-14").clickOn("#Critical-0");
        shoot("enables");
        chooseCommand("ice", "Ice core analysis (HTO)");
        clickOn("#argument-Tank").clickOn("Tank 1  (1)");
        press("#send");
        showPanel("science");
        awaitText("#events", "has run to its end");
        clickOn("#logarithmic");
        shoot("spectrum");
        showPanel("auxiliary");
        shoot("x-auxiliary");
        showPanel("overview");
        shoot("x-ptolemy");
    }

    @Test
    void takeCassis() {
        openSimulator(Rig.CASSIS.instrument, 3);
        resize(1500, 880);
        showPanel("thermal");
        clickOn("#argument-Zone2");
        fill("#argument-Zone2Max", "2400");
        fill("#argument-Zone2Min", "2380");
        press("#send");
        chooseCommand("absolute", "Move motor to absolute position");
        fill("#argument-Position", "18000");
        fill("#argument-Timestamp", "now + 5 min");
        press("#send");
        shoot("x-time-tag");
        showPanel("imaging");
        clickOn("#take");
        press("#send");
        fastForwardToText("#job-status", "The dump is the table");
        shoot("imaging");
        showPanel("science");
        fastForwardToText("#images", "4 windows, 4 exposures");
        fastForward("the last window", () -> !text("#images").contains("incomplete"));
        shoot("image");
        showPanel("queue");
        shoot("x-queue");
        showPanel("thermal");
        shoot("x-thermal");
        showPanel("update");
        clickOn("#example-image");
        shoot("x-update");
        showPanel("overview");
        shoot("x-overview");
        showPanel("definition");
        clickOn("#learn");
        // Made-up commands, with other tags and a CRC that starts at 0x1D0F.
        interact(() -> lookup("#real-commands").<TextArea>query().setText("""
                10:00:00 TX F0 0B 0C 09 50 04 00 00 00 07 5B 01 01 8D D7
                10:00:01 TX F0 0E A3 0C 50 04 00 00 00 08 5C 04 5A 00 A5 00 39 B7
                10:00:02 TX F0 15 03 13 50 04 00 00 00 09 51 08 2F 00 00 00 00 00 00 00 52 01 04 49 09
                """));
        awaitText("#learned-findings", "Confirmed");
        interact(() -> lookup("#real-commands").query().getScene().getWindow().setWidth(900));
        shootDialog("learn");
    }

    @Test
    void takeSesame() {
        openSesame();
        interact(() -> {
            window.stage().setWidth(1500);
            window.stage().setHeight(940);
        });
        showPanel("control-table");
        fill("#argument-NFREQ", "12");
        fill("#fill-from", "100");
        clickOn("Logarithmic");
        press("#send");
        awaitText("#job-status", "The dump is the table");
        fill("#argument-SFREQ", "48000");
        shoot("control-table");
        showPanel("jobcard");
        clickOn("#presets").clickOn("Wait for a hammer stroke");
        press("#send");
        awaitText("#job-status", "echoed jobcard");
        moveTo("#TRG_SRC-pX-z");
        shoot("jobcard");
        showPanel("science");
        moveTo("#source");
        shoot("casse");
        showPanel("telemetry");
        shoot("x-derived");
    }

    @Test
    void takeMarsis() {
        openMarsis(6);
        interact(() -> {
            window.stage().setWidth(1500);
            window.stage().setHeight(880);
        });
        showPanel("ost");
        pickedFile = Path.of("resources/instruments/marsis/examples/observation.csv");
        clickOn("Open");
        showPanel("sequence");
        press("#arm");
        clickOn("#send");
        awaitText("#job-status", "3 commands accepted");
        shoot("load-sequence");
        showPanel("ost");
        await("the first line", () -> MarsisVerifier.of(device()).ostLine() >= 0);
        awaitText("#running-line", "Line 2");
        clickOn(cell("#ost", 1, 4));
        shoot("ost");
        showPanel("radargram");
        sleep(2_000);
        moveTo("#radargram");
        shoot("radargram");
    }

    @Test
    void takeTheDefinition() {
        openSimulator();
        resize(1500, 880);
        showPanel("telemetry");
        fill("#telemetry-search", "NME02200");
        awaitText("#telemetry", "NME02200");
        clickOn(cell("#telemetry", 0, 0));
        press("#edit-limits");
        shootDialog("x-limits");
        clickOn("Cancel");
        press("#edit-calibration");
        fill("#curve", "-250 0.0075");
        fill("#unit", "degC");
        shootDialog("x-calibration");
        press("#confirm");
        shoot("x-telemetry");
        showPanel("definition");
        shoot("definition");
        clickOn("Correct…");
        shootDialog("x-correct");
    }

    @Test
    void takeMermag() {
        openSimulator();
        interact(() -> {
            window.stage().setWidth(1500);
            window.stage().setHeight(880);
        });
        sleep(38_000);
        showPanel("science");
        shoot("science");
        showPanel("limits");
        fill("#units-21", "7.5");
        shoot("surveillance");
        press("#send");
        awaitText("#alarms", "Housekeeping anomaly");
        chooseCommand("memory", "Load memory");
        clickOn("#argument-PME06061").clickOn("BootImage  (195)");
        fill("#argument-PME06065", "0x40100000");
        fill("#argument-PME06069", "DEADBEEF 01020304");
        moveTo("#argument-PME06065");
        shoot("commands");
        showPanel("overview");
        menu("faults", "Drift the outboard +8 V rail out of limits");
        moveTo("#source");
        awaitText("#alarms", "above its alarm limit");
        sleep(4000);
        shoot("overview");
        showPanel("plots");
        moveTo("#plot").moveBy(300, 0);
        shoot("plots");
    }

    @Test
    void takeMermagPlanning() {
        openSimulator();
        resize(1366, 820);
        showPanel("budget");
        awaitText("#data-rate", "14633");
        fill("#budget-sid-9", "1800 s");
        shoot("budget");
        chooseCommand("ZME02601", "Set ADC weights");
        clickOn("#argument-PME02030").clickOn("MAGOB  (0)");
        fill("#argument-PME02050", "40402");
        fill("#argument-PME02051", "22000");
        fill("#argument-PME02052", "55000");
        press("#send");
        showPanel("setup");
        press("#select-differences");
        shoot("setup");
    }
}
