package space.umbilical.instrument.marsis;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import space.umbilical.bench.Device;
import space.umbilical.bench.Tour;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.LoadSequence;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.OstTable;

/**
 * A demonstration for a terminal: a table is loaded, the science code booted, and the observation watched to its end.
 */
public final class MarsisTour implements Tour {
    @Override
    public String instrument() {
        return "marsis";
    }

    @Override
    public boolean run(Device device, Consumer<String> narrator) {
        OstTable table = OstTable.example(new OstLayout(device.definition()));
        narrator.accept("1. The operations sequence table");
        table.lines()
                .forEach(line -> narrator.accept(
                        "   %-9s %4.0f s".formatted(table.layout().text(line, OstLine.MODE), line.seconds())));
        device.bench().runUntil(() -> device.monitor().mode().isPresent(), Duration.ofSeconds(30));
        CommandSequence sequence = new LoadSequence(null, List.of(table.sequence()), null, true, null).sequence();
        device.commander().arm(sequence);
        SequenceExecution execution = device.commander().send(sequence);
        device.bench().runUntil(() -> !execution.isRunning(), Duration.ofMinutes(1));
        narrator.accept(
                "2. Loading it, and the second boot: " + execution.status().text());
        boolean ended = device.bench()
                .runUntil(
                        () -> MarsisVerifier.of(device).ostLine()
                                == table.lines().size() - 1,
                        Duration.ofMinutes(10));
        narrator.accept("3. The observation");
        device.log().entries().all().stream()
                .filter(entry -> entry.packet().equals("SIS_PROG_REP"))
                .forEach(entry -> narrator.accept("   " + entry.text()));
        device.measurements().all().stream()
                .collect(Collectors.groupingBy(
                        record -> requireNonNull(record.kind()).name(), TreeMap::new, Collectors.counting()))
                .forEach((name, count) -> narrator.accept("   " + name + ": " + Numbers.count(count, "frame")));
        return ended;
    }
}
