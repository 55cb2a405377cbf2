package space.umbilical.monitoring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The alarm list. An alarm leaves it only when it has been acknowledged and its cause has gone. Thread-safe. */
public final class AlarmList {
    /**
     * One cause for attention.
     *
     * @param key tells it from the other alarms, such as "limit NME02203"
     * @param code names its kind, and stays the same from release to release
     * @param active whether the cause is still there; an event never is
     * @param times how often it was raised since it entered the list
     */
    public record Alarm(
            String key,
            String code,
            double time,
            LimitLevel level,
            String text,
            String action,
            boolean active,
            boolean acknowledged,
            int times) {
        Alarm with(boolean nowActive, boolean nowAcknowledged) {
            return new Alarm(key, code, time, level, text, action, nowActive, nowAcknowledged, times);
        }
    }

    private final Map<String, Alarm> alarms = new LinkedHashMap<>();

    /** Why an alarm is kept from calling for attention, and until when. */
    public record Shelf(double until, String reason) {}

    private final Map<String, Shelf> shelves = new HashMap<>();

    public synchronized Optional<Shelf> shelf(Alarm alarm) {
        return Optional.ofNullable(shelves.get(alarm.key));
    }

    /** Those that are not shelved. */
    public synchronized List<Alarm> pressing() {
        return alarms.values().stream()
                .filter(alarm -> !shelves.containsKey(alarm.key))
                .toList();
    }

    /** It holds for every raising of that alarm until then. */
    synchronized void shelve(String key, Shelf shelf) {
        shelves.put(key, shelf);
    }

    /** Ends the shelving of those whose time is up, and gives the ones that call for attention again. */
    synchronized List<Alarm> wake(double now) {
        List<Alarm> woken = new ArrayList<>();
        shelves.entrySet().removeIf(shelf -> {
            Alarm alarm = alarms.get(shelf.getKey());
            boolean due = shelf.getValue().until <= now;
            if (due && alarm != null) {
                keep(alarm.with(alarm.active, false));
                woken.add(alarm);
            }
            return due;
        });
        return woken;
    }

    synchronized void continueFrom(AlarmList before) {
        synchronized (before) {
            alarms.putAll(before.alarms);
            shelves.putAll(before.shelves);
        }
    }

    synchronized void forget() {
        alarms.clear();
        shelves.clear();
    }

    /** Oldest first. */
    public synchronized List<Alarm> list() {
        return List.copyOf(alarms.values());
    }

    /** Acknowledges what the operator saw. An alarm that was raised again since then stays as it is. */
    public synchronized boolean acknowledge(Alarm seen) {
        Alarm alarm = alarms.get(seen.key);
        if (alarm == null || alarm.acknowledged || alarm.times != seen.times) {
            return false;
        }
        keep(alarm.with(alarm.active, true));
        return true;
    }

    /** The worst level stands until it is acknowledged. */
    synchronized void raise(
            String key, String code, double time, LimitLevel level, String text, String action, boolean active) {
        Alarm old = alarms.get(key);
        boolean keepOld = old != null && !old.acknowledged && old.level.compareTo(level) > 0;
        int times = old == null ? 1 : old.times + 1;
        alarms.put(
                key,
                old != null && keepOld
                        ? new Alarm(key, old.code, old.time, old.level, old.text, old.action, active, false, times)
                        : new Alarm(key, code, time, level, text, action, active, false, times));
    }

    /** Its cause has gone. */
    public synchronized void clear(String key) {
        Alarm alarm = alarms.get(key);
        if (alarm != null) {
            keep(alarm.with(false, alarm.acknowledged));
        }
    }

    private void keep(Alarm alarm) {
        if (alarm.acknowledged && !alarm.active) {
            alarms.remove(alarm.key);
        } else {
            alarms.put(alarm.key, alarm);
        }
    }
}
