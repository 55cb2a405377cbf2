package space.umbilical.monitoring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.definition.Advice;

/** The alarm list. An alarm leaves it only when it has been acknowledged and its cause has gone. Thread-safe. */
public final class AlarmList {
    /**
     * One entry of the list.
     *
     * @param device the name of the device that it is about; empty if it is about the whole bench
     * @param key tells it from the device's other alarms, such as "limit NME02203"
     * @param code names its kind, and stays the same from release to release
     * @param active whether the cause is still there; an event never is
     * @param times how often it was raised since it entered the list
     */
    public record Alarm(
            String device,
            String key,
            String code,
            double time,
            LimitLevel level,
            String text,
            Advice advice,
            boolean active,
            boolean acknowledged,
            int times) {
        Alarm with(boolean nowActive, boolean nowAcknowledged) {
            return new Alarm(device, key, code, time, level, text, advice, nowActive, nowAcknowledged, times);
        }

        private Id id() {
            return new Id(device, key);
        }
    }

    private record Id(String device, String key) {}

    private final Map<Id, Alarm> alarms = new LinkedHashMap<>();

    /** Why an alarm is shelved, and until when. */
    public record Shelf(double until, String reason) {}

    private final Map<Id, Shelf> shelves = new HashMap<>();

    public synchronized Optional<Shelf> shelf(Alarm alarm) {
        return Optional.ofNullable(shelves.get(alarm.id()));
    }

    /** Those that are not shelved. */
    public synchronized List<Alarm> unshelved() {
        return alarms.values().stream()
                .filter(alarm -> !shelves.containsKey(alarm.id()))
                .toList();
    }

    /** The shelving also applies if the alarm is raised again meanwhile. */
    synchronized void shelve(Alarm alarm, Shelf shelf) {
        shelves.put(alarm.id(), shelf);
    }

    /** Ends each shelving whose time is up, and returns the alarms that are active again. */
    synchronized List<Alarm> endShelving(double now) {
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

    synchronized void reset() {
        alarms.clear();
        shelves.clear();
    }

    /** Oldest first. */
    public synchronized List<Alarm> list() {
        return List.copyOf(alarms.values());
    }

    /** Acknowledges what the operator saw. An alarm that was raised again since then stays as it is. */
    public synchronized boolean acknowledge(Alarm seen) {
        Alarm alarm = alarms.get(seen.id());
        if (alarm == null || alarm.acknowledged || alarm.times != seen.times) {
            return false;
        }
        keep(alarm.with(alarm.active, true));
        return true;
    }

    /** The worst level stands until it is acknowledged. */
    synchronized void raise(LogEntry entry, Advice advice, boolean active) {
        Alarm old = alarms.get(new Id(entry.device(), entry.subject()));
        LimitLevel level = LimitLevel.of(entry.severity());
        int times = old == null ? 1 : old.times + 1;
        keep(
                old != null && !old.acknowledged && old.level.compareTo(level) > 0
                        ? new Alarm(
                                old.device,
                                old.key,
                                old.code,
                                old.time,
                                old.level,
                                old.text,
                                old.advice,
                                active,
                                false,
                                times)
                        : new Alarm(
                                entry.device(),
                                entry.subject(),
                                entry.code(),
                                entry.time(),
                                level,
                                entry.text(),
                                advice,
                                active,
                                false,
                                times));
    }

    /** Its cause has gone. */
    synchronized void clear(String device, String key) {
        Alarm alarm = alarms.get(new Id(device, key));
        if (alarm != null) {
            keep(alarm.with(false, alarm.acknowledged));
        }
    }

    private void keep(Alarm alarm) {
        if (alarm.acknowledged && !alarm.active) {
            alarms.remove(alarm.id());
        } else {
            alarms.put(alarm.id(), alarm);
        }
    }
}
