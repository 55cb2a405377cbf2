package space.umbilical.ui.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.yaml.snakeyaml.error.Mark;
import space.umbilical.bench.Device;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.widget.LogTail;

/** The traces of a device, with a mark for each command and for each event of the instrument. */
public final class DeviceTraceSource implements TraceSource {
    private static final int MAX_MARKS = 400;

    private final Device device;
    private final DoubleSupplier present;
    private final ArchiveBackfill backfill;
    private final OnBoardLimit.Source onBoardLimits;
    private final LogTail<SentCommand> commands;
    private final LogTail<LogEntry> events;

    public DeviceTraceSource(Device device) {
        this(device, device::now);
    }

    /** The supplier gives the time at the right-hand edge, in place of the device's present: see {@link #now}. */
    public DeviceTraceSource(Device device, DoubleSupplier present) {
        this.device = device;
        this.present = present;
        backfill = new ArchiveBackfill(device);
        onBoardLimits = InstrumentPanels.of(device.definition())
                .map(panels -> panels.onBoardLimits(device))
                .orElse(OnBoardLimit.Source.NONE);
        commands = new LogTail<>(device.history(), true);
        events = new LogTail<>(device.bench().log().entries(), true);
    }

    @Override
    public Optional<Trace> trace(String name) {
        return device.monitor().trace(name);
    }

    @Override
    public Optional<ParameterState> parameter(String name) {
        return device.monitor().parameter(name);
    }

    @Override
    public List<OnBoardLimit> onBoardLimits(String name) {
        return onBoardLimits.of(name);
    }

    @Override
    public AxisScale scale() {
        return switch (device.axis()) {
            case UTC -> AxisScale.CLOCK;
            case SECONDS -> new AxisScale("s", false);
            case PACKET_NUMBER -> new AxisScale("packet", false);
        };
    }

    @Override
    public double now() {
        return present.getAsDouble();
    }

    @Override
    public Object prepare(Set<String> names, double from, double to) {
        return backfill.prepare(names, from, to);
    }

    @Override
    public Optional<Trace.Snapshot> backfill(Trace trace) {
        return backfill.of(trace);
    }

    @Override
    public String status() {
        return backfill.status();
    }

    @Override
    public boolean hasMarks() {
        return true;
    }

    @Override
    public List<Mark> marks(double from, double to) {
        commands.update();
        events.update();
        Stream<Mark> commandMarks = commands.items().stream()
                .filter(sent -> Numbers.seconds(sent.time()) <= to)
                .takeWhile(sent -> Numbers.seconds(sent.time()) >= from)
                .limit(MAX_MARKS)
                .map(sent -> new Mark(
                        Numbers.seconds(sent.time()),
                        sent.command().definition().name(),
                        sent.command().definition().title(),
                        null));
        Stream<Mark> eventMarks = events.items().stream()
                .filter(entry -> !entry.packet().isEmpty() && entry.time() >= from && entry.time() <= to)
                .limit(MAX_MARKS)
                .map(entry -> new Mark(entry.time(), entry.packet(), entry.text(), entry.severity()));
        return Stream.concat(commandMarks, eventMarks)
                .sorted(Comparator.comparingDouble(Mark::time))
                .toList();
    }
}
