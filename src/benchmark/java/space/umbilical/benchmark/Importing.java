package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import space.umbilical.Main;
import space.umbilical.ReferenceData;

/** How long the largest public XTCE sets take to load: {@code check}, from the start of a new virtual machine to its end. */
final class Importing {
    private static final int RUNS = 5;

    private Importing() {}

    static void measure() throws IOException, InterruptedException {
        for (String set : List.of("teams/nos3", "teams/govsat")) {
            List<Double> seconds = new ArrayList<>();
            for (int i = 0; i < RUNS; i++) {
                long start = System.nanoTime();
                assertThat(Benchmarks.java("-Xmx512m", Main.class, "check", ReferenceData.file(set))
                                .redirectErrorStream(true)
                                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .waitFor())
                        .isZero();
                seconds.add(Benchmarks.secondsSince(start));
            }
            Benchmarks.say(
                    "check %s: median %.1f s, slowest %.1f s",
                    set, Benchmarks.percentile(seconds, 0.5), Benchmarks.percentile(seconds, 1));
        }
    }
}
