package space.umbilical.bench.replay;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.RowCursor;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.source.SourceHost;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.Link;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.EventKeys;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;

/**
 * Plays a recording into a device. Packets, events and limit alarms are derived again from the bytes. Commands, notes
 * and the messages of the console are taken as they were recorded. For the reading thread.
 */
final class RecordingPlayer implements AutoCloseable {
    private static final int EARLIER_LINES = 500;
    private static final int FOLLOWED = 2000;
    private static final long SLICE_NANOS = 40_000_000;
    private static final long SCAN_NANOS = 1_000_000_000;

    private final SourceHost host;
    private final ReplayControl replayControl;
    private final Downlink downlink;
    private final RecordingReader recording;
    private final TimelineMarks marks;
    private final Map<Long, SentCommand> commands = new LinkedHashMap<>();
    private @Nullable RowCursor cursor;
    private @Nullable Definition recorded;
    private Instant lastBytes = Instant.MIN;
    private long lastStep = System.nanoTime();
    private long lastScan = System.nanoTime() - SCAN_NANOS;
    private volatile double memoryStart = Double.NEGATIVE_INFINITY;

    RecordingPlayer(SourceHost host, ReplayControl replayControl) {
        this.host = host;
        this.replayControl = replayControl;
        downlink = host.downlink();
        recording = new RecordingReader(replayControl.capture().file());
        marks = new TimelineMarks(recording);
    }

    /** The time before which the device's traces hold nothing, because a seek passed over it. */
    double memoryStart() {
        return memoryStart;
    }

    void step() {
        Instant wanted = replayControl.pendingSeek();
        long now = System.nanoTime();
        if (wanted != null) {
            seek(wanted);
            now = System.nanoTime();
        } else if (replayControl.isPlaying()) {
            Instant due = replayControl.instant().plusNanos((long) ((now - lastStep) * replayControl.speed()));
            replayControl.advanceTo(play(due.isAfter(replayControl.end()) ? replayControl.end() : due, SLICE_NANOS));
        }
        lastStep = now;
        if (now - lastScan > SCAN_NANOS) {
            lastScan = now;
            replayControl.updateExtent(recording.end().orElse(replayControl.end()), marks.update());
            requireNonNull(cursor).refresh();
        }
        LockSupport.parkNanos(Link.POLL_INTERVAL.toNanos() - (System.nanoTime() - now));
    }

    @Override
    public void close() {
        recording.close();
    }

    private void seek(Instant time) {
        PreRoll preRoll = PreRoll.to(recording, time);
        boolean restarts = cursor == null
                || time.isBefore(replayControl.instant())
                || preRoll.time().isAfter(replayControl.instant());
        if (restarts) {
            host.reset();
            commands.clear();
            memoryStart = preRoll.isFromStart() ? Double.NEGATIVE_INFINITY : Numbers.seconds(preRoll.time());
            Map<RecordingReader.Table, Long> starts = new EnumMap<>(RecordingReader.Table.class);
            Stream.of(RecordingReader.Table.values())
                    .forEach(table ->
                            starts.put(table, preRoll.isFromStart() ? 0 : recording.idAt(table, preRoll.time())));
            starts.put(RecordingReader.Table.RECEIVED, preRoll.id());
            restoreHistory(starts);
            preRoll.prepare(recording, downlink);
            restoreAlarms(starts.getOrDefault(RecordingReader.Table.EVENT, 0L));
            cursor = new RowCursor(recording, starts);
        }
        play(time, Long.MAX_VALUE);
        replayControl.seekCompleted(time, restarts);
    }

