package space.umbilical.instrument.mermag;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import space.umbilical.bench.Device;
import space.umbilical.bench.Tour;
import space.umbilical.bits.Hex;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.LimitEditor;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.instrument.mermag.telemetry.FieldSeries;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.Trace;

/** A demonstration for a terminal: a surveillance limit is lowered until the instrument reports an anomaly. */
public final class MermagTour implements Tour {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final String LIMIT = "OB P8VU upper";
    private static final String LOWERED = "7.5 V";

    @Override
    public String instrument() {
        return "mermag";
    }

    @Override
    public boolean run(Device device, Consumer<String> narrator) {
        LimitEditor editor = new LimitEditor(device);
        SurveillanceParameter limit = editor.surveillance().find(LIMIT);
        TelemetryMonitor monitor = device.monitor();
        if (!device.bench()
                .runUntil(
                        () -> monitor.trace("IB Z").isPresent()
                                && editor.onBoard(limit).isPresent(),
                        TIMEOUT)) {
            narrator.accept("No telemetry came.");
            return false;
        }
        narrator.accept("1. Housekeeping, against its ground limits");
        editor.surveillance().channels().stream()
                .filter(channel -> channel.sensor() == Sensor.OB)
                .flatMap(channel -> monitor.parameter(channel.reading()).stream())
                .forEach(parameter -> parameter
                        .reading()
                        .filter(reading -> reading.level() != null)
                        .ifPresent(reading -> narrator.accept("   %-20s %9s %-3s %-8s %s"
                                .formatted(
                                        parameter.title(),
                                        reading.value().text(),
                                        reading.value().unit(),
                                        requireNonNull(reading.level()).word(),
                                        requireNonNull(parameter.limit()).nominalBand()))));
        narrator.accept("2. The magnetic field");
        for (String axis : FieldSeries.AXES) {
            Trace.Snapshot samples = monitor.trace("OB " + axis).orElseThrow().snapshot();
            narrator.accept("   %-20s %9s nT"
                    .formatted("OB " + axis, Numbers.fixed(samples.value(samples.size() - 1), 2)));
        }

        narrator.accept("3. Lowering %s from %s to %s"
                .formatted(LIMIT, limit.text(editor.lastRead(limit).orElseThrow()), LOWERED));
        editor.edit(limit, LOWERED);
        editor.findings().forEach(finding -> narrator.accept("   " + finding));
        CommandSequence sequence = editor.sequence();
        device.commander()
                .preview(sequence)
                .commands()
                .forEach(command -> narrator.accept("   " + Hex.spaced(command.bytes())));

        narrator.accept("4. Sending");
        SequenceExecution execution = device.commander().send(sequence);
        device.bench().runUntil(() -> !execution.isRunning(), TIMEOUT);
        for (SentCommand sent : device.history().all()) {
            SentCommand.Progress progress = sent.progress();
            narrator.accept("   %s: sent%s, %s"
                    .formatted(
                            sent.command().definition().name(),
                            progress.accepted() ? ", accepted" : "",
                            progress.word()));
        }
        narrator.accept("   %s: %s is %s"
                .formatted(
                        execution.status().text(),
                        LIMIT,
                        limit.text(editor.lastRead(limit).orElseThrow())));

        narrator.accept("5. The instrument's own surveillance");
        Supplier<Optional<LogEntry>> anomaly = () -> monitor.log().entries().all().stream()
                .filter(entry -> entry.packet().equals("YME51818"))
                .findFirst();
        boolean tripped = device.bench().runUntil(() -> anomaly.get().isPresent(), TIMEOUT);
        narrator.accept("   " + anomaly.get().map(LogEntry::toString).orElse("No anomaly event came."));
        return tripped && execution.status().state() == SequenceExecution.State.DONE;
    }
}
