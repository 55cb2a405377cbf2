package space.umbilical.instrument.sesame;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import space.umbilical.bench.Device;
import space.umbilical.bench.Tour;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.monitoring.SampleSeries;

/** A demonstration for a terminal: a jobcard is forecast, sent and run, and the peak of each trace is printed. */
public final class SesameTour implements Tour {
    @Override
    public String instrument() {
        return "sesame";
    }

    @Override
    public boolean run(Device device, Consumer<String> narrator) {
        JobcardEditor editor = new JobcardEditor(device);
        editor.use(JobcardEditor.PRESETS.get(2));
        device.bench().runUntil(() -> device.monitor().onboardTime().isPresent(), Duration.ofSeconds(30));
        CommandSequence sequence = editor.sequence();
        narrator.accept("1. A jobcard that sounds from foot +X, and the command that runs it");
        for (Telecommand command : device.commander().preview(sequence).commands()) {
            narrator.accept("   " + Hex.spaced(command.bytes()));
            device.instrument().commands().effect(command).lines().forEach(line -> narrator.accept("   " + line));
        }
        SequenceExecution execution = device.commander().send(sequence);
        device.bench().runUntil(() -> !execution.isRunning(), Duration.ofMinutes(5));
        narrator.accept("2. " + execution.status().text());
        for (PacketRecord record : device.measurements().all()) {
            narrator.accept("3. The peaks in its " + Numbers.count(record.length(), "byte"));
            for (SampleSeries series : MeasurementInterpreter.analyse(
                            record.decode(device.instrument().telemetry()))
                    .series()) {
                double peak = IntStream.range(0, series.size())
                        .mapToDouble(i -> Math.abs(series.value(i)))
                        .max()
                        .orElse(0);
                narrator.accept("   %-6s %6s %s".formatted(series.name(), Numbers.fixed(peak, 2), series.unit()));
            }
        }
        return execution.status().state() == SequenceExecution.State.DONE;
    }
}
