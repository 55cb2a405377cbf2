package space.umbilical.monitoring;

import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.definition.Advice;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeServiceSpec;

/**
 * The state of one device according to its telemetry: values, limits, mode and on-board time. One thread feeds it
 * packets and ticks. The other methods may be called from any thread.
 */
public final class TelemetryMonitor {
    /**
     * The monitor's result for one packet.
     *
     * @param levels by parameter name, for those with limits; the worst, where one repeats
     * @param elements the level of each element, for those of them that repeat
     * @param missed how many packets of its source were lost just before it
     * @param event the line that it put into the log, if it is an event
     * @param unsynchronised whether it says that the on-board clock had not been set
     */
    public record Verdict(
            Map<String, LimitLevel> levels,
            Map<String, List<Optional<LimitLevel>>> elements,
            long missed,
            @Nullable LogEntry event,
            boolean unsynchronised) {
        /** The level of one value of a parameter, counted from 0. */
        public Optional<LimitLevel> level(String name, int index) {
            List<Optional<LimitLevel>> each = elements.get(name);
            return each == null
                    ? Optional.ofNullable(levels.get(name))
                    : index < each.size() ? each.get(index) : Optional.empty();
        }
    }

    private static final String EVENT = "instrument-event";

    private final boolean history;
    private final EventLog log;
    private volatile Definition definition;
    private EventFormatter eventFormatter;
    private volatile LimitMonitor limitMonitor;
    private final Map<String, Double> lastSeen = new ConcurrentHashMap<>();
    private final IdentityHashMap<PacketDefinition, String> eventKeys = new IdentityHashMap<>();
    private final SequenceGapDetector gaps = new SequenceGapDetector();
    private final SeriesHistory series = new SeriesHistory();
    private final TelemetryStatistics statistics = new TelemetryStatistics();
    private volatile OptionalLong mode = OptionalLong.empty();
    private volatile @Nullable Packet lastTimed;
    /**
     * On-board time minus ground time. It is not taken from packets that may have been buffered on board.
     */
    private volatile double onboardOffset = Double.NaN;

    private volatile double lastLinkLoss = Double.NEGATIVE_INFINITY;

    /** Without history, memory does not grow with the length of the input. */
    public TelemetryMonitor(Definition definition, EventFormatter eventFormatter, boolean history, EventLog log) {
        this.log = log;
        this.eventFormatter = eventFormatter;
        this.definition = definition;
        this.history = history;
        limitMonitor = new LimitMonitor(definition, history, this);
    }

    /** A monitor with a log of its own, and without history. */
    public TelemetryMonitor(Definition definition) {
        this(definition, Packet::describe, false, new EventLog(() -> Double.NaN));
    }

    /**
     * Judges telemetry by another definition from now on. The latest packets are decoded again, and traces start again.
     * An alarm stays if those packets still show its cause. The mode, the packet periods, the statistics and the choice
     * of limits are kept. For the feeding thread.
     */
    public void useDefinition(Definition next, EventFormatter formatter, TelemetryCodec codec) {
        LimitMonitor before = limitMonitor;
        String limitSet = limits().map(LimitSet::name).orElse("");
        definition = next;
        eventFormatter = formatter;
        limitMonitor = new LimitMonitor(next, history, this);
        next.limitSetNamed(limitSet).ifPresent(this::useLimits);
        before.latestPackets().forEach(old -> {
            Packet packet = decodeAgain(old.packet(), codec);
            if (packet.definition() != null && !packet.isDamaged()) {
                limitMonitor.restoreValues(packet, packet.definition(), old.time());
            }
        });
        limitMonitor.continueStaleness(before);
        Packet timed = lastTimed;
        if (timed != null) {
            Packet again = decodeAgain(timed, codec);
            onboardOffset = onboardOffset + again.onboardSeconds() - timed.onboardSeconds();
            lastTimed = again;
        }
        eventKeys.clear();
        gaps.reset();
        series.reset();
        for (AlarmList.Alarm alarm : log.ownAlarms()) {
            if (alarm.active()
                    && comesFromTelemetry(alarm.key())
                    && !limitMonitor.resume(alarm.key(), alarm.time(), alarm.level())) {
                log.clear(alarm.key());
            }
        }
    }

    private Packet decodeAgain(Packet packet, TelemetryCodec codec) {
        byte[] bytes = packet.fields().bytes();
        return (packet.isReassembled()
                        ? codec.decodeReassembled(bytes)
                        : packet.part() == Packet.Part.JOINED
                                ? codec.decodeJoined(bytes, latest())
                                : codec.decode(bytes, latest()))
                .withRollovers(packet.rollovers());
    }

    public Collection<ParameterState> parameters() {
        return limitMonitor.states();
    }

