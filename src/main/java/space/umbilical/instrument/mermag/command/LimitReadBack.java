package space.umbilical.instrument.mermag.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;

/**
 * Confirms limit changes from the set-up report, SID 9. The ICD mentions an event for a changed limit, but does not
 * define it. By default SID 9 comes every half hour, and no command requests a single report. So unless SID 8 shows
 * that SID 9 already comes often, its interval is shortened for the read-back and then restored.
 */
final class LimitReadBack {
    private static final int CYCLES_PER_SECOND = 8;
    private static final int MAX_FREQUENT_INTERVAL = 10 * CYCLES_PER_SECOND;
    private static final int DEFAULT_INTERVAL = 1800 * CYCLES_PER_SECOND;
    private static final int CALIBRATION_MODE = 9;
    private static final int SETUP_SID = 9;
    private static final String SID = "PME08003=" + SETUP_SID;
    private static final String SET_INTERVAL = "ZME00329";
    private static final String ENABLE = "ZME00305";
    private static final String DISABLE = "ZME00306";

    /** Two of the longest intervals that count as frequent, plus a margin. */
    private static final Duration TIMEOUT = Duration.ofSeconds(25);

    /** The read-back for a limit file, which is built without knowing the instrument's settings. */
    static final LimitReadBack FOR_UNKNOWN_SETTINGS = new LimitReadBack(Optional.empty(), Optional.empty(), true);

    private final Optional<Long> interval;
    private final Optional<Boolean> enabled;
    private final boolean available;

    private LimitReadBack(Optional<Long> interval, Optional<Boolean> enabled, boolean available) {
        this.interval = interval;
        this.enabled = enabled;
        this.available = available;
    }

    LimitReadBack(ReportedSettings onBoard, OptionalLong mode) {
        this(
                onBoard.known(ReportedSettings.reportInterval(SETUP_SID)).filter(cycles -> cycles > 0),
                onBoard.known(ReportedSettings.reportEnabled(SETUP_SID)).map(on -> on == 1),
                mode.orElse(-1) != CALIBRATION_MODE);
    }

    List<Finding> findings() {
        if (!available) {
            return List.of(Finding.warning(
                    "mermag-no-read-back",
                    "SID 9 is not sent in calibration mode, so the change cannot be read back."));
        }
        if (isFrequent()) {
            return List.of();
        }
        String back = interval.isPresent() ? "back to" : "to its default, as SID 8 has not said what it is:";
        return List.of(Finding.info(
                "mermag-read-back-rate",
                "For the read-back, SID 9 is set to come every second, and then %s %s s."
                        .formatted(
                                back,
                                Numbers.text((double) interval.orElse((long) DEFAULT_INTERVAL) / CYCLES_PER_SECOND))));
    }

    /** The changes, followed by the commands that make the instrument report its limits. */
    List<CommandRequest> appendTo(List<CommandRequest> changes) {
        List<CommandRequest> requests = new ArrayList<>(changes);
        if (!available && !changes.isEmpty()) {
            return requests;
        }
        if (isFrequent() && !changes.isEmpty()) {
            requests.add(CommandRequest.of(ENABLE, SID));
            return requests;
        }
        requests.add(CommandRequest.of(SET_INTERVAL, SID, "PME08004=raw:" + CYCLES_PER_SECOND));
        requests.add(CommandRequest.of(ENABLE, SID));
        requests.add(CommandRequest.of(SET_INTERVAL, SID, "PME08004=raw:" + interval.orElse((long) DEFAULT_INTERVAL)));
        if (!enabled.orElse(true)) {
            requests.add(CommandRequest.of(DISABLE, SID));
        }
        return requests;
    }

    /**
     * Adds the read-back check and the undo steps, if the sequence consists of limit changes followed by the commands
     * that {@link #appendTo} appends.
     */
    static void addTo(Safeguards sequence, Definition definition) {
        int changes = (int) sequence.commands().stream()
                .takeWhile(command -> command.definition().name().equals(SurveillanceTable.COMMAND))
                .count();
        List<String> rest = sequence.commands().stream()
                .skip(changes)
                .map(command -> command.fields().raw("PME08003", -1) == SETUP_SID
                        ? command.definition().name()
                        : "")
                .toList();
        if (rest.equals(List.of(ENABLE)) && changes > 0) {
            sequence.expect(changes, readBackCheck(sequence, changes, definition));
        } else if (rest.equals(List.of(SET_INTERVAL, ENABLE, SET_INTERVAL))
                || rest.equals(List.of(SET_INTERVAL, ENABLE, SET_INTERVAL, DISABLE))) {
            sequence.expect(changes + 1, readBackCheck(sequence, changes, definition));
            sequence.undo(changes + 2, changes);
            if (rest.contains(DISABLE)) {
                sequence.undo(changes + 3, changes + 1);
            }
        }
    }

    private static TelemetryCheck readBackCheck(Safeguards sequence, int changes, Definition definition) {
        SurveillanceTable surveillance = new SurveillanceTable(definition);
        Map<SurveillanceParameter, Long> expected = new LinkedHashMap<>();
        IntStream.range(0, changes)
                .mapToObj(sequence::fields)
                .forEach(change -> surveillance
                        .byId(change.raw(SurveillanceTable.ID))
                        .ifPresent(parameter ->
                                expected.put(parameter, parameter.fromArgument(change.raw(SurveillanceTable.VALUE)))));
        return new TelemetryCheck("the read-back in SID 9", TIMEOUT, packet -> compare(packet, expected));
    }

    private boolean isFrequent() {
        return enabled.orElse(false)
                && interval.filter(cycles -> cycles <= MAX_FREQUENT_INTERVAL).isPresent();
    }

    private static TelemetryCheck.Verdict compare(Packet packet, Map<SurveillanceParameter, Long> expected) {
        if (!packet.is(SurveillanceTable.REPORT)) {
            return TelemetryCheck.Verdict.UNRELATED;
        }
        List<String> differences = new ArrayList<>();
        expected.forEach((parameter, raw) -> {
            long actual = packet.fields().raw(parameter.field().name());
            if (actual != raw) {
                differences.add("%s reads back as %s, not %s"
                        .formatted(parameter.name(), parameter.text(actual), parameter.text(raw)));
            }
        });
        if (!differences.isEmpty()) {
            return new TelemetryCheck.Verdict(TelemetryCheck.Outcome.NOT_YET, String.join("; ", differences));
        }
        return new TelemetryCheck.Verdict(
                TelemetryCheck.Outcome.MET,
                expected.isEmpty()
                        ? "The limits have been read"
                        : Numbers.count(expected.size(), "change") + " confirmed by read-back");
    }
}
