package space.umbilical.instrument.mermag.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.TelemetryMonitor;

/**
 * The settings that the instrument has reported, and whether each still holds. A report is stale after a boot, a loss of
 * the link or a command that may change the setting, and while the instrument is silent. Not thread-safe.
 */
public final class ReportedSettings {
    private static final List<String> BOOT_EVENTS = List.of("YME51806", "YME51807", "YME51808", "YME51809");
    private static final String RESET = "ZME02802";
    /** Every housekeeping packet has it, so it is overdue when the last of them is. */
    private static final String SID = "NME08003";

    public record Report(FieldValue value, double time, boolean stale) {}

    /** A command that may have changed a setting, and the value that it gives if that is plain from the command. */
    private record Change(SentCommand command, Optional<Long> value) {}

    private final Device device;
    private final SurveillanceTable surveillance;
    /** By the mnemonic of the setting. A reset is kept under the mnemonic of its command. */
    private final Map<String, Change> changes = new HashMap<>();

    private long cursor;

    public ReportedSettings(Device device) {
        this.device = device;
        surveillance = new SurveillanceTable(device.definition());
    }

    public static String reportEnabled(long sid) {
        return "NMED" + (2285 + sid);
    }

    public static String reportInterval(long sid) {
        return "NME0" + (2293 + sid);
    }

    /** No report has this setting, so it is known only from commands. */
    public static String outputEnabled(long process) {
        return "output of " + process;
    }

    /** The parameter of event 52055 that gives the rate of a science process. */
    public static String rate(long process, Sensor sensor) {
        return "NMED" + (2104 + 2 * (process - 85) + sensor.id());
    }

    public SurveillanceTable surveillance() {
        return surveillance;
    }

    /** The last report of a setting, however old it is. */
    public Optional<Report> report(String name) {
        return device.monitor()
                .parameter(name)
                .flatMap(parameter -> parameter
                        .reading()
                        .map(reading -> new Report(
                                reading.value(),
                                reading.time(),
                                parameter.isStale(device.now()) || isOutdated(name, reading.time()))));
    }

    /** The value that was reported, or else the one that a command has successfully set since. */
    public Optional<Long> known(String name) {
        return report(name)
                .filter(report -> !report.stale)
                .map(report -> report.value.raw())
                .or(() -> lastChange(name)
                        .filter(change -> change.command.progress().executed() && !isInterruptedSince(time(change)))
                        .flatMap(Change::value));
    }

    /** Whether the setting may have changed since that time. */
    public boolean isOutdated(String name, double time) {
        return isInterruptedSince(time)
                || lastChange(name)
                        .filter(change -> time(change) >= time || change.command.isPending())
                        .isPresent();
    }

    private boolean isInterruptedSince(double time) {
        TelemetryMonitor monitor = device.monitor();
        return monitor.lastLinkLoss() > time
                || BOOT_EVENTS.stream().anyMatch(event -> monitor.lastSeen(event) > time)
                || lastChange(RESET).filter(reset -> time(reset) >= time).isPresent()
                || isSilent();
    }

    /** Whether a report has become overdue since the last packet of any kind. An inactive sensor sends no reports. */
    private boolean isSilent() {
        TelemetryMonitor monitor = device.monitor();
        double lastPacket = monitor.parameter("service")
                .flatMap(ParameterState::reading)
                .map(ParameterState.Reading::time)
                .orElse(Double.NaN);
        Stream<String> sensorReadings = Stream.of(Sensor.values())
                .filter(sensor -> monitor.parameter(SetupSetting.active(sensor))
                        .flatMap(ParameterState::reading)
                        .filter(active -> active.value().raw() == 0)
                        .isEmpty())
                .flatMap(sensor -> sensor.pick(Stream.of("NME02200", "NME02203"), Stream.of("NME02214", "NME02217")));
        return Stream.concat(Stream.of(SID), sensorReadings)
                .flatMap(name -> monitor.parameter(name).stream())
                .anyMatch(report -> report.isStale(device.now()) && !report.isStale(lastPacket));
    }

    private static double time(Change change) {
        return Numbers.seconds(change.command.time());
    }

    private Optional<Change> lastChange(String name) {
        BoundedLog.NewEntries<SentCommand> news = device.history().since(cursor);
        cursor = news.cursor();
        if (news.kept() == news.entries().size()) {
            changes.clear(); // A seek in a replay starts the history again.
        }
        news.entries().forEach(this::note);
        return Optional.ofNullable(changes.get(name));
    }

    private void note(SentCommand sent) {
        String command = sent.command().definition().name();
        DecodedFields fields = sent.command().fields();
        List<Sensor> sensors = Sensor.chosenBy(fields.raw(SetupSetting.SENSOR, 2));
        BiConsumer<String, Long> sets = (name, value) -> changes.put(name, new Change(sent, Optional.of(value)));
        Consumer<String> affects = name -> changes.put(name, new Change(sent, Optional.empty()));
        switch (command) {
            case RESET -> affects.accept(RESET);
            case SurveillanceTable.COMMAND ->
                surveillance
                        .byId(fields.raw(SurveillanceTable.ID, -1))
                        .ifPresent(limit -> affects.accept(limit.field().name()));
            case "ZME00305", "ZME00306" ->
                sets.accept(reportEnabled(fields.raw("PME08003", 0)), command.equals("ZME00305") ? 1L : 0L);
            case "ZME02101", "ZME02102" ->
                sets.accept(outputEnabled(fields.raw("PME08005", 0)), command.equals("ZME02101") ? 1L : 0L);
            case "ZME00329" -> sets.accept(reportInterval(fields.raw("PME08003", 0)), fields.raw("PME08004", 0));
            case "ZME02701" ->
                sensors.forEach(
                        sensor -> sets.accept(rate(fields.raw("PME08005", 0), sensor), fields.raw("PME02100", 0)));
            default ->
                SetupSetting.ALL.stream()
                        .filter(setting -> sensors.contains(setting.sensor()) && mayChange(command, setting))
                        .forEach(setting -> affects.accept(setting.parameter()));
        }
    }

    /** A raw sensor command may change anything. A calibration mode works the calibration bits, the relay and the phase. */
    private static boolean mayChange(String command, SetupSetting setting) {
        return command.equals(setting.command())
                || command.equals("ZME02622")
                || (command.equals("ZME02702")
                        && Set.of("", "ZME02604", "ZME02606").contains(setting.command()));
    }
}
