package space.umbilical.instrument.sesame;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Frame;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Telecommand;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.science.SesameScience;
import space.umbilical.monitoring.Series;

/** A demonstration for a terminal: a jobcard is forecast, sent and run, and its traces are summed up. */
final class SoundingTour {
    private SoundingTour() {}

    static boolean run(Bench bench, Consumer<String> say) {
        JobcardEditor editor = new JobcardEditor(bench);
        editor.use(JobcardEditor.PRESETS.get(2));
        bench.runUntil(() -> bench.monitor().onboardTime().isPresent(), Duration.ofSeconds(30));
        Order order = editor.order();
        say.accept("1. A jobcard that sounds from foot +X, and the command that runs it");
        for (Telecommand command : bench.commander().draft(order).commands()) {
            say.accept("   " + Hex.spaced(command.bytes()));
            bench.instrument().commands().effect(command).lines().forEach(line -> say.accept("   " + line));
        }
        Job job = bench.commander().send(order);
        bench.runUntil(() -> !job.isRunning(), Duration.ofMinutes(5));
        say.accept("2. " + job.status().text());
        for (Frame frame : bench.measurements().all()) {
            say.accept("3. The peaks in its " + Numbers.count(frame.length(), "byte"));
            for (Series series : SesameScience.of(
                            frame.decode(bench.instrument().telemetry()))
                    .series()) {
                double peak = IntStream.range(0, series.size())
                        .mapToDouble(i -> Math.abs(series.value(i)))
                        .max()
                        .orElse(0);
                say.accept("   %-6s %6s %s".formatted(series.name(), Numbers.fixed(peak, 2), series.unit()));
            }
        }
        return job.status().state() == Job.State.DONE;
    }
}
