package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Plan;
import space.umbilical.codec.Value;
import space.umbilical.definition.Context;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;

/**
 * A monitor's parameters: their values and history, their limits, and whether their packets come on time. Threads are
 * as for the {@link Monitor}.
 */
final class Watch {
    /** The keys of its alarms start with these, and end with the name of a packet or of a parameter. */
    static final String STALE = "stale ";

    static final String LIMIT = "limit ";

    /** The code of the alarm for a packet that has stopped. */
    static final String STOPPED = "packet-stopped";

    /** The parameters share 128 MB of history, within these bounds for each. */
    private static final int ALL_SAMPLES = 1 << 23;

    private static final int FEWEST_SAMPLES = 1 << 11;
    private static final int MOST_SAMPLES = 1 << 16;

    /** The levels of one packet, as {@link Monitor.Verdict} has them. */
    record Levels(Map<String, Level> worst, Map<String, List<Optional<Level>>> elements) {
        private void add(Channel channel, LimitCheck.Element shown) {
            Level level = shown.level;
            if (shown.index >= 0) {
                List<Optional<Level>> each = new ArrayList<>();
                for (LimitCheck.Element element : channel.check.elements()) {
                    each.add(Optional.ofNullable(element.level));
                }
                elements.put(channel.name(), each);
            }
            if (level != null) {
                worst.put(channel.name(), level);
            }
        }
    }

    private final Map<String, Channel> channels = new LinkedHashMap<>();
    private final IdentityHashMap<Plan, List<Channel>> channelsBySlot = new IdentityHashMap<>();
    private final Map<String, Rhythm> rhythms = new LinkedHashMap<>();
    private final Context latest = reference ->
            channel(reference.name()).map(channel -> channel.valueOf(reference)).orElse(Double.NaN);
    private final boolean history;
    private final Monitor monitor;
    private volatile @Nullable LimitSet limits;