    /** What was logged and sent before the bytes that are decoded again. */
    private void restoreHistory(Map<RecordingReader.Table, Long> starts) {
        long event = starts.getOrDefault(RecordingReader.Table.EVENT, 0L);
        recording.rowsBefore(RecordingReader.Table.EVENT, event, EARLIER_LINES).stream()
                .map(RecordingPlayer::entry)
                .filter(entry -> entry.kind() != LogEntry.Kind.ALARM)
                .forEach(host.log()::add);
        String limits = Names.word(LogEntry.Kind.LIMITS);
        recording.lastEvents(limits, limits, event).forEach(row -> useLimits(entry(row)));
        List<RecordingRow> sent = recording.rowsBefore(
                RecordingReader.Table.SENT, starts.getOrDefault(RecordingReader.Table.SENT, 0L), EARLIER_LINES);
        sent.forEach(this::playRow);
        if (!sent.isEmpty()) {
            recording
                    .rowsBefore(
                            RecordingReader.Table.STAGE,
                            starts.getOrDefault(RecordingReader.Table.STAGE, 0L),
                            5 * EARLIER_LINES)
                    .forEach(this::playRow);
        }
    }

    /** The alarms that were still listed before that event. It needs the latest packets, to tell whose cause lasts. */
    private void restoreAlarms(long event) {
        String raised = Names.word(LogEntry.Kind.ALARM);
        recording.lastEvents(raised, raised, event).stream()
                .map(RecordingPlayer::entry)
                .forEach(this::restore);
        recording.lastEvents(raised, Names.word(LogEntry.Kind.ACKNOWLEDGED), event).stream()
                .map(RecordingPlayer::entry)
                .filter(entry -> entry.kind() == LogEntry.Kind.ACKNOWLEDGED)
                .forEach(this::acknowledge);
    }

    /** Returns the time in the recording that it reached within that much wall time. */
    private Instant play(Instant until, long nanos) {
        long begun = System.nanoTime();
        for (RecordingRow row = requireNonNull(cursor).next(until); row != null; row = cursor.next(until)) {
            advanceTo(row.time());
            playRow(row);
            if (System.nanoTime() - begun > nanos) {
                return row.time();
            }
        }
        advanceTo(until);
        if (!until.isBefore(replayControl.end())) {
            downlink.feed(new byte[0], 0, lastBytes);
        }
        return until;
    }

    /** As on a live link, a pause makes the framer decide on the bytes that it holds. */
    private void advanceTo(Instant now) {
        if (now.isAfter(lastBytes.plus(Link.POLL_INTERVAL))) {
            downlink.feed(new byte[0], 0, lastBytes.equals(Instant.MIN) ? now : lastBytes);
        }
        // Only the live console knew whether a command or a stall of its own explained a silence. Its verdict is
        // recorded.
        if (recording.has(RecordingReader.Table.EVENT)) {
            host.monitor().suppressStalenessAlarms(Numbers.seconds(now));
        }
        host.monitor().tick(Numbers.seconds(now));
    }

    private void playRow(RecordingRow row) {
        if (row instanceof RecordingRow.Received received) {
            lastBytes = received.time();
            host.monitor().statistics().received(received.bytes().length(), Numbers.seconds(lastBytes));
            downlink.feed(received);
        } else if (row instanceof RecordingRow.Sent sent) {
            command(sent);
        } else if (row instanceof RecordingRow.Stage stage && commands.containsKey(stage.command())) {
            commands.get(stage.command())
                    .restore(new SentCommand.Progress(
                            Names.fromWord(stage.state(), SentCommand.State.UNKNOWN),
                            stage.sent(),
                            stage.accepted(),
                            stage.executed(),
                            stage.detail()));
        } else if (row instanceof RecordingRow.Event) {
            playLogEntry(entry(row));
        }
    }

