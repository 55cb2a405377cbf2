package space.umbilical.monitoring;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.FrameEvent;
import space.umbilical.framing.FrameReport;

/** What the framer has counted about frames. One thread counts; any thread reads. */
public final class FrameStatistics {
    /** The frames that a virtual channel has delivered, and those that its count shows to be missing. */
    public record Channel(int number, long frames, long missing) {
        @Override
        public String toString() {
            return frames + (missing == 0 ? "" : ", " + missing + " missing");
        }
    }

    private final Map<FrameEvent, Long> counts = new EnumMap<>(FrameEvent.class);
    private final Map<Integer, Channel> channels = new TreeMap<>();

    public synchronized void add(FrameReport report) {
        counts.merge(report.event(), (long) report.count(), Long::sum);
        boolean isFrame = report.event() == FrameEvent.FRAME;
        if (report.channel() != FrameReport.NO_CHANNEL && (isFrame || report.event() == FrameEvent.MISSING)) {
            channels.merge(
                    report.channel(),
                    new Channel(report.channel(), isFrame ? report.count() : 0, isFrame ? 0 : report.count()),
                    (old, more) -> new Channel(old.number, old.frames + more.frames, old.missing + more.missing));
        }
    }

    public synchronized long count(FrameEvent event) {
        return counts.getOrDefault(event, 0L);
    }

    public synchronized List<Channel> channels() {
        return List.copyOf(channels.values());
    }

    /** One line, such as "12 frames; 1 aborted". Empty if the framing counts no frames. */
    public synchronized String summary() {
        Stream<String> events = Stream.of(FrameEvent.values())
                .filter(event -> count(event) > 0 && !event.phrase().isEmpty())
                .map(event -> count(event) + " " + event.phrase());
        Stream<String> perChannel =
                channels.values().stream().map(channel -> "virtual channel " + channel.number + ": " + channel);
        return counts.values().stream().allMatch(count -> count == 0)
                ? ""
                : Stream.of(Stream.of(Numbers.count(count(FrameEvent.FRAME), "intact frame")), events, perChannel)
                        .flatMap(parts -> parts)
                        .collect(joining("; "));
    }

    synchronized void reset() {
        counts.clear();
        channels.clear();
    }
}
