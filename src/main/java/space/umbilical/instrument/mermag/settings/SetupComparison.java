package space.umbilical.instrument.mermag.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Field;
import space.umbilical.instrument.mermag.command.LimitEditor;
import space.umbilical.instrument.mermag.command.ReportedSettings;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SetupSetting;
import space.umbilical.monitoring.ParameterState;

/**
 * The model behind the set-up panel. It compares the reported settings of the sensors with Table 5-101, whose values are
 * the defaults of the definition, and prepares commands for the differences that the operator selects. Not thread-safe.
 */
public final class SetupComparison {
    public enum State {
        MATCHES,
        DIFFERS,
        /** It was reported, but may have changed since. */
        STALE,
        UNREAD
    }

    /** A setting, its field in the definition, and its raw value in the table. */
    public record Row(SetupSetting setting, Field field, long expected) {
        public String expectedText() {
            return ValueFormatter.withUnit(field, expected);
        }
    }

    private final ReportedSettings settings;
    private final LimitEditor limits;
    private final List<Row> rows = new ArrayList<>();
    private final Set<Row> selected = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A setting is left out if an overlay has removed its field or its default. */
    public SetupComparison(Device device) {
        settings = new ReportedSettings(device);
        limits = new LimitEditor(device);
        for (SetupSetting setting : SetupSetting.ALL) {
            device.monitor()
                    .parameter(setting.parameter())
                    .map(ParameterState::field)
                    .flatMap(field -> Optional.ofNullable(field.input().defaultValue())
                            .map(text ->
                                    new Row(setting, field, ArgumentParser.number(field, text, new ArrayList<>()))))
                    .ifPresent(rows::add);
        }
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The last value that was reported, even if it is stale. */
    public Optional<FieldValue> reported(Row row) {
        return settings.report(row.setting.parameter()).map(ReportedSettings.Report::value);
    }

    public State state(Row row) {
        return settings.report(row.setting.parameter())
                .map(report -> report.stale()
                        ? State.STALE
                        : report.value().raw() == row.expected ? State.MATCHES : State.DIFFERS)
                .orElse(State.UNREAD);
    }

    public long count(State state) {
        return rows.stream().filter(row -> state(row) == state).count();
    }

    /** Such as "2 differ, 46 match". */
    public String summary() {
        if (count(State.MATCHES) == rows.size()) {
            return "All " + rows.size() + " match";
        }
        return Stream.of(
                        Map.entry(State.DIFFERS, count(State.DIFFERS) == 1 ? "differs" : "differ"),
                        Map.entry(State.STALE, "stale"),
                        Map.entry(State.UNREAD, "not read"),
                        Map.entry(State.MATCHES, count(State.MATCHES) == 1 ? "matches" : "match"))
                .filter(word -> count(word.getKey()) > 0)
                .map(word -> count(word.getKey()) + " " + word.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Why no command of this panel can give the setting its value from the table, if that is so. */
    public Optional<String> obstacle(Row row) {
        if (row.setting.command().isEmpty()) {
            return Optional.of("It follows the calibration mode, which ZME02702 sets.");
        }
        if (row.setting.isHeaterTarget() && expected(SetupSetting.autoHeating(row.setting.sensor())) == 0) {
            return Optional.of("The instrument takes a target only when automatic heating is switched on.");
        }
        return Optional.empty();
    }

    public boolean isSelectable(Row row) {
        return state(row) == State.DIFFERS && obstacle(row).isEmpty();
    }

    public boolean isSelected(Row row) {
        return selected.contains(row);
    }

    /** Also selects or clears the other differences that the same command corrects. */
    public void select(Row row, boolean on) {
        List<Row> together = rows.stream()
                .filter(other -> other.setting.isSetWith(row.setting))
                .toList();
        together.forEach(selected::remove);
        together.stream().filter(other -> on && isSelectable(other)).forEach(selected::add);
    }

    public void selectAll() {
        rows.stream().filter(this::isSelectable).forEach(selected::add);
    }

    /** Clears the selection of settings that no longer differ, so that a later difference is not selected by itself. */
    public void update() {
        selected.removeIf(row -> !isSelectable(row));
    }

    /** The commands that give the selected settings their values from the table. */
    public CommandSequence sequence() {
        List<Row> chosen = rows.stream()
                .filter(row -> isSelected(row) && isSelectable(row))
                .toList();
        // An inactive sensor takes no commands, so the sensors are switched on first.
        List<CommandRequest> requests = chosen.stream()
                .sorted(Comparator.comparing(
                        row -> !(row.setting.command().equals(SetupSetting.ACTIVATE) && row.expected == 1)))
                .map(this::request)
                .distinct()
                .toList();
        return CommandSequence.of("Restore the sensor set-up", requests).with(findings(chosen));
    }

    /** The commands that make the instrument send SID 9 once. */
    public CommandSequence readSequence() {
        CommandSequence read = limits.readSequence();
        return CommandSequence.of("Read the sensor set-up", read.requests())
                .with(List.of(Finding.info(
                        "mermag-read-setup",
                        "Send these commands to read the set-up from SID 9. No sensor setting is changed.")))
                .with(read.findings().stream()
                        .filter(finding -> !finding.code().equals("mermag-read-limits"))
                        .toList());
    }

    private CommandRequest request(Row row) {
        Map<String, String> arguments = new LinkedHashMap<>();
        if (!row.setting.command().equals(SetupSetting.AUTO_HEATING)) {
            arguments.put(
                    SetupSetting.SENSOR,
                    ArgumentParser.RAW + row.setting.sensor().id());
        }
        rows.stream()
                .filter(other -> other.setting.isSetWith(row.setting))
                .forEach(other -> arguments.put(other.setting.argument(), ArgumentParser.RAW + other.expected));
        return new CommandRequest(row.setting.command(), arguments);
    }

    private List<Finding> findings(List<Row> chosen) {
        List<Finding> findings = new ArrayList<>();
        if (chosen.stream().anyMatch(row -> row.setting.modelDependent())) {
            findings.add(
                    Finding.warning(
                            "mermag-setup-model",
                            "Table 5-101 gives some of these values for the flight model only. Another model needs its own, from an overlay."));
        }
        for (Sensor sensor : Sensor.values()) {
            if (chosen.stream().anyMatch(row -> row.setting.command().equals(SetupSetting.AUTO_HEATING))
                    && expected(SetupSetting.autoHeating(sensor)) == 0) {
                findings.add(
                        Finding.warning("mermag-setup-heater-off", "ZME02614 switches the " + sensor + " heater off."));
            }
            List<Row> own = chosen.stream()
                    .filter(row -> row.setting.sensor() == sensor)
                    .toList();
            if (!own.isEmpty() && settings.known(SetupSetting.active(sensor)).equals(Optional.of(0L))) {
                findings.add(
                        own.stream().anyMatch(row -> row.setting.command().equals(SetupSetting.ACTIVATE))
                                ? Finding.warning(
                                        "mermag-setup-sensor-on",
                                        "ZME02617 switches the " + sensor
                                                + " sensor on. It may be off to save power, or because it is defective.")
                                : Finding.warning(
                                        "mermag-setup-sensor-off",
                                        "The " + sensor
                                                + " sensor is switched off, so its commands may have no effect."));
            }
        }
        return findings;
    }

    private long expected(String parameter) {
        return rows.stream()
                .filter(row -> row.setting.parameter().equals(parameter))
                .mapToLong(Row::expected)
                .findFirst()
                .orElse(0);
    }
}