    private void command(RecordingRow.Sent sent) {
        // Format 1 kept only the framed bytes. The only wrapper then was a DDS header.
        boolean bare = sent.packet().length() == 0;
        byte[] line = sent.wireBytes().toArray();
        byte[] bytes = !bare
                ? sent.packet().toArray()
                : Arrays.copyOfRange(
                        line,
                        Math.min(
                                line.length,
                                replayControl.capture().framing().wrapCommand(new byte[0], sent.time()).length),
                        line.length);
        Telecommand command = host.instrument().commands().explain(bytes).command();
        if (command == null) {
            host.log()
                    .add(new LogEntry(
                            Numbers.seconds(sent.time()),
                            Severity.INFO,
                            LogEntry.Kind.CONSOLE,
                            "",
                            "Sent, and unknown to this definition: " + (bare ? Hex.spaced(bytes) : sent.request()),
                            ""));
            return;
        }
        SentCommand sentCommand = new SentCommand(command, sent.time(), sent.override());
        sentCommand.restore(new SentCommand.Progress(
                bare ? SentCommand.State.COMPLETE : SentCommand.State.UNKNOWN,
                bare,
                false,
                false,
                bare ? "" : "the recording does not say that it left"));
        host.history().add(sentCommand);
        commands.put(sent.id(), sentCommand);
        if (commands.size() > FOLLOWED) {
            commands.remove(commands.keySet().iterator().next());
        }
    }

    private void playLogEntry(LogEntry entry) {
        TelemetryMonitor monitor = host.monitor();
        switch (entry.kind()) {
            case EVENT, FINDING -> {
                return;
            }
            case ALARM -> {
                if (TelemetryMonitor.isStalenessAlarm(entry.subject())) {
                    monitor.logFinding(
                            entry.time(), entry.severity(), TelemetryMonitor.codeOf(entry.subject()), entry.text());
                    restore(entry);
                } else if (!TelemetryMonitor.comesFromTelemetry(entry.subject())) {
                    restore(entry);
                }
                return;
            }
            case ACKNOWLEDGED -> acknowledge(entry);
            case LIMITS -> useLimits(entry);
            case LINK_LOST -> monitor.linkLost(entry.time());
            default -> {}
        }
        host.log().add(entry);
    }

    private void restore(LogEntry alarm) {
        TelemetryMonitor monitor = host.monitor();
        monitor.restore(
                new LogEntry(
                        alarm.time(),
                        alarm.severity(),
                        alarm.kind(),
                        keys(alarm).get(0),
                        alarm.text(),
                        alarm.action(),
                        alarm.code().isEmpty() ? TelemetryMonitor.codeOf(alarm.subject()) : alarm.code()),
                () -> monitor.limits().flatMap(used -> recorded().limitSetNamed(used.name())));
    }

    private void acknowledge(LogEntry entry) {
        AlarmList alarms = host.log().alarms();
        List<String> keys = keys(entry);
        alarms.list().stream().filter(alarm -> keys.contains(alarm.key())).forEach(alarms::acknowledge);
    }

    /** The alarms that the entry is about. One without a code is of format 2. */
    private List<String> keys(LogEntry entry) {
        return entry.code().isEmpty()
                ? EventKeys.fromFormat2(entry.subject(), this::recorded)
                : List.of(entry.subject());
    }

    /** The definition that the recording holds, which the replay's may correct. It is read only if an alarm needs it. */
    private Definition recorded() {
        if (recorded == null) {
            try {
                recorded = replayControl.capture().instrument(List.of()).definition();
            } catch (InputException unreadable) {
                recorded = host.instrument().definition();
            }
        }
        return recorded;
    }

    private void useLimits(LogEntry entry) {
        host.instrument().definition().limitSetNamed(entry.subject()).ifPresent(host.monitor()::useLimits);
    }

    private static LogEntry entry(RecordingRow row) {
        RecordingRow.Event remark = (RecordingRow.Event) row;
        return new LogEntry(
                Numbers.seconds(remark.time()),
                Names.fromWord(remark.severity(), Severity.INFO),
                Names.fromWord(remark.kind(), LogEntry.Kind.CONSOLE),
                remark.subject(),
                remark.text(),
                remark.action(),
                remark.code());
    }
}
