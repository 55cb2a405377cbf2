package space.umbilical.instrument.marsis;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import space.umbilical.bench.Bench;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Numbers;

/** A demonstration for a terminal: a table is loaded, the science code booted, and the observation watched to its end. */
final class ObservationTour {
    private ObservationTour() {}

    static boolean run(Bench bench, Consumer<String> say) {
        OstTable table = OstTable.example(new OstLayout(bench.definition()));
        say.accept("1. The operations sequence table");
        table.lines()
                .forEach(line -> say.accept(
                        "   %-9s %4.0f s".formatted(table.layout().text(line, OstLine.MODE), line.seconds())));
        bench.runUntil(() -> bench.monitor().mode().isPresent(), Duration.ofSeconds(30));
        Order order = new LoadSequence(null, List.of(table.order()), true, null).order();
        bench.commander().arm(order);
        Job job = bench.commander().send(order);
        bench.runUntil(() -> !job.isRunning(), Duration.ofMinutes(1));
        say.accept("2. Loading it, and the second boot: " + job.status().text());
        boolean ended =
                bench.runUntil(() -> Standby.of(bench).line() == table.lines().size() - 1, Duration.ofMinutes(10));
        say.accept("3. The observation");
        bench.monitor().log().all().stream()
                .filter(entry -> entry.packet().equals("SIS_PROG_REP"))
                .forEach(entry -> say.accept("   " + entry.text()));
        bench.measurements().all().stream()
                .collect(Collectors.groupingBy(
                        frame -> requireNonNull(frame.kind()).name(), TreeMap::new, Collectors.counting()))
                .forEach((name, count) -> say.accept("   " + name + ": " + Numbers.count(count, "frame")));
        return ended;
    }
}
