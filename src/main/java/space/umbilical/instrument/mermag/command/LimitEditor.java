package space.umbilical.instrument.mermag.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.ParameterState;

/**
 * The model behind the surveillance-limit panel. It holds the operator's edits, and compares them with the on-board
 * limits and the live readings. An edit is kept as typed, so that an invalid one can be seen and corrected. Not
 * thread-safe.
 */
public final class LimitEditor {
    private final Device device;
    private final ReportedSettings settings;
    private final SurveillanceTable surveillance;
    private final Map<SurveillanceParameter, String> edits =
            new TreeMap<>(Comparator.comparingInt(SurveillanceParameter::id));

    public LimitEditor(Device device) {
        this.device = device;
        settings = new ReportedSettings(device);
        surveillance = new SurveillanceTable(device.definition());
    }

    public SurveillanceTable surveillance() {
        return surveillance;
    }

    /** The on-board value: the last one reported in SID 9, unless something may have changed it since. */
    public Optional<Long> onBoard(SurveillanceParameter parameter) {
        return settings.known(parameter.field().name());
    }

    /** The last value reported in SID 9, however old it is. */
    public Optional<Long> lastRead(SurveillanceParameter parameter) {
        return latest(parameter.field().name()).map(FieldValue::raw);
    }

    /** The housekeeping reading that this limit applies to. */
    public Optional<ParameterState> reading(SurveillanceParameter parameter) {
        return Optional.ofNullable(parameter.reading()).flatMap(device.monitor()::parameter);
    }

    /** Sets an edit in the form that {@link SurveillanceParameter#parse} reads. Empty text removes it. */
    public void edit(SurveillanceParameter parameter, String text) {
        if (text.isBlank()) {
            edits.remove(parameter);
        } else {
            edits.put(parameter, text.strip());
        }
    }

    /** Sets an edit in which a bare number is in the parameter's engineering unit. */
    public void editInUnits(SurveillanceParameter parameter, String text) {
        boolean bare = parameter.isCalibrated() && Numbers.parse(text).isPresent() && !Numbers.isBitPattern(text);
        edit(parameter, bare ? parameter.field().engineering().withUnit(text.strip()) : text);
    }

    /** Sets an edit in which a bare number is always counts, and so is never ambiguous. */
    public void editInCounts(SurveillanceParameter parameter, String text) {
        boolean bare = parameter.isCalibrated() && Numbers.parse(text).isPresent();
        edit(parameter, bare ? ArgumentParser.RAW + text.strip() : text);
    }

    /** The edit as it was typed, or empty. */
    public String typed(SurveillanceParameter parameter) {
        return edits.getOrDefault(parameter, "");
    }

    /** The edit's raw value. Empty if there is no edit, or if it is invalid or ambiguous. */
    public Optional<Long> edited(SurveillanceParameter parameter) {
        List<Finding> findings = new ArrayList<>();
        return parse(parameter, findings).filter(raw -> findings.stream().noneMatch(Finding::isAmbiguity));
    }

    /** All edits by id, for undo and for keeping them over a restart. */
    public Map<String, String> snapshot() {
        Map<String, String> snapshot = new LinkedHashMap<>();
        edits.forEach((parameter, text) -> snapshot.put(String.valueOf(parameter.id()), text));
        return snapshot;
    }

    public void restore(Map<String, String> snapshot) {
        surveillance
                .parameters()
                .forEach(parameter -> edit(parameter, snapshot.getOrDefault(String.valueOf(parameter.id()), "")));
    }

    /**
     * Disables a limit, or enables it. An enabled limit gets its on-board value, or else its default. If neither is
     * usable, the operator must type a value.
     */
    public void setDisabled(SurveillanceParameter parameter, boolean disabled) {
        Optional<Long> on = Stream.of(
                        onBoard(parameter),
                        parameter.defaultValue(),
                        Optional.of(1L)
                                .filter(one -> parameter.field().encoding().bits() == 1))
                .flatMap(Optional::stream)
                .filter(raw -> !parameter.isDisabled(raw))
                .findFirst();
        boolean asOnBoard = onBoard(parameter)
                .filter(raw -> parameter.isDisabled(raw) == disabled)
                .isPresent();
        edit(
                parameter,
                asOnBoard
                        ? ""
                        : disabled
                                ? SurveillanceParameter.DISABLED
                                : on.map(parameter::unambiguousText).orElse(""));
    }

    /**
     * Turns limit commands into edits. If there is any other command, throws {@link InputException} and changes
     * nothing.
     */
    public void take(List<Telecommand> commands) {
        for (Telecommand command : commands) {
            if (!command.definition().name().equals(SurveillanceTable.COMMAND)) {
                throw new InputException("These bytes hold %s, which is not a limit change"
                        .formatted(command.definition().describe()));
            }
        }
        for (Telecommand command : commands) {
            SurveillanceParameter parameter =
                    surveillance.find(String.valueOf(command.fields().raw(SurveillanceTable.ID)));
            edit(
                    parameter,
                    parameter.unambiguousText(
                            parameter.fromArgument(command.fields().raw(SurveillanceTable.VALUE))));
        }
    }

    /**
     * Adds a file's values to the edits, replacing those of the same parameters. A file with an error changes nothing.
     */
    public void load(Path file) {
        edits.putAll(LimitFile.read(file, device.instrument(), surveillance));
    }

