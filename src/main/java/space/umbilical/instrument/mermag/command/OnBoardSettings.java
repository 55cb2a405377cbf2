package space.umbilical.instrument.mermag.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import space.umbilical.bench.Device;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.TelemetryMonitor;

/**
 * What is known of the instrument's settings. Their reports can be half an hour apart. A report becomes stale after a
 * boot, a loss of the link, or a command that changes the setting. Not thread-safe.
 */
final class OnBoardSettings {
    private static final List<String> BOOT_EVENTS = List.of("YME51806", "YME51807", "YME51809");
    private static final int SETUP_SID = 9;

    private final Device device;
    /** The last command for each setting. The key is a surveillance id, or "interval" or "switch" for SID 9. */
    private final Map<String, SentCommand> commanded = new HashMap<>();

    private long cursor;

    OnBoardSettings(Device device) {
        this.device = device;
    }

    /** The last value reported in SID 9, unless it is stale. */
    Optional<Long> limit(SurveillanceParameter parameter) {
        return reported(parameter.field().name(), lastCommand(String.valueOf(parameter.id())));
    }

    /** The interval of SID 9, in cycles of 125 ms. */
    Optional<Long> setupInterval() {
        return reportedOrSet("NME02302", "interval", command -> command.fields().raw("PME08004"));
    }

    Optional<Boolean> isSetupEnabled() {
        return reportedOrSet(
                        "NMED2294",
                        "switch",
                        command -> command.definition().name().equals("ZME00305") ? 1 : 0)
                .map(on -> on == 1);
    }

    OptionalLong mode() {
        return device.monitor().mode();
    }

    private Optional<Long> reportedOrSet(String name, String key, ToLongFunction<Telecommand> value) {
        Optional<SentCommand> command = lastCommand(key);
        return reported(name, command)
                .or(() -> command.filter(sent ->
                                sent.progress().executed() && Numbers.seconds(sent.time()) >= lastBootOrLinkLoss())
                        .map(sent -> value.applyAsLong(sent.command())));
    }

    private Optional<Long> reported(String name, Optional<SentCommand> command) {
        return device.monitor()
                .parameter(name)
                .flatMap(ParameterState::reading)
                .filter(reading -> reading.time() >= lastBootOrLinkLoss()
                        && command.filter(sent -> Numbers.seconds(sent.time()) >= reading.time())
                                .isEmpty())
                .map(reading -> reading.value().raw());
    }

    private double lastBootOrLinkLoss() {
        TelemetryMonitor monitor = device.monitor();
        return DoubleStream.concat(
                        BOOT_EVENTS.stream().mapToDouble(monitor::lastSeen), DoubleStream.of(monitor.lastLinkLoss()))
                .max()
                .orElseThrow();
    }

    private Optional<SentCommand> lastCommand(String key) {
        BoundedLog.NewEntries<SentCommand> news = device.history().since(cursor);
        cursor = news.cursor();
        for (SentCommand sent : news.entries()) {
            DecodedFields fields = sent.command().fields();
            fields.find(SurveillanceTable.ID).ifPresent(id -> commanded.put(String.valueOf(id.raw()), sent));
            if (fields.find("PME08003").filter(sid -> sid.raw() == SETUP_SID).isPresent()) {
                commanded.put(fields.find("PME08004").isPresent() ? "interval" : "switch", sent);
            }
        }
        return Optional.ofNullable(commanded.get(key));
    }
}
