package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Advice;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Severity;

/**
 * A monitor's parameters: their values and history, their limits, and whether their packets come on time. Threads are
 * as for the {@link TelemetryMonitor}.
 */
final class LimitMonitor {
    /** The keys of its alarms start with these, and end with the name of a packet or of a parameter. */
    static final String STALE = "stale ";

    static final String LIMIT = "limit ";

    /** The code of the alarm for a packet that has stopped. */
    static final String STOPPED = "packet-stopped";

    /** The parameters share 128 MB of history, within these bounds for each. */
    private static final int ALL_SAMPLES = 1 << 23;

    private static final int FEWEST_SAMPLES = 1 << 11;
    private static final int MOST_SAMPLES = 1 << 16;

    /** The levels of one packet, as {@link TelemetryMonitor.Verdict} has them. */
    record Levels(Map<String, LimitLevel> worst, Map<String, List<Optional<LimitLevel>>> elements) {
        private void add(ParameterState parameter, LimitCheck.Element shown) {
            LimitLevel level = shown.level;
            if (shown.index >= 0) {
                List<Optional<LimitLevel>> each = new ArrayList<>();
                for (LimitCheck.Element element : parameter.check.elements()) {
                    each.add(Optional.ofNullable(element.level));
                }
                elements.put(parameter.name(), each);
            }
            if (level != null) {
                worst.put(parameter.name(), level);
            }
        }
    }

    private final Map<String, ParameterState> states = new LinkedHashMap<>();
    private final IdentityHashMap<CodecPlan, List<ParameterState>> statesBySlot = new IdentityHashMap<>();
    private final Map<String, StalenessTracker> trackers = new LinkedHashMap<>();
    private final ParameterValues latest = reference -> parameter(reference.name())
            .map(parameter -> parameter.valueOf(reference))
            .orElse(Double.NaN);
    private final boolean history;
    private final TelemetryMonitor monitor;
    private volatile @Nullable LimitSet limits;

