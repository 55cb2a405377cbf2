package space.umbilical.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import space.umbilical.ReferenceData;
import space.umbilical.plugin.Instruments;

/** How long the largest public XTCE set takes to load, each time in a new virtual machine. */
public final class Importing {
    private static final int RUNS = 5;

    private Importing() {}

    /** Prints the seconds that one load takes by the clock, and the processor time of the thread that does it. */
    public static void main(String[] args) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long processor = threads.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        Instruments.load(args[0], List.of());
        Benchmarks.say("%f %f", Benchmarks.secondsSince(start), (threads.getCurrentThreadCpuTime() - processor) / 1e9);
    }

    static void measure() throws IOException, InterruptedException {
        List<Double> elapsed = new ArrayList<>();
        List<Double> processor = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
            Process child = Benchmarks.java("-Xmx512m", Importing.class, ReferenceData.file("teams/nos3"))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String[] figures = new String(child.getInputStream().readAllBytes(), UTF_8).split("\\s", -1);
            assertThat(child.waitFor()).isZero();
            elapsed.add(Double.valueOf(figures[0]));
            processor.add(Double.valueOf(figures[1]));
        }
        Benchmarks.say(
                "loading NOS3: median %.1f s, of which the thread ran for %.1f s",
                Benchmarks.percentile(elapsed, 0.5), Benchmarks.percentile(processor, 0.5));
    }
}
