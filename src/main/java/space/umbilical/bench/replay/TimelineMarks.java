package space.umbilical.bench.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.definition.Names;
import space.umbilical.monitoring.LogEntry;

/** Gathers the marks of a recording's timeline, and those that are added to it later. For one thread. */
final class TimelineMarks {
    private static final int MOST = 100_000;
    private static final Map<LogEntry.Kind, ReplayControl.Kind> KINDS = Map.of(
            LogEntry.Kind.ALARM,
            ReplayControl.Kind.ALARM,
            LogEntry.Kind.NOTE,
            ReplayControl.Kind.NOTE,
            LogEntry.Kind.GAP,
            ReplayControl.Kind.GAP);

    private final RecordingReader recording;
    private final Map<ReplayControl.Kind, Long> next = new EnumMap<>(ReplayControl.Kind.class);
    private final Map<ReplayControl.Kind, Integer> counts = new EnumMap<>(ReplayControl.Kind.class);
    private List<ReplayControl.Mark> marks = List.of();

    TimelineMarks(RecordingReader recording) {
        this.recording = recording;
    }

    List<ReplayControl.Mark> update() {
        List<ReplayControl.Mark> found = new ArrayList<>();
        gather(ReplayControl.Kind.COMMAND, id -> recording.rowsFrom(RecordingReader.Table.SENT, id), found);
        KINDS.forEach((logged, kind) -> gather(kind, id -> recording.events(Names.word(logged), id), found));
        if (!found.isEmpty()) {
            marks = Stream.concat(marks.stream(), found.stream())
                    .sorted(Comparator.comparing(ReplayControl.Mark::time))
                    .toList();
        }
        return marks;
    }

    private void gather(
            ReplayControl.Kind kind, LongFunction<List<RecordingRow>> pages, List<ReplayControl.Mark> found) {
        while (counts.getOrDefault(kind, 0) < MOST) {
            List<RecordingRow> page = pages.apply(next.getOrDefault(kind, 0L));
            if (page.isEmpty()) {
                return;
            }
            page.forEach(row -> found.add(new ReplayControl.Mark(
                    row.time(),
                    kind,
                    row instanceof RecordingRow.Event remark
                            ? remark.text()
                            : ((RecordingRow.Sent) row).request().replaceFirst("(?s) .*", ""))));
            next.put(kind, page.get(page.size() - 1).id() + 1);
            counts.merge(kind, page.size(), Integer::sum);
        }
    }
}