    public Optional<ParameterState> parameter(String name) {
        return limitMonitor.parameter(name);
    }

    /** The history of a parameter, or of a science series once that has begun. */
    public Optional<Trace> trace(String name) {
        return parameter(name).map(ParameterState::trace).or(() -> Optional.ofNullable(series.traces.get(name)));
    }

    /** The latest value of every parameter. */
    public ParameterValues latest() {
        return limitMonitor.latest();
    }

    public List<Trace> scienceTraces() {
        return series.traces.values().stream()
                .sorted(Comparator.comparing(Trace::name))
                .toList();
    }

    public TelemetryStatistics statistics() {
        return statistics;
    }

    public EventLog log() {
        return log;
    }

    /** Empty until the instrument reports it, and again after the link was lost or a packet has ruled it out. */
    public OptionalLong mode() {
        return mode;
    }

    /** The latest on-board time in any packet. */
    public Optional<FieldValue> onboardTime() {
        return Optional.ofNullable(lastTimed).flatMap(Packet::onboardTime);
    }

    /** Whether the latest packet with a time says that the on-board clock has not been set. */
    public boolean isUnsynchronised() {
        Packet timed = lastTimed;
        return timed != null && isUnsynchronised(timed);
    }

    private boolean isUnsynchronised(Packet packet) {
        TimeServiceSpec service = definition.timeService();
        return service != null && !packet.isDamaged() && packet.fields().raw(service.unsynchronised(), 0) != 0;
    }

    /** What the on-board clock reads at that time, as {@link Packet#onboardSeconds} counts; NaN while that is unknown. */
    public double onboardSeconds(double time) {
        return time + onboardOffset;
    }

    /** When a packet of that name last came; minus infinity if none has. */
    public double lastSeen(String packet) {
        return lastSeen.getOrDefault(packet, Double.NEGATIVE_INFINITY);
    }

    /** Minus infinity if the link has never been lost. */
    public double lastLinkLoss() {
        return lastLinkLoss;
    }

    public Optional<LimitSet> limits() {
        return Optional.ofNullable(limitMonitor.limits());
    }

    /** Applies from each parameter's next sample on. */
    public void useLimits(LimitSet set) {
        limitMonitor.useLimits(set);
    }

    /** Logs something that follows from the telemetry. */
    public void logFinding(double time, Severity severity, String code, String text) {
        log.add(new LogEntry(time, severity, LogEntry.Kind.FINDING, "", text, "", code));
    }

    void raise(String key, String code, double time, LimitLevel level, String text, Advice advice) {
        log.raise(
                key,
                new LogEntry(time, level.severity(), LogEntry.Kind.ALARM, key, text, advice.action(), code),
                advice,
                true);
    }

    /**
     * Raises an alarm as it was recorded. It is active if the latest packets still show its cause. For the feeding thread.
     *
     * @param recorded the limits under which it was raised. Under other limits, the next samples raise their own alarm.
     */
    public void restore(LogEntry alarm, Supplier<Optional<LimitSet>> recorded) {
        String key = alarm.subject();
        boolean sameLimits = !key.startsWith(LimitMonitor.LIMIT)
                || Stream.of(limits(), recorded.get())
                                .map(set -> set.map(
                                        known -> known.limits().get(key.substring(LimitMonitor.LIMIT.length()))))
                                .distinct()
                                .count()
                        == 1;
        log.raise(
                key,
                alarm,
                adviceOf(alarm),
                sameLimits && limitMonitor.resume(key, alarm.time(), LimitLevel.of(alarm.severity())));
    }

    /** A recording holds an alarm's action, but not the procedure that the limit offers with it. */
    private Advice adviceOf(LogEntry alarm) {
        return limits().filter(set -> alarm.subject().startsWith(LimitMonitor.LIMIT))
                .map(set -> set.limits().get(alarm.subject().substring(LimitMonitor.LIMIT.length())))
                .map(Limit::advice)
                .filter(advice -> advice.action().equals(alarm.action()))
                .orElse(Advice.of(alarm.action()));
    }

    /** The code of an alarm from a recording that has none, as far as its key tells it. */
    public static String codeOf(String key) {
        if (key.startsWith(EventKeys.PREFIX)) {
            return EVENT;
        }
        return key.startsWith(LimitMonitor.LIMIT)
                ? "limit-violation"
                : isStalenessAlarm(key) ? LimitMonitor.STOPPED : key;
    }

    /** Whether the alarm with that key is one that the same telemetry raises again. */
    public static boolean comesFromTelemetry(String key) {
        return key.startsWith(EventKeys.PREFIX) || key.startsWith(LimitMonitor.LIMIT) || isStalenessAlarm(key);
    }

    /** Whether the alarm with that key says that a packet has stopped. */
    public static boolean isStalenessAlarm(String key) {
        return key.startsWith(LimitMonitor.STALE);
    }

