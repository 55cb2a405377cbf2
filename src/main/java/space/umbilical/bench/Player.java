package space.umbilical.bench;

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
import space.umbilical.archive.Cursor;
import space.umbilical.archive.Recording;
import space.umbilical.archive.Row;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Telecommand;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.link.Link;
import space.umbilical.monitoring.Alarms;
import space.umbilical.monitoring.EventKeys;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.Monitor;

/**
 * Plays a recording into a bench. Packets, events and limit alarms are worked out again from the bytes; commands, and what
 * the console and the operator said, come as they were recorded. For the bench's thread.
 */
final class Player implements AutoCloseable {
    private static final int EARLIER_LINES = 500;
    private static final int FOLLOWED = 2000;
    private static final long SLICE_NANOS = 40_000_000;
    private static final long SURVEY_NANOS = 1_000_000_000;

    private final Bench bench;
    private final Playback playback;
    private final Downlink downlink;
    private final Recording recording;
    private final Marks marks;
    private final Map<Long, Transmission> commands = new LinkedHashMap<>();
    private @Nullable Cursor cursor;
    private @Nullable Definition recorded;
    private Instant lastBytes = Instant.MIN;
    private long lastStep = System.nanoTime();
    private long lastSurvey = System.nanoTime() - SURVEY_NANOS;
    private volatile double memoryStart = Double.NEGATIVE_INFINITY;

    Player(Bench bench, Playback playback, Downlink downlink) {
        this.bench = bench;
        this.playback = playback;
        this.downlink = downlink;
        recording = new Recording(playback.capture().file());
        marks = new Marks(recording);
    }

    /** The time before which the bench's traces hold nothing, because a seek passed over it. */
    double memoryStart() {
        return memoryStart;
    }

    void step() {
        Instant wanted = playback.wanted();
        long now = System.nanoTime();
        if (wanted != null) {
            seek(wanted);
            now = System.nanoTime();
        } else if (playback.isPlaying()) {
            Instant due = playback.instant().plusNanos((long) ((now - lastStep) * playback.speed()));
            playback.moved(play(due.isAfter(playback.end()) ? playback.end() : due, SLICE_NANOS));
        }
        lastStep = now;
        if (now - lastSurvey > SURVEY_NANOS) {
            lastSurvey = now;
            playback.found(recording.end().orElse(playback.end()), marks.update());
            requireNonNull(cursor).reopen();
        }
        LockSupport.parkNanos(Link.POLL.toNanos() - (System.nanoTime() - now));
    }

    @Override
    public void close() {
        recording.close();
    }

    private void seek(Instant time) {
        RunUp runUp = RunUp.to(recording, time);
        boolean anew = cursor == null
                || time.isBefore(playback.instant())
                || runUp.time().isAfter(playback.instant());
        if (anew) {
            bench.forget();
            commands.clear();
            memoryStart = runUp.isWhole() ? Double.NEGATIVE_INFINITY : Numbers.seconds(runUp.time());
            Map<Recording.Table, Long> starts = new EnumMap<>(Recording.Table.class);
            Stream.of(Recording.Table.values())
                    .forEach(table -> starts.put(table, runUp.isWhole() ? 0 : recording.idAt(table, runUp.time())));
            starts.put(Recording.Table.RECEIVED, runUp.id());
            recall(starts);
            runUp.prepare(recording, downlink);
            recallAlarms(starts.getOrDefault(Recording.Table.EVENT, 0L));
            cursor = new Cursor(recording, starts);
        }
        play(time, Long.MAX_VALUE);
        playback.arrived(time, anew);
    }

    /** What was logged and sent before the bytes that are decoded again. */
    private void recall(Map<Recording.Table, Long> starts) {
        Monitor monitor = bench.monitor();
        long event = starts.getOrDefault(Recording.Table.EVENT, 0L);
        recording.before(Recording.Table.EVENT, event, EARLIER_LINES).stream()
                .map(Player::entry)
                .filter(entry -> entry.kind() != LogEntry.Kind.ALARM)
                .forEach(monitor::log);
        String limits = Names.word(LogEntry.Kind.LIMITS);
        recording.lastRemarks(limits, limits, event).forEach(row -> useLimits(entry(row)));
        List<Row> sent =
                recording.before(Recording.Table.SENT, starts.getOrDefault(Recording.Table.SENT, 0L), EARLIER_LINES);
        sent.forEach(this::take);
        if (!sent.isEmpty()) {
            recording
                    .before(Recording.Table.STAGE, starts.getOrDefault(Recording.Table.STAGE, 0L), 5 * EARLIER_LINES)
                    .forEach(this::take);
        }
    }

    /** The alarms that were still listed before that event. It needs the latest packets, to tell whose cause lasts. */
    private void recallAlarms(long event) {
        String raised = Names.word(LogEntry.Kind.ALARM);
        recording.lastRemarks(raised, raised, event).stream().map(Player::entry).forEach(this::restore);
        recording.lastRemarks(raised, Names.word(LogEntry.Kind.ACKNOWLEDGED), event).stream()
                .map(Player::entry)
                .filter(entry -> entry.kind() == LogEntry.Kind.ACKNOWLEDGED)
                .forEach(this::acknowledge);
    }