    /** What it finds goes to the monitor's log and alarms. */
    LimitMonitor(Definition definition, boolean history, TelemetryMonitor monitor) {
        this.history = history;
        this.monitor = monitor;
        Set<String> envelope = new HashSet<>(definition.telemetry().header().sharedFields());
        for (PacketDefinition packet : definition.packets()) {
            envelope.addAll(packet.layout().sharedFields());
            if (packet.period() != null) {
                trackers.putIfAbsent(packet.name(), new StalenessTracker(packet, packet.period()));
            }
        }
        List<Field> parameters = definition.parameters();
        int capacity = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, ALL_SAMPLES / Math.max(1, parameters.size())));
        parameters.forEach(field ->
                states.put(field.name(), new ParameterState(field, envelope.contains(field.name()), capacity)));
        definition.limitSets().stream().findFirst().ifPresent(this::useLimits);
    }

    Collection<ParameterState> states() {
        return Collections.unmodifiableCollection(states.values());
    }

    ParameterValues latest() {
        return latest;
    }

    Optional<ParameterState> parameter(String name) {
        return Optional.ofNullable(states.get(name));
    }

    @Nullable
    LimitSet limits() {
        return limits;
    }

    void useLimits(LimitSet set) {
        limits = set;
        states.values()
                .forEach(parameter -> parameter.check.setLimit(set.limits().get(parameter.name())));
    }

    void reset() {
        states.values().forEach(ParameterState::reset);
        trackers.replaceAll(
                (name, staleness) -> new StalenessTracker(staleness.packet, requireNonNull(staleness.packet.period())));
    }

    void clockJumped(double seconds, double now) {
        trackers.values().forEach(staleness -> staleness.clockJumped(seconds, now));
    }

    void suppressStalenessAlarms(double now) {
        trackers.values().forEach(staleness -> staleness.suppress(now));
    }

    void restoreValues(Packet packet, PacketDefinition kind, double time) {
        DecodedFields fields = packet.fields();
        StalenessTracker staleness = trackers.get(kind.name());
        if (staleness != null) {
            staleness.received(time);
        }
        IntStream.range(0, fields.itemCount())
                .forEach(item -> requireNonNull(states.get(
                                fields.plan().field(fields.slot(item)).name()))
                        .update(packet, item, time, staleness));
    }

    /** The packets that hold the latest value of any parameter, oldest first. */
    List<ParameterState.Source> latestPackets() {
        Set<Packet> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return states.values().stream()
                .flatMap(state -> state.source().stream())
                .filter(source -> seen.add(source.packet()))
                .sorted(Comparator.comparingDouble(ParameterState.Source::time))
                .toList();
    }

    /** Takes over what the monitor of the previous definition has measured of each periodic packet. */
    void continueStaleness(LimitMonitor before) {
        trackers.forEach((name, tracker) ->
                Optional.ofNullable(before.trackers.get(name)).ifPresent(tracker::continueFrom));
    }

    /** Whether the latest packets still show the cause of an earlier alarm. If so, it is watched for its end. */
    boolean resume(String key, double raisedAt, LimitLevel level) {
        if (key.startsWith(STALE)) {
            StalenessTracker staleness = trackers.get(key.substring(STALE.length()));
            if (staleness != null && monitor.lastSeen(staleness.packet.name()) <= raisedAt) {
                staleness.wasOverdue = true;
                return true;
            }
        } else if (key.startsWith(LIMIT)) {
            return parameter(key.substring(LIMIT.length()))
                    .filter(parameter -> parameter.resume(latest, level))
                    .isPresent();
        }
        return false;
    }

    /** An overdue packet that carries limits raises a warning, since nothing is watching them. */
    void tick(double now, OptionalLong mode) {
        for (StalenessTracker staleness : trackers.values()) {
            staleness.wasOverdue |= staleness.isOverdue(now);
            if (staleness.isMissing(now, mode, latest) && !staleness.reported) {
                staleness.reported = true;
                LimitSet set = limits;
                if (set != null
                        && staleness.packet.layout().fields().stream()
                                .anyMatch(f -> set.limits().containsKey(f.name()))) {
                    String text = staleness.packet.title() + " has stopped: its limits are not being watched";
                    monitor.logFinding(now, Severity.WARNING, STOPPED, text);
                    monitor.raise(STALE + staleness.packet.name(), STOPPED, now, LimitLevel.WARNING, text, Advice.NONE);
                }
            }
        }
    }

    Levels update(Packet packet, PacketDefinition kind, double time) {
        DecodedFields fields = packet.fields();
        CodecPlan plan = fields.plan();
        List<ParameterState> bySlot = statesBySlot.computeIfAbsent(
                plan,
                p -> IntStream.range(0, p.slotCount())
                        .mapToObj(
                                slot -> requireNonNull(states.get(p.field(slot).name())))
                        .toList());
        StalenessTracker staleness = trackers.get(kind.name());
        boolean resumed = staleness != null && staleness.wasOverdue;
        if (staleness != null) {
            staleness.received(time);
            staleness.wasOverdue = false;
            staleness.reported = false;
        }
        if (resumed) {
            monitor.log().clear(STALE + kind.name());
        }
        Levels levels = new Levels(new HashMap<>(), new HashMap<>());
        for (int item = 0; item < fields.itemCount(); item++) {
            int slot = fields.slot(item);
            if (item != fields.item(slot)) {
                continue; // A repeated field is dealt with at its last value.
            }
            ParameterState parameter = bySlot.get(slot);
            if (parameter.check.hasNoLimit()) {
                parameter.update(packet, item, time, staleness);
            } else {
                LimitLevel before = parameter.check.confirmed();
                LimitCheck.Element shown = parameter.check.judge(fields, slot, latest);
                parameter.update(packet, shown, time, staleness);
                levels.add(parameter, shown);
                reportViolation(parameter, before, shown, fields, time);
            }
            if (history
                    && !plan.isRepeated(slot)
                    && parameter.field().encoding().isNumber()) {
                if (resumed && !parameter.isEnvelope()) {
                    parameter
                            .trace()
                            .add(time, Double.NaN); // A line across the gap would show values that were never received.
                }
                parameter.trace().add(time, fields.numberInCommonUnit(item));
            }
        }
        return levels;
    }

    /** A parameter has one alarm, which each further element raises again, and at most one line for a packet. */
    private void reportViolation(
            ParameterState parameter, LimitLevel before, LimitCheck.Element shown, DecodedFields fields, double time) {
        LimitLevel now = parameter.check.confirmed();
        if (now == LimitLevel.OK) {
            if (before != LimitLevel.OK) {
                clear(parameter, shown, fields.value(shown.item), time);
            }
            return;
        }
        LimitCheck.Element named = null;
        int count = 0;
        for (LimitCheck.Element element : parameter.check.elements()) {
            if (element.level != null && (element.risen || (now != before && element.confirmed == now))) {
                named = named == null || element.confirmed.compareTo(named.confirmed) > 0 ? element : named;
                count++;
            }
        }
        if (named == null) {
            return;
        }
        LimitViolation violation = LimitViolation.of(named, fields.value(named.item));
        String text = parameter.title() + (named.index < 0 ? "" : "[" + named.index + "]") + " is " + violation.text()
                + (count > 1 ? " (and " + Numbers.count(count - 1, "more element") + ")" : "");
        Advice advice = named.confirmed == LimitLevel.ALARM
                ? requireNonNull(named.limit).advice()
                : Advice.NONE;
        monitor.log()
                .add(new LogEntry(
                        time,
                        named.confirmed.severity(),
                        LogEntry.Kind.FINDING,
                        "",
                        text,
                        advice.action(),
                        violation.code()));
        if (named.confirmed == now && (named.risen || now.compareTo(before) > 0)) {
            monitor.raise(LIMIT + parameter.name(), violation.code(), time, now, text, advice);
        }
    }

    private void clear(ParameterState parameter, LimitCheck.Element shown, FieldValue value, double time) {
        monitor.log().clear(LIMIT + parameter.name());
        Limit limit = shown.limit;
        if (limit == null) {
            monitor.logFinding(
                    time,
                    Severity.INFO,
                    "limit-not-applied",
                    parameter.title() + " is " + value + ", and its limits no longer apply");
        } else {
            String at = shown.index < 0
                    ? " at "
                            + value.withUnit(
                                    limit.inEngineeringUnits(value.field()).thresholds())
                    : "";
            monitor.logFinding(time, Severity.INFO, "limit-cleared", parameter.title() + " is back within limits" + at);
        }
    }
}