    /** Takes the values of an earlier packet, without judging, counting or plotting them. */
    public void restoreValues(Packet packet, double time) {
        PacketDefinition kind = packet.definition();
        if (kind != null && !packet.isDamaged()) {
            limitMonitor.restoreValues(packet, kind, time);
            updateModeAndTime(packet, kind, time);
        }
    }

    /** Discards all values and counts. For the feeding thread. */
    public void reset() {
        limitMonitor.reset();
        lastSeen.clear();
        gaps.reset();
        series.reset();
        statistics.reset();
        lastTimed = null;
        linkLost(Double.NEGATIVE_INFINITY);
    }

    /** A damaged or unknown packet is counted, and changes no value. */
    public Verdict accept(Packet packet, double time) {
        SequenceGapDetector.Gap gap =
                packet.isDamaged() || packet.part() == Packet.Part.JOINED ? null : gaps.next(packet.fields());
        long missed = gap == null ? 0 : gap.missed();
        if (gap != null) {
            logFinding(
                    time,
                    missed > 0 ? Severity.WARNING : Severity.INFO,
                    missed > 0 ? "packets-missing" : "sequence-restart",
                    gap.text());
        }
        statistics.packet(packet, missed, time);
        PacketDefinition kind = packet.definition();
        if (kind == null || packet.isDamaged()) {
            return new Verdict(Map.of(), Map.of(), missed, null, isUnsynchronised(packet));
        }
        LimitMonitor.Levels levels = limitMonitor.update(packet, kind, time);
        updateModeAndTime(packet, kind, time);
        PacketDefinition.Event event = packet.event();
        if (event == null) {
            return new Verdict(levels.worst(), levels.elements(), missed, null, isUnsynchronised(packet));
        }
        LogEntry entry = new LogEntry(
                time,
                eventFormatter.severity(packet, event.severity()),
                LogEntry.Kind.EVENT,
                kind.name(),
                eventFormatter.text(packet),
                event.advice().action(),
                EVENT);
        log.add(entry);
        if (entry.severity() != Severity.INFO) {
            log.raise(
                    eventKeys.computeIfAbsent(kind, variant -> EventKeys.of(variant, definition)),
                    entry,
                    event.advice(),
                    false);
        }
        return new Verdict(levels.worst(), levels.elements(), missed, entry, isUnsynchronised(packet));
    }

    /** Adds science samples. The time of reception is NaN where the axis is on-board time. */
    public void accept(SampleSeries samples, double received) {
        if (history && samples.isDated()) {
            series.addDated(
                    samples,
                    Double.isNaN(received)
                            ? 0
                            : Double.isNaN(onboardOffset)
                                    ? received - samples.time(samples.size() - 1)
                                    : -onboardOffset);
        } else if (history && !samples.isBurst()) {
            series.add(samples, received);
        }
    }

    public void skipped(int bytes) {
        statistics.skipped(bytes);
    }

    /** The mode and the on-board clock may change while the link is down, so they become unknown. */
    public void linkLost(double time) {
        lastLinkLoss = time;
        onboardOffset = Double.NaN;
        mode = OptionalLong.empty();
    }

    /** The time axis has jumped by that many seconds, so the offset of the on-board clock is unknown again. */
    public void clockJumped(double seconds, double now) {
        onboardOffset = Double.NaN;
        limitMonitor.clockJumped(seconds, now);
    }

    /** The instrument is expected to be silent just now: its values go stale, but that raises no alarm. */
    public void suppressStalenessAlarms(double now) {
        limitMonitor.suppressStalenessAlarms(now);
    }

    /** Looks for overdue packets, and for alarms whose shelving has ended. */
    public void tick(double now) {
        log.endShelving(now);
        limitMonitor.tick(now, mode);
    }

    /** Where the console sets the clock, the offset must not wait for the next periodic packet. */
    private boolean isStampedWhenSent(PacketDefinition kind) {
        return kind.period() != null
                || (definition.timeService() != null && (kind.verifies() != null || kind.event() != null));
    }

    private void updateModeAndTime(Packet packet, PacketDefinition kind, double time) {
        // A long measurement is stamped with the time at which it began.
        if (packet.fields().plan().timeSlot() >= 0 && !(kind.reassembled() && lastTimed != null)) {
            lastTimed = packet;
        }
        if (isStampedWhenSent(kind) && packet.fields().plan().timeSlot() >= 0) {
            onboardOffset = packet.onboardSeconds() - time;
        }
        lastSeen.put(kind.name(), time);
        mode = kind.nextMode(mode);
        for (String name : definition.telemetry().modeParameters()) {
            packet.fields().find(name).ifPresent(value -> mode = OptionalLong.of(value.raw()));
        }
    }
}
