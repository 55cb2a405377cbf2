package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import space.umbilical.definition.Numbers;

/** The packaged program from outside: until its window is on show and has been refreshed, and then its load while the simulator runs. Needs xdotool. */
final class Launching {
    private static final Path LAUNCHER = Path.of("target/bench/image/umbilical/bin/umbilical");
    private static final int LAUNCHES = 5;
    private static final int SETTLING_SECONDS = 90;
    private static final int SECONDS = 60;

    private Launching() {}

    static void measure(Path folder) throws IOException, InterruptedException {
        assertThat(LAUNCHER)
                .as("the launcher, which the profile 'installer' builds")
                .exists();
        // As the package does when it is installed.
        assertThat(new ProcessBuilder(LAUNCHER.resolveSibling("prepare").toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        List<Double> seconds = new ArrayList<>();
        for (int i = 0; i < LAUNCHES; i++) {
            long start = System.nanoTime();
            Process console = start(folder.resolve("home" + i), "mermag");
            try {
                seconds.add(untilUsable(folder.resolve("home" + i), start));
            } finally {
                console.destroy();
                console.waitFor();
            }
        }
        Benchmarks.say(
                "launch with the simulator: median %.1f s, slowest %.1f s",
                Benchmarks.percentile(seconds, 0.5), Benchmarks.percentile(seconds, 1));
        for (String instrument : List.of("mermag", "ptolemy")) {
            Process console = start(folder.resolve(instrument), instrument);
            try {
                TimeUnit.SECONDS.sleep(SETTLING_SECONDS);
                Duration before = console.info().totalCpuDuration().orElseThrow();
                TimeUnit.SECONDS.sleep(SECONDS);
                Benchmarks.say(
                        "idle with the simulator of %s: %.1f %% of one core, %.0f MB resident",
                        instrument,
                        100
                                * Numbers.seconds(console.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before))
                                / SECONDS,
                        Benchmarks.megabytes(console.pid(), "VmRSS"));
            } finally {
                console.destroy();
                console.waitFor();
            }
        }
    }

    private static Process start(Path home, String instrument) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder(LAUNCHER.toString(), instrument, "--link", "sim").inheritIO();
        launcher.environment().put("UMBILICAL_HOME", home.toString());
        return launcher.start();
    }

    /** The window is mapped, and its first refresh has saved the settings. */
    private static double untilUsable(Path home, long start) throws IOException, InterruptedException {
        while (!Files.exists(home.resolve("settings.json"))
                || new ProcessBuilder("xdotool", "search", "--onlyvisible", "--name", "MERMAG")
                                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .redirectErrorStream(true)
                                .start()
                                .waitFor()
                        != 0) {
            assertThat(Benchmarks.secondsSince(start)).isLessThan(60);
            TimeUnit.MILLISECONDS.sleep(20);
        }
        return Benchmarks.secondsSince(start);
    }
}
