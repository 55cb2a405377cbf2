package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks that are named, each in a virtual machine of its own, and prints what they measure. */
public final class Benchmarks {
    private static final List<String> ALL = List.of("decode", "live", "latency", "plot", "files", "import", "launch");

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "speed").toAbsolutePath();
        try {
            for (String name : args[0].equals("all") ? ALL : List.of(args[0].split(","))) {
                switch (name) {
                    case "decode" -> decode();
                    case "live" -> child(LivePath.class, "-Xmx512m", folder);
                    case "latency" -> child(Latency.class, "-Xmx512m", folder);
                    case "plot" -> child(PlotFrames.class, "-Xmx4g", folder);
                    case "files" -> child(LargeFiles.class, "-Xmx1g", folder);
                    case "import" -> Importing.measure();
                    case "launch" -> Launching.measure(folder);
                    default -> throw new IllegalArgumentException(name + " is none of " + ALL);
                }
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static ProcessBuilder java(String heap, Class<?> main, Object... args) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                heap,
                                "-XX:+UseSerialGC",
                                "-Dprism.order=sw",
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        Stream.of(args))
                .map(String::valueOf)
                .toList());
    }

    static double percentile(Collection<Double> values, double share) {
        double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    /** A line of the process's status in Linux, in MB. */
    static double megabytes(long pid, String key) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                .filter(line -> line.startsWith(key))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .findFirst()
                .orElse(0);
    }

    private static void child(Class<?> main, String heap, Path folder) throws IOException, InterruptedException {
        assertThat(java(heap, main, folder).inheritIO().start().waitFor())
                .as(main.getSimpleName())
                .isZero();
    }

    private static void decode() throws RunnerException {
        for (String data : List.of("jpss", "codice", "mermag")) {
            Collection<RunResult> results = new Runner(new OptionsBuilder()
                            .include("DecodeBenchmark." + (data.equals("jpss") ? "" : "(umbilical|yamcs)"))
                            .param("data", data)
                            .forks(2)
                            .warmupIterations(12)
                            .warmupTime(TimeValue.seconds(1))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.seconds(1))
                            .addProfiler("gc")
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run();
            results.forEach(result -> say(
                    "decode %s, %s: %,.0f +- %,.0f packets/s, %,.0f bytes allocated a packet",
                    data,
                    result.getParams().getBenchmark().replaceFirst(".*\\.", ""),
                    result.getPrimaryResult().getScore(),
                    result.getPrimaryResult().getScoreError(),
                    result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
        }
    }
}