    /**
     * Saves the whole set as it would be after sending: the edits, and for the rest the on-board values that are known.
     */
    public void save(Path file) {
        List<Finding> findings = new ArrayList<>();
        edits.keySet().forEach(parameter -> parse(parameter, findings));
        if (Finding.anyError(findings)) {
            throw new InputException("Not saved. " + Finding.errors(findings));
        }
        AmbiguityDetector.throwIfAmbiguous("Not saved. ", findings);
        Map<SurveillanceParameter, Long> values = new LinkedHashMap<>();
        surveillance
                .parameters()
                .forEach(parameter -> effective(parameter).ifPresent(raw -> values.put(parameter, raw)));
        if (values.isEmpty()) {
            throw new InputException(
                    "There is nothing to save: no limit is edited, and none has been read from the instrument.");
        }
        LimitFile.write(file, device.instrument(), values);
    }

    /**
     * The valid edits that differ from the on-board values. Edits that widen a range come first, so that a lower limit
     * never passes its upper limit while they are sent.
     */
    public Map<SurveillanceParameter, Long> changes() {
        Map<SurveillanceParameter, Long> changes = new LinkedHashMap<>();
        edits.keySet().stream()
                .filter(parameter ->
                        edited(parameter).isPresent() && !edited(parameter).equals(onBoard(parameter)))
                .sorted(Comparator.comparing(this::narrows))
                .forEach(parameter -> changes.put(parameter, edited(parameter).orElseThrow()));
        return changes;
    }

    /** Everything that the operator should know before sending. An error means that nothing may be sent. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        Map<SurveillanceParameter, Long> changes = changes();
        edits.keySet().stream()
                .filter(parameter ->
                        changes.containsKey(parameter) || edited(parameter).isEmpty())
                .forEach(parameter -> parse(parameter, findings));
        findings.addAll(surveillance.crossedLimits(
                this::effective,
                channel -> changes.containsKey(channel.lower()) || changes.containsKey(channel.upper())));
        boolean switchedOn = changes.entrySet().stream()
                .anyMatch(e -> e.getValue() == 1
                        && Set.of(SurveillanceTable.ENABLED, SurveillanceTable.REQUESTS_POWER_OFF)
                                .contains(e.getKey().field().name()));
        for (SurveillanceParameter parameter : switchedOn ? surveillance.parameters() : changes.keySet()) {
            violatingReading(parameter)
                    .ifPresent(value -> findings.add(Finding.warning(
                            "mermag-limit-trips",
                            "%s would trip at once: the reading is %s. %s"
                                    .formatted(parameter.name(), value, consequence(parameter)))));
        }
        if (changes.keySet().stream().anyMatch(parameter -> onBoard(parameter).isEmpty())) {
            findings.add(Finding.warning(
                    "mermag-limits-unread",
                    "Some on-board limits have not been read, or may have changed since. Their edits are all sent."));
        }
        if (!changes.isEmpty()) {
            findings.addAll(new LimitReadBack(settings, device.monitor().mode()).findings());
        }
        return findings;
    }

    /** The live reading, if it would violate the limit after sending. */
    public Optional<FieldValue> violatingReading(SurveillanceParameter parameter) {
        return effective(parameter)
                .flatMap(limit -> Optional.ofNullable(parameter.reading())
                        .flatMap(this::latest)
                        .filter(value -> parameter.isViolatedBy(limit, value.raw())));
    }

    /** The commands that change the limits and read them back. There are none if nothing has changed. */
    public CommandSequence sequence() {
        List<CommandRequest> changes = changes().entrySet().stream()
                .map(e -> e.getKey().request(e.getValue()))
                .toList();
        return CommandSequence.of(
                        "Surveillance limits",
                        changes.isEmpty()
                                ? changes
                                : new LimitReadBack(settings, device.monitor().mode()).appendTo(changes))
                .with(findings());
    }

    /** The commands that read the on-board limits without changing any. */
    public CommandSequence readSequence() {
        LimitReadBack readBack = new LimitReadBack(settings, device.monitor().mode());
        return CommandSequence.of("Read the surveillance limits", readBack.appendTo(List.of()))
                .with(List.of(Finding.info(
                        "mermag-read-limits", "Send these commands to read the on-board limits. No limit is changed.")))
                .with(readBack.findings());
    }

    private String consequence(SurveillanceParameter parameter) {
        if (parameter.bound() == SurveillanceParameter.Bound.CUT_OFF) {
            return "The heater would stay off.";
        }
        if (effective(surveillance.find(SurveillanceTable.ENABLED)).equals(Optional.of(0L))) {
            return "It is not reported while the surveillance is off.";
        }
        boolean powerOff = effective(surveillance.find(SurveillanceTable.REQUESTS_POWER_OFF))
                .equals(Optional.of(1L));
        return powerOff ? "The instrument will ask to be switched off." : "The instrument will report an anomaly.";
    }

    private Optional<Long> effective(SurveillanceParameter parameter) {
        return edited(parameter).or(() -> lastRead(parameter));
    }

    private boolean narrows(SurveillanceParameter parameter) {
        long raw = edited(parameter).orElseThrow();
        if (parameter.bound() == SurveillanceParameter.Bound.NONE) {
            return !parameter.isDisabled(raw);
        }
        return lastRead(parameter)
                .map(old -> parameter.isDisabled(old) || parameter.isViolatedBy(raw, old))
                .orElse(true);
    }

    private Optional<Long> parse(SurveillanceParameter parameter, List<Finding> findings) {
        try {
            return Optional.ofNullable(edits.get(parameter)).map(text -> parameter.parse(text, findings));
        } catch (InputException e) {
            findings.add(Finding.error("argument-invalid", parameter.name() + ": " + e.getMessage()));
            return Optional.empty();
        }
    }

    private Optional<FieldValue> latest(String name) {
        return device.monitor().parameter(name).flatMap(ParameterState::reading).map(ParameterState.Reading::value);
    }
}
