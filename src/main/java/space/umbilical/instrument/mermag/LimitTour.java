package space.umbilical.instrument.mermag;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import space.umbilical.bench.Bench;
import space.umbilical.bits.Hex;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Monitor;
import space.umbilical.monitoring.Trace;

/** The console's first demonstration, for a terminal: a limit is lowered in volts until the instrument complains. */
final class LimitTour {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String LIMIT = "OB P8VU upper";
    private static final String LOWERED = "7.5 V";

    private LimitTour() {}

    static boolean run(Bench bench, Consumer<String> say) {
        LimitEditor editor = new LimitEditor(bench);
        SurveillanceParameter limit = editor.surveillance().find(LIMIT);
        Monitor monitor = bench.monitor();
        if (!bench.runUntil(
                () -> monitor.trace("IB Z").isPresent() && editor.onBoard(limit).isPresent(), PATIENCE)) {
            say.accept("No telemetry came.");
            return false;
        }
        say.accept("1. Housekeeping, against its ground limits");
        editor.surveillance().watches().stream()
                .filter(watch -> watch.sensor() == Sensor.OB)
                .flatMap(watch -> monitor.channel(watch.reading()).stream())
                .forEach(channel -> channel.reading()
                        .filter(reading -> reading.level() != null)
                        .ifPresent(reading -> say.accept("   %-20s %9s %-3s %-8s %s"
                                .formatted(
                                        channel.title(),
                                        reading.value().text(),
                                        reading.value().unit(),
                                        requireNonNull(reading.level()).word(),
                                        requireNonNull(channel.limit()).safe()))));
        say.accept("2. The magnetic field");
        for (String axis : FieldInterpreter.AXES) {
            Trace.View samples = monitor.trace("OB " + axis).orElseThrow().view();
            say.accept("   %-20s %9s nT".formatted("OB " + axis, Numbers.fixed(samples.value(samples.size() - 1), 2)));
        }

        say.accept("3. Lowering %s from %s to %s"
                .formatted(LIMIT, limit.text(editor.lastRead(limit).orElseThrow()), LOWERED));
        editor.edit(limit, LOWERED);
        editor.findings().forEach(finding -> say.accept("   " + finding));
        Order order = editor.order();
        bench.commander().draft(order).commands().forEach(command -> say.accept("   " + Hex.spaced(command.bytes())));

        say.accept("4. Sending");
        Job job = bench.commander().send(order);
        bench.runUntil(() -> !job.isRunning(), PATIENCE);
        for (Transmission sent : bench.history().all()) {
            Transmission.Progress progress = sent.progress();
            say.accept("   %s: sent%s, %s"
                    .formatted(
                            sent.command().definition().name(),
                            progress.accepted() ? ", accepted" : "",
                            progress.word()));
        }
        say.accept("   %s: %s is %s"
                .formatted(
                        job.status().text(),
                        LIMIT,
                        limit.text(editor.lastRead(limit).orElseThrow())));

        say.accept("5. The instrument's own surveillance");
        Supplier<Optional<LogEntry>> anomaly = () -> monitor.log().all().stream()
                .filter(entry -> entry.packet().equals("YME51818"))
                .findFirst();
        boolean tripped = bench.runUntil(() -> anomaly.get().isPresent(), PATIENCE);
        say.accept("   " + anomaly.get().map(LogEntry::toString).orElse("No anomaly event came."));
        return tripped && job.status().state() == Job.State.DONE;
    }
}
