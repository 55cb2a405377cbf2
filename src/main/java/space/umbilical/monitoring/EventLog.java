package space.umbilical.monitoring;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Advice;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;

/**
 * The log and the alarm list of a bench. Each device writes to them through a view of its own, which marks its entries
 * and alarms with the device's name. Thread-safe.
 */
public final class EventLog {
    private static final int LENGTH = 10_000;

    private final BoundedLog<LogEntry> entries;
    private final AlarmList alarms;
    private final List<Consumer<LogEntry>> listeners;
    private final DoubleSupplier clock;
    private final String device;

    /** The clock gives the time of entries that have none of their own. */
    public EventLog(DoubleSupplier clock) {
        entries = new BoundedLog<>(LENGTH);
        alarms = new AlarmList();
        listeners = new CopyOnWriteArrayList<>();
        this.clock = clock;
        device = "";
    }

    private EventLog(EventLog bench, String device) {
        entries = bench.entries;
        alarms = bench.alarms;
        listeners = bench.listeners;
        clock = bench.clock;
        this.device = device;
    }

    public EventLog forDevice(String name) {
        return new EventLog(this, name);
    }

    /** The entries of the whole bench. */
    public BoundedLog<LogEntry> entries() {
        return entries;
    }

    /** The alarms of the whole bench. */
    public AlarmList alarms() {
        return alarms;
    }

    /** The alarms that were raised through this view. */
    List<AlarmList.Alarm> ownAlarms() {
        return alarms.list().stream()
                .filter(alarm -> alarm.device().equals(device))
                .toList();
    }

    /** The listener gets every entry and every alarm that is raised, on the thread where that happens. */
    public void listen(Consumer<LogEntry> listener) {
        listeners.add(listener);
    }

    public void add(LogEntry entry) {
        write(entry.about(device));
    }

    /** Logs a message of the console's own that has no code. */
    public void add(Severity severity, String text) {
        add(new Finding(severity, "", text));
    }

    /** Logs a finding of the console's own. */
    public void add(Finding finding) {
        add(entryOf(finding, ""));
    }

    /** Logs the operator's words. */
    public void addNote(String text) {
        add(new LogEntry(clock.getAsDouble(), Severity.INFO, LogEntry.Kind.NOTE, "", text, ""));
    }

    /** Logs an error, and raises an alarm that stays until it is acknowledged. The error's code is its key. */
    public void alarm(Finding error, String action) {
        LogEntry entry = entryOf(error, action);
        add(entry);
        raise(error.code(), entry, false);
    }

    /** Like {@link #alarm}, for a cause that lasts. The alarm also stays until its code is given to {@link #clear}. */
    public void lastingAlarm(Finding error, String action) {
        LogEntry entry = entryOf(error, action);
        add(entry);
        raise(error.code(), entry, true);
    }

    /**
     * Raises an alarm with the entry's time, severity, text and code, but does not log the entry.
     *
     * @param active whether its cause lasts until its key is given to {@link #clear}
     */
    public void raise(String key, LogEntry entry, boolean active) {
        raise(key, entry, Advice.of(entry.action()), active);
    }

    /** Raises an alarm that may offer a procedure. */
    void raise(String key, LogEntry entry, Advice advice, boolean active) {
        LogEntry raised = new LogEntry(
                entry.time(),
                entry.severity(),
                LogEntry.Kind.ALARM,
                key,
                entry.text(),
                entry.action(),
                entry.code(),
                device);
        alarms.raise(raised, advice, active);
        listeners.forEach(listener -> listener.accept(raised));
    }

    /** The cause of the alarm with that key has gone. */
    public void clear(String key) {
        alarms.clear(device, key);
    }

    public void acknowledge(AlarmList.Alarm alarm) {
        if (alarms.acknowledge(alarm)) {
            write(about(alarm, LogEntry.Kind.ACKNOWLEDGED, "Acknowledged: " + alarm.text()));
        }
    }

    /** A time of zero ends the shelving. Throws {@link InputException} if there is a time but no reason. */
    public void shelve(AlarmList.Alarm alarm, Duration time, String reason) {
        if (!time.isZero() && reason.isBlank()) {
            throw new InputException("Give a reason, for the log.");
        }
        alarms.shelve(alarm, new AlarmList.Shelf(clock.getAsDouble() + Numbers.seconds(time), reason.strip()));
        if (!time.isZero()) {
            write(about(
                    alarm,
                    LogEntry.Kind.SHELVED,
                    "Shelved for %s: %s. Reason: %s"
                            .formatted(Numbers.formatClock(Numbers.seconds(time)), alarm.text(), reason.strip())));
        }
    }

    /** Brings back the alarms whose shelving has ended by that time. */
    void endShelving(double now) {
        for (AlarmList.Alarm alarm : alarms.endShelving(now)) {
            write(new LogEntry(
                    now,
                    Severity.WARNING,
                    LogEntry.Kind.CONSOLE,
                    "",
                    "No longer shelved: " + alarm.text(),
                    "",
                    alarm.code(),
                    alarm.device()));
        }
    }

    /** Empties the log and the alarm list, for a replay that seeks. */
    public void reset() {
        entries.clear();
        alarms.reset();
    }

    private LogEntry entryOf(Finding finding, String action) {
        return new LogEntry(
                clock.getAsDouble(),
                finding.severity(),
                LogEntry.Kind.CONSOLE,
                "",
                finding.message(),
                action,
                finding.code());
    }

    private LogEntry about(AlarmList.Alarm alarm, LogEntry.Kind kind, String text) {
        return new LogEntry(
                clock.getAsDouble(), Severity.INFO, kind, alarm.key(), text, "", alarm.code(), alarm.device());
    }

    private void write(LogEntry entry) {
        entries.add(entry);
        listeners.forEach(listener -> listener.accept(entry));
    }
}