    /** Returns how far it came in that much wall time. */
    private Instant play(Instant until, long nanos) {
        long begun = System.nanoTime();
        for (Row row = requireNonNull(cursor).next(until); row != null; row = cursor.next(until)) {
            quiet(row.time());
            take(row);
            if (System.nanoTime() - begun > nanos) {
                return row.time();
            }
        }
        quiet(until);
        if (!until.isBefore(playback.end())) {
            downlink.feed(new byte[0], 0, lastBytes);
        }
        return until;
    }

    /** As on the live line, a pause lets the framer decide what it holds. */
    private void quiet(Instant now) {
        if (now.isAfter(lastBytes.plus(Link.POLL))) {
            downlink.feed(new byte[0], 0, lastBytes.equals(Instant.MIN) ? now : lastBytes);
        }
        // Only the live console knew whether a command or a stall of its own explained a silence. Its verdict is
        // recorded.
        if (recording.has(Recording.Table.EVENT)) {
            bench.monitor().excuseSilence(Numbers.seconds(now));
        }
        bench.monitor().tick(Numbers.seconds(now));
    }

    private void take(Row row) {
        if (row instanceof Row.Received received) {
            lastBytes = received.time();
            bench.monitor().statistics().received(received.bytes().length(), Numbers.seconds(lastBytes));
            downlink.feed(received);
        } else if (row instanceof Row.Sent sent) {
            command(sent);
        } else if (row instanceof Row.Stage stage && commands.containsKey(stage.command())) {
            commands.get(stage.command())
                    .restore(new Transmission.Progress(
                            Names.fromWord(stage.state(), Transmission.State.UNKNOWN),
                            stage.sent(),
                            stage.accepted(),
                            stage.executed(),
                            stage.detail()));
        } else if (row instanceof Row.Remark) {
            remark(entry(row));
        }
    }

    private void command(Row.Sent sent) {
        // Format 1 kept only the bytes on the line, where a DDS header was the only wrapper.
        boolean bare = sent.packet().length() == 0;
        byte[] line = sent.line().toArray();
        byte[] bytes = !bare
                ? sent.packet().toArray()
                : Arrays.copyOfRange(
                        line,
                        Math.min(
                                line.length,
                                playback.capture().framing().ofCommands().wrap(new byte[0], sent.time()).length),
                        line.length);
        Telecommand command = bench.instrument().commands().explain(bytes).command();
        if (command == null) {
            bench.monitor()
                    .log(new LogEntry(
                            Numbers.seconds(sent.time()),
                            Severity.INFO,
                            LogEntry.Kind.CONSOLE,
                            "",
                            "Sent, and unknown to this definition: " + (bare ? Hex.spaced(bytes) : sent.call()),
                            ""));
            return;
        }
        Transmission transmission = new Transmission(command, sent.time(), sent.override());
        transmission.restore(new Transmission.Progress(
                bare ? Transmission.State.COMPLETE : Transmission.State.UNKNOWN,
                bare,
                false,
                false,
                bare ? "" : "the recording does not say that it left"));
        bench.history().add(transmission);
        commands.put(sent.id(), transmission);
        if (commands.size() > FOLLOWED) {
            commands.remove(commands.keySet().iterator().next());
        }
    }

    private void remark(LogEntry entry) {
        Monitor monitor = bench.monitor();
        switch (entry.kind()) {
            case EVENT, FINDING -> {
                return;
            }
            case ALARM -> {
                if (Monitor.isSilence(entry.subject())) {
                    monitor.say(entry.time(), entry.severity(), Monitor.codeOf(entry.subject()), entry.text());
                    restore(entry);
                } else if (!Monitor.comesFromTelemetry(entry.subject())) {
                    restore(entry);
                }
                return;
            }
            case ACKNOWLEDGED -> acknowledge(entry);
            case LIMITS -> useLimits(entry);
            case LINK_LOST -> monitor.linkLost(entry.time());
            default -> {}
        }
        monitor.log(entry);
    }

    private void restore(LogEntry alarm) {
        Monitor monitor = bench.monitor();
        monitor.restore(
                new LogEntry(
                        alarm.time(),
                        alarm.severity(),
                        alarm.kind(),
                        keys(alarm).get(0),
                        alarm.text(),
                        alarm.action(),
                        alarm.code().isEmpty() ? Monitor.codeOf(alarm.subject()) : alarm.code()),
                () -> monitor.limits()
                        .flatMap(used -> recorded().limitSets().stream()
                                .filter(set -> set.name().equals(used.name()))
                                .findFirst()));
    }

    private void acknowledge(LogEntry entry) {
        Alarms alarms = bench.monitor().alarms();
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
                recorded = playback.capture().instrument(List.of()).definition();
            } catch (InputException unreadable) {
                recorded = bench.definition();
            }
        }
        return recorded;
    }

    private void useLimits(LogEntry entry) {
        bench.definition().limitSets().stream()
                .filter(set -> set.name().equals(entry.subject()))
                .forEach(bench.monitor()::useLimits);
    }

    private static LogEntry entry(Row row) {
        Row.Remark remark = (Row.Remark) row;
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
