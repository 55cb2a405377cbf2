package space.umbilical.benchmark;

import static space.umbilical.Fixtures.inboardHousekeeping;

import com.sun.javafx.tk.Toolkit;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.stage.Stage;
import space.umbilical.NullModem;
import space.umbilical.bench.SourceSpec;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.ui.shell.ConsoleWindow;

/** From the last byte of a packet on a pseudo-terminal, paced as at 115,200 baud, until the frame that shows its value has been rendered. */
public final class Latency {
    private static final int WARM_UP = 100;
    private static final int SAMPLES = 500;
    private static final long NANOS_A_BYTE = 10_000_000_000L / 115_200;

    private Latency() {}

    public static void main(String[] args) {
        Screen.run(() -> {
            measure(Path.of(args[0]));
            return null;
        });
    }

    private static void measure(Path folder) throws IOException {
        try (NullModem cable = new NullModem(folder).plugIn();
                OutputStream far = new FileOutputStream(cable.far.toFile())) {
            Stage stage = Screen.on(Stage::new);
            ConsoleWindow window = Screen.open(
                    stage, folder, SourceSpec.Live.at(LinkSpec.parse("serial:" + cable.near), Framing.NATIVE, 1));
            Screen.await(() -> Screen.on(() ->
                    window.device().orElseThrow().isUp() && stage.getScene().lookup("#value-NME02217") != null));
            AtomicLong rendered = new AtomicLong();
            Screen.on(() -> watch(stage, rendered));
            Random random = new Random(1);
            List<Double> millis = new ArrayList<>();
            for (int i = 0; i < WARM_UP + SAMPLES; i++) {
                LockSupport.parkNanos(50_000_000 + random.nextInt(100_000_000));
                rendered.set(0);
                long last = 0;
                for (byte one : inboardHousekeeping(i, 50_000 + i)) {
                    LockSupport.parkNanos(NANOS_A_BYTE);
                    last = System.nanoTime();
                    far.write(one);
                }
                Screen.await(() -> rendered.get() != 0);
                millis.add((rendered.get() - last) / 1e6);
            }
            List<Double> measured = millis.subList(WARM_UP, millis.size());
            Benchmarks.say(
                    "latency: median %.0f ms, 99th percentile %.0f ms, of %d packets",
                    Benchmarks.percentile(measured, 0.5), Benchmarks.percentile(measured, 0.99), SAMPLES);
        }
    }

    /** The render thread works in order, so a job behind the pulse that drew the new text ends when that frame has. */
    private static boolean watch(Stage stage, AtomicLong rendered) {
        Label value = (Label) stage.getScene().lookup("#value-NME02217");
        String[] shown = {value.getText()};
        stage.getScene().addPostLayoutPulseListener(() -> {
            if (!value.getText().equals(shown[0])) {
                shown[0] = value.getText();
                Platform.runLater(() -> {
                    var unused = Toolkit.getToolkit()
                            .addRenderJob(new com.sun.javafx.tk.RenderJob(() -> rendered.set(System.nanoTime())));
                });
            }
        });
        return true;
    }
}
