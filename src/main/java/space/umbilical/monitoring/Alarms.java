package space.umbilical.monitoring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The alarm list. An alarm leaves it only when it has been acknowledged and its cause has gone. Thread-safe. */
public final class Alarms {
    /**
     * One cause for attention.
     *
     * @param active whether the cause is still there; an event never is
     * @param times how often it was raised since it entered the list
     */
    public record Alarm(
            String key,
            double time,
            Level level,
            String text,
            String action,
            boolean active,
            boolean acknowledged,
            int times) {
        Alarm with(boolean nowActive, boolean nowAcknowledged) {
            return new Alarm(key, time, level, text, action, nowActive, nowAcknowledged, times);
        }
    }

    private final Map<String, Alarm> alarms = new LinkedHashMap<>();

    /** Oldest first. */
    public synchronized List<Alarm> list() {
        return List.copyOf(alarms.values());
    }

    /** Acknowledges what the operator saw. An alarm that was raised again since then stays as it is. */
    synchronized boolean acknowledge(Alarm seen) {
        Alarm alarm = alarms.get(seen.key);
        if (alarm == null || alarm.acknowledged || alarm.times != seen.times) {
            return false;
        }
        keep(alarm.with(alarm.active, true));
        return true;
    }

    /** The worst level stands until it is acknowledged. */
    synchronized void raise(String key, double time, Level level, String text, String action, boolean active) {
        Alarm old = alarms.get(key);
        boolean keepOld = old != null && !old.acknowledged && old.level.compareTo(level) > 0;
        int times = old == null ? 1 : old.times + 1;
        alarms.put(
                key,
                old != null && keepOld
                        ? new Alarm(key, old.time, old.level, old.text, old.action, active, false, times)
                        : new Alarm(key, time, level, text, action, active, false, times));
    }

    synchronized void clear(String key) {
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