    /** What it finds goes to the monitor's log and alarms. */
    Watch(Definition definition, boolean history, Monitor monitor) {
        this.history = history;
        this.monitor = monitor;
        Set<String> envelope = new HashSet<>(definition.telemetry().header().envelope());
        for (PacketDefinition packet : definition.packets()) {
            envelope.addAll(packet.layout().envelope());
            if (packet.every() != null) {
                rhythms.putIfAbsent(packet.name(), new Rhythm(packet, packet.every()));
            }
        }
        List<Field> parameters = definition.parameters();
        int capacity = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, ALL_SAMPLES / Math.max(1, parameters.size())));
        parameters.forEach(
                field -> channels.put(field.name(), new Channel(field, envelope.contains(field.name()), capacity)));
        definition.limitSets().stream().findFirst().ifPresent(this::useLimits);
    }

    Collection<Channel> channels() {
        return Collections.unmodifiableCollection(channels.values());
    }

    Context latest() {
        return latest;
    }

    Optional<Channel> channel(String name) {
        return Optional.ofNullable(channels.get(name));
    }

    @Nullable
    LimitSet limits() {
        return limits;
    }

    void useLimits(LimitSet set) {
        limits = set;
        channels.values().forEach(channel -> channel.check.setLimit(set.limits().get(channel.name())));
    }

    void forget() {
        channels.values().forEach(Channel::forget);
        rhythms.replaceAll((name, rhythm) -> new Rhythm(rhythm.packet, requireNonNull(rhythm.packet.every())));
    }

    void clockJumped(double seconds, double now) {
        rhythms.values().forEach(rhythm -> rhythm.clockJumped(seconds, now));
    }

    void excuse(double now) {
        rhythms.values().forEach(rhythm -> rhythm.excuse(now));
    }

    void recall(Packet packet, PacketDefinition kind, double time) {
        Decoded fields = packet.fields();
        Rhythm rhythm = rhythms.get(kind.name());
        if (rhythm != null) {
            rhythm.beat(time);
        }
        IntStream.range(0, fields.items())
                .forEach(item -> requireNonNull(channels.get(
                                fields.plan().field(fields.slot(item)).name()))
                        .update(packet, item, time, rhythm));
    }

    /** Whether the latest packets still show the cause of a recorded alarm. If so, it is watched for its end. */
    boolean resume(LogEntry alarm) {
        String key = alarm.subject();
        if (key.startsWith(STALE)) {
            Rhythm rhythm = rhythms.get(key.substring(STALE.length()));
            if (rhythm != null && monitor.lastSeen(rhythm.packet.name()) <= alarm.time()) {
                rhythm.lapsed = true;
                return true;
            }
        } else if (key.startsWith(LIMIT)) {
            return channel(key.substring(LIMIT.length()))
                    .filter(channel -> channel.resume(latest, Level.of(alarm.severity())))
                    .isPresent();
        }
        return false;
    }

    /** An overdue packet that carries limits raises a warning, since nothing is watching them. */
    void tick(double now, OptionalLong mode) {
        for (Rhythm rhythm : rhythms.values()) {
            rhythm.lapsed |= rhythm.isOverdue(now);
            if (rhythm.isMissing(now, mode) && !rhythm.reported) {
                rhythm.reported = true;
                LimitSet set = limits;
                if (set != null
                        && rhythm.packet.layout().fields().stream()
                                .anyMatch(f -> set.limits().containsKey(f.name()))) {
                    String text = rhythm.packet.title() + " has stopped: its limits are not being watched";
                    monitor.say(now, Severity.WARNING, STOPPED, text);
                    monitor.raise(STALE + rhythm.packet.name(), STOPPED, now, Level.WARNING, text, "", true);
                }
            }
        }
    }

    Levels update(Packet packet, PacketDefinition kind, double time) {
        Decoded fields = packet.fields();
        Plan plan = fields.plan();
        List<Channel> bySlot = channelsBySlot.computeIfAbsent(
                plan,
                p -> IntStream.range(0, p.slots())
                        .mapToObj(slot ->
                                requireNonNull(channels.get(p.field(slot).name())))
                        .toList());
        Rhythm rhythm = rhythms.get(kind.name());
        boolean resumed = rhythm != null && rhythm.lapsed;
        if (rhythm != null) {
            rhythm.beat(time);
            rhythm.lapsed = false;
            rhythm.reported = false;
        }
        if (resumed) {
            monitor.alarms().clear(STALE + kind.name());
        }
        Levels levels = new Levels(new HashMap<>(), new HashMap<>());
        for (int item = 0; item < fields.items(); item++) {
            int slot = fields.slot(item);
            if (item != fields.item(slot)) {
                continue; // A repeated field is dealt with at its last value.
            }
            Channel channel = bySlot.get(slot);
            if (channel.check.isUnwatched()) {
                channel.update(packet, item, time, rhythm);
            } else {
                Level before = channel.check.confirmed();
                LimitCheck.Element shown = channel.check.judge(fields, slot, latest);
                channel.update(packet, shown, time, rhythm);
                levels.add(channel, shown);
                announce(channel, before, shown, fields, time);
            }
            if (history && !plan.isRepeated(slot) && channel.field().encoding().isNumber()) {
                if (resumed && !channel.isEnvelope()) {
                    channel.trace()
                            .add(time, Double.NaN); // A line across the silence would claim values that nobody saw.
                }
                channel.trace().add(time, fields.commonNumber(item));
            }
        }
        return levels;
    }

    /** A parameter has one alarm, which each further element raises again, and at most one line for a packet. */
    private void announce(Channel channel, Level before, LimitCheck.Element shown, Decoded fields, double time) {
        Level now = channel.check.confirmed();
        if (now == Level.OK) {
            if (before != Level.OK) {
                clear(channel, shown, fields.value(shown.item), time);
            }
            return;
        }
        LimitCheck.Element named = null;
        int count = 0;
        for (LimitCheck.Element element : channel.check.elements()) {
            if (element.level != null && (element.risen || (now != before && element.confirmed == now))) {
                named = named == null || element.confirmed.compareTo(named.confirmed) > 0 ? element : named;
                count++;
            }
        }
        if (named == null) {
            return;
        }
        Breach breach = Breach.of(named, fields.value(named.item));
        String text = channel.title() + (named.index < 0 ? "" : "[" + named.index + "]") + " is " + breach.text()
                + (count > 1 ? " (and " + Numbers.count(count - 1, "more element") + ")" : "");
        String action =
                named.confirmed == Level.ALARM ? requireNonNull(named.limit).action() : "";
        monitor.log(
                new LogEntry(time, named.confirmed.severity(), LogEntry.Kind.FINDING, "", text, action, breach.code()));
        if (named.confirmed == now && (named.risen || now.compareTo(before) > 0)) {
            monitor.raise(LIMIT + channel.name(), breach.code(), time, now, text, action, true);
        }
    }

    private void clear(Channel channel, LimitCheck.Element shown, Value value, double time) {
        monitor.alarms().clear(LIMIT + channel.name());
        Limit limit = shown.limit;
        if (limit == null) {
            monitor.say(
                    time,
                    Severity.INFO,
                    "limit-not-applied",
                    channel.title() + " is " + value + ", and its limits no longer apply");
        } else {
            String at = shown.index < 0
                    ? " at " + value.withUnit(limit.shown(value.field()).thresholds())
                    : "";
            monitor.say(time, Severity.INFO, "limit-cleared", channel.title() + " is back within limits" + at);
        }
    }
}
