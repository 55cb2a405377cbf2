package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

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
import java.util.function.BinaryOperator;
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

    /** The parameters share 128 MB of history, within these bounds for each. */
    private static final int ALL_SAMPLES = 1 << 23;

    private static final int FEWEST_SAMPLES = 1 << 11;
    private static final int MOST_SAMPLES = 1 << 16;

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
        channels.values().forEach(channel -> channel.limit(set.limits().get(channel.name())));
    }

    void forget() {
        channels.values().forEach(Channel::forget);
        rhythms.replaceAll((name, rhythm) -> new Rhythm(rhythm.packet, requireNonNull(rhythm.packet.every())));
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
                        .update(packet, item, time, null, rhythm));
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
            // Under corrected limits it is another breach, which the next samples raise in their own words.
            return channel(key.substring(LIMIT.length()))
                    .filter(channel -> channel.resume(
                            latest, (limit, value) -> alarm.text().endsWith(breach(channel, limit, value))))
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
                    monitor.say(now, Severity.WARNING, text);
                    monitor.raise(STALE + rhythm.packet.name(), now, Level.WARNING, text, "", true);
                }
            }
        }
    }

    Map<String, Level> update(Packet packet, PacketDefinition kind, double time) {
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
        Map<String, Level> levels = new HashMap<>();
        for (int item = 0; item < fields.items(); item++) {
            int slot = fields.slot(item);
            Channel channel = bySlot.get(slot);
            if (item != fields.item(slot) && channel.isUnwatched()) {
                continue; // Of a repeated field without limits, only the last value is kept.
            }
            Level before = channel.confirmed();
            Level level = channel.judge(fields, item, latest);
            if (level != null) {
                level = levels.merge(channel.name(), level, BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
            if (channel.confirmed() != before) {
                announce(channel, before, fields.value(item), time);
            }
            if (item == fields.item(slot)) {
                channel.update(packet, item, time, level, rhythm);
            }
            if (history && !plan.isRepeated(slot) && channel.field().encoding().isNumber()) {
                if (resumed && !channel.isEnvelope()) {
                    channel.trace()
                            .add(time, Double.NaN); // A line across the silence would claim values that nobody saw.
                }
                channel.trace().add(time, fields.number(item));
            }
        }
        return levels;
    }

    private void announce(Channel channel, Level before, Value value, double time) {
        Limit limit = channel.limit();
        String key = LIMIT + channel.name();
        if (limit == null || channel.confirmed() == Level.OK) {
            monitor.alarms().clear(key);
            monitor.say(time, Severity.INFO, channel.title() + " is back within limits at " + value);
            return;
        }
        boolean alarm = channel.confirmed() == Level.ALARM;
        String text = channel.title() + " is " + value + ", " + breach(channel, limit, value);
        String action = alarm ? limit.action() : "";
        monitor.log(
                new LogEntry(time, alarm ? Severity.ERROR : Severity.WARNING, LogEntry.Kind.FINDING, "", text, action));
        if (channel.confirmed().compareTo(before) > 0) {
            monitor.raise(key, time, channel.confirmed(), text, action, true);
        }
    }

    private static String breach(Channel channel, Limit limit, Value value) {
        if (channel.hasJumped()) {
            return "and its change should be " + (limit.change().high() == 0 ? "none" : limit.change());
        }
        Limit.Band band = channel.confirmed() == Level.ALARM ? limit.alarm() : limit.safe();
        if (band.only() != null) {
            return "which is not among its expected values";
        }
        boolean low = value.number() < band.low();
        return "%s its %s limit of %s"
                .formatted(
                        low ? "below" : "above",
                        channel.confirmed().word(),
                        channel.field().meaning().withUnit(Numbers.significant(low ? band.low() : band.high(), 10)));
    }
}
